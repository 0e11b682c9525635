"""`gearwise serve` over loopback, as visitors meet it: rate limiter, request log and synced commits all on."""

import asyncio
import dataclasses
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import quote

from agent.chat import take_turn
from agent.turn import Conversation
from api.store import ResultRecord, new_id, open_store
from api.store.records import TurnRecord, timestamp
from tests.benchmarks.load import drive, exchange, gets, peak_megabytes, posts
from tests.benchmarks.workload import duties, messages, open_duties, row
from tests.servers import STAFF_KEY, Postgres, Server, postgres_binaries

CONNECTIONS = 32
ROUNDS = 5
SECONDS = 1.5
WAITING = 200
STORED = 100_000
PUBLIC = {"staff_keys": STAFF_KEY, "requests_per_minute": 10**9}

SELECTIONS = ("/v1/selections", duties())
OPEN_SELECTIONS = ("/v1/selections", open_duties())
TURNS = ("/v1/chat", [{"message": text} for text in messages()])


async def throughput(name, server, bare, path, bodies, rounds=ROUNDS):
    """Rounds alternate with the bare route, so that both see the same machine; each figure is the median round's."""
    ours, theirs = posts(path, bodies), posts("/echo", bodies)
    await drive(server, ours, 0.3, CONNECTIONS)
    pairs = [
        (await drive(server, ours, SECONDS, CONNECTIONS), await drive(bare, theirs, SECONDS / 2, CONNECTIONS))
        for _ in range(rounds)
    ]
    row(
        name,
        f"{median(run.rate for run, _ in pairs):,.0f}/s",
        f"{median(echo.rate for _, echo in pairs):,.0f}/s",
        f"1/{median(echo.rate / run.rate for run, echo in pairs):.1f}",
        f"{median(run.cpu_ms for run, _ in pairs):.2f} : {median(echo.cpu_ms for _, echo in pairs):.2f}",
    )


async def latency(bare, requests, servers):
    """A row for each of the named `servers`. They take short turns with each other and the bare route."""
    echoes = posts("/echo", SELECTIONS[1])
    times = {server: [] for server in (*servers.values(), bare)}
    for server in servers.values():
        await drive(server, requests[::-1], 0.1)
    for turn in range(ROUNDS):
        for server, found in times.items():
            sent = echoes if server is bare else requests
            start = turn * len(sent) // ROUNDS
            found += (await drive(server, sent[start:] + sent[:start], 0.05 if server is bare else 0.3)).latencies
    for name, server in servers.items():
        p99 = quantiles(times[server], n=100, method="inclusive")[-1]
        row(name, *(f"{1000 * seconds:.2f} ms" for seconds in (median(times[server]), p99, median(times[bare]))))


async def beside_a_slow_model(folder, bare):
    """The model's endpoint accepts every call and answers none, until the measurement is over."""
    calls = []
    model = await asyncio.start_server(lambda _, writer: calls.append(writer), "127.0.0.1", 0, backlog=WAITING)
    endpoint = f"http://127.0.0.1:{model.sockets[0].getsockname()[1]}/v1"
    settings = PUBLIC | {
        "model": "slow",
        "model_timeout_seconds": 120,
        "OPENAI_BASE_URL": endpoint,
        "OPENAI_API_KEY": "none",
    }
    with (
        Server(folder, **settings, db=Path(folder, "idle.db")) as idle,
        Server(folder, **settings, db=Path(folder, "waiting.db")) as server,
    ):
        streams = [await asyncio.open_connection("127.0.0.1", server.port, limit=2**20) for _ in range(WAITING)]
        turns = [asyncio.create_task(exchange(*ends, sent)) for ends, sent in zip(streams, posts(*TURNS), strict=False)]
        while len(calls) < WAITING and not any(turn.done() for turn in turns):
            await asyncio.sleep(0.1)
        servers = {"selection, a model configured and idle": idle, f"  {WAITING} conversations waiting on it": server}
        await latency(bare, posts(*SELECTIONS), servers)
        all_waited = not any(turn.done() for turn in turns)
        model.close()
        for call in calls:
            call.close()
        await asyncio.gather(*turns)
        if not all_waited:
            raise RuntimeError("a conversation stopped waiting before the measurement was over")


def fill(url):
    """`STORED` conversations, each with a real result, written by the store's own code. Returns some result ids."""
    samples = []
    for text in messages(200):
        turn = take_turn(Conversation(), text)
        answer, state = turn.model_dump_json(exclude={"result"}), turn.conversation.model_dump_json()
        samples.append((text, answer, state, ResultRecord.of(turn.result)))
    upcoming, ids = cycle(samples), []
    with open_store(url) as store:
        while len(ids) < STORED:
            with store.database.transaction():
                for text, answer, state, result in islice(upcoming, 2000):
                    ids.append(new_id())
                    message = f"{text} (ref. {len(ids):06})"
                    turn = TurnRecord(new_id(), 1, timestamp(), message, "{}", answer, ids[-1], "{}")
                    store.save_turn(turn, state, dataclasses.replace(result, id=ids[-1]))
    return ids[::50]


async def with_a_long_history(folder, bare):
    database = Path(folder, "long.db")
    ids = fill(str(database))
    with Server(folder, **PUBLIC, db=database) as full, Server(folder, **PUBLIC, db=Path(folder, "new.db")) as new:
        for name, work in (("selection", SELECTIONS), ("chat turn", TURNS)):
            await latency(
                bare, posts(*work), {f"{name}, new database": new, f"{name}, {STORED:,} results stored": full}
            )
        await latency(bare, gets(f"/v1/selections/{found}" for found in ids), {"  reading a result": full})
        searches = {"no query": "", "a common word": "搬送", "the oldest only": "000001", "no match": "台車"}
        for name, query in searches.items():
            await latency(bare, gets([f"/v1/history?q={quote(query)}"], STAFF_KEY), {f"  history, {name}": full})
    row("  SQLite file", f"{database.stat().st_size / 1e6:,.0f} MB")


async def measure(folder, parts):
    with Server(folder, (sys.executable, "-m", "tests.benchmarks.bare")) as bare:
        with Server(folder, **PUBLIC) as server:
            row(f"{CONNECTIONS} callers", "gearwise", "bare route", "share", "CPU ms each")
            await throughput("stored selections, full duty", server, bare, *SELECTIONS)
            await throughput("stored selections, assumptions tried", server, bare, *OPEN_SELECTIONS)
            await throughput("chat turns, opening sentence", server, bare, *TURNS)
            memory = peak_megabytes(server)
        if "postgres" in parts and postgres_binaries():
            with Postgres(fsync=True) as cluster, Server(folder, **PUBLIC, db=cluster.new_database()) as server:
                await throughput("stored selections, PostgreSQL on the same cores", server, bare, *SELECTIONS, 3)
                await throughput("chat turns, PostgreSQL on the same cores", server, bare, *TURNS, 3)
        row("peak memory after that load, no model", f"{memory:.0f} MB", f"{peak_megabytes(bare):.0f} MB")
        row("one caller at a time", "median", "p99", "bare median")
        if "model" in parts:
            await beside_a_slow_model(folder, bare)
        if "history" in parts:
            await with_a_long_history(folder, bare)


def main(parts=("postgres", "model", "history")):
    with tempfile.TemporaryDirectory(prefix="gearwise-benchmark-") as folder:
        asyncio.run(measure(folder, parts))
