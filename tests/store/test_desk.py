import pytest

from tests.store.samples import result, say


def test_search_finds_substrings_in_any_width_or_case(store):
    trolley = say(store, "重さ２トンの台車をﾁｪｰﾝで駆動", found=result(model="GP48-150-60"))
    belt = say(store, "Belt Conveyor, 100% duty")
    say(store, "for the Osaka plant", belt, result())
    store.desk.hand_over(belt, "buyer@example.com", "急ぎ")
    expected = {
        "": [belt, trolley],
        "台車": [trolley],
        "車": [trolley],
        "チェーン": [trolley],
        "2トン　台車": [trolley],
        "ＣＯＮＶＥＹ osaka": [belt],
        "gp48-150": [trolley],
        "@example": [belt],
        "急ぎ": [belt],
        "%": [belt],
        "_": [],
        "? \x00 \ud800": [],
        "台車 osaka": [],
    }
    found = {query: [entry.conversation_id for entry in store.desk.history(query)] for query in expected}
    assert found == expected


def test_any_id_of_a_conversation_finds_it(store):
    earlier, later, lone = result(), result(), result()
    conversation = say(store, "second", say(store, "first", found=earlier), later)
    store.save_result(lone)
    for query in (conversation, earlier.id, later.id.upper()):
        assert [entry.result_id for entry in store.desk.history(query)] == [later.id]
    assert [entry.result_id for entry in store.desk.history(lone.id)] == [lone.id]


def test_an_entry_has_the_opening_words_and_the_latest_result(store):
    conversation = say(store, "Hello.")
    say(store, "a\n winch", conversation, result("provisional", "GP24-020-30"))
    say(store, "60 Hz", conversation, result())
    say(store, "thanks", conversation)
    (entry,) = store.desk.history()
    assert (entry.title, entry.status, entry.model) == ("Hello. a winch", "selected", "GP38-075-100")
    assert store.desk.history(status="provisional") == []
    assert store.desk.history(status="selected") == [entry]


def test_history_pages_by_position(store):
    conversations = [say(store, f"inquiry {number}") for number in range(5)]
    first = store.desk.history("inquiry", limit=3)
    say(store, "inquiry that arrives between the pages")
    second = store.desk.history("inquiry", before=first[-1].position, limit=3)
    assert [entry.conversation_id for entry in first + second] == conversations[::-1]


def test_a_conversation_has_one_open_referral_on_its_last_referred_result(store):
    last = result("refer", None)
    conversation = say(store, "a lift for people", found=result("refer", None))
    say(store, "500 kg", conversation, last)
    say(store, "another machine", conversation, result())
    (item,) = store.desk.queue()
    assert (item.kind, item.result_id, item.status, item.title) == ("referral", last.id, "refer", "a lift for people")


def test_a_hand_over_is_queued_once_and_follows_its_conversation(store):
    conversation = say(store, "a winch")
    first = store.desk.hand_over(conversation, "03-0000-0000", "call\x00me")
    assert store.desk.hand_over(conversation, "03-0000-0000", "call\x00me") == first
    corrected = store.desk.hand_over(conversation, "03-0000-0001")
    found = result()
    say(store, "300 kg", conversation, found)
    assert [(item.id, item.contact, item.note, item.result_id) for item in store.desk.queue(kind="handover")] == [
        (corrected, "03-0000-0001", "", found.id),
        (first, "03-0000-0000", "call\ufffdme", found.id),
    ]
    assert store.desk.queue(kind="referral") == []


@pytest.mark.parametrize("reopened", [False, True])
def test_an_item_is_marked_done_and_can_be_opened_again(store, reopened):
    conversation = say(store, "a winch")
    item_id = store.desk.hand_over(conversation)
    done_at = store.desk.mark(item_id, done=True).done_at
    assert store.desk.mark(item_id, done=True).done_at == done_at is not None
    if reopened:
        assert store.desk.mark(item_id, done=False).done_at is None
    assert [item.id for item in store.desk.queue(done=not reopened)] == [item_id]
    assert store.desk.queue(done=reopened) == []
    assert store.desk.open_items() == store.desk.is_handed_over(conversation) == reopened
