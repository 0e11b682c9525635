"""Starting shock."""

from core.formula import formula
from core.sources import hitachi

_EXAMPLE = hitachi("GP selection example")
_NOTES = hitachi("notes on the shock chart")


@formula("Z", unit="/h", source=_NOTES)
def starts_and_inching(Z_s: float, Z_i: float) -> float:
    return Z_s + Z_i


@formula("Z", unit="/h", source=_NOTES)
def shocks_with_brake(Z_m: float, Z_s: float) -> float:
    """Every move is a shock, and so is the braked stop that ends each start."""
    return Z_m + Z_s


@formula("T_st'", unit="%", source=_EXAMPLE)
def scattered_starting_torque(k: float, T_st: float) -> float:
    return k * T_st


@formula("T_SH", unit="", source="gearwise estimate (two-mass step response)")
def shock_estimate(T_st: float, r: float, K: float) -> float:
    return 2 * T_st / 100 * r / (1 + r) * K


@formula("L_h", unit="h", source=_EXAMPLE)
def life_hours(N_n: float, Z: float) -> float:
    return N_n / Z
