"""Bevel Buddybox H: start frequency, the motor's thermal capacity, and brake work."""

from core.formula import formula
from core.sources import GEARWISE

_B3 = "Sumitomo Bevel Buddybox H, table B3 (load factors by start frequency)"
_B4 = "Sumitomo Bevel Buddybox H, table B4 (motor thermal capacity)"


@formula("r", unit="", source=_B3)
def inertia_ratio(J_L: float, J_M: float) -> float:
    return J_L / J_M


@formula("C", unit="", source=_B4)
def inertia_factor(J_M: float, J_L: float) -> float:
    return (J_M + J_L) / J_M


@formula("Z_x", unit="/h", source=_B4)
def per_hour(n: float, t_a: float, t_b: float) -> float:
    return 3600 * n / (t_a + t_b)


@formula("Z", unit="/h", source=_B4)
def equivalent_starts(Z_r: float, Z_i: float) -> float:
    return Z_r + Z_i / 2


@formula("Z_b", unit="/h", source=_B3)
def starts_and_braking(Z: float) -> float:
    """The table counts braking too, and a brake motor brakes after every move."""
    return 2 * Z


@formula("C×Z", unit="", source=_B4)
def thermal_load(C: float, Z: float) -> float:
    return C * Z


@formula("%ED", unit="%", source=_B4)
def duty_cycle(t_a: float, t_b: float) -> float:
    return t_a / (t_a + t_b) * 100


@formula("S_f", unit="", source=GEARWISE)
def harsher_factor(S_1: float, S_2: float) -> float:
    return max(S_1, S_2)


@formula("T_E", unit="N·m", source="Sumitomo Bevel Buddybox H, table B1 (load factors)")
def rating_needed(S_f: float, T_L: float) -> float:
    return S_f * T_L


@formula("E", unit="J/min", source=GEARWISE)
def brake_work(E_1: float, Z_r: float, Z_i: float) -> float:
    """Never less than one stop a minute: the limit holds for a lone emergency stop as well."""
    return E_1 * max(1, (Z_r + Z_i) / 60)
