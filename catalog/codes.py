"""Model codes as people write them."""

import re
import unicodedata

# A Japanese keyboard gives the long-vowel mark for a dash.
_SEPARATORS = re.compile(r"[\s\-‐‑‒–—―−ー_()※*]")
_CRANE_PREFIX = re.compile(r"^NB?(?=Y)")


def fold(code: str) -> str:
    """What is left of a code without case, width, spacing, dashes, the optional `EP` and a crane code's prefix."""
    text = _SEPARATORS.sub("", unicodedata.normalize("NFKC", code).upper()).strip(".")
    return _CRANE_PREFIX.sub("", text.replace("EP", "", 1).replace("FLANGE", "F"))
