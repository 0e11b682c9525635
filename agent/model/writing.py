"""Text from the model: checked, sent back once with the reasons, and otherwise given up."""

from collections import Counter
from collections.abc import Sequence

from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, SystemMessage

from agent.model import guard
from agent.model.client import Budget, ModelFault
from agent.model.guard import Finding
from agent.model.references import REFERENCE, References, as_template
from agent.model.trace import Trace
from agent.wording import Text
from core.report import Language, Report
from prompts import phrases


def send_back(text: str, findings: Sequence[Finding], trace: Trace, language: Language) -> list[BaseMessage]:
    """The messages that ask for another try. There is only one."""
    tried_before = bool(trace.guard_findings)
    trace.rejected(text, findings)
    if tried_before:
        raise ModelFault("guard")
    words = phrases(language)
    kept = trace.guard_findings
    reasons = "\n".join(f"- {words['model.findings.' + item['kind']].format(words=item['words'])}" for item in kept)
    return [AIMessage(kept[0]["text"]), HumanMessage(words["model.retry"].format(reasons=reasons))]


async def reword(budget: Budget, trace: Trace, instruction: str, draft: Text, report: Report) -> Text:
    language = report.language or "en"
    words, references, template = phrases(language), References(report.log, language), as_template(draft)
    wanted = Counter(REFERENCE.findall(template))
    if not references.steps.keys() >= wanted.keys():
        raise ModelFault("not_for_a_model")
    messages: list[BaseMessage] = [
        SystemMessage(f"{words['model.rewrite']}\n\n{instruction}\n\n{words['model.writing']}"),
        HumanMessage(template),
    ]
    while True:
        text = guard.tidy((await budget.ask(messages)).text)
        if not text:
            raise ModelFault("empty")
        findings = guard.inspect(text, references, draft=template)
        written = Counter(REFERENCE.findall(text))
        findings += [Finding("changed_references", f"{{{id}}}") for id in (wanted - written) + (written - wanted)]
        if not findings:
            return references.render(text)
        messages += send_back(text, findings, trace, language)
