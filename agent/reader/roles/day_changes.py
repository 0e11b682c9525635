"""A follow-up that changes the working day without restating it: `six runs a day now`, `stop an hour earlier`."""

from agent.reader.memory import Entry
from agent.reader.roles.periods import period_word
from agent.reader.scene import Adjustment, Scene
from agent.reader.tokens import Sentence, first
from core import units
from core.stated import Operation, Quantity, operation

HOURS = "hours_per_day"


def read_changed_day(scene: Scene) -> None:
    earlier = scene.remembered(HOURS)
    if earlier is None or any(change.field == HOURS for change in scene.adjustments):
        return
    for sentence in scene.sentences[:20]:
        if not (sentence.quoted or sentence.question):
            _read_new_count(scene, sentence, earlier)
            _read_moved_end(scene, sentence)
            _read_added_shift(scene, sentence)


def _read_new_count(scene: Scene, sentence: Sentence, earlier: Entry) -> None:
    said = earlier.statement
    if sentence.has("start") or not (isinstance(said, Operation) and said.op == "product"):
        return
    each = said.of[-1]
    if isinstance(each, Quantity) and units.unit(each.unit).dimension == "time":
        daily = [
            token
            for token in sentence.free("count", "daily_count")
            if token.dimension != "count" or period_word(token, "per_day")
        ]
        for count in daily[:1]:
            if count.next().has("more", "fewer") or count.lead.has("extra", "by"):
                scene.doubt(HOURS, count)
            else:
                count.amount.set_unit("times/day")
                scene.amend(earlier, operation("product", count.amount.statement(), each), count)


def _read_moved_end(scene: Scene, sentence: Sentence) -> None:
    for time in sentence.free("time"):
        way, end = time.next(), first(time.preceding(5), "start", "pause", "stopping", "ends")
        if not way.has("sooner", "later"):
            continue
        if end is None:
            scene.doubt(HOURS, time)
        else:
            time.used = True
            longer = end.has("start") == way.has("sooner")
            scene.adjustments.append(
                Adjustment(HOURS, "sum" if longer else "difference", time.amount.statement(), time)
            )


def _read_added_shift(scene: Scene, sentence: Sentence) -> None:
    shift = first(sentence.tokens, "shift")
    if shift and not shift.japanese and first(shift.preceding(4), "extra", "drop") and not sentence.measuring("time"):
        scene.doubt(HOURS, shift)
