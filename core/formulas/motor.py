"""What a motor gives through a reducer, and what it costs to run."""

from core.formula import formula
from core.sources import MECHANICS, hitachi

_ENERGY = hitachi("yearly energy saving")


@formula("T", unit="N·m", source=MECHANICS)
def torque_after_reducer(T_M: float, i: float) -> float:
    return T_M * i


@formula("T", unit="N·m", source=MECHANICS)
def torque_after_losses(T_0: float, eta: float) -> float:
    return T_0 * eta


@formula("N", unit="min⁻¹", source=MECHANICS)
def synchronous_speed(f: float, p: float) -> float:
    return 120 * f / p


@formula("N", unit="min⁻¹", source=MECHANICS)
def speed_at_frequency(N_0: float, f: float, f_0: float) -> float:
    return N_0 * f / f_0


@formula("h", unit="h/year", source=_ENERGY)
def yearly_hours(h_d: float, d: float) -> float:
    return h_d * d


@formula("ΔE", unit="kWh/year", source=_ENERGY)
def energy_difference(P: float, h: float, eta_1: float, eta_2: float) -> float:
    return P * h * (100 / eta_1 - 100 / eta_2)


@formula("ΔC", unit="/year", source=_ENERGY)
def cost_difference(E: float, c: float) -> float:
    return E * c
