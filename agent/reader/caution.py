"""Stage 7: withhold the values that are too likely to be wrong, and ask for them instead."""

import tomllib
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

from agent.reader.load import UNCLEAR
from agent.reader.memory import Entry
from agent.reader.scene import MASS, Scene
from agent.reader.signs import Sign, Signs, kind_of
from core.stated import Choice

# A safety word is never withheld: a needless referral does less harm than a missed one.
_NEVER_WITHHELD = ("carries_people", "atmosphere", "crane", "single_phase", "machine", "region")
_BRIEF = 12


@cache
def weights() -> dict[str, Any]:
    """`limit`, and a table of weights for `any` field and for each kind of field."""
    return tomllib.loads((files("agent.reader") / "caution.toml").read_text(encoding="utf-8"))


def suspects(scene: Scene, entries: list[Entry], asked: Sequence[str]) -> Iterator[tuple[str, str, list[Sign]]]:
    """Each field that could be withheld, its kind, and the signs against it. At least one sign has words to quote."""
    by_field: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.field[0] != "_" and entry.field not in _NEVER_WITHHELD:
            by_field.setdefault(entry.field, []).append(entry)
    signs = Signs(scene, entries)
    for field, own in by_field.items():
        claims = scene.counted(field)
        # What answers our own question is accepted, or we might ask for ever.
        if claims and (field in asked or _is_brief_and_whole(scene)):
            continue
        shown: list[Sign] = [*signs.of(field, own), *(("stated", claim.token) for claim in claims[-1:])]
        if any(token for _, token in shown):
            yield field, kind_of(field, own), shown


def without_risky(scene: Scene, entries: list[Entry], asked: Sequence[str]) -> list[Entry]:
    table = weights()
    for field, kind, signs in list(suspects(scene, entries, asked)):
        weight = {name: table["any"].get(name, 0) + table.get(kind, {}).get(name, 0) for name, _ in signs}
        if sum(weight.values()) + table.get(kind, {}).get("base", 0) < table["limit"]:
            continue
        shown = [(weight[name], token) for name, token in signs if token]
        scene.doubts.setdefault(field, [max(shown, key=lambda pair: pair[0])[1]])
        if field != MASS:
            entries = [entry for entry in entries if entry.field != field]
        elif not any(entry.field.startswith("_mass") for entry in entries):
            entries = [*entries, Entry(field=UNCLEAR, statement=Choice(choice=True))]
    return entries


def _is_brief_and_whole(scene: Scene) -> bool:
    """`The boxes are 30 kg, not 25` has many of the signs, and is as plain as a customer can be."""
    brief = len(scene.sentences) <= 2 and sum(len(sentence.tokens) for sentence in scene.sentences) <= _BRIEF
    return brief and not any(token.counts for token in scene.free())
