"""Other ways to state a check's utilisation, which is in percent."""


def margin(utilisation: float) -> float:
    """The share of the limit that is left, in percent."""
    return 100 - utilisation


def reserve_factor(utilisation: float) -> float:
    """The limit over the demand."""
    return 100 / utilisation


def headroom(utilisation: float) -> float:
    """How far the demand could grow, in percent."""
    return 100 * (reserve_factor(utilisation) - 1)
