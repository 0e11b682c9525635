import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

from agent.chat import take_turn
from api.routes.chat import ChatAnswer, Transcript
from tests.api.support import DUTY, FOR_PEOPLE, MODEL, OPENING, PretendModel, chat, refusal
from tests.servers import STAFF_KEY


def test_a_conversation_carries_on_and_survives_a_reload(make_client, database_url):
    client = make_client(db=database_url)
    first = chat(client, OPENING)
    edits = {"frequency_hz": 60, "drum_diameter_mm": 200}
    second = chat(client, "", first["conversation_id"], edits=edits)
    assert (first["result"]["status"], second["result"]["pick"]["model"]) == ("provisional", MODEL)
    assert second["understood"] == first["understood"] | edits
    assert second.keys() == ChatAnswer.model_fields.keys()

    reloaded = make_client(db=database_url)
    transcript = reloaded.get(f"/v1/conversations/{first['conversation_id']}").json()
    Transcript.model_validate(transcript)
    assert [(turn["message"], turn["edits"]) for turn in transcript["turns"]] == [(OPENING, {}), ("", edits)]
    for turn, answer in zip(transcript["turns"], (first, second), strict=True):
        assert all(turn[field] == answer[field] for field in answer.keys() - {"result", "conversation_id"})
        assert reloaded.get(f"/v1/selections/{turn['result_id']}").json() == answer["result"]


def test_a_refused_message_leaves_the_conversation_as_it_was(client):
    conversation_id = chat(client, OPENING)["conversation_id"]
    for body, location in [
        ({"edits": {"hours_per_day": 30}}, ["body", "edits", "hours_per_day"]),
        ({"edits": {"colour": None}}, ["body", "edits", "colour"]),
        ({"message": " \n"}, ["body", "message"]),
        ({"message": 800}, ["body", "message"]),
        ({"message": "hello", "text": "hello"}, ["body", "text"]),
    ]:
        response = client.post("/v1/chat", json={"conversation_id": conversation_id, **body})
        assert (response.status_code, response.json()["detail"][0]["loc"]) == (422, location)
    assert chat(client, "60 Hz", conversation_id)["turn"] == 2


def test_an_unknown_conversation_is_not_silently_replaced(client):
    for unknown in ("0" * 32, "\x00", "nonsense"):
        body = {"conversation_id": unknown}
        assert refusal(client.post("/v1/chat", json=body | {"message": "60 Hz"})) == (404, "unknown_conversation")
        assert refusal(client.post("/v1/handovers", json=body)) == (404, "unknown_conversation")


def test_broken_characters_do_not_cost_the_inquiry(make_client, database_url):
    client = make_client(db=database_url)
    content = f'{{"message": "\\ud83d\\u0000 {OPENING}"}}'
    answer = client.post("/v1/chat", content=content, headers={"Content-Type": "application/json"}).json()
    assert answer["understood"]["mass_kg"] == 800
    (turn,) = client.get(f"/v1/conversations/{answer['conversation_id']}").json()["turns"]
    assert turn["message"] == f"\ufffd\ufffd {OPENING}"


def test_the_language_is_a_fallback_for_text_that_shows_none(client):
    assert chat(client, edits={"application": "conveyor"}, language="ja")["language"] == "ja"
    assert chat(client, OPENING, language="ja")["language"] == "en"


def send_together(clients, conversation_id):
    with ThreadPoolExecutor(2) as pool:
        answers = list(pool.map(chat, clients, ["60 Hz", "the drum is 200 mm"], [conversation_id] * 2))
    assert sorted(answer["turn"] for answer in answers) == [2, 3]
    understood = max(answers, key=lambda answer: answer["turn"])["understood"]
    assert (understood["mass_kg"], understood["frequency_hz"], understood["drum_diameter_mm"]) == (800, 60, 200)


def test_two_messages_at_once_in_one_process_take_turns(make_client):
    model = PretendModel(lambda message: asyncio.sleep(0.1))
    client = make_client(engine=model)
    send_together([client, client], chat(client, OPENING)["conversation_id"])
    assert model.calls == 3


def test_two_messages_at_once_on_two_replicas_lose_neither(make_client, database_url):
    both_have_read = threading.Barrier(2, timeout=30)
    held = set()

    async def hold(message):
        if message != OPENING and message not in held:
            held.add(message)
            await asyncio.to_thread(both_have_read.wait)

    model = PretendModel(hold, tokens=10)
    replicas = [make_client(engine=model, db=database_url) for _ in range(2)]
    send_together(replicas, chat(replicas[0], OPENING)["conversation_id"])
    # One turn was taken twice, and both attempts were paid for.
    assert replicas[0].app.state.service.store.ledger.tokens_today() == 40


def test_others_are_served_while_a_long_message_is_read(client, monkeypatch):
    reading, served = threading.Event(), threading.Event()

    def read_slowly(conversation, message, **options):
        reading.set()
        assert served.wait(30)
        return take_turn(conversation, message, **options)

    monkeypatch.setattr("api.routes.chat.take_turn", read_slowly)
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(chat, client, OPENING.ljust(5000))
        assert reading.wait(30)
        assert client.post("/v1/selections", json=DUTY).status_code == 200
        served.set()
    assert answer.result()["understood"]["mass_kg"] == 800


def test_only_staff_see_what_the_guard_refused(make_client, staff_headers):
    trace = {
        "tool_calls": [{"name": "select_gearmotor"}],
        "guard_findings": ["9,999 N·m"],
        "tokens": 7,
        "fallback": None,
    }
    client = make_client(engine=PretendModel(**trace), staff_keys=STAFF_KEY)
    answer = chat(client, OPENING)
    path = f"/v1/conversations/{answer['conversation_id']}"
    assert "9,999" not in f"{answer} {client.get(path).text}"
    assert client.get(path, headers=staff_headers).json()["turns"][0]["trace"] == trace


def test_a_hand_over_reaches_the_desk_and_is_marked_done(visitor, staff_headers):
    answer = chat(visitor, "台車 500kg 20m/min")
    path = f"/v1/conversations/{answer['conversation_id']}"
    body = {"conversation_id": answer["conversation_id"], "contact": " buyer@example.com ", "note": "<b>至急</b>"}
    receipt = visitor.post("/v1/handovers", json=body).json()
    assert visitor.get(path).json()["handed_over"] is True

    visitor.headers.update(staff_headers)
    (item,) = visitor.get("/v1/queue?kind=handover").json()["items"]
    assert (item["id"], item["contact"], item["note"]) == (receipt["id"], "buyer@example.com", "<b>至急</b>")
    assert item["result_id"] == answer["result"]["id"]
    assert len(visitor.get("/v1/history", params={"q": "台車 buyer@"}).json()["items"]) == 1
    assert visitor.patch(f"/v1/queue/{item['id']}", json={"done": True}).json()["done_at"]
    assert visitor.get("/v1/queue?kind=handover").json()["items"] == []
    assert refusal(visitor.patch(f"/v1/queue/{'0' * 32}", json={"done": True})) == (404, "unknown_queue_item")

    assert visitor.delete(path).status_code == 204
    assert visitor.get(path).status_code == visitor.get(f"/v1/selections/{item['result_id']}").status_code == 404
    assert visitor.get("/v1/queue?done=true").json()["items"] == []


def test_referrals_are_queued_and_lists_come_in_pages(client):
    referred = [client.post("/v1/selections", json=FOR_PEOPLE).json()["id"] for _ in range(4)]
    client.post("/v1/selections", json=DUTY)
    for path, query in (("/v1/queue", {}), ("/v1/history", {"status": "refer"})):
        first = client.get(path, params=query | {"limit": 2}).json()
        second = client.get(path, params=query | {"limit": 2, "before": first["next"]}).json()
        assert [item["result_id"] for item in first["items"] + second["items"]] == referred[::-1]
        assert second["next"] is None
    assert client.get("/v1/queue?limit=1").json()["open"] == 4
