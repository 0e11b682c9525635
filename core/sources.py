"""Citations for formulas and rules. Their Japanese forms are in `prompts/ja`, under [translations]."""

GEARWISE = "gearwise rule"
DEFAULT = "gearwise default"
MECHANICS = "basic mechanics"


def hitachi(part: str) -> str:
    return f"Hitachi GP & PB Series (2025), {part}"
