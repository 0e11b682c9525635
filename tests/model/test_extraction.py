"""The mode for small models, and the rewording of a draft."""

import json
import subprocess

import pytest

from agent.engine import Engine, configured_engine
from agent.wording import Text, Wording, join
from core.duty import Duty
from tests.model.endpoint import TOKENS_PER_CALL, FakeEndpoint, fails, says
from tests.model.support import INQUIRY, PICK, builtin, rulings
from tests.servers import GEARWISE, ROOT, clean_environment


def copies(**fields):
    return says(json.dumps({"quantities": [{"words": words, "field": field} for field, words in fields.items()]}))


@pytest.fixture
def small(make_customer):
    return make_customer(mode="extraction")


def test_one_call_with_a_schema_and_no_tools(small, endpoint):
    turn = small.say(f"{INQUIRY}, 12 in", copies(mass_kg="800 kg", drum_diameter_mm="12 in"))
    (request,) = endpoint.requests
    assert request["response_format"]["type"] == "json_schema" and "tools" not in request
    assert (turn.engine, rulings(turn)) == ("extraction", {"mass_kg": "agreed", "drum_diameter_mm": "taken"})
    assert turn.understood["drum_diameter_mm"] == pytest.approx(304.8)


def test_words_from_the_prompts_example_are_refused(small):
    turn = small.say(INQUIRY, copies(voltage_v="415 V", other="800 kg"))
    assert (turn.reply, rulings(turn)) == (builtin(INQUIRY).reply, {"voltage_v": "not_said"})


def test_copying_a_part_of_a_sum_is_no_disagreement(small):
    turn = small.say("Conveyor with 12 boxes of 25 kg each, 12 m/min", copies(mass_kg="25 kg"))
    assert (turn.understood["mass_kg"], rulings(turn)) == (300, {"mass_kg": "agreed"})


@pytest.mark.parametrize("extra", ["belt width 600 mm", "the big spinny thing is 600 mm"])
def test_a_role_that_the_reader_does_not_share_is_asked(small, extra):
    turn = small.say(f"{INQUIRY}, {extra}", copies(drum_diameter_mm="600 mm"))
    assert "“600 mm”" in turn.reply and "drum_diameter_mm" not in turn.understood


@pytest.mark.parametrize("text", ["Sure! 800 kg.", "[]", '{"quantities": [{"words": 800, "field": "mass_kg"}]}'])
def test_an_answer_outside_the_schema_gives_the_builtin_reply(small, text):
    turn = small.say(INQUIRY, says(text))
    assert (turn.engine, turn.trace["fallback"], turn.reply) == (
        "builtin",
        "malformed_arguments",
        builtin(INQUIRY).reply,
    )


@pytest.mark.parametrize("message", ["Hello", "200", f"How heavy is {PICK} at 60 Hz?"])
def test_the_model_is_not_kept_waiting_for_where_it_cannot_help(small, endpoint, message):
    turn = small.say(message)
    assert (endpoint.requests, turn.trace["fallback"], turn.reply) == ([], None, builtin(message).reply)


def test_the_evaluation_runs_on_a_model_and_repeats(tmp_path):
    understood = {"application": "conveyor", "mass_kg": 800, "speed_m_min": 12, "hours_per_day": 12}
    case = {"id": "a", "language": "en", "messages": [f"{INQUIRY}, 300 mm"]}
    (tmp_path / "one.jsonl").write_text(json.dumps(case | {"understood": understood | {"drum_diameter_mm": 300}}))
    with FakeEndpoint() as endpoint:
        endpoint.script(copies(drum_diameter_mm="300 mm"), copies())
        command = [*GEARWISE, "evaluate", tmp_path / "one.jsonl", "--repeat", "2", "--json"]
        environment = clean_environment(**endpoint.environment(mode="extraction"))
        done = subprocess.run(command, env=environment, cwd=ROOT, capture_output=True, timeout=120)
    score = json.loads(done.stdout)["scores"]["all"]
    assert (score["wholly_right"], score["always_right"], score["engines"]) == (1, 0, {"extraction": 2})


def rewrite(customer, *replies, message=INQUIRY):
    report = builtin(message).result
    wording = Wording(report.log, "en")
    draft = join(["We recommend a drive for ", wording.figure("mass_kg"), " at ", wording.figure("speed_m_min"), "."])
    customer.endpoint.script(*replies)
    return customer.run(customer.engine.rewrite("Be warm.", draft, report))


def test_a_draft_goes_out_as_references_and_comes_back_labelled(customer, endpoint):
    result = rewrite(customer, says("We gladly recommend a drive to move {mass_kg} at {speed_m_min}."))
    assert endpoint.requests[0]["messages"][1]["content"] == "We recommend a drive for {mass_kg} at {speed_m_min}."
    assert result.text == Text(
        "We gladly recommend a drive to move 800 kg (moving mass) at 12 m/min (speed).",
        ((36, 42, "mass_kg"), (60, 68, "speed_m_min")),
    )
    assert (result.tokens, result.fallback) == (TOKENS_PER_CALL, None)


@pytest.mark.parametrize(
    "text",
    [
        "It moves {mass_kg}.",
        "It moves {mass_kg} at {speed_m_min} with {rated_torque}.",
        "It moves {mass_kg} at {speed_m_min} for ten years.",
        "It is ideal for {mass_kg} at {speed_m_min}.",
    ],
)
def test_a_rewording_that_drops_or_adds_is_refused(customer, text):
    result = rewrite(customer, says(text), says(text))
    assert (result.text, result.fallback, result.tokens) == (None, "guard", 2 * TOKENS_PER_CALL)


def test_a_draft_stands_on_a_fault_for_a_lift_and_with_no_model(customer, endpoint):
    assert rewrite(customer, fails(429))[:3] == (None, 0, "rate_limited")
    assert rewrite(customer, message="Winch lifting 300 kg at 10 m/min").text is None
    assert endpoint.requests == []
    assert customer.run(Engine().rewrite("", Text("A draft."), builtin(INQUIRY).result)).text is None


@pytest.mark.parametrize(("language", "added"), [("en", "We are glad to help. "), ("ja", "お世話になっております。")])
def test_a_proposals_own_opening_can_be_reworded(make_client, language, added):
    with FakeEndpoint(lambda request: says(added + request["messages"][1]["content"])) as endpoint:
        client = make_client(engine=configured_engine(endpoint.environment()))
        selection = client.post("/v1/selections", json=Duty.examples[0]).json()
        asked = {"selection_id": selection["id"], "language": language}
        plain, polished = (client.post("/v1/proposals", json=asked | {"polish": on}).json() for on in (False, True))
    assert polished["polished"]
    assert polished["text"].replace(added, "") == plain["text"]
