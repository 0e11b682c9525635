"""Other people's agents: a real MCP client, and the tools in OpenAI's format."""

import asyncio
import json

import jsonschema
import pytest
from mcp import Client, MCPError, StdioServerParameters

from agent.tool_schemas import openai_tools
from api.mcp_server import build_server
from core.duty import Duty
from core.tool import all_tools
from tests.model.support import PICK
from tests.servers import GEARWISE, ROOT, clean_environment

CONVEYOR = Duty.examples[0]


def call(name, arguments, language="en"):
    async def ask():
        async with Client(build_server(language)) as client:
            try:
                return await client.call_tool(name, arguments)
            except MCPError as error:
                return error

    return asyncio.run(ask())


@pytest.mark.parametrize("mode", ["auto", "legacy"])
def test_a_client_over_stdio_lists_the_tools_and_gets_the_catalogs_example(mode):
    async def converse():
        command = StdioServerParameters(
            command=GEARWISE[0], args=[*GEARWISE[1:], "mcp"], cwd=ROOT, env=clean_environment()
        )
        async with Client(command, mode=mode) as client:
            return await client.list_tools(), await client.call_tool("select_gearmotor", CONVEYOR)

    listed, result = asyncio.run(converse())
    assert [tool.name for tool in listed.tools] == list(all_tools())
    assert all(tool.annotations.read_only_hint for tool in listed.tools)
    assert result.structured_content["pick"]["model"] == PICK
    assert PICK in result.content[0].text


@pytest.mark.parametrize("described", openai_tools(), ids=list(all_tools()))
def test_each_tools_examples_fit_its_schema_and_run(described):
    name, schema = described["function"]["name"], described["function"]["parameters"]
    jsonschema.Draft202012Validator.check_schema(schema)
    assert described["function"]["description"] and "$ref" not in json.dumps(schema)
    assert not {"language", "include_log"} & set(schema["properties"])
    for example in json.loads(json.dumps(all_tools()[name].input_model.examples)):
        jsonschema.validate(example, schema)
        result = call(name, example)
        assert not result.is_error and result.content[0].text
        assert result.structured_content["tool"] == name


def test_a_schema_gives_each_unit_and_range():
    selection = next(tool["function"] for tool in openai_tools() if tool["function"]["name"] == "select_gearmotor")
    hours = selection["parameters"]["properties"]["hours_per_day"]
    assert (hours["type"], hours["maximum"], hours["description"][-7:]) == ("number", 24, "[h/day]")


def test_the_log_comes_on_request():
    assert "log" not in call("select_gearmotor", CONVEYOR).structured_content
    result = call("select_gearmotor", {**CONVEYOR, "include_log": True})
    torque = next(step for step in result.structured_content["log"] if step["id"] == "load_torque")
    assert torque["value"] == pytest.approx(209.28)
    assert torque["substituted"] in result.content[0].text


def test_the_language_is_the_calls_or_else_the_servers():
    assert "負荷トルク" in call("select_gearmotor", CONVEYOR, "ja").content[0].text
    assert "load torque" in call("select_gearmotor", {**CONVEYOR, "language": "en"}, "ja").content[0].text


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"mass_kg": -5}, "mass_kg: must be a number from"),
        ({"mass": 5}, "Did you mean mass_kg?"),
        ({"language": "fr"}, "language: must be one of en, ja"),
        ({"include_log": "yes"}, "include_log: must be true or false"),
    ],
)
def test_a_bad_argument_is_an_error_that_the_caller_can_read(arguments, said):
    result = call("select_gearmotor", arguments)
    assert result.is_error and said in result.content[0].text


def test_an_unknown_tool_is_a_protocol_error():
    assert "select_gearmotor" in str(call("place_order", {}))
