"""All wording, as TOML files in a folder per language. Sections of the same name are merged across files."""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def phrases(language: str) -> Mapping[str, str]:
    """Every phrase of a language, by dotted key: `labels.load_torque`."""
    return dict(entries(language))


def entries(language: str) -> Iterator[tuple[str, str]]:
    """Each key and phrase as written, file by file."""
    for file in sorted((files(__name__) / language).iterdir(), key=lambda entry: entry.name):
        if file.name.endswith(".toml"):
            yield from _flatten(tomllib.loads(file.read_text(encoding="utf-8")), "")


def _flatten(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, str]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value
