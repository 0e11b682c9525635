"""Loads on a PK reducer's output shaft. Unlike PB, the position factor multiplies the allowance."""

from core.formula import formula

_RADIAL = "PK reducer catalog, shaft load formula ①"


@formula("R", unit="mm", source=_RADIAL)
def pitch_radius(D: float) -> float:
    return D / 2


@formula("Pr", unit="N", source=_RADIAL)
def radial_load(T: float, R: float) -> float:
    return T / (R / 1000)


@formula("Pr'", unit="N", source=_RADIAL)
def allowed_radial(Pro: float, Lf: float, Cf: float, Fs1: float) -> float:
    return Pro * Lf / (Cf * Fs1)


@formula("Pa'", unit="N", source="PK reducer catalog, shaft load formula ②")
def allowed_thrust(Pao: float, Cf: float, Fs1: float) -> float:
    return Pao / (Cf * Fs1)


@formula("C", unit="", source="PK reducer catalog, shaft load formula ③")
def combined_load(Pr: float, Pro: float, Lf: float, Pa: float, Pao: float, Cf: float, Fs1: float) -> float:
    return (Pr / (Pro * Lf) + Pa / Pao) * Cf * Fs1
