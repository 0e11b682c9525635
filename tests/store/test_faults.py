"""A full, locked, absent or foreign database gives a clear error, and never half a record."""

import asyncio
import os
import sqlite3

import pytest

from api.server.async_store import AsyncStore
from api.store import ConflictError, StoreError, open_store
from tests.servers import free_port
from tests.store.samples import counts, locked, result, say


def test_a_locked_database_refuses_writes_and_still_reads(store, database_url):
    saved = result()
    conversation = say(store, "first", found=saved)
    before = counts(store)
    with locked(database_url):
        with pytest.raises(StoreError, match="is locked") as refusal:
            say(store, "second", conversation, result())
        assert store.result(saved.id) == saved.json
    assert refusal.value.fault == "busy"
    assert counts(store) == before
    say(store, "second", conversation)
    assert len(store.turns(conversation)) == 2


def test_a_failure_at_the_last_statement_undoes_the_whole_turn(store):
    conversation = say(store, "first")
    with store.database.transaction() as connection:
        connection.execute("ALTER TABLE queue RENAME COLUMN note TO broken")
    before = counts(store)
    with pytest.raises(StoreError):
        say(store, "second", conversation, result("refer"))
    assert counts(store) == before
    assert store.conversation(conversation) == (1, '{"last": "first"}')


def test_a_full_database_says_so_and_recovers(tmp_path):
    with open_store(str(tmp_path / "small.db")) as store:
        conversation = say(store, "first")
        before = counts(store)
        store.database.rows("PRAGMA max_page_count = 1")
        large = result(padding=os.urandom(50_000).hex())
        with pytest.raises(StoreError, match="no room left") as refusal:
            say(store, "second", conversation, large)
        assert (refusal.value.fault, counts(store)) == ("full", before)
        store.database.rows("PRAGMA max_page_count = 100000")
        say(store, "second", conversation, large)
        assert store.result(large.id) == large.json


def test_one_bad_write_does_not_fail_those_committed_with_it(store):
    conversation = say(store, "first")
    saved = [result() for _ in range(6)]

    async def write_together():
        io = AsyncStore(store, timeout=30)
        writes = [io.write(store.save_result, record) for record in saved]
        writes.insert(3, io.write(say, store, "stale", conversation, result(), 7))
        outcomes = await asyncio.gather(*writes, return_exceptions=True)
        await io.close()
        return outcomes

    outcomes = asyncio.run(write_together())
    assert isinstance(outcomes.pop(3), ConflictError)
    assert outcomes == [None] * 6
    assert counts(store) == {"conversations": 1, "turns": 1, "results": 6, "history": 7}


def test_postgres_may_restart_under_an_open_store(postgres):
    saved = result()
    with open_store(postgres.new_database(), timeout=1) as store:
        store.save_result(saved)
        postgres.stop()
        try:
            with pytest.raises(StoreError, match="cannot be used"):
                store.save_result(result())
        finally:
            postgres.start()
        for _ in range(20):
            try:
                assert store.result(saved.id) == saved.json
                break
            except StoreError:
                continue
        assert counts(store) == {"results": 1, "history": 1}


def test_what_is_no_database_is_refused_and_left_as_it_is(tmp_path):
    notes = tmp_path / "notes.txt"
    notes.write_text("not a database " * 100)
    for url, words in [
        (notes, "not a database"),
        (tmp_path, "unable to open"),
        (notes / "below.db", "below.db"),
        ("mysql://127.0.0.1/gearwise", "SQLite file, or a postgresql:// URL"),
    ]:
        with pytest.raises(StoreError, match=words):
            open_store(str(url))
    assert notes.read_text() == "not a database " * 100


def test_another_programs_tables_are_not_taken_over(tmp_path):
    path = tmp_path / "theirs.db"
    with sqlite3.connect(path) as theirs:
        theirs.execute("CREATE TABLE results (score)")
    with pytest.raises(StoreError, match="already exists"):
        open_store(str(path))
    assert theirs.execute("SELECT name FROM sqlite_master").fetchall() == [("results",)]


@pytest.mark.parametrize("password", ["hunter2-secret", "hunter2%zz"])
def test_a_connection_error_does_not_show_the_password(password):
    with pytest.raises(StoreError) as refusal:
        open_store(f"postgresql://gearwise:{password}@127.0.0.1:{free_port()}/none", timeout=1)
    assert "hunter2" not in str(refusal.value)


@pytest.mark.skipif(os.name == "nt", reason="no file modes")
def test_a_new_database_is_private_and_gets_its_folder(tmp_path):
    path = tmp_path / "new" / "folder" / "gearwise.db"
    with open_store(str(path)) as store:
        say(store, "hello")
        assert {file.stat().st_mode & 0o077 for file in path.parent.iterdir()} == {0}


def test_memory_keeps_nothing():
    with open_store(":memory:") as store:
        assert store.turns(say(store, "hello"))
    assert not store.database.path.parent.exists()
