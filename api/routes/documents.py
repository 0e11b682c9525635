"""Calculation sheets, proposals, and the verification of edited text."""

import datetime
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, ConfigDict, Field
from starlette.concurrency import run_in_threadpool

from agent.documents.blocks import Document, Heading, Run
from agent.documents.contents import Contents
from agent.documents.house import House
from agent.documents.proposal import draft_proposal, opening
from agent.documents.sheet import TONES, calculation_sheet, footer
from agent.documents.stored import StoredResult
from agent.verification import MAX_TEXT_CHARS, Verification, verify
from agent.wording import Text
from api.dependencies import STAFF_ONLY, ApiError, LanguageDep, ServiceDep, refusals
from api.documents import MEDIA_TYPES, Format, formats, render
from api.documents.serving import file_response, produce
from api.server.errors import InvalidFieldsError
from api.server.service import Service
from api.store.records import new_id, storable
from core.report import Language, Status
from core.steps import Span
from prompts import phrases

router = APIRouter(prefix="/v1", tags=["documents"])
_STAFF: dict[str, Any] = {"dependencies": [STAFF_ONLY], "responses": refusals(401, 404)}
_FILE: dict[int | str, dict[str, Any]] = {200: {"content": {kind: {} for kind in MEDIA_TYPES.values()}}}


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class ProposalRequest(_Body):
    selection_id: str
    language: Language | None = Field(None, description="By default, that of the result.")
    recipient: str = Field("", max_length=200, description="The customer's name, for the address line.")
    polish: bool = Field(False, description="Let the language model, if one is set, reword the covering paragraph.")


class Proposal(BaseModel):
    id: str
    selection_id: str
    language: Language
    status: Status
    model: str | None
    date: datetime.date
    text: str = Field(description="Markdown.")
    figures: tuple[Span, ...] = Field(description="Each figure's start and end in code points, and its log step.")
    polished: bool
    formats: list[Format] = Field([], description="What this server can write.")


class EditedProposal(_Body):
    text: str = Field(max_length=MAX_TEXT_CHARS)
    format: Format
    despite_findings: bool = Field(False, description="Write the file even if the text does not verify.")


class VerificationRequest(_Body):
    selection_id: str = Field(description="A result of any tool.")
    text: str = Field(max_length=MAX_TEXT_CHARS)
    language: Language | None = Field(None, description="Of the messages; by default, that of the text.")
    whole: bool = Field(False, description="The text is all that the customer gets, so it must give the status.")


async def _result(service: Service, result_id: str) -> StoredResult:
    if (found := await service.io.look_up(service.store.result, result_id)) is None:
        raise ApiError(404, "unknown_result")
    return StoredResult.model_validate_json(found)


async def _proposal(service: Service, proposal_id: str) -> Proposal:
    if (found := await service.io.look_up(service.store.proposal, proposal_id)) is None:
        raise ApiError(404, "unknown_proposal")
    return Proposal.model_validate_json(found).model_copy(update={"formats": formats()})


@router.get("/selections/{result_id}/sheet", response_class=Response, responses=_FILE | refusals(404, 501))
async def read_sheet(
    result_id: str,
    service: ServiceDep,
    format: Format = "html",
    language: Annotated[Language | None, Query(description="By default, that of the result.")] = None,
) -> Response:
    """The printable calculation sheet of any stored result."""
    stored = await _result(service, result_id)

    def write() -> bytes:
        result = stored.in_language(language)
        house = House.from_env(result.spoken)
        others = [name for name in ("pdf", "docx") if name in formats()]
        links = {name.upper(): f"?format={name}&language={result.spoken}" for name in others}
        return render(calculation_sheet(result, house, datetime.date.today()), format, house, links)

    name = f"calculation-sheet-{result_id[:8]}.{format}"
    return file_response(await produce(write), MEDIA_TYPES[format], name, inline=format == "html")


@router.post("/proposals", **_STAFF)
async def create_proposal(body: ProposalRequest, service: ServiceDep, language: LanguageDep) -> Proposal:
    """Draft a proposal from a stored selection, and keep it."""
    result = (await _result(service, body.selection_id)).in_language(body.language)
    if not result.is_selection:
        raise InvalidFieldsError.worded("selection_id", "not_a_selection", language)
    house, today = House.from_env(result.spoken), datetime.date.today()
    covering = await _polished(service, result) if body.polish else None
    text = await produce(lambda: draft_proposal(result, house, today, body.recipient, covering))
    proposal = Proposal(
        id=new_id(),
        selection_id=body.selection_id,
        language=result.spoken,
        status=result.status,
        model=result.pick.model if result.pick else None,
        date=today,
        text=text.text,
        figures=text.figures,
        polished=covering is not None,
        formats=formats(),
    )
    try:
        record = proposal.model_dump_json(exclude={"formats"})
        await service.io.write(service.store.save_proposal, proposal.id, body.selection_id, record)
    except KeyError:
        raise ApiError(404, "unknown_result") from None
    return proposal


async def _polished(service: Service, result: StoredResult) -> Text | None:
    if not service.engine.uses_model or not await service.has_tokens_left():
        return None
    rewrite = await service.engine.rewrite(phrases(result.spoken)["proposal.polish"], opening(result), result)
    await service.spend_tokens(rewrite.tokens)
    return rewrite.text if rewrite.text and verify(rewrite.text.text, result).ok else None


@router.get("/proposals/{proposal_id}", **_STAFF)
async def read_proposal(proposal_id: str, service: ServiceDep) -> Proposal:
    """A proposal as it was drafted."""
    return await _proposal(service, proposal_id)


@router.get(
    "/proposals/{proposal_id}/file",
    response_class=Response,
    dependencies=[STAFF_ONLY],
    responses=_FILE | refusals(401, 404, 501),
)
async def download_proposal(
    proposal_id: str, service: ServiceDep, format: Format = "docx", inline: bool = False
) -> Response:
    """The draft as a file. With `inline`, a browser shows it rather than saving it."""
    proposal = await _proposal(service, proposal_id)
    return await _file(proposal, await _result(service, proposal.selection_id), proposal.text, format, inline=inline)


@router.post(
    "/proposals/{proposal_id}/file",
    response_class=Response,
    dependencies=[STAFF_ONLY],
    responses=_FILE | refusals(401, 404, 409, 501),
)
async def download_edited_proposal(proposal_id: str, body: EditedProposal, service: ServiceDep) -> Response:
    """An edited text as a file, once it verifies. The stored draft is not changed."""
    proposal = await _proposal(service, proposal_id)
    result = await _result(service, proposal.selection_id)
    if not body.despite_findings and (findings := (await _verified(body.text, result, None)).findings):
        raise ApiError(409, "text_not_verified", count=len(findings))
    return await _file(proposal, result, storable(body.text), body.format)


async def _file(
    proposal: Proposal, result: StoredResult, text: str, format: Format, *, inline: bool = False
) -> Response:
    def write() -> bytes:
        from api.documents.markdown import read_markdown

        house, blocks = House.from_env(proposal.language), read_markdown(text, TONES[proposal.status])
        heading = next((block.content for block in blocks if isinstance(block, Heading)), [Run(proposal.id)])
        title = "".join(run.text for run in heading if isinstance(run, Run))
        foot = footer(Contents(result.in_language(proposal.language)))
        return render(Document(title, proposal.language, house.company, house.contact, foot, blocks), format, house)

    content = text.encode() if format == "md" else await produce(write)
    return file_response(content, MEDIA_TYPES[format], f"proposal-{proposal.id[:8]}.{format}", inline=inline)


@router.post("/verifications", **_STAFF)
async def create_verification(body: VerificationRequest, service: ServiceDep) -> Verification:
    """Check the figures, units, model codes and status in any text against a stored result. Nothing is stored."""
    verification = await _verified(body.text, await _result(service, body.selection_id), body.language)
    return verification if body.whole else verification.as_excerpt()


async def _verified(text: str, result: StoredResult, language: Language | None) -> Verification:
    houses = [House.from_env("en"), House.from_env("ja")]
    names = [name for house in houses for name in (house.company, house.contact)]
    return await run_in_threadpool(verify, storable(text), result, language, names)
