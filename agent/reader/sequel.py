"""Whether a later message turns to another machine, whose figures must not be mixed with the last one's."""

from agent.reader.memory import Memory
from agent.reader.tokens import Sentence, Token, first
from core.stated import Choice

# These describe the site, so they outlast a change of machine.
OF_THE_SITE = ("frequency_hz", "voltage_v", "region", "single_phase")
_CONTINUES = ("same", "correct", "not", "instead", "change", "old", "multiple", "than", "fine", "aside")
_OF_A_NEIGHBOUR = ("to", "from", "by", "under", "carry", "on", "feeds", "with")
_MOST_EXAMINED = 6


def opens_new_machine(sentences: list[Sentence], memory: Memory) -> bool:
    """`I have a second machine too: a lift, 300 kg`, `別のコンベヤもお願いします`."""
    said = next((entry for entry in memory.entries if entry.field == "application"), None)
    own = [sentence for sentence in sentences if not sentence.quoted][:_MOST_EXAMINED]
    if not (said and isinstance(said.statement, Choice)) or any(sentence.has(*_CONTINUES) for sentence in own):
        return False
    figures = any(sentence.measuring(kind) for sentence in own for kind in ("mass", "speed", "torque", "power"))
    for name in (token for sentence in own for token in sentence.tokens if _may_be_subject(token)):
        differs = figures and name.value_of("app:") not in ("", said.statement.choice)
        if _is_called_another(name, figures=figures) or (differs and _is_introduced(name, guessed=said.implied)):
            return True
    return False


def _may_be_subject(name: Token) -> bool:
    """Not a load of the machine in hand, nor its neighbour."""
    if not name.has("machine") or name.plural or first(name.preceding(3), *_OF_A_NEIGHBOUR):
        return False
    return not (name.next().has("from", "on", "feeds", "mass", "and") or (name.japanese and name.next().has("of")))


def _is_called_another(name: Token, *, figures: bool) -> bool:
    announced = name.value_of("app:") and (
        first(name.preceding(3), "have", "affirm", "for") or name.next().text == "も"
    )
    return name.next(-1).has("another") and bool(figures or announced) and not name.has("tare", "cargo")


def _is_introduced(name: Token, *, guessed: bool) -> bool:
    """A machine of another kind. If the first kind was only `guessed`, a bare name may just say what it is."""
    part = name.has("tare", "cargo")
    if name.japanese and name.next().text == "も":
        return not (part or name.sentence.has("carry"))
    wanted = name.lead.has("for", "colon") or (name.lead.has("have", "affirm", "link") and not name.has("cargo"))
    if wanted and first(name.earlier(), "another") and name.sentence.tokens[0].text != "it":
        return True
    heads = len(name.clause.tokens) <= 2 or (name.place == 0 and name.next().has("by", "quantity"))
    return heads and not (part or guessed)
