"""Each test that takes `store` runs on SQLite and on PostgreSQL."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from api.store import ConflictError, new_id, open_store
from tests.store.samples import backdate, counts, result, say


def test_a_result_reads_back_byte_for_byte_after_reopening(store, database_url):
    saved = result()
    store.save_result(saved)
    with open_store(database_url) as other:
        assert other.result(saved.id) == saved.json


@pytest.mark.parametrize("unknown", [new_id(), "", "\x00", "\ud800", "' OR 1=1 --", "%", "a" * 100_000], ids=range(7))
def test_an_unknown_id_finds_nothing(store, unknown):
    store.desk.hand_over(say(store, "hello", found=result()))
    assert store.result(unknown) is store.conversation(unknown) is store.proposal(unknown) is None
    assert store.desk.hand_over(unknown) is store.desk.mark(unknown, done=True) is None
    assert store.turns(unknown) == []
    assert store.forget(unknown) is False


def test_turns_keep_their_order_text_and_result(store):
    found = result()
    conversation = say(store, "100% sure? '); DROP TABLE turns; -- %s")
    say(store, "搬送物 800kg 🙂", conversation, found)
    assert [(turn.number, turn.message, turn.result_id) for turn in store.turns(conversation)] == [
        (1, "100% sure? '); DROP TABLE turns; -- %s", None),
        (2, "搬送物 800kg 🙂", found.id),
    ]
    assert store.conversation(conversation)[0] == 2
    assert store.result(found.id) == found.json


@pytest.mark.parametrize("number", [1, 2, 4])
def test_a_turn_out_of_order_is_refused_whole(store, number):
    conversation = say(store, "second", say(store, "first"))
    before = counts(store)
    with pytest.raises(ConflictError):
        say(store, "stale", conversation, result("refer"), number)
    assert counts(store) == before
    assert store.conversation(conversation) == (2, '{"last": "second"}')


def test_writers_racing_in_one_conversation_lose_nothing(database_url):
    with open_store(database_url) as one, open_store(database_url) as two:
        conversation = say(one, "start")

        def send(index):
            while True:
                try:
                    return say((one, two)[index % 2], f"message {index}", conversation, result())
                except ConflictError:
                    pass

        with ThreadPoolExecutor(4) as pool:
            list(pool.map(send, range(20)))
        assert {turn.message for turn in one.turns(conversation)} == {"start", *(f"message {i}" for i in range(20))}
        assert counts(two) == {"conversations": 1, "history": 1, "turns": 21, "results": 20}


def test_a_proposal_needs_its_result(store):
    found, proposal = result(), new_id()
    with pytest.raises(KeyError):
        store.save_proposal(proposal, found.id, "{}")
    store.save_result(found)
    store.save_proposal(proposal, found.id, '{"text": "ご提案"}')
    assert store.proposal(proposal) == '{"text": "ご提案"}'


def full_conversation(store, words="winch"):
    found = result("refer", None)
    conversation = say(store, words, found=found)
    store.save_proposal(new_id(), found.id, f'"{words}"')
    store.desk.hand_over(conversation, words)
    return conversation


def test_forgetting_a_conversation_takes_all_of_it_and_nothing_else(store):
    kept = full_conversation(store)
    before = counts(store)
    gone = full_conversation(store)
    assert store.forget(gone)
    assert counts(store) == before
    assert store.conversation(kept)
    with pytest.raises(ConflictError):
        say(store, "a message that was on its way", gone, number=2)


def test_a_result_is_forgotten_alone_only_outside_a_conversation(store):
    inside, lone = result(), result("refer")
    conversation = say(store, "hello", found=inside)
    before = counts(store)
    store.save_result(lone)
    assert (store.forget(lone.id), store.forget(inside.id)) == (True, False)
    assert store.conversation_of(inside.id) == conversation
    assert counts(store) == before


def test_forgotten_words_are_gone_from_the_sqlite_files(tmp_path):
    with open_store(str(tmp_path / "private.db")) as store:
        conversation = full_conversation(store, "buyer@example.com")
        assert any(b"buyer@example.com" in file.read_bytes() for file in tmp_path.glob("private.db*"))
        store.forget(conversation)
        assert not any(b"buyer@example.com" in file.read_bytes() for file in tmp_path.glob("private.db*"))


def test_retention_counts_from_the_last_activity(store, monkeypatch):
    monkeypatch.setattr("api.store.store._PAGE", 2)
    revived = full_conversation(store)
    backdate(store, revived)
    say(store, "one more thing", revived)
    store.save_result(result())
    before = counts(store)
    lone = result("refer")
    store.save_result(lone)
    for idle in (lone.id, full_conversation(store), full_conversation(store)):
        backdate(store, idle)
    assert store.count_idle(timedelta(days=30)) == 3
    assert list(store.prune(timedelta(days=30))) == [2, 1]
    assert counts(store) == before


def test_every_result_is_listed_once_across_pages(store, monkeypatch):
    monkeypatch.setattr("api.store.store._PAGE", 2)
    saved = [result() for _ in range(5)]
    for record in saved:
        store.save_result(record)
    assert sorted(body for _, _, body in store.results()) == sorted(record.json for record in saved)
    assert list(store.results("2999-01-01")) == []


def test_sessions_end_by_time_or_sign_out(store):
    ledger = store.ledger
    ledger.open_session("live", timedelta(hours=1))
    ledger.open_session("stale", timedelta(seconds=-1))
    assert (ledger.has_session(["other", "live"]), ledger.has_session(["stale"])) == (True, False)
    ledger.expire()
    assert counts(store) == {"sessions": 1}
    ledger.close_session(["live"])
    assert not ledger.has_session(["live"])


def test_tokens_add_up_within_a_day(store, monkeypatch):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(store.ledger.spend_tokens, [1_000_000_000] * 8))
    assert store.ledger.tokens_today() == 8_000_000_000
    monkeypatch.setattr("api.store.ledger._today", lambda: "2999-01-01")
    assert store.ledger.tokens_today() == 0


def test_requests_are_counted_per_client_and_window(store):
    count = store.ledger.count_request
    assert [count("a", 1000), count("a", 1059), count("b", 1059), count("a", 1060)] == [
        (1000, 1),
        (1000, 2),
        (1059, 1),
        (1060, 1),
    ]
