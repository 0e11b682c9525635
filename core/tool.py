"""Declare a tool once. Its HTTP route, MCP tool, OpenAI schema and LangChain tool all come from the declaration."""

import importlib
import inspect
import pkgutil
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, Generic, TypeVar, get_type_hints

import catalog
from core.inputs import Inputs
from core.log import Log
from core.report import Report

I = TypeVar("I", bound=Inputs)  # noqa: E741
R = TypeVar("R", bound=Report)


class Tool(Generic[I, R]):
    """A function `(inputs, log) -> report`; its docstring is the description that other programs read."""

    def __init__(self, function: Callable[[I, Log], R]) -> None:
        hints = get_type_hints(function)
        self.name = function.__name__
        self.description = inspect.cleandoc(function.__doc__ or "")
        self.input_model: type[I] = next(iter(hints.values()))
        self.output_model: type[R] = hints["return"]
        self._function = function

    def __call__(self, inputs: I | Mapping[str, Any], log: Log | None = None) -> R:
        """Run the tool. Pass a `log` that already holds the customer's words under the fields' names, to keep them."""
        log = log or Log()
        validated = self.input_model.model_validate(inputs)
        report = self._function(validated, log)
        report.inputs = validated
        report.tool = self.name
        report.log = list(log.steps.values())
        report.checks = report.checks or log.checks
        report.assumptions = report.assumptions or log.assumptions
        report.catalog_version = catalog.load().version
        return report


def tool(function: Callable[[I, Log], R]) -> Tool[I, R]:
    return Tool(function)


@cache
def all_tools() -> Mapping[str, Tool[Any, Any]]:
    """Every tool declared in a module of `core.tools`, by name."""
    package = importlib.import_module("core.tools")
    modules = [importlib.import_module(f"core.tools.{found.name}") for found in pkgutil.iter_modules(package.__path__)]
    return {item.name: item for module in modules for item in vars(module).values() if isinstance(item, Tool)}
