"""Moments of inertia that a selection needs. Masses are in kg and lengths in mm."""

from math import pi

from core.formula import formula
from core.sources import hitachi

_SOURCE = hitachi("calculating inertia")


@formula("J", unit="kg·m²", source=_SOURCE)
def moving_mass(W: float, D: float) -> float:
    return W * (D / 1000) ** 2 / 4


@formula("J", unit="kg·m²", source=_SOURCE)
def moving_mass_at_speed(W: float, V: float, N: float) -> float:
    return W * (V / (pi * N)) ** 2 / 4


@formula("J", unit="kg·m²", source=_SOURCE)
def solid_cylinder(W: float, D: float) -> float:
    return W * (D / 1000) ** 2 / 8


@formula("J", unit="kg·m²", source=_SOURCE)
def multiple(J_1: float, n: float) -> float:
    return J_1 * n


@formula("J", unit="kg·m²", source=_SOURCE)
def total(J_1: float, J_2: float) -> float:
    return J_1 + J_2


@formula("J", unit="kg·m²", source=_SOURCE)
def referred(J_L: float, i: float) -> float:
    return J_L / i**2


@formula("r", unit="", source=hitachi("GP selection example"))
def ratio(J_LM: float, J_GM: float) -> float:
    return J_LM / J_GM


@formula("J", unit="kg·m²", source=_SOURCE)
def total_of_three(J_1: float, J_2: float, J_3: float) -> float:
    return J_1 + J_2 + J_3
