"""Records made by hand, so that the store's tests do not depend on what the core computes."""

import json
from contextlib import contextmanager

from api.store import ResultRecord, new_id, open_store
from api.store.copy import TABLES
from api.store.records import TurnRecord, timestamp


def result(status="selected", model="GP38-075-100", padding=""):
    result_id = new_id()
    # Spacing and number forms that a JSON column would not give back.
    body = f'{{"id": "{result_id}",  "z":1.50, "a":1e2, "text":"選定\\u0000{padding}"}}'
    return ResultRecord(
        result_id, "select_gearmotor", status, model, "v1", '{"mass_kg":800}', "Headline", body.encode()
    )


def say(store, message, conversation_id=None, found=None, number=None):
    """Save a turn, and return its conversation's id."""
    number = number or (store.conversation(conversation_id)[0] + 1 if conversation_id else 1)
    conversation_id = conversation_id or new_id()
    answer = json.dumps({"reply": f"re: {message}"})
    turn = TurnRecord(conversation_id, number, timestamp(), message, "{}", answer, found and found.id, "{}")
    store.save_turn(turn, json.dumps({"last": message}), found)
    return conversation_id


def counts(store):
    return {table: count for table in TABLES if (count := store.database.row(f"SELECT count(*) FROM {table}")[0])}


def backdate(store, record_id, when="2001-01-01T00:00:00.000Z"):
    with store.database.transaction() as connection:
        connection.execute(
            "UPDATE history SET updated_at = ? WHERE ? IN (conversation_id, result_id)", [when, record_id]
        )


@contextmanager
def locked(url):
    """Another program in the middle of a long write."""
    with open_store(url) as other, other.database.transaction() as connection:
        if other.database.is_server:
            connection.execute("LOCK TABLE history IN EXCLUSIVE MODE")
        yield
