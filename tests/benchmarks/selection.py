"""A selection and a chat turn in this process, and `gearwise ask` from start to exit."""

import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles

from agent.chat import take_turn
from agent.turn import Conversation
from agent.wording import localise
from api.store import ResultRecord
from core.tools.selection import select_gearmotor
from tests.benchmarks.workload import duties, messages, open_duties, row
from tests.servers import GEARWISE, clean_environment


def timed(name, function, cases):
    for case in cases[:20]:
        function(case)
    times = []
    for case in cases[20:]:
        started = time.perf_counter()
        function(case)
        times.append((time.perf_counter() - started) * 1000)
    row(name, f"{median(times):.2f} ms", f"{quantiles(times, n=100)[-1]:.2f} ms")


def main():
    row("", "median", "p99")
    timed("selection with its log, full duty", select_gearmotor, duties())
    timed("  and worded, as JSON", lambda duty: ResultRecord.of(localise(select_gearmotor(duty), "en")), duties())
    timed("selection with its log, assumptions tried", select_gearmotor, open_duties())
    timed("chat turn, opening sentence", lambda text: take_turn(Conversation(), text), messages())
    begun = [take_turn(Conversation(), text).conversation for text in messages(200)]
    timed("chat turn, answering its questions", lambda state: take_turn(state, "60 Hz, 200 mm drum"), begun)
    with tempfile.TemporaryDirectory() as folder:
        times = []
        for text in messages(6):
            started = time.perf_counter()
            environment = clean_environment(db=Path(folder, "ask.db"))
            subprocess.run([*GEARWISE, "ask", text], env=environment, check=True, capture_output=True)
            times.append(time.perf_counter() - started)
    row("gearwise ask, start to exit", f"{median(times[1:]):.2f} s")
