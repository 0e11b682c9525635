"""Fit the weights of agent/reader/caution.toml: `python -m tests.benchmarks.calibrate FILE... [--limit X]`.

Give it labelled inquiries that the reader's rules were not tuned on. It fits a logistic regression from the signs
against each value to whether that value was misread, and prints the file; the trade at each limit goes to stderr.
"""

import argparse
import math
import random
import sys
from collections import defaultdict
from pathlib import Path
from unittest.mock import patch

from agent.evaluation import LABELLED_FIELDS, Inquiry, load_inquiries, misses
from agent.reader import caution, reading
from tests.reader.conversation import phrasings, understood

ROUNDS, STEP, SHRINK, SMALLEST_WEIGHT = 40, 0.05, 0.0004, 0.15
PLAIN_CASE_WEIGHT = 4


def samples(inquiry):
    """For each value understood: the signs that each message showed against it, and whether it was misread."""
    shown = defaultdict(list)

    def record(scene, entries, asked):
        for field, kind, signs in caution.signs_by_field(scene, entries):
            names = {name for name, _ in signs}
            shown[field].append([(kind, "base"), *((table, name) for name in names for table in ("any", kind))])
        return entries

    with patch.object(reading, "without_risky", record):
        found = understood(*inquiry.messages)
    wrong = {miss.field for miss in misses(inquiry.understood, found)}
    return [(shown[field], field in wrong) for field in found if field in LABELLED_FIELDS]


def plain_cases():
    """The wordings that the tests pin down are known to be read right, and must not become questions."""
    cases = (Inquiry(id="", language="en", messages=messages, understood={}) for messages, _ in phrasings())
    return [(shown, False) for case in cases for shown, _ in samples(case) if max(map(len, shown)) > 5]


def riskiest(weights, messages):
    return max((sum(weights[key] for key in keys), keys) for keys in messages)


def fit(data):
    """Weights never go below zero, but for each kind's base: a sign can only speak against a value."""
    weights, bias, chance = defaultdict(float), -4.0, random.Random(0)
    for round_ in range(ROUNDS):
        step = STEP * (1 - round_ / ROUNDS)
        for messages, wrong in chance.sample(data, len(data)):
            risk, keys = riskiest(weights, messages)
            error = wrong - 1 / (1 + math.exp(-risk - bias))
            bias += step * error
            for key in keys:
                weights[key] += step * error if key[1] == "base" else max(step * error, -weights[key])
        for key in weights:
            weights[key] *= 1 - min(0.5, SHRINK * step * len(data) * (1 if key[0] == "any" else 2))
    return defaultdict(float, {key: round(value, 1) for key, value in weights.items() if abs(value) >= SMALLEST_WEIGHT})


def print_trade(weights, data, fields):
    risks = [(riskiest(weights, messages)[0], wrong) for messages, wrong in data]
    for limit in (99, 4, 3.5, 3, 2.5, 2, 1.5, 1):
        kept = [wrong for risk, wrong in risks if risk < limit]
        print(
            f"limit {limit}: right {kept.count(False) / fields:.1%}, misread {sum(kept) / fields:.2%}", file=sys.stderr
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--limit", type=float, default=caution.weights()["limit"])
    options = parser.parse_args()
    inquiries = [inquiry for path in options.files for inquiry in load_inquiries(path)]
    data = [sample for inquiry in inquiries for sample in samples(inquiry)]
    weights = fit(data + plain_cases() * PLAIN_CASE_WEIGHT)
    print_trade(weights, data, sum(len(inquiry.understood) for inquiry in inquiries))
    print("# A value is withheld, and asked for, when the weights of the signs against it reach the limit.")
    print("# Written by tests/benchmarks/calibrate.py. The signs are defined in signs.py.")
    print(f"limit = {options.limit}")
    for table in sorted({table for table, _ in weights} | {"any"}):
        print(f"\n[{table}]")
        for (own, name), weight in sorted(weights.items(), key=lambda item: -item[1]):
            if own == table and weight:
                print(f"{name} = {weight}")


if __name__ == "__main__":
    main()
