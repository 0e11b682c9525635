"""Callers are simulated in process: a test client only claims its address, and nothing is sent anywhere."""

import re

import pytest

from tests.api.support import DUTY, OPENING, chat, refusal
from tests.servers import STAFF_KEY

PORTAL = "https://portal.example.com"
PUBLIC = {
    "GET /healthz",
    "GET /widget.js",
    "POST /v1/chat",
    "GET /v1/conversations/{conversation_id}",
    "POST /v1/handovers",
    "POST /v1/selections",
    "GET /v1/selections/{result_id}",
    "GET /v1/tools",
    "GET /v1/catalog/models",
    "GET /v1/catalog/models/{code}",
    "GET /v1/catalog/machines",
    "GET /v1/selections/{result_id}/sheet",
    "GET /v1/session",
    "POST /v1/session",
    "DELETE /v1/session",
}


def test_every_route_not_known_to_be_public_refuses_a_visitor(visitor):
    checked = []
    for path, operations in visitor.get("/openapi.json").json()["paths"].items():
        for method, operation in operations.items():
            name = f"{method.upper()} {path}"
            if name not in PUBLIC and not path.startswith("/v1/tools/"):
                response = visitor.request(method, re.sub(r"\{\w+\}", "0" * 32, path))
                assert (name, response.status_code, "security" in operation) == (name, 401, True)
                checked.append(name)
    assert {"GET /v1/history", "GET /v1/queue", "GET /metrics"} <= set(checked)


def test_any_configured_key_opens_the_desk_and_no_other(make_client):
    client = make_client(staff_keys=f"{STAFF_KEY}, the-key-that-replaces-it")
    offers = {
        f"Bearer {STAFF_KEY}": 200,
        "bearer the-key-that-replaces-it": 200,
        f"Bearer {STAFF_KEY[:-1]}": 401,
        f"Basic {STAFF_KEY}": 401,
        "Bearer ": 401,
        "Bearer 鍵".encode(): 401,
    }
    assert {
        offer: client.get("/v1/history", headers={"Authorization": offer}).status_code for offer in offers
    } == offers


def test_without_a_key_only_a_direct_local_request_is_staff(client):
    navigation = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "navigate"}
    local = [
        {},
        {"Host": "localhost:8000"},
        {"Host": "[::1]:8000"},
        {"Origin": "http://127.0.0.1:8000", "Sec-Fetch-Site": "same-origin"},
        {**navigation, "Sec-Fetch-Dest": "document"},
    ]
    not_local = [
        {"X-Forwarded-For": "127.0.0.1"},
        {"X-Forwarded-Proto": "https"},
        {"Forwarded": "for=192.0.2.1"},
        {"X-Real-IP": "192.0.2.1"},
        {"Via": "1.1 proxy"},
        {"Host": "gearwise.example.com"},
        {"Host": "localhost.example.com", "Sec-Fetch-Site": "same-origin"},
        {"Host": "127.0.0.1.example.com"},
        {"Origin": "https://elsewhere.example.com"},
        {"Origin": "http://127.0.0.1:9000"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "script"},
        {**navigation, "Sec-Fetch-Dest": "iframe"},
    ]
    assert [headers for headers in local + not_local if client.get("/v1/history", headers=headers).is_success] == local


def test_another_machine_is_not_local_whatever_host_it_names(make_client):
    assert refusal(make_client(peer="192.0.2.1").get("/v1/history")) == (403, "local_only")


def test_the_widget_works_from_a_configured_origin_only(make_client):
    client = make_client(origins=f"{PORTAL}:443/")
    asking = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "content-type"}
    preflight = client.options("/v1/chat", headers={"Origin": PORTAL, **asking})
    answer = client.post("/v1/chat", json={"message": OPENING}, headers={"Origin": PORTAL})
    for response in (preflight, answer):
        assert (response.status_code, response.headers["access-control-allow-origin"]) == (200, PORTAL)
        assert "access-control-allow-credentials" not in response.headers
    other = client.post("/v1/selections", json=DUTY, headers={"Origin": f"{PORTAL}.example.org"})
    assert refusal(other) == (403, "origin_not_allowed")
    assert "access-control-allow-origin" not in other.headers
    assert len(client.get("/v1/history").json()["items"]) == 1


@pytest.mark.parametrize("origins", [PORTAL, "*"])
def test_an_allowed_origin_is_still_no_staff(make_client, origins):
    assert refusal(make_client(origins=origins).get("/v1/history", headers={"Origin": PORTAL})) == (403, "local_only")
    keyed = make_client(origins=origins, staff_keys=STAFF_KEY)
    keyed.post("/v1/session", json={"key": STAFF_KEY}).raise_for_status()
    assert keyed.get("/v1/history").status_code == 200
    assert refusal(keyed.get("/v1/history", headers={"Origin": PORTAL})) == (401, "staff_only")


def test_signing_out_ends_the_session_on_every_replica(make_client, database_url):
    one, two = (make_client(staff_keys=STAFF_KEY, db=database_url) for _ in range(2))
    assert one.get("/v1/session").json() == {"role": "visitor", "key_required": True}
    assert refusal(one.post("/v1/session", json={"key": "not-the-key"})) == (401, "wrong_key")
    cookie = one.post("/v1/session", json={"key": STAFF_KEY}).headers["set-cookie"]
    assert "HttpOnly" in cookie and "SameSite=lax" in cookie and STAFF_KEY not in cookie
    copied = {"Cookie": cookie.partition(";")[0]}
    assert two.get("/v1/session", headers=copied).json()["role"] == "staff"
    assert one.delete("/v1/session").status_code == 204
    assert two.get("/v1/queue", headers=copied).status_code == 401


def test_withdrawing_a_key_ends_its_sessions(visitor, make_client):
    cookie = visitor.post("/v1/session", json={"key": STAFF_KEY}).headers["set-cookie"].partition(";")[0]
    assert (
        make_client(staff_keys="a-new-key-altogether").get("/v1/queue", headers={"Cookie": cookie}).status_code == 401
    )


def test_the_cookie_is_secure_behind_a_tls_proxy(visitor):
    browser = {"Origin": "https://gearwise.example.com", "Sec-Fetch-Site": "same-origin"}
    assert "Secure" in visitor.post("/v1/session", json={"key": STAFF_KEY}, headers=browser).headers["set-cookie"]


def test_a_visitor_reaches_a_record_by_its_whole_id_only(visitor):
    answer = chat(visitor, OPENING)
    for route, record_id in (("conversations", answer["conversation_id"]), ("selections", answer["result"]["id"])):
        assert re.fullmatch("[0-9a-f]{32}", record_id)
        found = visitor.get(f"/v1/{route}/{record_id}")
        assert (found.status_code, found.headers["cache-control"]) == (200, "no-store")
        assert visitor.get(f"/v1/{route}/{record_id[:-1]}").status_code == 404
    # A result may be passed on to a colleague without giving away the conversation.
    assert answer["conversation_id"] not in found.text
