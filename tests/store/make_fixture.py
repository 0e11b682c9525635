"""`python -m tests.store.make_fixture`: keep a database of the current schema version, with what it then answered.

Run it once for each new migration. The fixture of a released version is never made again.
"""

import hashlib
import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from api.store.schema import MIGRATIONS
from tests.api.support import DUTY, FOR_PEOPLE, chat
from tests.servers import Server

FIXTURES = Path(__file__).parent / "fixtures"


def make_fixture():
    target = FIXTURES / f"v{len(MIGRATIONS)}.sqlite"
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
        client = server.client
        conversation_id = chat(client, "ベルトコンベヤ、搬送物1.2トン、速度12m/min、1日12時間")["conversation_id"]
        answer = chat(client, "", conversation_id, edits={"drum_diameter_mm": 200})
        client.post("/v1/handovers", json={"conversation_id": conversation_id, "contact": "buyer@example.com"})
        lone = [client.post("/v1/selections", json=duty).json()["id"] for duty in (DUTY, FOR_PEOPLE)]
        proposal = client.post("/v1/proposals", json={"selection_id": lone[0], "language": "en"}).json()
        expected = {
            "conversation_id": conversation_id,
            "understood": answer["understood"],
            "reply": answer["reply"],
            "proposal_id": proposal["id"],
            "result_sha256": {
                result_id: hashlib.sha256(client.get(f"/v1/selections/{result_id}").content).hexdigest()
                for result_id in (answer["result"]["id"], *lone)
            },
        }
        FIXTURES.mkdir(exist_ok=True)
        with closing(sqlite3.connect(server.db)) as database:
            database.execute("VACUUM INTO ?", [str(target)])
    target.with_suffix(".json").write_text(json.dumps(expected, ensure_ascii=False, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    make_fixture()
