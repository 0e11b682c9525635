"""The catalog's other shapes of inertia; `inertia.py` has those that a selection needs. Lengths are in mm."""

from math import pi

from core.formula import formula
from core.sources import hitachi

_SOURCE = hitachi("calculating inertia")


@formula("J", unit="kg·m²", source=_SOURCE)
def hollow_cylinder(W: float, D: float, d: float) -> float:
    return W * ((D / 1000) ** 2 + (d / 1000) ** 2) / 8


@formula("J", unit="kg·m²", source=_SOURCE)
def block(W: float, a: float, b: float) -> float:
    return W * ((a / 1000) ** 2 + (b / 1000) ** 2) / 12


@formula("J", unit="kg·m²", source=_SOURCE)
def offset_cylinder(W: float, D: float, R_e: float) -> float:
    return W * ((D / 1000) ** 2 / 2 + 4 * (R_e / 1000) ** 2) / 4


@formula("J", unit="kg·m²", source=_SOURCE)
def offset_block(W: float, a: float, b: float, R_e: float) -> float:
    return W * (((a / 1000) ** 2 + (b / 1000) ** 2) / 3 + 4 * (R_e / 1000) ** 2) / 4


@formula("J", unit="kg·m²", source=_SOURCE)
def lead_screw(W: float, P: float) -> float:
    return W * (P / 1000 / pi) ** 2 / 4


@formula("J", unit="kg·m²", source=_SOURCE)
def at_other_speed(J_1: float, n_1: float, n_2: float) -> float:
    return J_1 * (n_1 / n_2) ** 2


@formula("GD²", unit="kgf·m²", source=_SOURCE)
def flywheel_effect(J: float) -> float:
    return 4 * J


@formula("J", unit="kg·m²", source=_SOURCE)
def from_flywheel_effect(GD2: float) -> float:
    return GD2 / 4
