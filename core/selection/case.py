"""A duty's values as a calculation meets them: given or assumed, and logged on first use."""

from collections.abc import Mapping
from typing import Any

import catalog
from core.duty import Duty
from core.log import Figure, Log
from core.selection.defaults import Default, defaults
from core.steps import Note, Value

_DUTY_FIELDS = frozenset(Duty.model_fields)


class Case:
    """`trial` values stand in for the duty's own, to ask what would happen with them."""

    def __init__(self, duty: Duty, log: Log, trial: Mapping[str, Value] | None = None) -> None:
        self.duty = duty
        self.log = log
        self.catalog = catalog.load()
        self.values: dict[str, Any] = {**duty.__dict__, **trial} if trial else dict(duty.__dict__)
        self.application = duty.sized_as
        self.defaults = defaults(self.application, bool(duty.incline_deg), duty.machine, duty.region)
        self.assumed: dict[str, Default] = {}
        self._known: dict[str, Any] = {}

    def has(self, field: str) -> bool:
        return self.values[field] is not None

    def number(self, field: str) -> float:
        known: float | None = self._known.get(field)
        if known is None:
            known = self._known[field] = self._first_number(field)
        return known

    def choice(self, field: str) -> str:
        known: str | None = self._known.get(field)
        if known is None:
            known = self._known[field] = self._first_choice(field)
        return known

    def _first_number(self, field: str) -> float:
        value: float | None = self.values[field]
        if value is None:
            default = self.assumed[field] = self.defaults[field]
            if not self.log.recording:
                return float(default.value)
            return self.log.assume(field, float(default.value), Duty.unit_of(field), default.source, _why(default))
        if not self.log.recording or isinstance(value, Figure):
            return value
        return self.log.root.given(field, value, Duty.unit_of(field))

    def _first_choice(self, field: str) -> str:
        value = self.values[field]
        if value is not None:
            return self.log.stated(field, value)
        default = self.assumed[field] = self.defaults[field]
        assert isinstance(default.value, str | bool)
        if not self.log.recording:
            return str(default.value)
        return self.log.assume_option(field, default.value, default.source, _why(default))

    def flag(self, field: str) -> bool:
        """A yes or no, logged if it was given or is a standard option."""
        if self.log.recording and (self.has(field) or field in self.defaults):
            self.choice(field)
        return bool(self.values[field])

    def constant(self, id: str, key: str) -> float:
        return self.log.lookup(id, self.catalog.constant(key))

    def log_inputs(self) -> None:
        """Open the log with everything that the customer gave."""
        if not self.log.recording:
            return
        for field, value in self.values.items():
            if value is None or field not in _DUTY_FIELDS:
                continue
            if isinstance(value, bool | str):
                self.choice(field)
            else:
                self.number(field)


def _why(default: Default) -> Note:
    return Note(key=f"assumed.{default.why}")
