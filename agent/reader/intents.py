"""What a message wants besides a selection, the model codes in it, and its language."""

import re
from typing import cast

from agent.reader.lexicon import flatten, intent_vocabulary
from agent.reader.memory import Intent
from agent.reader.text import Text
from agent.reader.tokens import Sentence
from core.report import Language

_MODEL_CODE = re.compile(
    r"(?<![a-z0-9])(?:(?:gp|pb) ?-?[0-9]{2,3}[- ][0-9]{2,3}k?[- ][0-9]{1,3}(?: ?-?(?:ep|b|f)(?![a-z])|ep[bf]){0,2}"
    r"|(?:\(nb\) ?|nb ?)?yeg[a-z]{1,3} ?- ?[0-9]{1,2}(?:\.[0-9]{1,2})?|pk ?1[1-3]0)(?![0-9])"
)
_JAPANESE = re.compile(r"[ぁ-ヿ一-鿿]")


def intents_in(source: Text) -> set[Intent]:
    known = intent_vocabulary()
    own_words = "\n".join(line for line in source.text.split("\n") if not line.startswith(">"))
    return {cast(Intent, tag) for phrase, _, _ in known.scan(flatten(own_words)) for tag in known.tags[phrase]}


def model_codes_in(source: Text) -> tuple[str, ...]:
    return tuple(dict.fromkeys(source.words(*match.span()) for match in _MODEL_CODE.finditer(source.text)))


def language_of(source: Text, sentences: list[Sentence]) -> Language | None:
    """Figures, units, codes and `OK` are the same in both languages, and show neither."""
    own = [sentence for sentence in sentences if not sentence.quoted] or sentences
    japanese = english = 0
    for sentence in own:
        japanese += len(_JAPANESE.findall(source.text, sentence.tokens[0].start, sentence.tokens[-1].end))
        english += sum(
            token.text.isascii() and len(token.text) > 1 and token.text[0].isalpha() and token.text != "ok"
            for token in sentence.tokens
            if not token.measured or "words" in token.amount.marks
        )
    if japanese and japanese * 2 >= english:
        return "ja"
    return "en" if english else None
