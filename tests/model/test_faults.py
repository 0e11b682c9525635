"""Whatever the endpoint does, the customer gets the built-in answer, and the turn says so."""

import json
import subprocess
import sys
from contextlib import closing

import pytest

from agent.engine import ModelSettingsError, configured_engine
from agent.model import client
from tests.model.endpoint import KEY, FakeEndpoint, Reply, calls, completion, fails, says
from tests.model.support import ARGUMENTS, INQUIRY, PICK, SELECTS, Customer, builtin, selects
from tests.servers import GEARWISE, ROOT, clean_environment

FAULTS = {
    "400": (fails(400), "bad_request"),
    "401": (fails(401, f"Incorrect key {KEY}"), "unauthorized"),
    "403": (fails(403), "unauthorized"),
    "404": (fails(404), "not_found"),
    "429": (fails(429), "rate_limited"),
    "500": (fails(500), "server_error"),
    "502 as HTML": (Reply(b"<html>Bad gateway</html>", 502), "server_error"),
    "503": (fails(503), "server_error"),
    "dropped connection": (Reply(None), "unreachable"),
    "not JSON": (Reply(b"<html>Sign in</html>"), "bad_response"),
    "no choices": (Reply({"choices": []}), "bad_response"),
    "null choices": (Reply({"choices": None}), "bad_response"),
    "an error with status 200": (fails(200), "bad_response"),
    "another role": (completion({"role": "user", "content": "Hello"}), "bad_response"),
    "broken arguments": (calls(("select_gearmotor", '{"mass_kg": ')), "malformed_arguments"),
    "arguments that are a list": (calls(("select_gearmotor", "[800]")), "malformed_arguments"),
    "unknown tool": (calls(("place_order", {})), "unknown_tool"),
    "one bad call of two": (calls(("select_gearmotor", ARGUMENTS), ("place_order", {})), "unknown_tool"),
    "a flood of calls": (calls(*[("select_gearmotor", {})] * 50), "call_limit"),
    "cut off": (says("It is not", finish_reason="length"), "cut_off"),
    "refusal": (completion({"refusal": "No."}), "refusal"),
}


def assert_builtin(turn, reason):
    assert (turn.engine, turn.trace["fallback"]) == ("builtin", reason)
    assert (turn.reply, turn.result.pick.model) == (builtin(INQUIRY).reply, PICK)


@pytest.mark.parametrize("before", [(), (SELECTS,)], ids=["first call", "second call"])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_gives_the_builtin_answer_without_a_retry(customer, endpoint, caplog, fault, before):
    reply, reason = FAULTS[fault]
    turn = customer.say(INQUIRY, *before, reply)
    assert_builtin(turn, reason)
    assert len(endpoint.requests) == len(before) + 1
    assert reason in caplog.text and KEY not in caplog.text + json.dumps(turn.trace)


@pytest.mark.parametrize("text", ["Let me think about that.", ""])
def test_no_tool_call_for_a_duty(customer, text):
    assert_builtin(customer.say(INQUIRY, says(text)), "no_tool_call")


def test_nothing_listens():
    with FakeEndpoint() as gone:
        pass
    with closing(Customer(gone)) as customer:
        assert_builtin(customer.say(INQUIRY), "unreachable")


@pytest.mark.parametrize("stalls", ["headers", "body"])
def test_the_timeout_bounds_the_whole_turn(make_customer, stalls):
    turn = make_customer(timeout_seconds=0.3).say(INQUIRY, Reply({}, stalls=stalls))
    assert_builtin(turn, "timeout")
    assert turn.trace["tokens"] > 0


def test_an_endpoint_that_keeps_timing_out_is_left_alone_for_a_while(make_customer, monkeypatch):
    stall = Reply({}, stalls="headers")
    for pause, fourth in ((3600, "paused"), (0, "timeout")):
        monkeypatch.setattr(client, "PAUSE_SECONDS", pause)
        customer = make_customer(timeout_seconds=0.05)
        assert [customer.say("Hello", stall).trace["fallback"] for _ in range(4)] == [*["timeout"] * 3, fourth]


def test_a_model_that_never_stops_calling_is_stopped(customer, endpoint):
    turn = customer.say(INQUIRY, *[SELECTS] * 10)
    assert (len(endpoint.requests), endpoint.requests[-1]["tool_choice"]) == (4, "none")
    assert turn.reply == builtin(INQUIRY).reply


def test_the_tokens_of_a_turn_are_bounded(make_customer, endpoint):
    customer = make_customer(turn_tokens=20_000, reply_tokens=300)
    turn = customer.say(INQUIRY, calls(("select_gearmotor", ARGUMENTS), usage=19_900), says("It turns."))
    assert_builtin(turn, "token_limit")
    assert [request["max_completion_tokens"] for request in endpoint.requests] == [300]


def test_tokens_are_estimated_if_the_server_counts_none(customer, endpoint):
    turn = customer.say("Hello", says("Hello.", usage=0))
    assert 2 < len(json.dumps(endpoint.requests[0])) / turn.trace["tokens"] < 5


def test_calls_without_ids_are_answered(customer):
    made = selects()
    made.body["choices"][0]["message"]["tool_calls"][0]["id"] = None
    assert customer.say(INQUIRY, made, says("It turns.")).engine == "model"


@pytest.mark.parametrize("name", ["gpt-5-pro", "gpt-5.1-codex", "gpt-6", "o3"])
def test_no_model_name_switches_to_the_responses_api_or_to_streaming(make_customer, endpoint, name):
    assert make_customer(name=name).say(INQUIRY, SELECTS, says("It turns.")).engine == "model"
    assert [(request["model"], request.get("stream", False)) for request in endpoint.requests] == [(name, False)] * 2


def test_options_add_and_remove_parameters(make_customer, endpoint):
    make_customer(options='{"max_completion_tokens": null, "max_tokens": 64}').say("Hello", says("Hello."))
    assert endpoint.requests[0]["max_tokens"] == 64
    assert "max_completion_tokens" not in endpoint.requests[0]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("GEARWISE_MODEL_MODE", "json"),
        ("GEARWISE_MODEL_EXPLAINS", "maybe"),
        ("GEARWISE_MODEL_TIMEOUT_SECONDS", "nan"),
        ("GEARWISE_MODEL_TIMEOUT_SECONDS", "soon"),
        ("GEARWISE_MODEL_MAX_CALLS", "0"),
        ("GEARWISE_MODEL_TURN_TOKENS", "1e3"),
        ("GEARWISE_MODEL_OPTIONS", "[]"),
        ("GEARWISE_MODEL_OPTIONS", '{"stream": true}'),
        ("OPENAI_BASE_URL", "127.0.0.1:8080"),
        ("OPENAI_BASE_URL", "http://127.0.0.1:port"),
        ("OPENAI_API_KEY", "鍵"),
    ],
)
def test_a_bad_setting_is_refused_by_name(endpoint, name, value):
    with pytest.raises(ModelSettingsError, match=name):
        configured_engine(endpoint.environment() | {name: value})


def test_a_model_needs_a_key_or_a_server():
    with pytest.raises(ModelSettingsError, match="OPENAI_API_KEY"):
        configured_engine({"GEARWISE_MODEL": "fake"})


def run(*command, **settings):
    environment = clean_environment(db=":memory:", **settings)
    return subprocess.run(command, env=environment, cwd=ROOT, capture_output=True, text=True, timeout=120)


def test_with_no_model_named_nothing_is_imported_or_sent(endpoint):
    endpoint.script()
    program = (
        "import sys, api.cli, agent.tool_schemas; agent.tool_schemas.openai_tools(); api.cli.main();"
        "assert not {'langchain_core', 'openai'} & set(sys.modules)"
    )
    done = run(sys.executable, "-c", program, "ask", INQUIRY, OPENAI_BASE_URL=endpoint.url, OPENAI_API_KEY=KEY)
    assert (done.returncode, endpoint.requests) == (0, [])
    assert PICK in done.stdout


def test_langsmith_gets_nothing_even_if_tracing_is_on(endpoint):
    endpoint.script(SELECTS, says("It turns."))
    with FakeEndpoint() as langsmith:
        tracing = {"LANGSMITH_TRACING": "true", "LANGSMITH_ENDPOINT": langsmith.url, "LANGSMITH_API_KEY": KEY}
        done = run(*GEARWISE, "ask", "--json", INQUIRY, **endpoint.environment(), **tracing)
        assert (json.loads(done.stdout)["engine"], langsmith.connections) == ("model", 0)
