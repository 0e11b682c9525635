"""`serve`'s refusals, the settings, and the commands that look after records."""

import socket
import subprocess
import time
from dataclasses import fields

import pytest

from api.cli import main
from api.settings import Settings, SettingsError
from api.store import open_store
from tests.api.support import DUTY, OPENING, chat
from tests.servers import GEARWISE, ROOT, clean_environment
from tests.store.samples import backdate, counts


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.1", "gearwise.example.com"])
def test_serve_will_not_face_a_network_without_a_key(host, capsys, monkeypatch):
    monkeypatch.setattr(socket, "create_server", lambda *_, **__: pytest.fail("it tried to listen"))
    assert main(["serve", "--host", host]) == 2
    assert "GEARWISE_STAFF_KEYS" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"db": "mysql://127.0.0.1/none"}, "the database cannot be used"),
        ({"db": ":memory:", "model": "any", "model_mode": "guess"}, "GEARWISE_MODEL_MODE"),
    ],
)
def test_serve_explains_what_keeps_it_from_starting(settings, words):
    command = [*GEARWISE, "serve", "--port", "0"]
    run = subprocess.run(command, env=clean_environment(**settings), capture_output=True, text=True, timeout=60)
    assert (run.returncode, len(run.stderr.splitlines()), words in run.stderr) == (2, 1, True)


def test_serve_explains_a_port_in_use(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert "cannot listen on 127.0.0.1 port" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("STAFF_KEYS", "hunter2"),
        ("STAFF_KEYS", ","),
        ("STAFF_KEY", "hunter2-and-long-enough"),
        ("ORIGINS", "portal.example.com"),
        ("ORIGINS", "https://portal.example.com/chat"),
        ("TRUSTED_PROXIES", "nginx"),
        ("TRUSTED_PROXIES", "127.0.0.1"),
        ("RETENTION_DAYS", "-1"),
        ("MAX_TURNS", "0"),
        ("DAILY_TOKENS", "1e6"),
        ("LOG_LEVEL", "loud"),
    ],
)
def test_a_bad_setting_is_refused_by_name(name, value):
    with pytest.raises(SettingsError, match=f"GEARWISE_{name}") as refusal:
        Settings.from_env({f"GEARWISE_{name}": value})
    assert "hunter2" not in str(refusal.value)


def test_every_setting_is_documented():
    manual = (ROOT / "docs" / "operations.md").read_text(encoding="utf-8")
    assert [field.name for field in fields(Settings) if f"`GEARWISE_{field.name.upper()}`" not in manual] == []


def test_forget_deletes_what_it_can_and_names_the_rest(client, capsys):
    gone, kept = chat(client, OPENING), chat(client, OPENING)
    assert main(["forget", "nonsense", gone["conversation_id"], kept["result"]["id"]]) == 2
    out, err = capsys.readouterr()
    assert out == f"Deleted {gone['conversation_id']}.\n"
    assert "nonsense" in err and kept["conversation_id"] in err
    assert [item["conversation_id"] for item in client.get("/v1/history").json()["items"]] == [kept["conversation_id"]]


@pytest.mark.parametrize("command", [["replay"], ["forget", "0" * 32], ["prune", "--days", "1"]])
def test_a_mistyped_database_path_is_an_error(command, capsys, tmp_path):
    assert main(command) == 2
    assert "does not exist" in capsys.readouterr().err
    assert not (tmp_path / "gearwise.db").exists()


@pytest.fixture
def idle_conversation(client):
    chat(client, OPENING)
    conversation_id = chat(client, OPENING)["conversation_id"]
    backdate(client.app.state.service.store, conversation_id)
    return f"/v1/conversations/{conversation_id}"


def test_prune_needs_a_period_and_can_be_rehearsed(client, idle_conversation, capsys, monkeypatch):
    assert main(["prune"]) == 2
    monkeypatch.setenv("GEARWISE_RETENTION_DAYS", "30")
    assert (main(["prune", "--dry-run"]), client.get(idle_conversation).status_code) == (0, 200)
    assert (main(["prune"]), client.get(idle_conversation).status_code) == (0, 404)
    assert [line.split(" conv")[0] for line in capsys.readouterr().out.splitlines()] == ["Would delete 1", "Deleted 1"]


def test_a_server_with_a_retention_period_prunes_by_itself(make_client, idle_conversation):
    client = make_client(retention_days=30)
    deadline = time.monotonic() + 30
    while client.get(idle_conversation).status_code == 200 and time.monotonic() < deadline:
        time.sleep(0.02)
    assert len(client.get("/v1/history").json()["items"]) == 1


def test_copy_moves_everything_to_postgres_once(client, make_client, postgres, tmp_path, capsys):
    source, url = str(tmp_path / "gearwise.db"), postgres.new_database()
    answer = chat(client, "ベルトコンベヤ 800kg 12m/min")
    conversation = {"conversation_id": answer["conversation_id"]}
    client.post("/v1/handovers", json=conversation)
    lone = client.post("/v1/selections", json=DUTY).json()["id"]
    client.app.state.service.store.save_proposal("1" * 32, lone, "{}")
    assert main(["copy", source, url]) == 0
    with open_store(source) as before, open_store(url) as after:
        assert counts(after) == counts(before)
    moved = make_client(db=url)
    for path in (
        "/v1/history",
        "/v1/queue",
        f"/v1/selections/{lone}",
        f"/v1/conversations/{answer['conversation_id']}",
    ):
        assert moved.get(path).content == client.get(path).content
    assert chat(moved, "60Hz", **conversation)["understood"]["mass_kg"] == 800
    assert moved.post("/v1/handovers", json=conversation | {"note": "again"}).status_code == 200
    assert moved.get("/v1/history").json()["items"][0]["conversation_id"] == answer["conversation_id"]
    assert (main(["copy", source, url]), main(["copy", url, source])) == (2, 2)
    assert "already holds" in capsys.readouterr().err
