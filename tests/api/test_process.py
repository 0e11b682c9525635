"""Real servers on loopback: killed, stopped, short of disk, and as replicas."""

import http.client
import json
import socket
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from api.store import open_store
from tests.api.support import DUTY, MODEL, OPENING, chat, refusal
from tests.servers import STAFF_KEY
from tests.store.samples import counts


def test_what_was_acknowledged_survives_a_kill(start_server, database_url):
    server = start_server(db=database_url)
    acknowledged = []
    enough = threading.Event()

    def keep_asking():
        with (
            httpx.Client(base_url=server.url, timeout=60, trust_env=False) as client,
            pytest.raises(httpx.TransportError),
        ):
            while True:
                acknowledged.append(chat(client, OPENING))
                if len(acknowledged) >= 40:
                    enough.set()

    with ThreadPoolExecutor(6) as pool:
        callers = [pool.submit(keep_asking) for _ in range(6)]
        for caller in callers:
            caller.add_done_callback(lambda _: enough.set())
        enough.wait(120)
        server.kill()
    assert [caller.exception() for caller in callers] == [None] * 6, server.log[-3000:]
    assert len(acknowledged) >= 40
    with open_store(database_url) as store:
        for answer in acknowledged:
            assert json.loads(store.result(answer["result"]["id"])) == answer["result"]
            assert store.conversation(answer["conversation_id"])[0] == 1
        # Turns that were cut off are there whole or not at all.
        sizes = ", ".join(
            f"(SELECT count(*) FROM {table})" for table in ("conversations", "turns", "results", "history")
        )
        assert len(set(store.database.row(f"SELECT {sizes}"))) == 1


def test_two_replicas_carry_one_conversation_while_one_is_killed(start_server, postgres):
    url = postgres.new_database()
    with ThreadPoolExecutor(2) as pool:
        one, two = pool.map(lambda _: start_server(db=url), range(2))
    conversation_id = chat(one.client, OPENING)["conversation_id"]
    chat(two.client, "60 Hz", conversation_id)
    third = chat(one.client, "the drum is 200 mm", conversation_id)
    one.kill()
    last = chat(two.client, "moderate shock", conversation_id)
    assert (last["turn"], last["result"]["pick"]["model"]) == (4, MODEL)
    assert last["understood"] == third["understood"] | {"load_class": "M"}
    assert two.client.get(f"/v1/selections/{third['result']['id']}").json() == third["result"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")
def test_a_disk_that_takes_no_more_gives_a_clear_error_and_no_half_record(start_server):
    import resource

    server = start_server(log_level="error")
    first = chat(server.client, OPENING)
    _, unlimited = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (50_000, unlimited))
    refused = server.client.post("/v1/chat", json={"message": "60 Hz", "conversation_id": first["conversation_id"]})
    assert (*refusal(refused), refused.headers["retry-after"]) == (503, "store_unavailable", "5")
    assert server.client.get(f"/v1/selections/{first['result']['id']}").status_code == 200
    with open_store(server.db) as store:
        assert counts(store) == {"conversations": 1, "turns": 1, "results": 1, "history": 1}
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))
    assert chat(server.client, "60 Hz", first["conversation_id"])["turn"] == 2


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGTERM")
def test_a_request_in_hand_is_finished_before_a_clean_exit(start_server):
    server = start_server()
    body = json.dumps(DUTY).encode()
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)
    connection.request(
        "POST", "/v1/selections", body[:10], {"Content-Type": "application/json", "Content-Length": len(body)}
    )
    while "gearwise_requests_in_progress 2.0" not in server.client.get("/metrics").text:
        time.sleep(0.01)
    server.process.terminate()
    with pytest.raises(ConnectionError):
        for _ in range(600):
            socket.create_connection(("127.0.0.1", server.port)).close()
            time.sleep(0.05)
    connection.send(body[10:])
    answer = connection.getresponse().read()
    connection.close()
    assert server.process.wait(30) == 0
    assert json.loads(server.log.splitlines()[-1])["event"] == "stopped"
    with open_store(server.db) as store:
        assert store.result(json.loads(answer)["id"]) == answer


def test_logs_are_json_with_request_ids_and_hold_no_key_id_or_message(start_server, staff_headers):
    server = start_server(staff_keys=STAFF_KEY, log_level="debug", trusted_proxies="127.0.0.1")
    client = server.client
    answer = chat(client, f"{OPENING} for the Osaka plant")
    proxied = {"X-Forwarded-For": "192.0.2.1", "X-Request-ID": "from-the-proxy"}
    client.get(f"/v1/conversations/{answer['conversation_id']}", headers=proxied)
    client.get(f"/{STAFF_KEY}?key={STAFF_KEY}", headers=staff_headers)
    client.post("/v1/session", json={"key": "a-mistyped-key"})
    signed_in = client.post("/v1/session", json={"key": STAFF_KEY})
    server.stop()
    lines = {line.get("request_id"): line for line in map(json.loads, server.log.splitlines())}
    assert lines[signed_in.headers["x-request-id"]]["route"] == "/v1/session"
    read = lines["from-the-proxy"]
    assert (read["route"], read["status"], read["client"]) == ("/v1/conversations/{conversation_id}", 200, "192.0.2.1")
    private = [STAFF_KEY, "a-mistyped-key", "Osaka", answer["conversation_id"], signed_in.cookies["gearwise_session"]]
    assert [text for text in private if text in server.log] == []


def test_a_proxy_that_adds_no_header_is_known_by_its_http_version(start_server):
    server = start_server()
    statuses = []
    for version in ("1.1", "1.0"):
        with socket.create_connection(("127.0.0.1", server.port)) as connection, connection.makefile("rb") as reply:
            connection.sendall(f"GET /v1/history HTTP/{version}\r\nHost: 127.0.0.1:{server.port}\r\n\r\n".encode())
            statuses.append(int(reply.readline().split()[1]))
    assert statuses == [200, 403]
