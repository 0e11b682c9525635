"""Say why a model fails."""

from core.log import Log, step_of
from core.result import Rejection
from core.steps import Check, Note


def failure_note(check: Check, code: str) -> Note:
    """The failed check's own explanation, or its demand against its limit, said of the model `code`."""
    if check.note:
        key = "fails.ambient" if check.name == "ambient" else check.note.key
        return Note(key=key, refs={**check.note.refs, "model": step_of(code)})
    assert check.demand_step and check.limit_step
    return Note(
        key="fails.limit", refs={"model": step_of(code), "demand": check.demand_step, "limit": check.limit_step}
    )


def rejection(log: Log, code: str) -> Rejection:
    """The first check that failed in a model's own log."""
    check = next(check for check in log.checks if check.verdict == "fail")
    return Rejection(model=str(code), check=check.name, note=failure_note(check, code))
