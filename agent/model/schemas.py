"""The tools as our own model sees them: a quantity is the customer's words, never a number."""

from collections.abc import Collection, Mapping
from functools import cache
from typing import Any, Literal

from agent.calling import takes_duty
from agent.tool_schemas import function_tool, input_schema
from core.duty import Duty
from core.tool import Tool, all_tools
from core.tools.selection import select_gearmotor
from prompts import phrases

Schema = dict[str, Any]
Kind = Literal["quantity", "choice", "name", "list"]

# The argument in which the model quotes the words behind each choice.
WORDS = "words"
# A small model does better with few fields. These are the ones that customers usually give as a figure.
EXTRACTED = (
    "mass_kg",
    "speed_m_min",
    "drum_diameter_mm",
    "incline_deg",
    "friction",
    "efficiency",
    "torque_nm",
    "power_kw",
    "output_rpm",
    "hours_per_day",
    "starts_per_hour",
    "frequency_hz",
    "voltage_v",
    "sprocket_diameter_mm",
    "thrust_n",
    "stop_accuracy_mm",
    "ambient_c",
)


@cache
def fields_of(tool: Tool[Any, Any]) -> Mapping[str, Schema]:
    properties: dict[str, Schema] = input_schema(tool)["properties"]
    return properties


def kind_of(schema: Schema) -> Kind:
    if schema.get("type") in ("number", "integer"):
        return "quantity"
    if schema.get("type") == "array":
        return "list"
    return "choice" if "enum" in schema or schema.get("type") == "boolean" else "name"


@cache
def model_tools() -> list[dict[str, Any]]:
    """The duty's fields are spelled out once, on the selection; other tools that take a duty point there."""
    tools = [select_gearmotor, *(tool for tool in all_tools().values() if tool is not select_gearmotor)]
    return [_offer(tool) for tool in tools]


def follow_up_tools(again: Collection[str]) -> list[dict[str, Any]]:
    """After a result, all that is new to the model is a model code. `again` names calls that it may want to mend."""
    return [
        offer
        for offer in model_tools()
        if offer["function"]["name"] in again or "model" in offer["function"]["parameters"]["properties"]
    ]


def _offer(tool: Tool[Any, Any]) -> dict[str, Any]:
    fields, description = fields_of(tool), " ".join(tool.description.split())
    if takes_duty(tool) and tool is not select_gearmotor:
        own = {name: schema for name, schema in fields.items() if name not in Duty.model_fields}
        parameters = _object(own) | {"additionalProperties": True}
        return function_tool(tool.name, f"{description} {phrases('en')['model.takes_duty']}", parameters)
    return function_tool(tool.name, description, _object(fields))


def _object(fields: Mapping[str, Schema]) -> Schema:
    properties = {name: _argument(name, schema) for name, schema in fields.items()}
    if any(kind_of(schema) == "choice" for schema in fields.values()):
        properties[WORDS] = {"type": "object", "additionalProperties": {"type": "string"}}
    return {"type": "object", "properties": properties}


def _argument(name: str, schema: Schema) -> Schema:
    kind = kind_of(schema)
    if kind == "list":
        item = schema["items"]
        shape = {"type": "array", "items": _object(item["properties"]) if "properties" in item else item}
    elif kind == "choice":
        shape = {key: schema[key] for key in ("type", "enum") if key in schema}
    else:
        shape = {"type": "string"}
    # The unit is left out: it would invite a conversion.
    description = schema.get("description", "").partition("[")[0].rstrip(". ")
    return shape | {"description": description} if description else shape


@cache
def extraction_format() -> Schema:
    """Only the fields that were stated are written, since a small model on a CPU pays for every token of output."""
    fact = {
        "type": "object",
        "properties": {WORDS: {"type": "string"}, "field": {"type": "string", "enum": [*EXTRACTED, "other"]}},
        "required": [WORDS, "field"],
        "additionalProperties": False,
    }
    schema = {
        "type": "object",
        "properties": {"quantities": {"type": "array", "items": fact}},
        "required": ["quantities"],
        "additionalProperties": False,
    }
    return {"type": "json_schema", "json_schema": {"name": "inquiry", "strict": True, "schema": schema}}
