"""What the configured model's extraction gets right by itself, before the built-in reader has a say.

GEARWISE_MODEL=... GEARWISE_MODEL_MODE=extraction python -m tests.model.extraction_alone FILE [LIMIT]
"""

import asyncio
import json
import sys
from collections import Counter
from pathlib import Path

from agent.calling import values_of
from agent.engine import configured_engine
from agent.evaluation import load_inquiries, misses
from agent.model.evidence import Evidence, Unsupported
from agent.model.schemas import EXTRACTED
from agent.turn import Conversation
from core.duty import Duty


def quoted_values(message, arguments):
    """The model's quotations, converted by the core. Those that the message does not bear out are left out."""
    statements = {}
    for field, words in arguments.items():
        try:
            statements[field] = Evidence([message]).quantity(words, field, Duty).statement
        except Unsupported:
            continue
    return values_of(statements)


async def tally(engine, inquiry):
    counts, conversation, alone, disputed = Counter(inquiries=1), Conversation(), {}, set()
    for message in inquiry.messages:
        turn = await engine.take_turn(conversation, message)
        conversation = turn.conversation
        counts.update({"messages": 1, "model calls": turn.trace["model_calls"], "tokens": turn.trace["tokens"]})
        if turn.trace["fallback"]:
            counts[f"fallback: {turn.trace['fallback']}"] += 1
            continue
        for made in turn.trace["tool_calls"]:
            alone |= quoted_values(message, json.loads(made["arguments"]))
            counts.update(f"quotations {ruling['outcome']}" for ruling in made["rulings"])
            disputed |= {ruling["field"] for ruling in made["rulings"] if ruling["outcome"] == "asked"}
    expected = {field: value for field, value in inquiry.understood.items() if field in EXTRACTED}
    missed = misses(expected, alone)
    reader_missed = {miss.field for miss in misses(inquiry.understood, turn.understood)}
    counts["numeric fields"] += len(expected)
    counts["right by itself"] += len(expected) - sum(miss.expected is not None for miss in missed)
    counts["misread by itself"] += sum(miss.found is not None for miss in missed)
    counts["inquiries with a question from a disagreement"] += bool(disputed)
    counts["such questions where the reader was wrong"] += len(disputed & reader_missed)
    return counts


async def main(path, limit=None):
    engine, total = configured_engine(), Counter()
    if not engine.uses_model or engine.settings.mode != "extraction":
        sys.exit(__doc__)
    for inquiry in load_inquiries(Path(path))[: limit and int(limit)]:
        total.update(await tally(engine, inquiry))
    await engine.aclose()
    for name, count in total.items():
        print(f"{name:<48}{count:>7,}")


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
