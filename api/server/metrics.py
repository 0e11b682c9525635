"""Prometheus metrics of one process. No label takes its value from a caller."""

import re

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector

from agent.turn import Turn

_SECONDS = (0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 2.5, 10, 30)
_REASON = re.compile(r"[a-z0-9_]{1,40}")


class Metrics:
    def __init__(self) -> None:
        self.registry = CollectorRegistry()
        ProcessCollector(registry=self.registry)
        self.requests = self._counter("requests", "HTTP requests.", "method", "route", "status")
        self.results = self._counter("results", "Stored results.", "tool", "status")
        self.turns = self._counter("turns", "Chat turns, by the engine that answered.", "engine")
        self.guard_rejections = self._counter("guard_rejections", "Turns in which the guard rejected a model's text.")
        self.fallbacks = self._counter("fallbacks", "Turns that fell back to the built-in engine.", "reason")
        self.tokens = self._counter("model_tokens", "Tokens used by the language model.")
        self.store_errors = self._counter("store_errors", "Requests that the database failed.", "fault")
        self.seconds = Histogram(
            "gearwise_request_seconds", "Time to answer.", ["route"], buckets=_SECONDS, registry=self.registry
        )
        self.in_progress = Gauge("gearwise_requests_in_progress", "Requests being answered.", registry=self.registry)

    def _counter(self, name: str, description: str, *labels: str) -> Counter:
        return Counter(f"gearwise_{name}", description, labels, registry=self.registry)

    def count_turn(self, turn: Turn) -> None:
        self.turns.labels(turn.engine).inc()
        if turn.result:
            self.results.labels(turn.result.tool, turn.result.status).inc()
        if turn.trace.get("guard_findings"):
            self.guard_rejections.inc()
        if reason := turn.trace.get("fallback"):
            name = _REASON.match(str(reason))
            self.fallbacks.labels(name[0] if name else "other").inc()
