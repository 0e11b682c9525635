"""Input fields that several tools share."""

from typing import Any

from pydantic import Field


def model_code() -> Any:
    return Field(None, max_length=60, description="A model code, such as GP38-075-100B or PB70-15K-29EP.")


def frequency(description: str) -> Any:
    return Field(None, description=description, json_schema_extra={"unit": "Hz"})


def machine_name() -> Any:
    return Field(None, max_length=200, description="The machine's name in English or Japanese, or its key.")
