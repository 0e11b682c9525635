"""The built-in reader: a customer's message in, statements about the duty out."""

import re
from collections.abc import Sequence

from agent.reader.memory import Entry, Intent, Memory, Phrase, Reading
from agent.reader.phrases import Found, find_quantities, parse_phrase
from agent.reader.text import normalise
from core import units
from core.stated import Choice, Quantity

__all__ = [
    "Found",
    "find_quantities",
    "parse_phrase",
    "MAX_MESSAGE_CHARS",
    "Intent",
    "Memory",
    "MessageTooLong",
    "Phrase",
    "Reading",
    "normalise",
    "read",
]

MAX_MESSAGE_CHARS = 20_000
_FIELDS = {
    "mass": "mass_kg",
    "speed": "speed_m_min",
    "length": "drum_diameter_mm",
    "torque": "torque_nm",
    "rotation": "output_rpm",
    "frequency": "frequency_hz",
    "daily_time": "hours_per_day",
}


class MessageTooLong(ValueError):
    def __init__(self, length: int) -> None:
        super().__init__(f"the message has {length:,} characters; the limit is {MAX_MESSAGE_CHARS:,}")


def read(message: str, memory: Memory = Memory(), asked: Sequence[str] = ()) -> Reading:  # noqa: B008
    """Read one message. `asked` holds the duty fields that the last reply asked for, in order."""
    if len(message) > MAX_MESSAGE_CHARS:
        raise MessageTooLong(len(message))
    text = normalise(message)
    found: dict[str, Entry] = {}
    for match in re.finditer(r"(\d[\d,]*\.?\d*) ?([a-z/·]+)", text.text):
        key = units.key_of(match[2])
        if key and (field := _FIELDS.get(units.unit(key).dimension)):
            start, end = text.span(*match.span())
            phrase = Phrase(field=field, words=message[start:end], message=memory.messages, start=start, end=end)
            said = Quantity(value=float(match[1].replace(",", "")), unit=key, words=phrase.words)
            found[field] = Entry(field=field, statement=said, phrases=(phrase,))
    if re.search("conveyor|コンベ", text.text):
        found["application"] = Entry(field="application", statement=Choice(choice="conveyor"))
    entries = (*(entry for entry in memory.entries if entry.field not in found), *found.values())
    return Reading(
        memory=Memory(entries=entries, messages=memory.messages + 1),
        language="ja" if re.search("[ぁ-ヿ一-鿿]", text.text) else "en",
        changed=tuple(found),
    )
