"""The cost of deciding which tool a message asks for, apart from reading it."""

import time
from statistics import median, quantiles

from agent.chat import hear
from agent.requests import route
from agent.turn import Conversation
from tests.benchmarks.workload import messages, row
from tests.requests.scoring import DATA, cases

_ROUNDS = 5


def timed(name, texts):
    conversation = Conversation()
    heard = [(text, hear(conversation, text)[0]) for text in texts]
    times = []
    for text, reading in heard:
        rounds = []
        for _ in range(_ROUNDS):
            started = time.perf_counter()
            route(text, reading, conversation)
            rounds.append((time.perf_counter() - started) * 1000)
        times.append(median(rounds))
    row(name, f"{median(times):.2f} ms", f"{quantiles(times, n=100, method='inclusive')[-1]:.2f} ms")


def main():
    questions = [case for path in sorted(DATA.glob("*.txt")) for case in cases(path)]
    row("", "median", "p99")
    timed("an inquiry", messages(300))
    timed("a side question", [case.messages[0] for case in questions if len(case.messages) == 1])
    repeats = ("inertia? 1 kg disc, ", "pk 1 n thrust ", "GP38-075-100 ok? ", "how much will do ", "重さ?")
    timed("3,000 characters of repeats", [(repeat * 3000)[:3000] for repeat in repeats])
