"""Hours a day: stated outright, or from shifts, batches, parts of the day and times of day."""

from agent.reader.roles.day_changes import read_changed_day
from agent.reader.roles.periods import period_word
from agent.reader.roles.polarity import polarity
from agent.reader.scene import Adjustment, Scene
from agent.reader.tokens import Sentence, Standing, Token, first, only, until
from core.stated import Operation, Quantity, Statement, operation, value_in

HOURS = "hours_per_day"
_DAY, _WEEK = 24, 168

Counted = tuple[Statement, Token]


def read_hours(scene: Scene) -> None:
    for sentence in scene.sentences:
        if sentence.has("quantity"):
            _read_clock(scene, sentence)
            _read_figures(scene, sentence)
        _read_all_day(scene, sentence)
    _read_share_of_hour(scene)
    if not scene.counted(HOURS):
        for sentence in scene.sentences:
            _read_shifts_alone(scene, sentence)
    if not scene.counted(HOURS):
        read_changed_day(scene)


def _read_clock(scene: Scene, sentence: Sentence) -> None:
    if sentence.has("foreign_time") or (sentence.has("weekday") and not sentence.has("running", "shift")):
        return
    total: Statement | None = None
    tokens: list[Token] = []
    for end in sentence.free("clock"):
        start = first(end.earlier()[:8], "quantity")
        if start is None or start in tokens or not _opens_span(scene, start, end):
            continue
        span = _span(start, end)
        pause = first(start.preceding(3), "pause") or first(end.following(3), "pause")
        total = span if total is None else operation("difference" if pause else "sum", total, span)
        tokens += [start, end]
    if total is None:
        return
    for pause in sentence.free("time"):
        if pause.clause.has("pause"):
            total = operation("difference", total, pause.amount.statement("smallest"))
            tokens.append(pause)
    scene.claim(HOURS, total, *tokens)


def _opens_span(scene: Scene, start: Token, end: Token) -> bool:
    """A time of day, or the `8` of `8-17時`."""
    joined = start in end.preceding(2) and bool(scene.source.text[start.end : end.start].strip())
    return start.dimension == "clock" or (start.bare and start.value <= _DAY and joined)


def _span(start: Token, end: Token) -> Statement:
    says_morning = end.text.rstrip(".").endswith(("am", "a.m", "morning")) or first(end.preceding(2), "early")
    # "8時から5時まで" ends in the afternoon.
    afternoon = end.value <= start.value <= 12 and not says_morning
    return operation(
        "clock_span",
        Quantity(value=start.value, unit="h", words=start.amount.words),
        Quantity(value=end.value + 12 * afternoon, unit="h", words=end.amount.words),
    )


def _read_figures(scene: Scene, sentence: Sentence) -> None:
    daily = [token for token in sentence.free("daily_time") if not _is_pause(token) and not token.named("foreign_time")]
    for token in daily:
        _read_daily(scene, token)
    times = [] if daily else _running_times(sentence)
    newest = min(Standing.PLAIN, max((token.standing for token in times), default=Standing.PLAIN))
    for token in times:
        if token.standing < newest:
            scene.claim(HOURS, token.amount.statement(), token)
    times = [token for token in times if not token.used]
    if len(times) == 1 and _is_a_further_shift(scene, sentence):
        times[0].used = True
        scene.adjustments.append(Adjustment(HOURS, "sum", times[0].amount.statement(), times[0]))
    elif running := [token for token in times if not _is_pause(token)]:
        _combine(scene, running, [token for token in times if token not in running])


def _read_daily(scene: Scene, token: Token) -> None:
    """`8 h/day`; or `8時間/日×2直` and `five runs of 90 minutes a day`, where the `a day` is the count's."""
    count = token.next(-3) if token.next(-1).has("of") else token.next(2) if token.next().has("times") else token
    if count.bare:
        scene.claim(HOURS, operation("product", count.amount.statement(), token.amount.statement()), token, count)
    else:
        scene.claim(HOURS, token.amount.statement(), token)


def _running_times(sentence: Sentence) -> list[Token]:
    has_hours = any(token.amount.unit == "h" for token in sentence.free("time"))
    for token in sentence.free("number"):
        labelled = first(token.before[:4], "hours") and not token.after and token.value <= _DAY
        elided = (
            has_hours and token.next(-1).has("and", "plus") and (token.near("overtime") or len(token.trail) == 1)
        )  # "and 4 in the afternoon"
        if token.bare and (labelled or elided):
            token.amount.set_unit("h")
    return [token for token in sentence.free("time") if _may_be_running_time(token)]


def _may_be_running_time(token: Token) -> bool:
    clause, following = token.clause, token.next()
    interval = token.next(-1).has("every", "within") or (following.has("every", "within") and not clause.has("per_day"))
    period = token.value <= 1 and (token.next(-1).has("each", "per") or (following.has("on") and clause.has("start")))
    divides = token.japanese and following.has("on", "per") and token.next(2).measured
    if interval or period or divides or token.near("foreign_time"):
        return False
    if token.amount.unit == "h":
        return token.value <= _WEEK and (token.text != "an hour" or bool(token.near("per_day")))
    daily = token.sentence.has("per_day") or bool(token.sentence.free("daily_count"))
    daily = daily or (HOURS in token.sentence.asked and token.next(-1).has("of") and token.next(-3).bare)
    return token.amount.unit == "min" and daily and not clause.has("every", "start")


def _is_pause(token: Token) -> bool:
    if token.japanese and first(token.following(2), "including"):
        return False  # 24時間のうち
    label = token.near("pause", "running", "shift", "overtime") or first(token.following(3), "pause", "running")
    return label is not None and label.has("pause") and bool(polarity(label).holds)


def _is_a_further_shift(scene: Scene, sentence: Sentence) -> bool:
    adds = sentence.has("extra") and sentence.has("shift", "overtime") and not sentence.has("total", "per_day")
    return adds and scene.remembered(HOURS) is not None and not _shift_count(sentence)


def _combine(scene: Scene, times: list[Token], pauses: list[Token]) -> None:
    sentence, head = times[0].sentence, times[0]
    totals = [token for token in times if first(token.before, "total") or token.next().has("total")]
    add_up = sentence.has("plus") or (
        (sentence.has("overtime", "total") or (sentence.has("shift") and sentence.has("and")))
        and not sentence.has("usual")
    )
    if len(times) > 1 and len(totals) == 1:
        scene.claim(HOURS, totals[0].amount.statement(), totals[0], *times)
    elif len(times) > 1 and not add_up:
        _read_separately(scene, times)
    elif not _read_longer_period(scene, head):
        repeated = _repeated(head)
        if repeated or pauses or _is_running_time(head):
            total = repeated[0] if repeated else head.amount.statement()
            for token in times[1:]:
                total = operation("sum", total, token.amount.statement())
            for token in pauses if sentence.has("excluding", "fewer", "including", "but") else ():
                total = operation("difference", total, token.amount.statement("smallest"))
            scene.claim(HOURS, total, *times, *pauses, *(repeated[1:] if repeated else ()))


def _read_separately(scene: Scene, times: list[Token]) -> None:
    """`two 8-hour shifts, 16 hours` says one thing twice; otherwise the figures compete."""
    repeated = _repeated(times[0])
    if repeated and value_in(repeated[0], "h") == times[-1].amount.size("h"):
        scene.claim(HOURS, repeated[0], *times, repeated[1])
        return
    for token in filter(_is_running_time, times):
        scene.claim(HOURS, token.amount.statement(), token)


def _read_longer_period(scene: Scene, token: Token) -> bool:
    """Hours a week give hours a day only with the days. Returns whether the figure was for such a period."""
    period = period_word(token, "per_week", "per_year", "per_day")
    if period is None or period.has("per_day") or (token.value <= _DAY and abs(period.place - token.place) > 1):
        return False
    days = token.sentence.free("days")
    if period.has("per_week") and len(days) == 1:
        scene.claim(
            HOURS, operation("quotient", token.amount.statement(), days[0].amount.statement("smallest")), token, days[0]
        )
    else:
        scene.doubt(HOURS, token)
    return True


def _is_running_time(token: Token) -> bool:
    sentence = token.sentence
    if token.near("per_shift", "per_cycle") or token.next().has("each"):
        return False
    if (
        period_word(token, "per_day")
        or token.next(-1).text == "日"
        or token.next().text == "day"
        or HOURS in sentence.asked
    ):
        return True
    if token.amount.unit != "h" or not 1 <= token.value <= _DAY or token.near("batch"):
        return False
    if token.near("takes") and not token.near("running", "shift", "hours"):
        return False
    cued = token.named("shift") or token.clause.has("running", "shift", "overtime")
    return bool(cued) or only(token.label, "stop") or (sentence.has("running") and not token.after)


def _shift_count(sentence: Sentence) -> Counted | None:
    # The 1 of "1直8時間の2直" only says "each".
    for token in sorted(sentence.tokens, key=lambda token: token.bare and token.value == 1):
        if token.has("shift") and (factor := token.value_of("factor:")) and token.standing > Standing.DENIED:
            return Quantity(value=float(factor), words=token.text), token
        if token.bare and token.value in (1, 2, 3, 4) and token.standing > Standing.DENIED and _counts_shifts(token):
            return token.amount.statement(), token
    return None


def _counts_shifts(token: Token) -> bool:
    """`two 8-hour shifts`, `8時間×2`, `shifts: 2`."""
    nouns = [word for word in token.following(4) if word.dimension != "time" and not word.has("times", "word")]
    times = any(
        token.next(side).has("times") and token.next(2 * side).dimension in ("time", "daily_time") for side in (1, -1)
    )
    labelled = (
        first(token.before[:3], "shift") and only(token.after, "counter") and token.next(-1).has("link", "per_day")
    )
    return bool(first(nouns[:1], "shift") or times or labelled)


def _repeated(time: Token) -> Counted | None:
    """A time multiplied by the shifts or the batches of a day."""
    sentence = time.sentence
    if shifts := _shift_count(sentence):
        product = operation("product", shifts[0], time.amount.statement())
        if value_in(product, "h") <= _DAY and not _is_for_the_day(time):
            return product, shifts[1]
        shifts[1].used = True
        return None
    for token in sentence.free("daily_count", "count", "number"):
        if _counts_batches(token) and (
            token.dimension == "daily_count" or sentence.has("per_day") or HOURS in sentence.asked
        ):
            return operation("product", token.amount.statement(), time.amount.statement()), token
    return None


def _is_for_the_day(time: Token) -> bool:
    """`2交替で1日12時間` and `two shifts, 12 hours a day`, as against `two shifts of 8 hours a day`."""
    earlier, following = time.next(-1), time.next()
    of_each = earlier.has("of", "times") or earlier.bare or following.has("times")
    of_each = of_each or (following.has("of") and time.next(3).has("shift") and time.value < 10)  # 1日7時間の2直
    return bool(time.named("total")) or ((earlier.has("per_day") or following.has("per_day")) and not of_each)


def _counts_batches(token: Token) -> bool:
    if token.dimension == "number":
        nouns = until(token.following(3), "stop")
        of_a_time = token.next().plural and token.next(2).has("of") and token.next(3).dimension == "time"
        counted = (
            of_a_time
            or first(nouns, "batch", "cycle")
            or (first(token.following(3)[1:], "per_day") and not token.next().has("shift", "start"))
        )
        return token.bare and token.value > 1 and bool(counted)
    own_period = token.japanese and token.next(-2).dimension == "time" and token.next(-1).has("on", "per")
    starts = token.near("start") or "start" in token.text
    return not (starts or own_period) and (token.value > 1 or token.dimension == "daily_count")


def _read_all_day(scene: Scene, sentence: Sentence) -> None:
    """`24/7`. The plant may be open all day while the machine runs for less, so a figure beats the words."""
    token = first(sentence.tokens, "all_day") if sentence.has("all_day") else None
    if token is None or token.lead.has("not") or token.next().has("not_that"):
        return
    recent = scene.claims.get(HOURS, [])[-4:]
    if not any(claim.token.sentence is sentence and claim.standing >= token.standing for claim in recent):
        scene.claim(HOURS, Quantity(value=_DAY, unit="h/day", words=scene.words(token)), token)


def _read_share_of_hour(scene: Scene) -> None:
    """`45 minutes in every hour` cuts the day's hours down."""
    for claim in scene.counted(HOURS)[:4]:
        for token in claim.token.sentence.free("time"):
            hourly = first(token.preceding(3) if token.japanese else token.following(2), "per_hour")
            if hourly and token.amount.unit == "min" and not _is_pause(token):
                share = operation(
                    "quotient", token.amount.statement(), Quantity(value=60, unit="min", words=scene.words(hourly))
                )
                claim.statement = operation("product", claim.statement, share)
                claim.tokens, token.used = (*claim.tokens, token), True


def _read_shifts_alone(scene: Scene, sentence: Sentence) -> None:
    """Three shifts fill the day. Fewer say nothing of their length, unless an earlier message did."""
    shifts = _shift_count(sentence) if sentence.has("shift") else None
    if shifts is None or shifts[1].used or not shifts[1].counts:
        return
    count, token = shifts
    earlier = scene.remembered(HOURS)
    if earlier and isinstance(earlier.statement, Operation) and earlier.statement.op == "product":
        scene.claim(HOURS, operation("product", count, earlier.statement.of[-1]), token)
    elif value_in(count, "") >= 3:
        words = scene.words(token, first(token.following(3), "shift") or token)
        scene.claim(HOURS, Quantity(value=_DAY, unit="h/day", words=words), token)
    else:
        scene.doubt(HOURS, token)
