"""Starts an hour: a rate, an interval, so many a day, or so many in each cycle."""

from typing import NamedTuple

from agent.reader.roles.hours import HOURS
from agent.reader.roles.periods import period_word
from agent.reader.roles.speeds import PERIODS, over, period_of
from agent.reader.scene import Scene
from agent.reader.spellings import per
from agent.reader.tokens import Sentence, Token, first, nearest
from core.stated import Operation, Quantity, Statement, operation

STARTS = "starts_per_hour"


class _Rate(NamedTuple):
    statement: Statement
    tokens: tuple[Token, ...]


def read_starts(scene: Scene) -> None:
    for sentence in scene.sentences:
        about_starts = sentence.has("start", "inching") or STARTS in sentence.asked
        about_starts = about_starts or any(map(_says_starts, sentence.free("count", "rate", "daily_count")))
        _mark_counts(sentence)
        for token in sentence.free("rate", "count", "daily_count"):
            if not token.used and _may_count_starts(token, about_starts=about_starts):
                _read_count(scene, token, about_starts=about_starts)
        if about_starts or (sentence.japanese and sentence.has("running") and sentence.has("every")):
            _read_interval(scene, sentence)
        if STARTS not in scene.claims:
            _read_run_and_rest(scene, sentence)
    _double_for_both_ways(scene)


def _double_for_both_ways(scene: Scene) -> None:
    """`Up and down every 4 minutes, each a separate start`: what was counted is the round trips."""
    for claim in scene.counted(STARTS)[:4]:
        said, cue = claim.statement, _start_each_way(claim.token.sentence)
        multiplied = isinstance(said, Operation) and any(
            isinstance(part, Operation) and part.op in ("product", "sum") and not _is_once(part)
            for part in (said, *said.of)
        )
        if (
            cue
            and not multiplied
            and not (_says_starts(claim.token) and claim.token.measured and claim.token.value > 1)
        ):
            claim.statement = operation("product", Quantity(value=2, words=scene.words(cue)), said)
            for once in claim.token.sentence.free("count"):
                once.used = once.value == 1


def _is_once(part: Operation) -> bool:
    return part.op == "product" and isinstance(part.of[0], Quantity) and part.of[0].value == 1


def _start_each_way(sentence: Sentence) -> Token | None:
    """The word that says that each half of a round trip has a start of its own."""
    if not sentence.has("round_trip", "up_and_down"):
        return None
    for word in sentence.tokens:
        if word.has("each_way") and word.clause.has("start"):
            return word
        if word.has("each") and word.clause.has("start") and not word.next().has("round_trip", "cycle", "takes"):
            counts = word.clause.quantities()
            halves = first(word.preceding(6), "and", "up_and_down") if word.japanese else sentence.has("up_and_down")
            if halves and all(count.value == 1 for count in counts):
                return word
    return None


def _says_starts(token: Token) -> bool:
    return "start" in token.text or bool(token.near("start", "inching"))


def _mark_counts(sentence: Sentence) -> None:
    """`12 lifts` and `起動頻度:30` are counts, though written without `times`."""
    for token in sentence.free("number"):
        noun = token.next(2) if token.next().has("motor") else token.next()
        repeats = not noun.has("stop") and token.next(2).has("per_hour") and sentence.has("each", "per_cycle")
        counted = (
            repeats
            or (noun.has("start", "inching") and not token.japanese)
            or (
                noun.has("cycle", "round_trip") and (sentence.has("start", "each_way") or not noun.has("load", "batch"))
            )
        )
        labelled = (
            first(token.before[:5], "start", "inching") and not token.after and not token.marked("words", "diameter")
        )
        if (
            token.bare
            and (counted or (labelled and not noun.has("multiple")))
            and not token.named("friction", "efficiency")
        ):
            token.amount.set_unit("times")


def _may_count_starts(token: Token, *, about_starts: bool) -> bool:
    """`30 an hour` may be pallets."""
    cycles = token.text.endswith(("cycle", "サイクル")) or "cycles" in token.text
    if cycles and token.amount.values == [(1, "times")]:
        return False
    if _says_starts(token) or token.clause.has("start") or STARTS in token.sentence.asked:
        return True
    if not cycles and (token.named("cargo", "batch", "load") or token.next().has("counter")):
        return False
    unlabelled = token.amount.unit == "times/h" and not token.before
    return (
        about_starts or cycles or unlabelled or token.clause.has("cycle", "hint:lift", "stopping", "running", "carry")
    )


def _read_count(scene: Scene, token: Token, *, about_starts: bool) -> None:
    field = "inching_per_hour" if token.near("inching") else STARTS
    if token.next(-2).text == "半" or (token.next(2).has("and") and token.next(4).text == "half"):
        scene.doubt(field, token)  # 半時間に1回, "once every minute and a half"
        return
    rate = _rate(scene, token)
    if rate is None:
        return
    each = None if _says_starts(token) else _starts_in_each(token)
    ways = first(token.sentence.tokens, "each_way") if token.near("round_trip", "cycle") else None
    both_ways = (
        token.japanese
        and (token.next().has("each") or token.next(-1).has("each"))
        and first(token.preceding(6), "and", "up_and_down")
    )
    if ways:  # "9 round trips an hour, starting once each way"
        for other in token.sentence.free("count"):
            other.used = True
        scene.claim(
            field, operation("product", Quantity(value=2, words=scene.words(ways)), rate.statement), *rate.tokens
        )
    elif both_ways:  # 行きと帰りに1回ずつ
        twice = Quantity(value=2, words=scene.words(both_ways.next(-1), both_ways.next()))
        scene.claim(field, operation("product", twice, rate.statement), *rate.tokens)
    elif each:
        scene.claim(field, operation("product", each.amount.statement(), rate.statement), *rate.tokens, each)
    elif token.near("round_trip") and not _says_starts(token) and not _start_each_way(token.sentence):
        scene.doubt(field, token)  # a round trip may be one start or two
    else:
        scene.claim(field, rate.statement, *rate.tokens)


def _rate(scene: Scene, token: Token) -> _Rate | None:
    if token.dimension == "count" and (timed := _timed(token)):
        return timed
    if token.dimension == "count":
        word = period_word(token, *PERIODS)
        word = None if token.onward.has("per_cycle") else word
        answers = STARTS in token.sentence.asked and not token.clause.anchor
        if word is None and not answers:
            _doubt_lone_count(scene, token)
            return None
        token.amount.set_unit(per("times", period_of(word) if word else "h") or "times")
    if token.dimension != "daily_count":
        return _Rate(token.amount.statement(), (token,))
    if hours := scene.known(HOURS):
        return (
            _Rate(operation("quotient", token.amount.statement(), hours), (token,))
            if _says_starts(token) or token.sentence.has("start")
            else None
        )
    if _says_starts(token):
        scene.doubt(STARTS, token)
    return None


def _timed(token: Token) -> _Rate | None:
    """So many in a stated time: `3分に1回`, `48 starts per 8-hour shift`, `a cycle is 90 s, with 3 starts`."""
    times = token.sentence.free("time")
    word = period_word(token, *PERIODS)
    time = nearest((time for time in times if time.clause is token.clause), token)
    if time is None and token.onward.has("per", "per_shift", "over", "within"):
        time = next(
            (time for time in token.sentence.measuring("time") if time.near("shift") or time.clause is token.clause),
            None,
        )
    if time is None and token.japanese and token.lead.has("per"):
        return None  # 1タクトにつき1回
    if time is None and word is None and len(times) == 1 and not token.clause.anchor and token.text != "once":
        time = times[0] if times[0].clause.has("cycle", "every") else None
    if time is None or (word and nearest([time, word], token) is word):
        return None
    return _Rate(over(token, time), (token, time))


def _starts_in_each(cycles: Token) -> Token | None:
    """The `2 starts` of `12 lifts an hour, each with 2 starts`."""
    for other in cycles.sentence.free("count"):
        each = other.clause.has("per_cycle", "each", "per", "cycle", "round_trip")
        if other is not cycles and _says_starts(other) and each and not other.clause.has(*PERIODS):
            return other
    return None


def _doubt_lone_count(scene: Scene, token: Token) -> None:
    in_each = token.clause.anchor or token.sentence.free("rate") or token.near("per_cycle", "each", "per")
    if token.near("start") and token.value > 2 and not in_each:
        scene.doubt(STARTS, token)


def _once_in(scene: Scene, time: Statement, *cues: Token) -> Statement:
    return operation("quotient", Quantity(value=1, unit="times", words=scene.words(*cues)), time)


def _read_interval(scene: Scene, sentence: Sentence) -> None:
    """`restarts every 30 s`, `5分おきに起動`, `starts every minute`."""
    for time in sentence.free("time"):
        every = (
            first(time.preceding(3), "every") or first(time.preceding(1), "each") or first(time.following(2), "every")
        )
        counts = [token for token in sentence.free("count") if _says_starts(token) or token.clause.has("start")]
        if every and len(counts) > 1:  # "once up and once down"
            total = operation("sum", *(token.amount.statement() for token in counts))
            scene.claim(STARTS, operation("quotient", total, time.amount.statement("smallest")), time, *counts)
        elif every and (time.clause.has("start", "running") or len(sentence.clauses) <= 3):
            scene.claim(STARTS, _once_in(scene, time.amount.statement("smallest"), every), time)
    for token in sentence.tokens:
        word = token.next()
        if (
            token.has("start")
            and not word.next().has("and")
            and word.has("per_minute", "per_hour")
            and word.text.startswith(("every", "each"))
        ):
            unit = f"times/{period_of(word)}"
            scene.claim(STARTS, Quantity(value=1, unit=unit, words=scene.words(token, word)), token, word)


def _read_run_and_rest(scene: Scene, sentence: Sentence) -> None:
    """`runs 20 s, then stops for 40 s`: one start in each cycle."""
    times = [token for token in sentence.measuring("time") if token.amount.unit != "h"]
    cyclic = sentence.has("repeat", "cycle", "start", "duty_cycle", "running")
    if len(times) == 2 and cyclic and {_phase(time) for time in times} == {"runs", "rests"}:
        cycle = operation("sum", *(time.amount.statement("smallest") for time in times))
        scene.claim(STARTS, _once_in(scene, cycle, *times), *times)


def _phase(time: Token) -> str:
    verb = first([*time.label, *time.following(2)], "running", "stopping", "pause", "carry") or time.next()
    if verb.has("stopping", "pause") or verb.text == "off":
        return "rests"
    return "runs" if time.used or verb.has("running", "carry") or verb.text == "on" else ""
