"""Check any text against a result: its figures, units, model codes and status."""

import re
from collections.abc import Iterable

from agent.documents.stored import StoredResult
from agent.verification.context import Context
from agent.verification.figures import FigureCheck
from agent.verification.models import check_models
from agent.verification.outcome import Finding, Verification
from agent.verification.status import check_rows, check_status
from core.report import Language

__all__ = ["MAX_TEXT_CHARS", "Finding", "Verification", "verify"]

MAX_TEXT_CHARS = 50_000
_JAPANESE, _ENGLISH = re.compile("[ぁ-ヿ一-鿿]"), re.compile("[A-Za-z]{3,}")


def verify(
    text: str, result: StoredResult, language: Language | None = None, names: Iterable[str] = ()
) -> Verification:
    """Messages are in `language`, or else in the text's. Digits in `names`, such as the company's, are passed over."""
    japanese, english = len(_JAPANESE.findall(text)), len(_ENGLISH.findall(text))
    written_in: Language = "ja" if japanese > english else "en" if english else result.spoken
    context = Context(text, result, written_in, language or written_in, names)
    for skipped in context.mentions.skipped:
        context.record.skip(*skipped)
    FigureCheck(context).run()
    check_models(context)
    check_rows(context)
    check_status(context)
    return context.record.finish()
