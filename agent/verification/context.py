"""A text beside the result that it is checked against."""

from collections.abc import Iterable
from functools import cache

from agent.documents.stored import StoredResult
from agent.verification.cues import cue
from agent.verification.facts import Fact, facts_of, models_of
from agent.verification.known import OwnSentences
from agent.verification.layout import Layout, Region, within
from agent.verification.mentions import Code, find_mentions
from agent.verification.outcome import Recorder
from core.report import Language
from prompts import phrases

_LONGEST_PARAGRAPH = 1000


class Context:
    """`language` is that of the messages; `written_in` is that of the text, and so of any replacement."""

    def __init__(
        self, text: str, result: StoredResult, written_in: Language, language: Language, names: Iterable[str]
    ) -> None:
        self.result = result.in_language(written_in)
        self.written_in = written_in
        self.language = language
        self.facts = facts_of(result)
        self.models = models_of(result)
        self.own_model = next((code for code, step in self.models.items() if step.id == "model"), None)
        sources = {source for step in result.log for source in (step.source, self.result.translations.get(step.source))}
        self.mentions = find_mentions(text, self.models, [*names, result.id or "", *filter(None, sources)])
        self.layout = Layout(self.mentions)
        self.known = OwnSentences(self.result, self.models).find(self.mentions, self.layout)
        self.record = Recorder(text, language)
        self.says = cache(self._says)
        self._codes = cache(self._codes_in)

    def _says(self, name: str, region: Region | None) -> bool:
        return region is not None and cue(name).search(self.mentions.flat, *region) is not None

    def describe(self, fact: Fact) -> str:
        label = fact.label(self.language)
        if not fact.model:
            return label
        return phrases(self.language)["documents.qualified"].format(name=label, subject=self.models[fact.model].value)

    def subjects(self, at: int) -> set[str]:
        """The models that a figure there may be about, as folded codes. The empty code is the pick."""
        sentence, line = self.layout.sentence(at), self.layout.line(at)
        codes = self._codes(self.layout.column_heading(at)) or self._codes(sentence)
        if bracketed := [code for code in codes if self._brackets(code, at)]:
            return self._keys(bracketed)
        if codes:
            compared = self.says("comparison", Region(sentence.start, at)) or self.says("contrast", sentence)
            return self._keys(codes) | ({""} if compared else set())
        if self.says("alternative", sentence) or self.says("other_size", sentence):
            return {"", *self.models}
        earlier = self._codes(Region(self._paragraph_start(at), at))[-1:]
        return {"", *self._keys([*earlier, *self._codes(line.heading)])}

    def _codes_in(self, region: Region | None) -> list[Code]:
        found = within(self.mentions.codes, region) if region else ()
        return [code for code in found if self._named(code)]

    def _named(self, code: Code) -> list[str]:
        """A frame alone, such as GP48, names each model of that frame."""
        return [code.folded] if code.folded in self.models else self.of_frame(code)

    def of_frame(self, code: Code) -> list[str]:
        frames = ((folded, str(step.value).partition("-")[0]) for folded, step in self.models.items())
        return [folded for folded, frame in frames if frame == code.folded]

    def _keys(self, codes: Iterable[Code]) -> set[str]:
        named = {model for code in codes for model in self._named(code)}
        return named | ({""} if self.own_model in named else set())

    def _brackets(self, code: Code, at: int) -> bool:
        between = self.mentions.flat[code.end : at].lstrip("* ")
        return between.startswith("(") and ")" not in between

    def _paragraph_start(self, at: int) -> int:
        start = max(at - _LONGEST_PARAGRAPH, 0)
        return max(self.mentions.flat.rfind("\n\n", start, at), start)
