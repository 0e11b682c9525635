import io
import json

from api.cli import main
from api.terminal import wrap

OPENING = "belt conveyor, 800 kg, 12 m/min, 12 h/day"


def test_ask_prints_the_reply_and_on_request_the_log(capsys):
    assert main(["ask", OPENING, "--log"]) == 0
    printed = capsys.readouterr().out
    assert "GP38-075-100" in printed.splitlines()[0] and "power formula (8)" in printed


def test_a_stored_conversation_can_be_continued(capsys):
    main(["ask", OPENING, "--json"])
    first = json.loads(capsys.readouterr().out)
    main(["ask", "50 Hz", "--json", "--conversation", first["conversation_id"]])
    assert json.loads(capsys.readouterr().out)["result"]["pick"]["model"] == "GP38-075-75"


def test_with_no_text_each_line_is_a_turn(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(f"{OPENING}\n\n400\n"))
    main(["ask", "--json"])
    turns = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [turn["understood"].get("drum_diameter_mm") for turn in turns] == [None, 400]


def test_a_store_that_cannot_be_opened_does_not_cost_the_answer(capsys, monkeypatch, tmp_path):
    (tmp_path / "file").write_text("")
    monkeypatch.setenv("GEARWISE_DB", str(tmp_path / "file" / "gearwise.db"))
    assert main(["ask", OPENING]) == 0
    printed = capsys.readouterr()
    assert "GP38-075-100" in printed.out and "not being saved" in printed.err


def test_bad_input_is_one_line(capsys):
    for arguments, said in (
        (["x" * 20_001], "20,000"),
        ([" "], "empty"),
        (["hi", "--conversation", "none"], "no stored"),
    ):
        assert main(["ask", *arguments]) == 2
        assert said in capsys.readouterr().err


def test_wrapping_counts_columns_and_keeps_codes_whole():
    assert wrap("・機種は GP38-075-100（推定）です。", 16) == "・機種は\n  GP38-075-100\n  （推定）です。"
