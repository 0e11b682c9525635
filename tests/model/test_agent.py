"""Right calls, through LangChain and the openai client, over HTTP."""

import asyncio
import json

import pytest

from agent.turn import Conversation
from core.tool import all_tools
from tests.model.endpoint import TOKENS_PER_CALL, FakeEndpoint, calls, says
from tests.model.support import (
    ARGUMENTS,
    INQUIRY,
    INQUIRY_JA,
    PICK,
    SELECTS,
    Customer,
    assert_figures_are_logged,
    builtin,
    rulings,
    selects,
)


def test_a_usual_turn_is_two_calls_and_keeps_the_whole_builtin_reply(customer):
    turn = customer.say(INQUIRY, SELECTS, says("The {friction} leads to {load_torque} on {model}."))
    note = (
        "AI-written note: The 0.2 (friction coefficient, assumed) leads to 209.3 N·m (load torque) on "
        f"{PICK} (model).\n\n"
    )
    assert note + "Please tell me:" in turn.reply
    assert turn.reply.replace(note, "") == builtin(INQUIRY).reply
    assert (turn.engine, turn.result.pick.model) == ("model", PICK)
    assert (turn.trace["model_calls"], turn.trace["tokens"], turn.trace["fallback"]) == (2, 2 * TOKENS_PER_CALL, None)
    assert rulings(turn) == dict.fromkeys(ARGUMENTS, "agreed")
    assert [step for _, _, step in turn.figures[-3:]] == ["friction", "load_torque", "model"]
    assert_figures_are_logged(turn)


def test_japanese(customer, endpoint):
    turn = customer.say(INQUIRY_JA, selects(mass_kg="８００ｋｇ"), says("必要なのは{load_torque}です。"))
    assert "AIによる補足：必要なのは209.3 N·m（負荷トルク）です。" in turn.reply
    assert "丁寧な日本語" in endpoint.requests[0]["messages"][0]["content"]
    assert rulings(turn) == {"mass_kg": "agreed"}
    assert_figures_are_logged(turn)


def test_the_model_is_shown_the_result_as_references(customer, endpoint):
    customer.say(INQUIRY, selects(mass_kg="900 kg"), says(""))
    shown = json.loads(endpoint.requests[1]["messages"][-1]["content"])
    assert "{model}" in shown["customer_reads"] and PICK not in shown["customer_reads"]
    assert (shown["status"], shown["steps"]["rated_torque"]) == ("provisional", "366 N·m")
    assert list(shown["arguments_not_taken"]) == ["mass_kg"]


def test_every_tool_is_offered_and_none_takes_a_number(customer, endpoint):
    customer.say(INQUIRY, SELECTS, says(""))
    tools = endpoint.requests[0]["tools"]
    assert {tool["function"]["name"] for tool in tools} == set(all_tools())
    assert '"number"' not in json.dumps(tools) and '"integer"' not in json.dumps(tools)
    assert json.dumps(tools).count('"carries_people"') == 1


@pytest.mark.parametrize(("mass", "offered_again"), [("800 kg", False), ("900 kg", True)])
def test_the_second_call_is_offered_only_the_tools_that_it_could_use(customer, endpoint, mass, offered_again):
    customer.say(INQUIRY, selects(mass_kg=mass), says(""))
    names = {tool["function"]["name"] for tool in endpoint.requests[1]["tools"]}
    assert "describe_model" in names and "check_pk" not in names
    assert ("select_gearmotor" in names) is offered_again


@pytest.mark.parametrize("name", all_tools())
def test_every_tool_survives_empty_and_senseless_arguments(customer, name):
    fields = all_tools()[name].input_model.model_fields
    for value in (None, "not said", 10**400, -1.5, True, [], ["x"], [{"a": 1}], {"value": 3}, "\ud800"):
        customer.conversation = Conversation()
        turn = customer.say("Can you help?", calls((name, dict.fromkeys([*fields, "words"], value))), says(""))
        assert turn.reply and "not said" not in turn.reply
        assert turn.understood == {}
        json.dumps(turn.trace, ensure_ascii=False).encode()


def test_parallel_calls_are_all_answered_from_one_log(customer):
    made = calls(
        ("explain_term", {"term": "service_factor"}),
        ("select_gearmotor", ARGUMENTS),
        ("select_gearmotor", ARGUMENTS),
    )
    turn = customer.say(INQUIRY, made, says("It is {service_factor} here."))
    alone = builtin("What is a service factor?").reply
    assert alone in turn.reply
    assert turn.reply.count("provisional pick") == turn.reply.count("Please tell me:") == 1
    assert (turn.result.pick.model, len(turn.trace["tool_calls"]), turn.trace["model_calls"]) == (PICK, 3, 2)
    assert turn.conversation.asked == builtin(INQUIRY).conversation.asked
    assert_figures_are_logged(turn)


def test_a_second_call_can_use_the_pick_of_the_first(customer):
    look_up = calls(("describe_model", {"model": PICK, "topics": ["mass"]}))
    turn = customer.say(INQUIRY, SELECTS, look_up, says(""))
    assert turn.result.tool == "select_gearmotor"
    assert any(step.startswith("describe_model") for _, _, step in turn.figures)
    assert_figures_are_logged(turn)


def test_the_model_reaches_a_tool_that_the_router_misses(customer):
    message = "Ponder this: 1.5 kW going in at 1450 rpm, geared 30:1. Thoughts?"
    made = calls(("output_torque", {"motor_power_kw": "1.5 kW", "motor_rpm": "1450 rpm", "ratio": "30:1"}))
    turn = customer.say(message, made, says(""))
    # 1,500 W / (2π × 1450/60 /s) × 30
    assert "296.4 N·m" in turn.reply
    assert_figures_are_logged(turn)


def test_a_side_questions_figures_stay_out_of_the_duty(customer):
    before = customer.say(INQUIRY, SELECTS, says("")).understood
    message = "What is the inertia of a 40 kg disc of 500 mm diameter?"
    part = {"shape": "solid_cylinder", "mass_kg": "40 kg", "diameter_mm": "500 mm", "words": {"shape": "disc"}}
    turn = customer.say(message, calls(("calculate_inertia", part)), says(""))
    assert turn.result.inertia_kgm2 == pytest.approx(40 * 0.5**2 / 8)
    assert turn.understood == before


def test_a_list_of_parts_is_converted_in_the_log(customer):
    message = "Spinning bits: a puck, 100 lb and 20 in across; a log, 10 kg and 200 mm across."
    parts = [
        {"shape": "solid_cylinder", "mass_kg": "100 lb", "diameter_mm": "20 in", "words": {"shape": "puck"}},
        {"shape": "solid_cylinder", "mass_kg": "10 kg", "diameter_mm": "200 mm", "words": {"shape": "log"}},
    ]
    turn = customer.say(message, calls(("calculate_inertia", {"parts": parts})), says(""))
    assert turn.result.inertia_kgm2 == pytest.approx(45.359237 * 0.508**2 / 8 + 10 * 0.2**2 / 8)
    assert "100 lb" in [step.words for step in turn.result.log]


def test_a_follow_up_is_explained_from_the_remembered_duty(customer, endpoint):
    customer.say(INQUIRY, SELECTS, says(""))
    turn = customer.say("Hmm, how come?", selects(), says("The hours set {service_factor}."))
    assert [message["role"] for message in endpoint.requests[0]["messages"]] == ["system", "user", "assistant", "user"]
    assert turn.result.pick.model == PICK
    assert "1.35 (service factor)" in turn.reply


def test_small_talk_takes_one_call_and_keeps_the_open_questions(customer):
    asked = customer.say(INQUIRY, SELECTS, says("")).conversation.asked
    turn = customer.say("Hmm, where would I find that?", says("The drum's size is usually on the drawing."))
    assert turn.reply.startswith("AI-written note: The drum's size is usually on the drawing.\n\nPlease tell me:")
    assert (turn.engine, turn.trace["model_calls"], turn.conversation.asked) == ("model", 1, asked)


def test_the_honest_line_on_prices_cannot_be_replaced(customer):
    turn = customer.say("How much does it cost?", says("Very little."))
    assert turn.reply == builtin("How much does it cost?").reply
    assert turn.hand_over


def test_an_edit_alone_asks_no_model(customer, endpoint):
    customer.say(INQUIRY, SELECTS, says(""))
    turn = customer.say("", edits={"frequency_hz": 50})
    assert (turn.engine, turn.understood["frequency_hz"], endpoint.requests) == ("builtin", 50, [])


def test_explanations_can_be_switched_off(make_customer):
    turn = make_customer(explains="false").say(INQUIRY, SELECTS, says("It is strong."))
    assert (turn.reply, turn.engine, turn.trace["model_calls"]) == (builtin(INQUIRY).reply, "model", 1)


def test_a_long_message_is_answered_and_then_left_out_of_the_history(customer, endpoint):
    message = "Thank you for your time last week. " * 500 + INQUIRY
    assert customer.say(message, SELECTS, says("It turns.")).result.pick.model == PICK
    assert customer.say("It is 50 Hz.", selects(frequency_hz="50 Hz"), says("")).understood["mass_kg"] == 800
    assert len(endpoint.requests[0]["messages"]) == 2


def test_turns_at_once_do_not_mix():
    def respond(request):
        return says("It moves {mass_kg}.") if request["messages"][-1]["role"] == "tool" else selects()

    async def together(engine):
        messages = [f"belt conveyor, {mass} kg, 12 m/min" for mass in masses]
        return await asyncio.gather(*(engine.take_turn(Conversation(), message) for message in messages))

    masses = range(100, 900, 100)
    with FakeEndpoint(respond) as endpoint:
        customer = Customer(endpoint)
        turns = customer.run(together(customer.engine))
        customer.close()
    for mass, turn in zip(masses, turns, strict=True):
        assert f"It moves {mass} kg (moving mass)." in turn.reply
        assert turn.trace["tokens"] == 2 * TOKENS_PER_CALL


def test_over_http_the_trace_is_stored_but_not_sent(start_server, endpoint):
    endpoint.script(SELECTS, says("It needs 987654."), says("It needs {load_torque}."))
    server = start_server(**endpoint.environment())
    response = server.client.post("/v1/chat", json={"message": INQUIRY})
    answer = response.json()
    assert (answer["engine"], answer["result"]["pick"]["model"]) == ("model", PICK)
    assert "987654" not in response.text
    trace = server.client.get(f"/v1/conversations/{answer['conversation_id']}").json()["turns"][0]["trace"]
    assert (trace["tokens"], trace["tool_calls"][0]["tool"]) == (3 * TOKENS_PER_CALL, "select_gearmotor")
    assert trace["guard_findings"][0]["words"] == "987654"
