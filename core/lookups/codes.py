"""What to say about a model code that is missing, mistyped or only inferred."""

import re
import unicodedata
from functools import cache

from rapidfuzz import fuzz, process

import catalog
from catalog.codes import fold
from catalog.records import CraneModel, Gearmotor
from core.log import Log
from core.report import Report
from core.steps import Note, Question

Model = Gearmotor | CraneModel

_SUGGESTIONS = 3
_LEAST_LIKENESS = 60
_FRAME = re.compile(r"^(GP|PB)\s*\d{2,3}(?!\d)")


def find_model(code: str | None) -> Model | None:
    return catalog.load().find(code) if code else None


def log_code(model: Model, log: Log) -> str:
    return log.fact("model", model.code, model.source, model.code_remark if isinstance(model, Gearmotor) else None)


def code_cautions(model: Model, log: Log) -> list[Note]:
    inferred = isinstance(model, Gearmotor) and model.code_remark
    return [log.note("code.inferred", model=log_code(model, log))] if inferred else []


def nearest_models(code: str) -> list[Model]:
    """The likeliest meanings of an unknown code. The same power and ratio under another frame number comes first."""
    by_code, by_size = _indexes()
    alike = process.extract(
        fold(code), list(by_code), scorer=fuzz.ratio, limit=_SUGGESTIONS, score_cutoff=_LEAST_LIKENESS
    )
    candidates = [by_size.get(_without_frame(code)), *(by_code[folded] for folded, _, _ in alike)]
    return list(dict.fromkeys(model for model in candidates if model))[:_SUGGESTIONS]


def ask_for_model(code: str | None, log: Log) -> Report:
    """The answer of any tool whose `model` is missing or unknown."""
    if not code or not code.strip():
        return Report(status="needs_input", findings=[log.note("code.missing")], questions=[Question(field="model")])
    findings = [log.note("code.unknown", written=log.stated("written_code", code))]
    base = find_model(fold(code)[:-1]) if fold(code).endswith(("B", "F")) else None
    if isinstance(base, Gearmotor):
        findings.append(log.note("code.no_such_version", model=log_code(base, log.scope(base.code))))
        return Report(
            status="needs_input", findings=findings, questions=[Question(field="model", choices=(base.code,))]
        )
    nearest = nearest_models(code)
    if nearest:
        findings.append(log.note("code.nearest"))
    for model in nearest:
        scope = log.scope(model.code)
        refs = {"model": log_code(model, scope), "power": scope.lookup("motor_power", model.power)}
        if isinstance(model, Gearmotor):
            findings.append(log.note("code.suggestion", ratio=scope.lookup("nominal_ratio", model.ratio), **refs))
        else:
            findings.append(log.note("code.crane_suggestion", **refs))
    question = Question(field="model", choices=tuple(model.code for model in nearest))
    return Report(status="needs_input", findings=findings, questions=[question])


def _without_frame(code: str) -> str:
    return fold(_FRAME.sub(r"\1", unicodedata.normalize("NFKC", code).upper().strip()))


@cache
def _indexes() -> tuple[dict[str, Model], dict[str, Model]]:
    loaded = catalog.load()
    models: list[Model] = [*loaded.gearmotors.values(), *loaded.crane_models.values()]
    return {fold(model.code): model for model in models}, {_without_frame(model.code): model for model in models}
