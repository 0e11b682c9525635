"""The `per day` or `per hour` that belongs to a figure but is not written next to it."""

from itertools import takewhile

from agent.reader.scene import Scene
from agent.reader.tokens import Token, first, until


def mark_periods(scene: Scene) -> None:
    """`1日` is not a quantity but the words `per day`; so is the `1時間` of `1時間あたり`."""
    for token in scene.free("days", "time"):
        if token.amount.values == [(1, "day")]:
            _tag(token, "per_day")
        elif (token.amount.values == [(1, "h")] and token.japanese and token.next().has("per", "of")) or (
            token.text == "an hour" and bool(token.next(-1).tags) and not token.next(-1).has("stop", "running", "takes")
        ):
            _tag(token, "per_hour")


def mark_times(scene: Scene) -> None:
    """The `度` of `日に三度` and `2度起動` counts; it is neither a slope nor a temperature."""
    for token in scene.free("angle"):
        if token.text.endswith("度") and (token.next().has("start") or token.next(-1).has("per_day", "per_hour")):
            token.amount.set_unit("times")


def _tag(token: Token, tag: str) -> None:
    token.tags |= {tag}
    token.clause.tags.add(tag)
    token.sentence.tags.add(tag)
    token.used = True


def period_word(token: Token, *tags: str) -> Token | None:
    """The nearest word for a period: Japanese puts it first, English last unless it is in a label."""
    after = takewhile(lambda word: word.has(*tags) or not word.measured, token.following(1 if token.japanese else 6))
    before = takewhile(lambda word: word.has(*tags) or word.bare or word.dimension in ("", "time"), token.preceding(10))
    # In "three blends an hour with two starts each", the hour is the blends'.
    leading = [*before, *token.before] if token.japanese else until(token.before, "with", "and")
    return first([*after, *leading], *tags)
