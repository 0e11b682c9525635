"""How fast the reader starts and reads, and that its time is linear in length: `python -m tests.benchmarks.reading`."""

import subprocess
import sys
from statistics import median
from tempfile import TemporaryDirectory
from time import process_time

from agent.evaluation import load_inquiries
from agent.reader import MAX_MESSAGE_CHARS, read
from tests.reader.conversation import HERE

START = """
from time import process_time as now
import catalog, core.duty
marks = [now()]
import agent.reader
marks.append(now())
catalog.load()
marks.append(now())
agent.reader.read("conveyor, 800 kg")
marks.append(now())
print(*(later - earlier for earlier, later in zip(marks, marks[1:])))
"""
REPEATS = [
    *("1", "1 ", "1,", "1.", "1/", "1-", "一", "百", "a ", "one ", " ", "\n", "(", ">", ".", "|", "x", "\ufdfa", "ｶﾞ"),
    *("800 kg ", "800 kg. ", "800 kg\n", "5 boxes of 20 kg each, ", "20kgの箱が30個。", "drum 200 mm, ", "φ200\n"),
    *("no brake ", "not ", "ブレーキなし、", "3 m in 5 s. ", "8 h, ", "5 starts/h. ", "40 °C ", "10 kW 5 Nm 30 rpm. "),
    *("conveyor ", "crane travel hoist ", "line 1 line 2. ", "20% faster. ", "same speed. ", "forget the voltage. "),
    *(
        "> torque?\n5\n",
        "load|speed\n1|2\n",
        "a|b|c\n",
        "400 V 50 Hz\n",
        "rises 2 m. ",
        "10 kg/m 5 m long. ",
        "sorry 5 ",
    ),
]


def seconds(message, memory):
    started = process_time()
    read(message, memory, ["mass_kg"])
    return process_time() - started


def main():
    with TemporaryDirectory() as cache:
        # With compiled bytecode, as an installed package has.
        command = [sys.executable, "-E", "-X", f"pycache_prefix={cache}", "-c", START]
        runs = [subprocess.run(command, capture_output=True, text=True, check=True) for _ in range(6)][1:]
    imported, _, first = (
        median(map(float, column)) for column in zip(*(run.stdout.split() for run in runs), strict=True)
    )
    print(f"import {imported * 1000:.0f} ms beyond the core's; first message {first * 1000:.0f} ms")
    memory = read("conveyor, 20 boxes of 25 kg, 12 m/min").memory
    messages = [text for inquiry in load_inquiries(HERE / "inquiries" / "open.jsonl") for text in inquiry.messages]
    times = sorted(min(seconds(message, type(memory)()) for _ in range(3)) for message in messages)
    print(f"a message: median {median(times) * 1000:.2f} ms, slowest {times[-1] * 1000:.1f} ms")
    rows = []
    for piece in [*REPEATS, "\n".join(messages)]:
        text = (piece * MAX_MESSAGE_CHARS)[:MAX_MESSAGE_CHARS] if len(piece) < 99 else (piece * 2)[:MAX_MESSAGE_CHARS]
        quarter, whole = (
            min(seconds(text[:length], memory) for _ in range(2)) for length in (len(text) // 4, len(text))
        )
        rows.append((whole, whole / max(quarter, 1e-3), piece[:24]))
    print(f"{MAX_MESSAGE_CHARS:,} characters of a repeated piece; growth is 4 where time is linear")
    for whole, growth, piece in dict.fromkeys(
        [*sorted(rows)[-6:], *sorted(rows, key=lambda row: row[1])[-4:], rows[-1]]
    ):
        print(f"{whole * 1000:7.0f} ms  growth {growth:4.1f}  {piece!r}")


if __name__ == "__main__":
    main()
