"""Starts an hour and hours a day, from rates, intervals, shifts, batches and times of day."""

from agent.reader.roles.polarity import polarity
from agent.reader.roles.speeds import PERIODS
from agent.reader.scene import Adjustment, Scene
from agent.reader.spellings import per
from agent.reader.tokens import Sentence, Standing, Token, first
from core.stated import Operation, Quantity, Statement, operation, value_in

STARTS, HOURS = "starts_per_hour", "hours_per_day"
_HOURS_IN_A_DAY = 24


def read_schedule(scene: Scene) -> None:
    for sentence in scene.sentences:
        _mark_periods(sentence)
        _read_clock(scene, sentence)
        _read_hours(scene, sentence)
    for sentence in scene.sentences:
        _read_starts(scene, sentence)
    _read_share_of_hour(scene)
    if not scene.counted(HOURS):
        _read_shifts_alone(scene)


def _read_share_of_hour(scene: Scene) -> None:
    """`45 minutes in every hour` cuts the day's hours down."""
    for token in scene.free("time"):
        hourly = first(token.following(2), "per_hour") or (token.japanese and first(token.preceding(3), "per_hour"))
        if token.amount.unit == "min" and hourly and token.sentence.has("running") and not _is_pause(token):
            for claim in [claim for claim in scene.counted(HOURS)[:4] if claim.token.sentence is token.sentence]:
                share = operation(
                    "quotient", token.amount.statement(), Quantity(value=60, unit="min", words=hourly.text)
                )
                claim.statement, claim.tokens, token.used = (
                    operation("product", claim.statement, share),
                    (*claim.tokens, token),
                    True,
                )
            return


def _mark_periods(sentence: Sentence) -> None:
    """`1日` is not a quantity but the words `per day`; so is the `1時間` of `1時間に6回`."""
    for token in sentence.free("days", "time"):
        one = token.amount.values == [(1, token.amount.unit)]
        if one and token.dimension == "days":
            _tag(token, "per_day")
        elif one and token.japanese and token.amount.unit == "h" and token.next().has("per", "of"):
            _tag(token, "per_hour")


def _tag(token: Token, tag: str) -> None:
    token.tags |= {tag}
    token.clause.tags.add(tag)
    token.sentence.tags.add(tag)
    token.used = True


def _period(token: Token, *tags: str) -> Token | None:
    """The nearest word for a period: Japanese puts it first, English last unless it is in a label."""
    before, after = token.preceding(10), token.following(6)
    stop = next((index for index, word in enumerate(after) if word.measured and not word.has(*tags)), 6)
    reach = next(
        (
            index
            for index, word in enumerate(before)
            if word.measured and not word.has(*tags) and not word.bare and word.dimension != "time"
        ),
        10,
    )
    before, after = [*before[:reach], *token.before], after[:stop]
    if token.japanese:
        return first(after[:1], *tags) or first(before, *tags)
    return first(after, *tags) or first(before, *tags)


def _read_clock(scene: Scene, sentence: Sentence) -> None:
    clocks = sentence.free("clock")
    if not clocks or sentence.has("foreign_time") or (sentence.has("weekday") and not sentence.has("running", "shift")):
        return
    spans: list[Statement] = []
    tokens: list[Token] = []
    for end in clocks:
        start = next((word for word in end.preceding(7) if word.measured), None)
        if (
            start is None
            or start in tokens
            or not (
                start.dimension == "clock" or (start.bare and start.amount.value <= 24 and end.place - start.place <= 2)
            )
        ):
            continue
        if start.bare and not scene.source.text[start.end : end.start].strip():
            continue
        hours = [Quantity(value=token.amount.value, unit="h", words=token.amount.words) for token in (start, end)]
        unmarked = not end.amount.words.lower().rstrip(".").endswith("m") and not end.next(-1).text.startswith(
            ("翌", "朝", "午前")
        )
        if hours[1].value <= hours[0].value <= 12 and unmarked:
            # "8時から5時まで" ends in the afternoon.
            hours[1] = Quantity(value=hours[1].value + 12, unit="h", words=hours[1].words)
        span = operation("clock_span", *hours)
        pause = spans and (first(start.preceding(3), "pause") or first(end.following(3), "pause"))
        spans = (
            [operation("difference", spans[0], span)]
            if pause
            else [operation("sum", *spans, span)]
            if spans
            else [span]
        )
        tokens += [start, end]
    if spans:
        total = spans[0]
        for pause in sentence.free("time"):
            if _is_pause(pause) or pause.clause.has("pause"):
                total = operation("difference", total, pause.amount.statement("smallest"))
                tokens.append(pause)
        scene.claim(HOURS, total, *tokens)


def _is_pause(token: Token) -> bool:
    following = token.following(3)
    following = following[: next((index for index, word in enumerate(following) if word.has("including")), 3)]
    if first(token.following(2), "including") and token.japanese:
        return False
    label = token.near("pause", "running", "shift", "overtime") or first(following, "pause", "running")
    return bool(label and label.has("pause") and polarity(label).holds and label.next(-1).text not in ("without", "no"))


def _read_hours(scene: Scene, sentence: Sentence) -> None:
    daily = sentence.free("daily_time")
    times = [token for token in sentence.free("time") if _may_be_running_time(token)]
    for token in list(sentence.free("number")):
        label = first(token.before[:4], "running")
        if (
            token.bare
            and label
            and label.text in ("hours", "hrs", "運転時間", "稼働時間", "稼動時間", "使用時間")
            and token.amount.value <= 24
            and not token.after
            and not token.next().has("counter")
        ):
            token.amount.set_unit("h")
            times.append(token)
    for token in sentence.free("number") if times else ():
        if token.bare and token.next(-1).has("and", "plus") and token.near("overtime"):
            token.amount.set_unit("h")
            times.append(token)
    for token in daily:
        if _is_pause(token) or token.named("foreign_time"):
            continue
        shifts = _shift_count(sentence) if token.next().has("times") else None
        scene.claim(
            HOURS,
            operation("product", shifts[0], token.amount.statement()) if shifts else token.amount.statement(),
            token,
            *(shifts[1:] if shifts else ()),
        )
    if times and not any(token.used for token in daily):
        denied = [
            token
            for token in times
            if token.standing < max(other.standing for other in times) and token.standing != Standing.PLAIN
        ]
        for token in denied:
            scene.claim(HOURS, token.amount.statement(), token)
        if (
            len(times) == 1
            and sentence.has("extra")
            and sentence.has("shift", "overtime")
            and scene.remembered(HOURS)
            and not sentence.has("total", "per_day")
            and not _shift_count(sentence)
        ):
            times[0].used = True
            scene.adjustments.append(Adjustment(HOURS, "sum", times[0].amount.statement(), times[0]))
            return
        _combine(scene, sentence, [token for token in times if token not in denied])
    for token in sentence.tokens:
        if (token.has("all_day") and polarity(token).holds is not False) or (
            token.has("all_day") and token.next().has("not") and not token.japanese
        ):
            # The plant may be open all day while the machine runs for less, so a figure beats the words.
            words = scene.source.words(token.start, token.end)
            if not any(
                claim.token.sentence is sentence and claim.standing >= token.standing
                for claim in scene.claims.get(HOURS, [])[-4:]
            ):
                scene.claim(HOURS, Quantity(value=_HOURS_IN_A_DAY, unit="h/day", words=words), token)


def _may_be_running_time(token: Token) -> bool:
    sentence = token.sentence
    if (
        token.near("foreign_time")
        or (token.next(-1).text in ("each", "per") and token.amount.value <= 1)
        or token.next(-1).has("every", "within")
        or (token.next().has("every", "within") and not token.clause.has("per_day"))
    ):
        return False
    if (
        token.japanese
        and token.next().has("on", "per")
        and token.next(2).dimension in ("count", "length", "mass", "turns", "number")
    ) or (token.amount.value == 1 and token.next().has("on") and token.clause.has("start")):
        return False
    if token.amount.unit == "h":
        return token.amount.value <= 168 and not (
            token.amount.value == 1 and not token.near("per_day") and token.amount.words.lower().startswith("an ")
        )
    return (
        token.amount.unit == "min"
        and (sentence.has("per_day") or bool(sentence.free("daily_count")))
        and not token.clause.has("every")
    )


def _combine(scene: Scene, sentence: Sentence, times: list[Token]) -> None:
    pauses = [token for token in times if _is_pause(token)]
    times = [token for token in times if token not in pauses]
    if not times:
        return None
    totals = [token for token in times if first(token.before, "total") or token.next().has("total")]
    if len(times) > 1 and len(totals) == 1:
        for token in times:
            token.used = True
        scene.claim(HOURS, totals[0].amount.statement(), totals[0])
        return None
    if (
        len(times) > 1
        and not (sentence.has("overtime", "plus", "total") or (sentence.has("shift") and sentence.has("and")))
    ) or (sentence.has("usual") and len(times) > 1 and not sentence.has("plus")):
        if (found := _repeated(sentence, times[0])) and value_in(times[-1].amount.statement(), "h") == value_in(
            found[0], "h"
        ):
            scene.claim(HOURS, found[0], *times, *found[1:])
            return None
        for token in times:
            if _is_running_time(token):
                scene.claim(HOURS, token.amount.statement(), token)
        return None
    head = times[0]
    if period := _period(head, "per_week", "per_year", "per_day"):
        if (period.has("per_year") and head.next() is period) or (period.has("per_week") and head.amount.value > 24):
            days = sentence.free("days")
            if period.has("per_week") and len(days) == 1:
                scene.claim(
                    HOURS,
                    operation("quotient", head.amount.statement(), days[0].amount.statement("smallest")),
                    head,
                    days[0],
                )
            else:
                scene.doubt(HOURS, head)
            return None
        if period.has("per_week") and abs(period.place - head.place) == 1:
            return scene.doubt(HOURS, head)
    repeated = _repeated(sentence, head)
    if not (repeated or pauses or _is_running_time(head)):
        return None
    statement, *counts = repeated or (head.amount.statement(),)
    for token in times[1:]:
        statement = operation("sum", statement, token.amount.statement())
    for token in pauses if sentence.has("excluding", "fewer", "including", "but") else ():
        statement = operation("difference", statement, token.amount.statement("smallest"))
    scene.claim(HOURS, statement, *times, *counts)
    return None


def _is_running_time(token: Token) -> bool:
    sentence = token.sentence
    if token.near("per_shift", "per_cycle") or (token.near("batch") and not _period(token, "per_day")):
        return False
    if _period(token, "per_day") or HOURS in sentence.asked:
        return True
    if token.amount.unit != "h" or not 1 <= token.amount.value <= _HOURS_IN_A_DAY:
        return False
    if (
        token.near("takes")
        and not token.near("running")
        and (token.near("takes") or token).text not in ("time", "時間")
    ):
        return False
    terse = all(word.has("stop") for word in (*token.before, *token.after))
    return (
        terse
        or bool(token.named("shift"))
        or token.clause.has("running", "shift", "overtime")
        or (sentence.has("running") and not token.after)
    )


def _shift_count(sentence: Sentence) -> tuple[Statement, Token] | None:
    for token in sentence.tokens:
        if token.standing == Standing.DENIED:
            continue
        if token.has("shift") and (factor := token.value_of("factor:")):
            return Quantity(value=float(factor), words=token.text), token
        if token.bare and token.amount.value in (1, 2, 3, 4):
            following = [
                word for word in token.following(4) if not (word.dimension == "time" or word.has("times", "word"))
            ]
            timed = (token.next().has("times") and token.next(2).dimension == "time") or (
                token.next(-1).has("times") and token.next(-2).dimension in ("time", "daily_time")
            )
            if (
                (following and following[0].has("shift"))
                or timed
                or (first(token.before[:3], "shift") and not token.after and token.next(-1).has("link", "per_day"))
            ):
                return token.amount.statement(), token
    return None


def _repeated(sentence: Sentence, time: Token) -> tuple[Statement, Token] | None:
    """A time multiplied by the shifts or the batches of a day."""
    if shifts := _shift_count(sentence):
        product = operation("product", shifts[0], time.amount.statement())
        per_day = (first(time.preceding(1), "per_day") and not time.next().has("times")) or (
            time.next().has("per_day") and not time.next(-1).has("of", "times") and not time.next(-1).bare
        )
        whole_day = value_in(product, "h") > _HOURS_IN_A_DAY or per_day or time.named("total")
        if whole_day:
            shifts[1].used = True
            return None
        return product, shifts[1]
    for token in sentence.free("daily_count", "count", "number"):
        if token.dimension == "number":
            repeats = token.bare and bool(first(token.following(3), "batch", "cycle")) and token.amount.value > 1
        else:
            repeats = not (token.near("start") or "start" in token.text) and (
                token.amount.value > 1 or token.dimension == "daily_count"
            )
        repeats = repeats and not _has_own_period(token)
        if repeats and (token.dimension == "daily_count" or sentence.has("per_day")):
            return operation("product", token.amount.statement(), time.amount.statement()), token
    return None


def _has_own_period(count: Token) -> bool:
    """The `5回` of `1時間に5回` is not a number of batches."""
    return count.japanese and (
        count.next(-2).dimension == "time" and count.next(-1).has("on", "per") or count.clause.has("start")
    )


def _read_shifts_alone(scene: Scene) -> None:
    """Three shifts fill the day. Fewer say nothing of their length, unless an earlier message did."""
    for sentence in scene.sentences:
        shifts = _shift_count(sentence) if sentence.has("shift") else None
        if shifts is None or shifts[1].used or shifts[1].standing < Standing.QUOTED:
            continue
        count, token = shifts
        entry = scene.remembered(HOURS)
        earlier = entry.statement if entry else None
        if isinstance(earlier, Operation) and earlier.op == "product":
            scene.claim(HOURS, operation("product", count, earlier.of[-1]), token)
        elif value_in(count, "") >= 3:
            words = scene.source.words(token.start, (first(token.following(3), "shift") or token).end)
            scene.claim(HOURS, Quantity(value=_HOURS_IN_A_DAY, unit="h/day", words=words), token)
        else:
            scene.doubt(HOURS, token)


def _read_starts(scene: Scene, sentence: Sentence) -> None:
    about_starts = sentence.has("start", "inching") or STARTS in sentence.asked
    about_starts = about_starts or any("start" in token.text for token in sentence.free("count", "rate"))
    for token in sentence.free("number"):
        noun = token.next()
        counts = (noun.has("start", "inching") and not token.japanese) or (
            noun.has("cycle", "round_trip") and not noun.has("load", "batch")
        )
        labelled = (
            first(token.before[:5], "start", "inching")
            and not token.after
            and not noun.has("counter", "multiple", "word", "shift")
            and "diameter" not in token.amount.marks
        )
        if (
            token.bare
            and (counts or (labelled and "words" not in token.amount.marks))
            and not token.named("friction", "efficiency")
        ):
            token.amount.set_unit("times")
    for token in sentence.free("rate", "count", "daily_count"):
        if token.used or (token.amount.values == [(1, "times")] and token.text.endswith(("cycle", "サイクル"))):
            continue
        says_starts = about_starts or "start" in token.text
        if not (
            says_starts
            or token.dimension == "rate"
            or token.clause.has("cycle", "running", "hint:lift", "every")
            or token.next(-1).has("on")
            or first(token.following(3), *PERIODS)
        ):
            continue
        field = "inching_per_hour" if token.near("inching") else STARTS
        found = _rate(scene, token)
        if found and (token.near("round_trip") or token.next().has("round_trip")) and not says_starts:
            scene.doubt(field, token)
        elif found and _counts_starts(token, says_starts):
            scene.claim(field, *found)
    if about_starts:
        _read_interval(scene, sentence)
    _read_run_and_rest(scene, sentence)


def _read_run_and_rest(scene: Scene, sentence: Sentence) -> None:
    """`runs 20 s, then stops for 40 s`: one start in each cycle."""
    times = [token for token in sentence.tokens if token.dimension == "time" and token.amount.unit != "h"]
    if (
        len(times) != 2
        or not sentence.has("repeat", "cycle", "start", "duty_cycle", "running")
        or scene.counted(STARTS)
    ):
        return
    verbs = [
        first(
            token.following(2)
            if token.japanese and not token.named("running", "stopping", "pause")
            else [*token.after, *token.before],
            "running",
            "stopping",
            "pause",
            "carry",
        )
        or token.next()
        for token in times
    ]
    rests = [verb.has("stopping", "pause") or verb.text == "off" for verb in verbs]
    runs = [
        verb.has("running", "carry") or verb.text == "on" or token.used
        for verb, token in zip(verbs, times, strict=True)
    ]
    if (runs[0] and rests[1] and not rests[0]) or (runs[1] and rests[0] and not rests[1]):
        cycle = operation("sum", *(token.amount.statement("smallest") for token in times))
        once = Quantity(value=1, unit="times", words=scene.source.words(times[0].start, times[1].end))
        scene.claim(STARTS, operation("quotient", once, cycle), *times)


def _counts_starts(token: Token, says_starts: bool) -> bool:
    """`30 an hour` may be pallets."""
    if says_starts and (
        token.near("start", "inching")
        or "start" in token.text
        or token.clause.has("start")
        or STARTS in token.sentence.asked
    ):
        return True
    if "cycle" in token.text or "サイクル" in token.text:
        return True
    if token.named("cargo", "batch", "load") or token.next().has("counter"):
        return False
    return (
        says_starts
        or token.clause.has("cycle", "hint:lift", "stopping", "running", "carry")
        or (token.dimension == "rate" and token.amount.unit == "times/h" and not token.before)
    )


def _rate(scene: Scene, token: Token) -> tuple[Statement, *tuple[Token, ...]] | None:
    amount = token.amount
    sentence = token.sentence
    if token.dimension == "count":
        times = [
            other for other in sentence.free("time") if other.standing == token.standing or other.clause is token.clause
        ]
        near = [other for other in times if other.clause is token.clause]
        word = _period(token, *PERIODS)
        time = min(near, key=lambda other: abs(other.place - token.place), default=None)
        if time and (word is None or abs(time.place - token.place) < abs(word.place - token.place)):
            rate = operation("quotient", amount.statement(), time.amount.statement("smallest"))
            other = None if token.near("start") or "start" in token.text else _starts_in_each(token)
            return (
                (operation("product", other.amount.statement(), rate), token, time, other)
                if other
                else (rate, token, time)
            )
        if token.next().has("per", "per_shift") or token.next(2).has("per_shift"):
            shift = next(
                (other for other in sentence.tokens if other.dimension == "time" and other.near("shift")), None
            )
            if shift:
                return operation("quotient", amount.statement(), shift.amount.statement("smallest")), token, shift
        if word:
            amount.set_unit(per("times", next(key for tag, key in PERIODS.items() if word.has(tag))) or "times")
        elif token.clause.anchor and token.clause.anchor.used is False and token.clause.anchor.clause.has("quantity"):
            return None
        elif len(times) == 1 and times[0].clause.has("cycle", "every") and amount.words.lower() != "once":
            return operation("quotient", amount.statement(), times[0].amount.statement("smallest")), token, times[0]
        elif STARTS in sentence.asked and not token.clause.anchor:
            amount.set_unit("times/h")
        else:
            return _per_cycle(scene, token)
    if token.dimension == "daily_count":
        hours = scene.known(HOURS)
        if hours is None:
            return scene.doubt(STARTS, token) if sentence.has("start") or "start" in token.text else None
        return operation("quotient", amount.statement(), hours), token
    if other := _starts_in_each(token):
        return operation("product", other.amount.statement(), amount.statement()), token, other
    return amount.statement(), token


def _starts_in_each(cycles: Token) -> Token | None:
    """The `2 starts` of `12 lifts an hour, each with 2 starts`."""
    for other in cycles.sentence.free("count"):
        starts = other.near("start") or "start" in other.text
        each = other.clause.has("per_cycle", "each", "per", "cycle", "round_trip")
        if other is not cycles and starts and each and not other.clause.has(*PERIODS):
            return other
    return None


def _per_cycle(scene: Scene, token: Token) -> None:
    if (
        token.near("start")
        and not token.clause.anchor
        and not token.sentence.free("rate")
        and not token.near("per_cycle", "each", "per")
        and token.amount.value > 2
    ):
        scene.doubt(STARTS, token)


def _read_interval(scene: Scene, sentence: Sentence) -> None:
    """`restarts every 30 s`, `5分おきに起動`."""
    for time in sentence.free("time"):
        every = first(time.preceding(3), "every") or first(time.following(2), "every")
        counts = [
            token
            for token in sentence.free("count")
            if token.near("start", "cycle", "hint:lift") or token.clause.has("start")
        ]
        if every and len(counts) > 1:
            total = operation("sum", *(token.amount.statement() for token in counts))
            scene.claim(STARTS, operation("quotient", total, time.amount.statement("smallest")), time, *counts)
        elif every and (time.clause.has("start") or len(sentence.clauses) <= 3):
            once = Quantity(value=1, unit="times", words=scene.phrases(STARTS, [every])[0].words)
            scene.claim(STARTS, operation("quotient", once, time.amount.statement("smallest")), time)
    for token in sentence.tokens:
        if (
            token.has("start")
            and (word := token.next()).has("per_minute", "per_hour")
            and word.text.startswith(("every", "each"))
        ):
            unit = "times/min" if word.has("per_minute") else "times/h"
            scene.claim(
                STARTS, Quantity(value=1, unit=unit, words=scene.source.words(token.start, word.end)), token, word
            )
