"""Fit the weights of agent/reader/caution.toml: `python -m tests.benchmarks.calibrate FILE... [--limit X]`.

Give it labelled inquiries that the reader's rules were not tuned on. It fits a logistic regression from the signs
against each value to whether that value was misread, and prints the file. The trade at each limit goes to stderr,
cross-validated: each inquiry is scored by weights that were fitted without it.

Errors are scarce, and inquiries that the rules were tuned on no longer show any. They still do in a checkout from
before the tuning: run it there with today's signs and `--save`, and pass the result to `--also`.
"""

import argparse
import json
import math
import sys
from collections import Counter, defaultdict
from pathlib import Path
from unittest.mock import patch

from agent.evaluation import LABELLED_FIELDS, load_inquiries, misses
from agent.reader import caution, reading
from tests.reader.conversation import phrasings, understood

ROUNDS, STEP, SMALLEST_WEIGHT = 150, 0.08, 0.1
LASSO, RIDGE, RIDGE_OF_KIND = 2, 1, 2
PLAIN_CASE_WEIGHT = 12
LIMITS = (math.inf, 5, 4.75, 4.5, 4.25, 4, 3.75, 3.5, 3)


def signs_shown(messages):
    """What is understood with nothing withheld; and by field, the weights' keys in each message that could withhold."""
    shown = defaultdict(list)

    def record(scene, entries, asked):
        for field, kind, signs in caution.suspects(scene, entries, asked):
            names = sorted({name for name, _ in signs})
            shown[field].append([f"{kind}.base", *(f"{table}.{name}" for name in names for table in ("any", kind))])
        return entries

    with patch.object(reading, "without_risky", record):
        return understood(*messages), shown


def samples(inquiry):
    """For each value understood: the signs against it, and whether it was misread."""
    found, shown = signs_shown(inquiry.messages)
    wrong = {miss.field for miss in misses(inquiry.understood, found)}
    return [(shown[field], field in wrong) for field in found if field in LABELLED_FIELDS]


def plain_cases():
    """The wordings that the tests pin down are known to be read right, and must not become questions."""
    for messages, expected in phrasings():
        found, shown = signs_shown(messages)
        yield from ((shown[field], False) for field in found if field in expected)


def riskiest(weights, messages):
    return max(((sum(map(weights.__getitem__, keys)), keys) for keys in messages), default=(-math.inf, ()))


def slopes(weights, bias, counted):
    """The loss's slope along each weight, and a Newton step for the bias."""
    slope, total, curvature = defaultdict(float), 0.0, 1.0
    for (messages, wrong), times in counted.items():
        risk, keys = riskiest(weights, messages)
        chance = 1 / (1 + math.exp(-risk - bias))
        error = (chance - wrong) * times
        total += error
        curvature += chance * (1 - chance) * times
        for key in keys:
            slope[key] += error
    return slope, total / curvature


def fit(data):
    """Adam with an elastic net. Only a kind's base goes below zero: a sign can only speak against a value."""
    counted = Counter((tuple(map(tuple, messages)), wrong) for messages, wrong in data if messages)
    weights, mean, square, bias = defaultdict(float), defaultdict(float), defaultdict(float), -5.0
    for round_ in range(1, ROUNDS + 1):
        slope, bias_step = slopes(weights, bias, counted)
        bias -= bias_step / 2
        for key, weight in weights.items():
            pull = slope[key] + weight * (RIDGE if key.startswith("any.") else RIDGE_OF_KIND)
            mean[key] += 0.2 * (pull - mean[key])
            square[key] += 0.05 * (pull**2 - square[key])
            step = STEP * (1.02 - round_ / ROUNDS) / (math.sqrt(square[key] / (1 - 0.95**round_)) + 1)
            moved = weight - step * mean[key]
            shrunk = math.copysign(max(abs(moved) - step * LASSO, 0), moved)
            weights[key] = shrunk if key.endswith(".base") else max(shrunk, 0)
    return defaultdict(float, {key: round(value, 2) for key, value in weights.items() if abs(value) >= SMALLEST_WEIGHT})


def held_out_risks(by_inquiry, extra, folds):
    for fold in range(folds):
        weights = fit(extra + [sample for at, own in enumerate(by_inquiry) if at % folds != fold for sample in own])
        yield from ((riskiest(weights, shown)[0], wrong) for own in by_inquiry[fold::folds] for shown, wrong in own)


def print_trade(risks, fields):
    for limit in LIMITS:
        kept = [wrong for risk, wrong in risks if risk < limit]
        print(
            f"limit {limit}: right {kept.count(False) / fields:.1%}, misread {sum(kept) / fields:.2%}", file=sys.stderr
        )


def print_weights(weights, limit):
    print("# A value is withheld, and asked for, when the weights of the signs against it reach the limit.")
    print("# Written by tests/benchmarks/calibrate.py. The signs are defined in signs.py.")
    print(f"limit = {limit}")
    for table in sorted({key.partition(".")[0] for key in weights} | {"any"}):
        print(f"\n[{table}]")
        for key, weight in sorted(weights.items(), key=lambda item: (-item[1], item[0])):
            if key.startswith(f"{table}.") and weight:
                print(f"{key.partition('.')[2]} = {weight}")


def calibrate():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--limit", type=float, default=caution.weights()["limit"])
    parser.add_argument("--folds", type=int, default=5, help="0 skips the cross-validation")
    parser.add_argument("--save", type=Path, help="write the samples here, and fit nothing")
    parser.add_argument("--also", nargs="+", type=Path, default=[], help="saved samples, to fit on but not to score")
    options = parser.parse_args()
    inquiries = [inquiry for path in options.files for inquiry in load_inquiries(path)]
    by_inquiry = list(map(samples, inquiries))
    data = [sample for own in by_inquiry for sample in own]
    if options.save:
        options.save.write_text(json.dumps(data), encoding="utf-8")
        return
    extra = [sample for path in options.also for sample in json.loads(path.read_text(encoding="utf-8"))]
    extra += list(plain_cases()) * PLAIN_CASE_WEIGHT
    if options.folds:
        fields = sum(len(inquiry.understood) for inquiry in inquiries)
        print_trade(list(held_out_risks(by_inquiry, extra, options.folds)), fields)
    print_weights(fit(data + extra), options.limit)


if __name__ == "__main__":
    calibrate()
