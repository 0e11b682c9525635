import asyncio

import pytest

from agent.reader import MAX_MESSAGE_CHARS
from api.server.limits import RateLimiter
from api.store import StoreError
from tests.api.support import OPENING, PretendModel, chat, refusal
from tests.servers import STAFF_KEY
from tests.store.samples import locked

JSON = {"Content-Type": "application/json"}


def statuses(client, *forwarded):
    return [client.get("/v1/session", headers={"X-Forwarded-For": hops}).status_code for hops in forwarded]


def test_a_visitor_is_told_when_to_come_back_and_staff_are_exempt(make_client, staff_headers):
    client = make_client(staff_keys=STAFF_KEY, requests_per_minute=2, origins="*")
    responses = [client.get("/v1/session", headers={"Origin": "https://portal.example.com"}) for _ in range(3)]
    assert [response.status_code for response in responses] == [200, 200, 429]
    refused = responses[-1]
    assert 1 <= int(refused.headers["retry-after"]) <= 60
    assert f"{refused.headers['retry-after']} s" in refused.json()["detail"]
    assert "Retry-After" in refused.headers["access-control-expose-headers"]
    assert refusal(client.post("/v1/session", json={"key": "a guess"})) == (429, "too_many_requests")
    assert client.get("/v1/session", headers=staff_headers).status_code == client.get("/healthz").status_code == 200


def test_the_local_user_is_exempt(make_client):
    client = make_client(requests_per_minute=1)
    assert [client.get("/v1/session").status_code for _ in range(3)] == [200] * 3


def test_forwarded_addresses_count_only_from_a_trusted_proxy(make_client):
    settings = {"staff_keys": STAFF_KEY, "requests_per_minute": 1}
    assert statuses(make_client(**settings), "192.0.2.1", "192.0.2.2") == [200, 429]
    proxied = make_client(**settings, trusted_proxies="127.0.0.1, 198.51.100.0/24")
    assert statuses(proxied, "192.0.2.1", "192.0.2.2") == [200, 200]
    same_client = ["203.0.113.9, 192.0.2.1", "192.0.2.1, 198.51.100.7", "192.0.2.1:5000", "::ffff:192.0.2.1"]
    assert statuses(proxied, *same_client) == [429] * 4
    assert statuses(proxied, "2001:db8::1", "[2001:db8::2]:5000", "2001:db8:0:1::1") == [200, 429, 200]
    assert statuses(proxied, "unknown", "also unknown") == [200, 429]


def test_replicas_share_one_rate_limit(make_client, postgres):
    settings = {"staff_keys": STAFF_KEY, "requests_per_minute": 3, "db": postgres.new_database()}
    one, two = make_client(**settings), make_client(**settings)
    assert [client.get("/v1/session").status_code for client in (one, two, one, two, one)] == [200, 200, 200, 429, 429]


async def _unreachable(client, now):
    raise StoreError("unavailable", "away")


@pytest.mark.parametrize("shared", [None, _unreachable])
def test_the_wait_counts_down_and_refusals_do_not_extend_it(shared):
    times = iter([100, 101, 110, 159, 160])
    limiter = RateLimiter(2, shared, clock=lambda: next(times))
    assert [asyncio.run(limiter.wait_for("192.0.2.1")) for _ in range(5)] == [0, 0, 50, 1, 0]


def test_a_large_body_is_refused_whether_or_not_its_length_is_declared(make_client):
    client = make_client(max_body_bytes=2000)
    fitting = b'{"message": "hello"}'.ljust(2000)
    assert client.post("/v1/chat", content=fitting, headers=JSON).status_code == 200
    for content in (fitting + b" ", iter([fitting, b" "])):
        response = client.post("/v1/chat", content=content, headers=JSON)
        assert refusal(response) == (413, "body_too_large")
        assert "2,000 bytes" in response.json()["detail"]


def test_only_staff_get_the_larger_limit_for_uploads(make_client, staff_headers):
    client = make_client(staff_keys=STAFF_KEY, max_body_bytes=2000, max_upload_bytes=9000)

    def too_large(size, headers):
        return client.post("/v1/batches", files={"file": b"x" * size}, headers=headers).status_code == 413

    assert [too_large(5000, {}), too_large(5000, staff_headers), too_large(9000, staff_headers)] == [True, False, True]


def test_the_longest_message_fits_the_body_limit_however_it_is_escaped(client):
    longest = '{"message": "' + "\\ud83d\\ude42" * MAX_MESSAGE_CHARS
    assert client.post("/v1/chat", content=longest + '"}', headers=JSON).status_code == 200
    (problem,) = client.post("/v1/chat", content=longest + '!"}', headers=JSON).json()["detail"]
    assert (problem["field"], "20,000" in problem["msg"]) == ("message", True)


def test_a_conversation_ends_at_its_turn_limit_and_can_still_be_handed_over(make_client):
    client = make_client(max_turns=2)
    conversation = {
        "conversation_id": chat(client, "60 Hz", chat(client, OPENING)["conversation_id"])["conversation_id"]
    }
    assert refusal(client.post("/v1/chat", json={"message": "50 Hz", **conversation})) == (409, "too_many_turns")
    assert client.post("/v1/handovers", json=conversation).status_code == 200


def test_past_the_shared_daily_budget_the_built_in_reader_answers(make_client, database_url):
    model = PretendModel(tokens=600)
    one, two = (make_client(engine=model, daily_tokens=1000, db=database_url) for _ in range(2))
    answers = [chat(client, OPENING) for client in (one, two, one, two)]
    assert [answer["engine"] for answer in answers] == ["model", "model", "builtin", "builtin"]
    assert (model.calls, answers[-1]["understood"]["mass_kg"]) == (2, 800)
    assert 'gearwise_fallbacks_total{reason="daily_budget"} 1.0' in two.get("/metrics").text


def test_tokens_count_even_while_the_database_takes_no_writes(make_client, tmp_path):
    client = make_client(engine=PretendModel(tokens=600), daily_tokens=500, db_timeout_seconds=1)
    with locked(str(tmp_path / "gearwise.db")):
        assert refusal(client.post("/v1/chat", json={"message": OPENING})) == (503, "store_busy")
    assert chat(client, OPENING)["engine"] == "builtin"
    assert client.app.state.service.store.ledger.tokens_today() == 600
