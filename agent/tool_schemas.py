"""The core's tools as other people's agents see them."""

from typing import Any

from core.tool import Tool, all_tools


def input_schema(tool: Tool[Any, Any]) -> dict[str, Any]:
    """The tool's input as one self-contained JSON Schema, each unit in its field's description."""
    schema = tool.input_model.model_json_schema()
    compact = _compact(schema, schema.get("$defs", {}))
    compact.pop("description", None)
    return compact


def openai_tools() -> list[dict[str, Any]]:
    """Every tool in the function format of OpenAI's chat completions."""
    return [function_tool(tool.name, tool.description, input_schema(tool)) for tool in all_tools().values()]


def function_tool(name: str, description: str, parameters: dict[str, Any]) -> dict[str, Any]:
    return {"type": "function", "function": {"name": name, "description": description, "parameters": parameters}}


def _compact(schema: dict[str, Any], definitions: dict[str, Any]) -> dict[str, Any]:
    """Inline references and drop what only costs tokens: titles, examples, and `null` for a field left out."""
    node = {key: value for key, value in schema.items() if key not in ("title", "examples", "$defs")}
    if reference := node.pop("$ref", None):
        return _compact(definitions[reference.rpartition("/")[2]] | node, definitions)
    if node.get("default", ...) is None:
        del node["default"]
    if options := node.pop("anyOf", None):
        options = [option for option in options if option.get("type") != "null"]
        if len(options) == 1:
            return _compact(options[0] | node, definitions)
        node["anyOf"] = [_compact(option, definitions) for option in options]
    if unit := node.pop("unit", None):
        node["description"] = f"{node.get('description', '')} [{unit}]".lstrip()
    if "items" in node:
        node["items"] = _compact(node["items"], definitions)
    if "properties" in node:
        node["properties"] = {name: _compact(field, definitions) for name, field in node["properties"].items()}
    return node
