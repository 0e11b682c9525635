import json
import shutil
import subprocess

import pytest

from api.cli import main
from api.replay import Difference, differences
from core.tool import all_tools
from tests.api.support import DUTY, MODEL, chat
from tests.servers import GEARWISE, ROOT, Server, clean_environment


def test_nothing_differs_while_nothing_has_changed(client, capsys):
    examples = [(name, example) for name, tool in all_tools().items() for example in tool.input_model.examples]
    for name, example in examples:
        client.post(f"/v1/tools/{name}?language=ja", json=example).raise_for_status()
    assert chat(client, "belt conveyor, 1,764 lb, 40 ft/min, 12 h/day")["result"]
    assert main(["replay"]) == 0
    assert capsys.readouterr() == ("", f"0 of {len(examples) + 1} results would now differ.\n")
    assert main(["replay", "--since", "2999-01-01"]) == 0
    assert "0 of 0" in capsys.readouterr().err


@pytest.fixture
def revised_catalog(tmp_path):
    """Settings under which gearwise reads a catalog where the example's pick is rated 266 N·m, not 366."""
    copy = shutil.copytree(ROOT / "catalog", tmp_path / "revised" / "catalog")
    torques = copy / "data" / "torques.csv"
    printed = torques.read_text(encoding="utf-8")
    torques.write_text(printed.replace("GP,0.75,100,60,18,366,", "GP,0.75,100,60,18,266,"), encoding="utf-8")
    return {"db": tmp_path / "gearwise.db", "PYTHONPATH": copy.parent, "PYTHONSAFEPATH": 1}


def test_after_a_catalog_change_a_result_stays_and_replay_lists_it(client, revised_catalog, tmp_path):
    affected = client.post("/v1/selections", json=DUTY)
    client.post("/v1/selections", json=DUTY | {"mass_kg": 50, "speed_m_min": 30})
    with Server(tmp_path, **revised_catalog) as server:
        assert server.client.get("/healthz").json()["catalog_version"] != affected.json()["catalog_version"]
        assert server.client.get(f"/v1/selections/{affected.json()['id']}").content == affected.content
    run = subprocess.run(
        [*GEARWISE, "replay"], env=clean_environment(**revised_catalog), capture_output=True, text=True
    )
    (line,) = run.stdout.splitlines()
    assert line.startswith(affected.json()["id"]) and f"pick: {MODEL} -> " in line
    assert (run.returncode, run.stderr) == (1, "1 of 2 results would now differ.\n")


def test_a_changed_figure_is_a_difference_and_changed_wording_is_not(client):
    stored = client.post("/v1/selections", json=DUTY).json()
    stored["findings"][0]["text"] = stored["catalog_version"] = stored["log"][0]["source"] = "as it once was"
    assert differences(stored, json.dumps(DUTY)) == []
    next(step for step in stored["log"] if step["id"] == "load_torque")["value"] = 200
    assert differences(stored, json.dumps(DUTY)) == [Difference("step load_torque", 200, pytest.approx(209.28, 1e-3))]


def test_a_pick_made_provisional_by_a_doubted_phrase_is_no_difference(client):
    stored = client.post("/v1/selections", json=DUTY).json()
    status, stored["status"] = stored["status"], "provisional"
    assert differences(stored, json.dumps(DUTY)) == [Difference("status", "provisional", status)]
    stored["log"].append({"id": "doubted_1:customer_words", "kind": "input", "value": "2 tons"})
    assert differences(stored, json.dumps(DUTY)) == []


def test_inputs_or_a_tool_that_no_longer_exist_are_reported(client):
    stored = client.post("/v1/selections", json=DUTY).json()
    assert differences(stored, '{"retired": 1}') == [Difference("inputs", "accepted", "refused: retired")]
    assert differences(stored | {"tool": "retired"}, "{}") == [Difference("tool", "retired", None)]
