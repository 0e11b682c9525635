import re

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

import catalog
from agent.documents.house import House
from agent.reply import compose
from agent.verification import verify
from agent.wording import localise
from core.tool import all_tools
from tests.documents import rewrites
from tests.documents.samples import DUTIES, draft, from_words, result, select, stored
from tests.selection.duties import random_duties

LANGUAGES = ("en", "ja")
NUMBER = re.compile(r"(?<=1/)[\d.]+|^-?\d[\d,]*(?:\.\d+)?(?![\d/])")
# No two of these, nor any of them and a unit of the log, are within rounding of each other.
UNITS = ("kg", "lb", "mm", "m", "N", "kN", "N·m", "kgf·m", "kW", "W", "m/min", "m/s", "min⁻¹", "Hz", "V", "%", "°F")


def messages(verification):
    return [finding.message for finding in verification.findings]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_generated_proposal_verifies_with_each_figure_matched_to_its_own_step(language):
    named = [result(name, language) for name in DUTIES]
    for one in [*named, from_words(language=language), *(select(duty, language) for duty in random_duties(6, 15))]:
        text = draft(one, recipient="3M Line 5 (200 kg)")
        verification = verify(text.text, one)
        assert messages(verification) == []
        for start, end, step in text.figures:
            if NUMBER.search(text.text[start:end]):
                steps = [match.step for match in verification.matched if match.start < end and start < match.end]
                assert steps == [step.partition("@")[0]], text.text[start:end]


def change(data, text, start, end, step):
    """One figure, unit or model code, changed by more than any rounding."""
    written = text[start:end]
    if step.name == "model":
        codes = sorted({*catalog.load().gearmotors, *catalog.load().crane_models} - {written})
        at = data.draw(st.sampled_from([at for at, character in enumerate(written) if character.isdigit()]))
        slip = written[:at] + str((int(written[at]) + data.draw(st.integers(1, 9))) % 10) + written[at + 1 :]
        return data.draw(st.sampled_from([slip, data.draw(st.sampled_from(codes))]))
    number = NUMBER.search(written)
    if step.unit not in ("", "ratio") and step.value and data.draw(st.booleans()):
        return f"{number[0]} {data.draw(st.sampled_from([unit for unit in UNITS if unit != step.unit]))}"
    at = data.draw(st.sampled_from([at for at in range(*number.span()) if written[at].isdigit()]))
    changed = written[:at] + str((int(written[at]) + data.draw(st.integers(1, 9))) % 10) + written[at + 1 :]
    new = float(NUMBER.search(changed)[0].replace(",", "")) if NUMBER.search(changed) else None
    digits = len(number[0].replace(",", "").replace(".", "").lstrip("-0"))
    assume(new is not None and not any(float(f"{step.value:.{kept}g}") == new for kept in range(1, digits + 1)))
    assume(not (new % 10 == 0 and abs(new / step.value - 1) < 0.05) if step.value else True)
    return changed


@settings(max_examples=150, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(name=st.sampled_from(sorted(DUTIES)), language=st.sampled_from(LANGUAGES), data=st.data())
def test_changing_one_figure_unit_or_model_code_is_always_caught_at_its_place(name, language, data):
    one = result(name, language)
    text, steps = draft(one), {step.id: step for step in one.log}
    spans = [span for span in text.figures if steps[span[2]].name == "model" or type(steps[span[2]].value) is float]
    start, end, step = data.draw(st.sampled_from(spans))
    changed = change(data, text.text, start, end, steps[step])
    findings = verify(text.text[:start] + changed + text.text[end:], one).findings
    assert any(finding.start < start + len(changed) and start < finding.end for finding in findings), changed


@pytest.mark.parametrize("language", LANGUAGES)
def test_swapping_two_true_figures_of_a_draft_is_caught_and_the_fixes_restore_it(language):
    one = result("conditional", language)
    text = draft(one).text
    swapped = text.replace("209.3 N·m", "\0").replace("366 N·m", "209.3 N·m").replace("\0", "366 N·m")
    findings = verify(swapped, one).findings
    assert {finding.kind for finding in findings} == {"wrong_label"}
    for finding in reversed(findings):
        swapped = swapped[: finding.start] + finding.expected + swapped[finding.end :]
    assert swapped == text


@pytest.mark.parametrize("text", rewrites.SOUND)
def test_a_sound_rewrite_passes(text):
    assert messages(verify(text, result("conditional"))) == []


@pytest.mark.parametrize(("marked", "kind", "expected"), rewrites.FAULTY)
def test_a_fault_in_a_rewrite_is_flagged_with_its_place_and_its_remedy(marked, kind, expected):
    text = re.sub("[«»]", "", marked)
    (finding,) = verify(text, result("conditional")).findings
    assert (finding.kind, finding.start, finding.end) == (kind, marked.index("«"), marked.index("»") - 1)
    assert expected in (None, finding.expected)
    if finding.expected and finding.text and kind != "not_the_pick":
        assert verify(text[: finding.start] + finding.expected + text[finding.end :], result("conditional")).ok


@pytest.mark.parametrize(("name", "text", "kinds"), rewrites.OTHERS)
def test_rewrites_about_other_results(name, text, kinds):
    assert [finding.kind for finding in verify(text, result(name)).findings] == kinds


def test_dates_phone_numbers_and_prices_are_listed_as_not_ours():
    text = "2026年4月1日、TEL 03-5550-0100、128,000円、10:30、納期3週間"
    verification = verify(text, result("conditional"))
    assert verification.ok
    assert [(one.kind, one.text) for one in verification.skipped] == [
        ("date", "2026年4月1日"),
        ("phone", "TEL 03-5550-0100"),
        ("price", "128,000円"),
        ("time", "10:30"),
        ("date", "3週間"),
    ]


def test_a_position_is_in_code_points_with_line_and_column():
    (finding,) = verify("😀 Hello\r\nThe load torque is 290 N·m.", result("conditional"), "ja").findings
    assert (finding.start, finding.line, finding.column, finding.step) == (28, 2, 20, "load_torque")
    assert "負荷トルクは 209.3 N·m" in finding.message


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_provisional_draft_with_its_notice_deleted_does_not_pass(language):
    one = result("provisional", language)
    text = re.sub(r"(?m)^>.*\n", "", draft(one).text)
    assert [finding.kind for finding in verify(text, one).findings] == ["missing_status"]


def test_a_changed_verdict_or_status_is_flagged():
    one = result("conditional")
    text = draft(one).text.replace("| review |", "| pass |").replace("Status: Conditional", "Status: Selected")
    assert [(one.kind, one.text) for one in verify(text, one).findings] == [
        ("wrong_status", "Status: Selected"),
        ("wrong_status", "pass"),
    ]


def test_a_minimum_may_be_rounded_only_upward():
    one = select(DUTIES["selected"] | {"sprocket_diameter_mm": None, "torque_nm": 2700})
    smallest = 2 * 2700 * 1000 / 19400
    assert 278 < smallest < 278.5
    assert verify("Use a sprocket of 279 mm, or a sprocket of 280 mm.", one).ok
    assert not verify("Use a sprocket of 278 mm.", one).ok


def test_the_companys_name_is_not_a_figure():
    house, one = House("3M 500 kg Drives", "Gate 12, 4.5 km Post"), result("selected")
    assert verify(draft(one, house=house).text, one, names=[house.company, house.contact]).ok


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_reply_of_every_tool_verifies(language):
    for tool in all_tools().values():
        for example in tool.input_model.examples:
            report = localise(tool(example), language)
            assert messages(verify(compose(report).text().text, stored(report))) == [], tool.name


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from([*"0159.,/-:|\n\t %()±φ万#e", "kg", "N·m", "GP38", " to ", "ft", "時間", "torque"])))
def test_any_text_gives_spans_that_lie_in_it(pieces):
    text = "".join(pieces)
    verification = verify(text, result("needs_input"))
    for place in [*verification.findings, *verification.matched, *verification.skipped]:
        assert 0 <= place.start <= place.end <= len(text)
        assert text[place.start : place.end] == place.text


def test_an_excerpt_need_not_give_the_status_but_a_whole_message_must(client):
    stored = client.post("/v1/selections", json={"application": "conveyor", "mass_kg": 800, "speed_m_min": 12}).json()
    body = {"selection_id": stored["id"], "text": "GP38-075-100 has an allowable torque of 366 N·m."}
    excerpt, whole = (client.post("/v1/verifications", json=body | more).json() for more in ({}, {"whole": True}))
    assert (excerpt["ok"], [warning["kind"] for warning in excerpt["warnings"]]) == (True, ["missing_status"])
    assert (whole["ok"], [finding["kind"] for finding in whole["findings"]]) == (False, ["missing_status"])
