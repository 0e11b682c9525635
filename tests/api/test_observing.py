"""Metrics, health, and what an operator and a caller see of a fault."""

import json
import logging

from prometheus_client.parser import text_string_to_metric_families

from api.server.logs import JsonFormatter
from prompts import phrases
from tests.api.support import DUTY, OPENING, PretendModel, chat, refusal
from tests.store.samples import locked


def samples(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {(sample.name, *sorted(sample.labels.values())): sample.value for f in families for sample in f.samples}


def test_metrics_count_guard_rejections_fallbacks_and_tokens(make_client):
    client = make_client(engine=PretendModel(tokens=150, guard_findings=["a", "b"], fallback="guard"))
    answer = chat(client, OPENING)
    chat(client, OPENING)
    client.get(f"/v1/selections/{answer['result']['id']}")
    client.request("INVENTED", "/no/such/page")
    expected = {
        ("gearwise_guard_rejections_total",): 2,
        ("gearwise_fallbacks_total", "guard"): 2,
        ("gearwise_model_tokens_total",): 300,
        ("gearwise_turns_total", "builtin"): 2,
        ("gearwise_results_total", "provisional", "select_gearmotor"): 2,
        ("gearwise_requests_total", "/v1/selections/{result_id}", "200", "GET"): 1,
        ("gearwise_requests_total", "", "404", "other"): 1,
        ("gearwise_request_seconds_count", "/v1/chat"): 2,
    }
    found = samples(client)
    assert {key: found.get(key) for key in expected} == expected


def test_a_locked_database_is_a_503_and_the_rest_goes_on(make_client, database_url):
    client = make_client(db=database_url, db_timeout_seconds=1)
    result_id = client.post("/v1/selections", json=DUTY).json()["id"]
    with locked(database_url):
        assert refusal(client.post("/v1/selections", json=DUTY)) == (503, "store_busy")
        assert client.get(f"/v1/selections/{result_id}").status_code == client.get("/healthz").status_code == 200
    assert [entry["result_id"] for entry in client.get("/v1/history").json()["items"]] == [result_id]
    assert samples(client)["gearwise_store_errors_total", "busy"] == 1


def test_health_fails_with_the_database(client):
    assert client.get("/healthz").json()["status"] == "ok"
    assert client.head("/healthz").status_code == 200
    client.app.state.service.store.database.rows("DROP TABLE schema_version")
    assert refusal(client.get("/healthz")) == (503, "store_unavailable")


def fail(*_, **__):
    raise RuntimeError("inner workings")


def test_a_bug_in_the_model_engine_still_gives_the_built_in_answer(make_client, caplog):
    client = make_client(engine=PretendModel(fail))
    assert client.post("/v1/chat", json={"edits": {"mass_kg": -1}}).status_code == 422
    assert "inner workings" not in caplog.text
    answer = chat(client, OPENING)
    assert (answer["engine"], answer["understood"]["mass_kg"]) == ("builtin", 800)
    assert "inner workings" in caplog.text
    assert samples(client)["gearwise_fallbacks_total", "engine_error"] == 1


def test_a_bug_gives_the_caller_a_request_id_and_the_log_the_traceback(make_client, caplog, monkeypatch):
    monkeypatch.setattr("api.routes.chat.take_turn", fail)
    client = make_client(origins="*")
    response = client.post("/v1/chat", json={"message": OPENING}, headers={"Origin": "https://portal.example.com"})
    assert (*refusal(response), response.headers["access-control-allow-origin"]) == (500, "internal", "*")
    assert response.headers["x-request-id"] in response.json()["detail"]
    assert "inner workings" in caplog.text and "inner workings" not in response.text


def test_a_key_that_a_library_quotes_is_hidden():
    key = 'sk-"quoted"\\key'
    error = RuntimeError(f"Incorrect API key: {key}")
    record = logging.makeLogRecord({"msg": f"failed\nwith {key}", "exc_info": (RuntimeError, error, None)})
    line = JsonFormatter([key, ""]).format(record)
    assert "\n" not in line
    entry = json.loads(line)
    assert (entry["message"], entry["traceback"]) == (
        "failed\nwith [hidden]",
        "RuntimeError: Incorrect API key: [hidden]",
    )


def test_every_refusal_is_worded_in_both_languages():
    english, japanese = ({key for key in phrases(language) if key.startswith("http.")} for language in ("en", "ja"))
    assert english == japanese >= {"http.store_busy", "http.store_full", "http.store_unavailable"}
