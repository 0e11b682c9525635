"""A step's `formula` and `substituted`, parsed into a tree that any format can typeset."""

import ast
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from core.steps import Step

_PI = 3.14159265
_SIGNS = {ast.Add: "+", ast.Sub: "−"}


@dataclass(frozen=True)
class Node:
    """`symbol`, `word`, `number` and `sign` are leaves with a `text`; the others arrange their `parts`."""

    kind: Literal["symbol", "word", "number", "sign", "row", "fraction", "power", "subscript", "root", "brackets"]
    text: str = ""
    parts: tuple["Node", ...] = ()


def equation(step: Step) -> tuple[Node, Node] | None:
    """`P = W·V / η`, and `= 800×12 / 0.75`. None for a step that has no formula, or one that cannot be parsed."""
    if not step.formula or not step.substituted:
        return None
    symbol, _, expression = step.formula.partition(" = ")
    equals = Node("sign", "=")
    try:
        symbolic = _Parser(expression.replace("·", "*").replace("^", "**"), "·").tree()
        numeric = _Parser(step.substituted, "×").tree()
    except (SyntaxError, ValueError):
        return None
    return _row([_name(symbol), equals, symbolic]), _row([equals, numeric])


def _row(parts: Iterable[Node]) -> Node:
    flat = tuple(inner for part in parts for inner in (part.parts if part.kind == "row" else (part,)))
    return flat[0] if len(flat) == 1 else Node("row", parts=flat)


def _name(name: str) -> Node:
    base, _, subscript = name.rstrip("'").partition("_")
    node = Node("symbol" if len(base) == 1 else "word", base + "′" * name.count("'"))
    return Node("subscript", parts=(node, Node("word", subscript.replace("_", ",")))) if subscript else node


def _bracketed(node: Node) -> Node:
    return Node("brackets", parts=(node,))


def _is(expression: ast.expr, *operators: type[ast.operator]) -> bool:
    return isinstance(expression, ast.BinOp) and isinstance(expression.op, operators)


class _Parser:
    def __init__(self, source: str, times: str) -> None:
        self._source = source
        self._times = Node("sign", times)

    def tree(self) -> Node:
        return self._node(ast.parse(self._source, mode="eval").body)

    def _node(self, expression: ast.expr) -> Node:
        match expression:
            case ast.Name(name):
                return _name(name)
            case ast.Constant(value):
                written = ast.get_source_segment(self._source, expression) or ""
                return Node("symbol", "π") if value == _PI else Node("number", written)
            case ast.UnaryOp(ast.USub(), operand):
                return _row([Node("word", "−"), self._factor(operand)])
            case ast.Call(ast.Name("sqrt"), [argument]):
                return Node("root", parts=(self._node(argument),))
            case ast.Call(ast.Name(function), arguments):
                listed = [part for argument in arguments for part in (Node("sign", ","), self._node(argument))]
                return _row([Node("word", function), _bracketed(_row(listed[1:]))])
            case ast.BinOp(base, ast.Pow(), exponent):
                node = self._node(base)
                simple = isinstance(base, ast.Name | ast.Constant)
                return Node("power", parts=(node if simple else _bracketed(node), self._node(exponent)))
            case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
                return _row([self._node(left), Node("sign", _SIGNS[type(operator)]), self._factor(right)])
            case ast.BinOp(_, ast.Mult() | ast.Div(), _):
                return self._product(self._factors(expression))
        raise ValueError(f"cannot typeset {ast.dump(expression)}")

    def _factor(self, expression: ast.expr) -> Node:
        node = self._node(expression)
        loose = isinstance(expression, ast.UnaryOp) or _is(expression, ast.Add, ast.Sub)
        return _bracketed(node) if loose else node

    def _factors(self, expression: ast.expr) -> list[Node]:
        """A fraction takes as its numerator the factors since the last fraction, so `a/b·c/d` is two of them."""
        if not isinstance(expression, ast.BinOp) or not _is(expression, ast.Mult, ast.Div):
            return [self._factor(expression)]
        factors = self._factors(expression.left)
        if isinstance(expression.op, ast.Mult):
            return [*factors, *self._factors(expression.right)]
        cut = max((index + 1 for index, node in enumerate(factors[:-1]) if node.kind == "fraction"), default=0)
        above = self._product(factors[cut:])
        above = above.parts[0] if above.kind == "brackets" else above
        return [*factors[:cut], Node("fraction", parts=(above, self._node(expression.right)))]

    def _product(self, factors: list[Node]) -> Node:
        return _row([part for factor in factors for part in (self._times, factor)][1:])
