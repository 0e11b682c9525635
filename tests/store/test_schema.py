import hashlib
import json
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from api.store import StoreError, open_store, schema
from api.store.copy import TABLES
from tests.api.support import chat
from tests.store.make_fixture import FIXTURES
from tests.store.samples import result

VERSIONS = range(1, len(schema.MIGRATIONS) + 1)


def layout(path):
    with open_store(str(path)) as store:
        return {
            name: " ".join((sql or "").split())
            for name, sql in store.database.rows("SELECT name, sql FROM sqlite_master")
        }


@pytest.mark.parametrize("version", VERSIONS)
def test_a_database_of_each_version_is_still_served(version, make_client, tmp_path):
    old = shutil.copy(FIXTURES / f"v{version}.sqlite", tmp_path / "old.db")
    expected = json.loads((FIXTURES / f"v{version}.json").read_text(encoding="utf-8"))
    client = make_client(db=old)
    # This also fails if a released migration is edited.
    assert layout(old) == layout(tmp_path / "new.db")
    for result_id, digest in expected["result_sha256"].items():
        assert hashlib.sha256(client.get(f"/v1/selections/{result_id}").content).hexdigest() == digest
    conversation_id = expected["conversation_id"]
    assert client.get(f"/v1/conversations/{conversation_id}").json()["turns"][-1]["reply"] == expected["reply"]
    assert [item["kind"] for item in client.get("/v1/queue").json()["items"]] == ["referral", "handover"]
    assert client.get("/v1/history?q=搬送物").json()["items"][0]["conversation_id"] == conversation_id
    assert client.get(f"/v1/proposals/{expected['proposal_id']}").status_code == 200
    assert chat(client, "60Hz", conversation_id)["understood"] == expected["understood"] | {"frequency_hz": 60}


def test_processes_that_start_together_migrate_once(database_url):
    with ThreadPoolExecutor(4) as pool:
        stores = list(pool.map(lambda _: open_store(database_url, timeout=30), range(4)))
    assert stores[0].database.rows("SELECT version FROM schema_version") == [(version,) for version in VERSIONS]
    for store in stores:
        store.close()


def test_a_migration_applies_whole_and_an_older_program_then_refuses(store, database_url, monkeypatch):
    saved = result()
    store.save_result(saved)
    released, addition = schema.MIGRATIONS, "ALTER TABLE results ADD COLUMN extra TEXT"
    monkeypatch.setattr(schema, "MIGRATIONS", (*released, f"{addition}; DROP TABLE missing"))
    with pytest.raises(StoreError, match="missing"):
        open_store(database_url)
    monkeypatch.setattr(schema, "MIGRATIONS", (*released, addition))
    with open_store(database_url) as upgraded:
        assert upgraded.database.rows("SELECT id, extra FROM results") == [(saved.id, None)]
        assert upgraded.result(saved.id) == saved.json
    monkeypatch.setattr(schema, "MIGRATIONS", released)
    with pytest.raises(StoreError, match="upgrade gearwise"):
        open_store(database_url)


def test_the_copy_command_knows_every_table(tmp_path):
    tables = {name for name, sql in layout(tmp_path / "new.db").items() if sql.startswith("CREATE TABLE")}
    assert tables == {*TABLES, "schema_version", "request_counts"}
