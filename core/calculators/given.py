"""Small helpers for inputs that may be left out."""

from collections.abc import Iterable
from math import isclose

from core.inputs import Inputs, refuse
from core.log import Log

# Redundant figures are usually rounded, so they only contradict each other beyond this share.
_AGREEMENT = 0.05


def optional(inputs: Inputs, log: Log, field: str) -> float | None:
    """The field as a logged figure, if it was given."""
    return None if getattr(inputs, field) is None else inputs.figure(log, field)


def missing(inputs: Inputs, fields: Iterable[str]) -> list[str]:
    return [field for field in fields if getattr(inputs, field) is None]


def contradiction(inputs: Inputs, field: str, others: str) -> Exception:
    return refuse(field, getattr(inputs, field), "contradiction", "contradicts {others}", others=others)


def exclusive(inputs: Inputs, field: str, *others: str) -> None:
    """Refuse `field` beside any of `others`, which say the same thing in another way."""
    for other in others:
        if not missing(inputs, (field, other)):
            raise contradiction(inputs, field, other)


def agree(inputs: Inputs, field: str, expected: float, others: str) -> None:
    value = getattr(inputs, field)
    if value is not None and not isclose(value, expected, rel_tol=_AGREEMENT):
        raise contradiction(inputs, field, others)
