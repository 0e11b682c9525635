"""Answer a request with a file."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar
from urllib.parse import quote

from fastapi import Response

from agent.documents.house import TemplateError
from api.dependencies import ApiError
from api.documents import PdfUnavailableError

T = TypeVar("T")
# A sheet is public and a PDF takes a process, so only a few are made at once, and away from the shared threads.
_THREADS = ThreadPoolExecutor(2, thread_name_prefix="documents")


async def produce(work: Callable[[], T]) -> T:
    try:
        return await asyncio.get_running_loop().run_in_executor(_THREADS, work)
    except PdfUnavailableError:
        raise ApiError(501, "pdf_unavailable") from None
    except TemplateError as error:
        raise ApiError(503, "template_unusable", reason=error) from error


def file_response(content: bytes, media_type: str, name: str, *, inline: bool = False) -> Response:
    plain = "".join(
        character if character.isascii() and quote(character, "") == character else "_" for character in name
    )
    disposition = f"{'inline' if inline else 'attachment'}; filename=\"{plain}\"; filename*=UTF-8''{quote(name, '')}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})
