"""What a verification says. Positions are code points in the text as it was sent."""

from typing import Literal

from pydantic import BaseModel, Field

from core.report import Language
from prompts import phrases

FindingKind = Literal[
    "wrong_value",
    "wrong_unit",
    "wrong_label",
    "unknown_figure",
    "wrong_model",
    "not_the_pick",
    "wrong_status",
    "missing_status",
]
SkipKind = Literal["date", "time", "phone", "price", "address", "reference", "other"]


class Place(BaseModel):
    start: int
    end: int
    text: str


class Finding(Place):
    """Something to correct. What is missing from the text has an empty span at its start."""

    kind: FindingKind
    line: int = Field(description="Counted from 1, as is `column`.")
    column: int
    message: str
    expected: str | None = Field(None, description="What should probably stand in place of `text`.")
    step: str | None = Field(None, description="The log step that `expected` comes from.")


class Match(Place):
    step: str


class Skipped(Place):
    """Not ours to verify."""

    kind: SkipKind
    message: str


class Verification(BaseModel):
    ok: bool = Field(description="There are no findings.")
    findings: list[Finding]
    matched: list[Match]
    skipped: list[Skipped]
    warnings: list[Finding] = Field(default_factory=list, description="What an excerpt's full text must still say.")

    def as_excerpt(self) -> "Verification":
        """The rest of the message may give the status, so its absence here is only a warning."""
        findings = [finding for finding in self.findings if finding.kind != "missing_status"]
        warnings = [finding for finding in self.findings if finding.kind == "missing_status"]
        return self.model_copy(update={"ok": not findings, "findings": findings, "warnings": warnings})


class Recorder:
    """Collects and words the outcome for one text."""

    def __init__(self, text: str, language: Language) -> None:
        self._text = text
        self._words = phrases(language)
        self._outcome = Verification(ok=True, findings=[], matched=[], skipped=[])

    def match(self, start: int, end: int, step: str) -> None:
        self._outcome.matched.append(Match(start=start, end=end, text=self._text[start:end], step=step))

    def skip(self, start: int, end: int, kind: SkipKind) -> None:
        message = self._words[f"verification.skipped.{kind}"]
        self._outcome.skipped.append(
            Skipped(start=start, end=end, text=self._text[start:end], kind=kind, message=message)
        )

    def flag(
        self, key: str, start: int, end: int, expected: str | None = None, step: str | None = None, **values: str
    ) -> None:
        """`key` is a kind of finding, or `kind.variant` for a more exact message."""
        text = self._text[start:end]
        kind, _, variant = key.partition(".")
        template = self._words[f"verification.{kind}.{variant or 'plain'}"]
        finding = {
            "kind": kind,
            "start": start,
            "end": end,
            "text": text,
            "line": self._text.count("\n", 0, start) + 1,
            "column": start - self._text.rfind("\n", 0, start),
            "message": template.format(text=text, expected=expected, **values),
        }
        self._outcome.findings.append(Finding.model_validate(finding | {"expected": expected, "step": step}))

    def finish(self) -> Verification:
        outcome = self._outcome
        for places in (outcome.findings, outcome.matched, outcome.skipped):
            places.sort(key=lambda place: place.start)
        outcome.ok = not outcome.findings
        return outcome
