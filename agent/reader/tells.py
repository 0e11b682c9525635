"""What a word or a figure suggests in its setting, for the signs of stage 7."""

from agent.reader.tokens import Sentence, Standing, Token
from core.stated import Quantity

CHANGES = ("change", "correct", "more", "fewer", "drop", "gone", "forget", "unsure", "wrong", "revert", "extra")
_LONGEST_REMARK = 8


def is_close(token: Token, other: Token) -> bool:
    """Whether one figure might stand in the other's place."""
    comparable = token.amount.unit == other.amount.unit or token.bare
    return comparable and other.value > 0 and 0.5 <= token.value / other.value <= 2


def confirms(word: Token) -> bool:
    """`Same speed`, but not `add a shift of the same length`."""
    return word.clause.has("same", "fine") and not word.clause.has("extra")


def repeats(token: Token, figures: list[Quantity]) -> bool:
    """`Take the 240 V off`: a figure that we hold is seldom written again just to confirm it."""
    if not token.measured or confirms(token):
        return False
    return any(token.value == leaf.value and token.amount.unit == leaf.unit and leaf.value > 2 for leaf in figures)


def denies_a_figure(word: Token) -> bool:
    """The `not` of `30 kg, not 25` has done its work."""
    near = (*word.preceding(2), *word.following(2))
    return word.has("not") and any(other.measured and other.standing == Standing.DENIED for other in near)


def is_a_remark(sentence: Sentence) -> bool:
    """`The drum is rubber lagged` names a field, with nothing to suggest a change."""
    cues = (*CHANGES, "not", "now", "old", "past", "but", "instead", "again", "quantity")
    factor = any(tag.startswith(("factor:", "share:")) for tag in sentence.tags)
    return len(sentence.tokens) <= _LONGEST_REMARK and not (factor or sentence.has(*cues, "radius", "diameter"))


def is_of_a_mass(word: Token) -> bool:
    """The `each` of `35 kg each` says nothing about the starts."""
    return word.has("each", "per") and any(
        near.dimension == "mass" for near in (*word.preceding(3), *word.following(3))
    )
