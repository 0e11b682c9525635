"""The mode for small models: one call that copies quantities into a schema. It writes nothing for the customer."""

from langchain_core.messages import AIMessage, HumanMessage, SystemMessage
from pydantic import BaseModel, ValidationError

from agent.model.answer import Answer
from agent.model.client import Budget, ModelFault
from agent.model.schemas import EXTRACTED, extraction_format
from agent.model.threads import reading
from agent.model.trace import Trace
from agent.reader import find_quantities
from agent.turn import Turn
from prompts import phrases


class _Quotation(BaseModel):
    words: str
    field: str


class _Inquiry(BaseModel):
    quantities: list[_Quotation]


async def extract(answer: Answer, budget: Budget, trace: Trace) -> Turn:
    # It sees one message alone, so it cannot tell what a bare “200” answers.
    quantities = await reading(len(answer.message), lambda: find_quantities(answer.message))
    if answer.is_side_question or not any(found.unit for found in quantities):
        raise ModelFault("not_for_a_model")
    words = phrases(answer.language)
    messages = [
        SystemMessage(words["model.extraction"]),
        HumanMessage(words["model.example.message"]),
        AIMessage(words["model.example.answer"]),
        HumanMessage(answer.message),
    ]
    said = await budget.ask(messages, response_format=extraction_format(), temperature=0)
    try:
        quotations = _Inquiry.model_validate_json(said.text).quantities
    except ValidationError as error:
        trace.called("extract", said.text)
        raise ModelFault("malformed_arguments") from error
    # Of several for one field the last stands, as a correction would.
    arguments = {quoted.field: quoted.words for quoted in quotations if quoted.field in EXTRACTED}
    trace.called("extract", arguments, await reading(answer.characters, lambda: answer.add_quotations(arguments)))
    return answer.turn()
