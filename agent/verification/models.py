"""Judge each model code of a text: is it in the result, and is it given its true role?"""

import re

from rapidfuzz import fuzz

from agent.verification.context import Context
from agent.verification.layout import Region, within
from agent.verification.mentions import Code
from catalog.codes import fold

_CLAUSE_END = re.compile(r";|,? (?:but|because|since|so|while|whereas|although|and we)\b|(?:が|ため|ので|から|ず)、")
_REACH = 300


def check_models(context: Context) -> None:
    steps = {step.id: step for step in context.result.log}
    for code in context.mentions.codes:
        slot = context.known.slots.get(code.start)
        ours = steps.get(slot.step or "") if slot else None
        named = [code.folded] if code.folded in context.models else context.of_frame(code)
        if ours and fold(str(ours.value)) == code.folded:
            context.record.match(code.start, code.end, ours.id)
        elif ours:
            key = "not_the_pick" if named and ours.id == "model" else "wrong_model.misplaced"
            context.record.flag(key, code.start, code.end, str(ours.value), ours.id)
        elif not named:
            _flag_unknown(context, code)
        elif context.result.is_selection and context.own_model not in named and (kind := _misuse(context, code, named)):
            pick = context.result.pick
            context.record.flag(kind, code.start, code.end, pick.model if pick else None, "model" if pick else None)
        else:
            model = context.own_model if context.own_model in named else named[0]
            context.record.match(code.start, code.end, context.models[model or named[0]].id)


def _flag_unknown(context: Context, code: Code) -> None:
    sentence = context.layout.sentence(code.start)
    aside = any(context.says(name, sentence) for name in ("alternative", "other_size", "ruled_out"))
    others = [model for model in context.models if aside and model != context.own_model]
    likely = max(others, key=lambda model: fuzz.ratio(model, code.folded), default=context.own_model)
    if likely is None:
        context.record.flag("wrong_model.no_pick", code.start, code.end)
    else:
        step = context.models[likely]
        context.record.flag("wrong_model", code.start, code.end, str(step.value), step.id)


def _misuse(context: Context, code: Code, named: list[str]) -> str | None:
    """Another model than the pick needs words that set it apart. Without them a reader would order it."""
    result, says = context.result, context.says
    sentence, heading = context.layout.sentence(code.start), context.layout.line(code.start).heading
    clause = _clause(context, code, sentence)
    offered = says("offer", clause) and not says("ruled_out", clause) and not _is_passed_over(context, code)
    offered = offered or says("all_clear", clause)
    around = [sentence, heading, context.layout.column_heading(code.start)]
    if not any(fold(other.model) in named for other in result.alternatives):
        explained = any(says("ruled_out", region) for region in around) or _is_passed_over(context, code)
        return None if explained and not offered else "not_the_pick.rejected"
    kind = "not_the_pick" if result.pick else "not_the_pick.no_pick"
    if result.pick and not any(context.own_model == other.folded for other in context.mentions.codes):
        return None if says("alternative", sentence) and not offered else kind
    if offered:
        return None if says("alternative", sentence) or not says("offer", clause) else kind
    earlier = within(context.mentions.codes, Region(0, code.start))
    beside_the_pick = any(other.folded == context.own_model for other in within(context.mentions.codes, sentence))
    set_apart = any(says(name, region) for name in ("alternative", "other_size", "ruled_out") for region in around)
    return None if set_apart or beside_the_pick or any(other.folded in named for other in earlier) else kind


def _clause(context: Context, code: Code, sentence: Region) -> Region:
    start, end = max(sentence.start, code.start - _REACH), min(sentence.end, code.end + _REACH)
    for mark in _CLAUSE_END.finditer(context.mentions.flat, start, end):
        if mark.end() > code.start:
            return Region(start, mark.start())
        start = mark.end()
    return Region(start, end)


def _is_passed_over(context: Context, code: Code) -> bool:
    """“rather than GP38”, and “GP38ではなく”."""
    before, after = Region(max(code.start - 18, 0), code.start), Region(code.end, code.end + 7)
    return context.says("rather_than", before) or context.says("but_rather", after)
