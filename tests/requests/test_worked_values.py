"""The catalogs' worked examples, asked in plain words in both languages. The expected figures are the catalogs' own."""

import pytest
from pytest import approx

from tests.requests.scoring import OPENINGS, converse

# name: (English, Japanese, figures that the reply must show, values of steps)
EXAMPLES = {
    "gp": (
        OPENINGS["@en"],
        OPENINGS["@ja"],
        ["GP38-075-100", "0.418 kW", "19.1 min⁻¹", "366 N·m"],
        {"service_factor": 1.35, "load_torque": 209.3, "radial_load": 2790, "rated_radial_load": 7710},
    ),
    "pb": (
        "I need 2,060 N·m at 50 rpm, 50 Hz, uniform load, 8 h a day, chain drive with a 300 mm sprocket.",
        "出力軸で2,060N·m、50rpmが必要です。50Hz、均一荷重、1日8時間、チェーン駆動でスプロケット径300mm。",
        ["PB70-15K-29EP", "2,720 N·m"],
        {"service_factor": 1, "radial_load": 13733, "rated_radial_load": 19400},
    ),
    "pb_position": (
        "Is PB60-15K-21EP OK for 1,500 N·m, 50 Hz, with a chain on a 300 mm sprocket, the load acting 55 mm from the "
        "shaft shoulder?",
        "PB60-15K-21EPで1,500N·m、50Hz、チェーン駆動、スプロケット径300mm、荷重位置は軸の根元から55mmです。使えますか。",
        ["PB60-15K-21EP"],
        {"position_factor": 1.215},
    ),
    "conveyor_inertia": (
        "What is the inertia of a conveyor with a 100 kg load and a 20 kg belt at 18.8 m/min, two 3 kg drums of 200 mm "
        "and a 0.5 kg sprocket of 200 mm? The output shaft turns at 30 rpm and the motor at 1450 rpm.",
        "コンベヤの慣性モーメントを計算してください。搬送物100kg、ベルト20kg、速度18.8m/min、ドラム3kg φ200が2個、"
        "スプロケット0.5kg φ200。出力軸30rpm、モータ1450rpm。",
        ["1.23 kg·m²", "0.000525 kg·m²"],
        {"summed_inertia": 1.227},
    ),
    "trolley_inertia": (
        "Inertia at the motor of a 50 kg trolley with a 150 kg load at 11.8 m/min, on four 0.6 kg wheels of 250 mm? "
        "Output 15 rpm, motor 1450 rpm.",
        "台車50kg、荷物150kg、11.8m/min、車輪0.6kg φ250×4個、出力15rpm、モータ1450rpm。モータ軸の慣性モーメントは？",
        ["0.000338 kg·m²"],
        {},
    ),
    "brake": (
        "How far does GP38-075-100B take to stop at 50 Hz with the AC/DC cut circuit? Load inertia 0.00102 kg·m², "
        "load torque 2.62 N·m, 10 m/min.",
        "GP38-075-100B、50Hz、交直流切り、負荷慣性モーメント0.00102kg·m²、負荷トルク2.62N·m、10m/minの制動距離と停止精度は？",
        ["20.5 mm", "8.45 mm", "±6"],
        {},
    ),
    "crane": (
        "Crane travel: 5,000 kg at 20 m/min with two drives, 50 Hz, rolling resistance 0.025, efficiency 0.8.",
        "クレーン走行用です。総質量5,000kg、20m/min、2台駆動、50Hz、走行抵抗0.025、効率0.8。",
        ["0.75 kW", "0.255 kW", "0.0113 kg·m²"],
        {},
    ),
    "buddybox": (
        "Bevel Buddybox H, 3.7 kW with no brake, load inertia 0.04 kg·m² at the motor. It runs for 60 s and rests for "
        "120 s, with 1 start and 2 inchings a cycle, 24 hours a day. What is the load factor?",
        "ベベルバディボックスH、3.7kW、ブレーキなし、モータ軸換算の負荷慣性モーメント0.04kg·m²。運転60秒、休止120秒、"
        "1サイクルに始動1回とインチング2回、1日24時間。負荷係数は？",
        ["2.06", "II", "1.65", "800"],
        {"equivalent_starts": 40, "running_share": 33.33, "thermal_load": 122.5},
    ),
    "pk": (
        "Which PK reducer for 1/15 at 3,000 r/min, 40 N·m on a 50 mm radius, belt drive, thrust 500 N, no shock?",
        "PKシリーズ、1/15、入力3,000r/min、トルク40N·m、半径50mm、ベルト掛け、スラスト500N、衝撃なし。どの枠番になりますか。",
        ["PK130", "0.857", "PK120", "1.18"],
        {},
    ),
}


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_worked_example_in_plain_words(name, language):
    english, japanese, shown, steps = EXAMPLES[name]
    [turn] = converse(english if language == "en" else japanese)
    reply = turn.reply.replace(" ", "")
    assert [figure for figure in shown if figure.replace(" ", "") not in reply] == [], turn.reply
    logged = {step.id: step.value for step in turn.result.log}
    assert {step: logged.get(step) for step in steps} == approx(steps, rel=0.002)
    assert turn.language == language
