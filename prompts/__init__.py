"""All wording, as TOML files in a folder per language. Sections of the same name are merged across files."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def phrases(language: str) -> Mapping[str, str]:
    """Every phrase of a language, by dotted key: `labels.load_torque`."""
    merged: dict[str, str] = {}
    for file in sorted((files(__name__) / language).iterdir(), key=lambda entry: entry.name):
        if file.name.endswith(".toml"):
            _flatten(tomllib.loads(file.read_text(encoding="utf-8")), "", merged)
    return merged


def _flatten(table: Mapping[str, Any], prefix: str, merged: dict[str, str]) -> None:
    for name, value in table.items():
        if isinstance(value, dict):
            _flatten(value, f"{prefix}{name}.", merged)
        elif merged.setdefault(prefix + name, value) != value:
            raise ValueError(f"{prefix}{name} is worded in two ways")
