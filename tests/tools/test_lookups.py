from typing import get_args

import pytest

import catalog
from core.lookups.names import machine_names, term_names
from core.tools.models import Topic
from tests.tools.answers import asked, run, text, value

LOADED = catalog.load()


def describe(model, *topics, **inputs):
    return run("describe_model", model=model, topics=topics, **inputs)


def found(**inputs):
    return [item.model for item in run("search_models", **inputs).models]


def test_every_model_can_be_described_in_full():
    for code in (*LOADED.gearmotors, *LOADED.crane_models):
        assert code in describe(code, *get_args(Topic)).findings[0].text


@pytest.mark.parametrize(
    ("model", "topic", "words"),
    [
        ("GP38-075-100", "currents", "At 220 V, 60 Hz: rated current 3.3 A, starting current 27.7 A"),
        ("GP38-075-75B", "mass", "40.5 kg"),
        ("GP38-075-100", "brake", "Its brake version is GP38-075-100B"),
        ("GP38-075-100", "lubricant", "0.9 kg of Nippeco"),
        ("GP38-075-100", "oil_seals", "4 to 5 yr"),
        ("GP38-075-100", "wiring", "counterclockwise"),
        ("GP38-075-100B", "options", "not made with a brake"),
        ("GP38-075-100B", "environment", "90% relative humidity"),
        ("GP70-370-200", "ratings", "torque-limited"),
        ("GP70-550-100", "wiring", "star-delta"),
        ("GP70-11K-30", "lubricant", "shipped without oil"),
        ("PB70-15K-29EP", "dimensions", "882 mm long"),
        ("PB50-15K-11EP", "dimensions", "below the mounting face"),
        ("PB70-15K-5EP", "wiring", "on top"),
        ("PB80-37K-11EP", "lubricant", "go by the gauge"),
        ("YEGEH-2.2", "ratings", "90 starts an hour"),
        ("YEGEH-0.75", "brake", "must be horizontal"),
    ],
)
def test_a_topic_gives_the_catalogs_figures(model, topic, words):
    report = describe(model, topic)
    assert report.status == "answered"
    assert words in text(report)


@pytest.mark.parametrize(
    ("model", "topic"),
    [
        ("GP38-075-100", "mass"),
        ("GP70-11K-30", "stock"),
        ("GP70-11K-30", "brake"),
        ("GP38-075-45F", "brake"),
        ("PB70-15K-29EP", "currents"),
        ("PB70-15K-29EP", "brake"),
        ("YSEGEH-1.5", "dimensions"),
    ],
)
def test_what_is_not_printed_is_referred(model, topic):
    assert describe(model, topic).status == "refer"


@pytest.mark.parametrize(
    ("model", "ambient", "grades"),
    [
        ("PB70-15K-29EP", {"ambient_c": -5}, {"68"}),
        ("PB70-15K-29EP", {"ambient_c": 38}, {"220–460"}),
        ("PB70-15K-29EP", {"ambient_min_c": 2, "ambient_c": 32}, {"100, 150", "150"}),
        ("GP70-11K-30", {"ambient_c": -15}, {"15"}),
        ("GP70-11K-30", {"ambient_min_c": 5, "ambient_c": 30}, {"100, 150", "220"}),
        ("PB70-15K-29EP", {"ambient_c": 45}, set()),
    ],
)
def test_oil_goes_by_ambient(model, ambient, grades):
    report = describe(model, "lubricant", **ambient)
    assert {step.value for step in report.log if step.name == "oil_grades"} == grades
    assert (report.status == "refer") == (not grades)


def test_an_inferred_code_says_so():
    assert "inferred" in text(run("decode_model", model="GP48-150-100"))
    assert "inferred" not in text(run("decode_model", model="GP38-075-100"))


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("GP48-075-100", "GP38-075-100"),
        ("GP-075-100B", "GP38-075-100B"),
        ("GP38-075-1OO", "GP38-075-100"),
        ("GP38-0.75-100", "GP38-075-100"),
        ("GP38-075-1/100", "GP38-075-100"),
        ("PB60-15K-29EP", "PB70-15K-29EP"),
        ("PB70-15K-29EPB", "PB70-15K-29EP"),
        ("YEGH-3.7", "(N)YEGEH-3.7"),
    ],
)
def test_a_mistyped_code_gets_the_likeliest_one_first(written, meant):
    report = run("decode_model", model=written)
    assert (report.status, report.questions[0].choices[0]) == ("needs_input", meant)


def test_another_makers_code_gets_no_suggestion():
    assert run("decode_model", model="CNHM1-6100-29").questions[0].choices == ()


def test_search():
    assert found(motor_power_kw=0.75, ratio=100, brake=True) == ["GP38-075-100B"]
    assert found(motor_power_kw=0.4, ratio=95) == ["GP38-075-100"]
    assert found(motor_power_kw=11, ratio=5) == ["PB70-11K-5EP"]
    assert found(series="crane", output_rpm=160, frequency_hz=50) == ["(N)YJGEH-0.75"]
    assert found(torque_nm=12500, frequency_hz=50) == ["PB120-55K-43EP"]
    assert found(torque_nm=12500) == []
    assert found(torque_nm=5000, output_rpm=30, frequency_hz=50)[0] == "PB95-22K-43EP"
    assert found(torque_nm=2000, ratio=30)[0] == "PB70-15K-29EP"
    assert run("search_models", series="PB", limit=2).total == 37


def test_search_meets_speed_and_torque_on_the_same_supply():
    # GP38-075-100 gives 440 N·m at 15 min⁻¹ on 50 Hz, but only 366 N·m at 18 min⁻¹ on 60 Hz.
    assert "GP38-075-100" in found(output_rpm=15, torque_nm=400)
    assert "GP38-075-100" not in found(output_rpm=18, torque_nm=400)


@pytest.mark.parametrize(
    ("name", "status", "load_class"),
    [
        ("ベルトコンベアー", "answered", "M"),
        ("ｺﾝｸﾘｰﾄﾐｷｻｰ", "answered", "M"),
        ("Centrifugal pumps", "answered", "U"),
        ("hamer mill", "answered", "H"),
        ("a sawmill's conveyor", "answered", "M"),
        ("conveyor behind a printing press", "answered", "M"),
        ("木工機械の搬出コンベヤ", "answered", "M"),
        ("steel mill table conveyor", "refer", None),
        ("dryer", "answered", "M"),
        ("goods lift", "provisional", "M"),
        ("荷物用エレベーター", "provisional", "M"),
        ("milling machine", "provisional", "M"),
        ("zamboni", "provisional", "M"),
        ("passenger elevator", "refer", None),
        ("印刷機", "refer", None),
    ],
)
def test_machine_load_class(name, status, load_class):
    report = run("machine_load_class", machine=name)
    assert (report.status, report.load_class) == (status, load_class)
    assert asked(report) == (["load_class"] if status == "provisional" else [])


def test_a_stated_class_wins_and_heavy_shock_is_pbs():
    report = run("machine_load_class", machine="printing press", load_class="H", hours_per_day=8)
    assert (report.status, value(report, "service_factor")) == ("answered", 1.5)
    assert "GP has none" in text(report)


@pytest.mark.parametrize(("names", "records"), [(machine_names, LOADED.machines), (term_names, LOADED.terms)])
def test_every_name_finds_its_own_row(names, records):
    for key, record in records.items():
        assert {names().find(name) for name in (key, record.name_en, record.name_ja, *record.synonyms)} == {key}


def test_every_term_is_explained():
    for key in LOADED.terms:
        assert run("explain_term", term=key).findings[0].key == f"term.{key}"
    assert run("explain_term", term="What does GD² mean?").findings[0].key == "term.gd2"
    assert asked(run("explain_term", term="flux capacitor")) == ["term"]
