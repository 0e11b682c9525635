"""Digits that are not ours to verify, as patterns over flattened text."""

import re
from functools import cache

from agent.verification.cues import alternatives
from agent.verification.outcome import SkipKind

Patterns = list[tuple[SkipKind, re.Pattern[str]]]

_NUMBER = r"\d[\d,]*(?:\.\d+)?"
_ALONE = r"(?<![\d.,])"
_SPAN = rf"{_ALONE}{_NUMBER}(?: ?(?:[-~]|to|から) ?{_NUMBER})?"
_YEAR = r"(?:19|20)\d\d"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|ember|ober)?\b\.?"
_DAY = r"[0-3]?\d(?:st|nd|rd|th)?"
_UNMEASURED = r"(?![\d%°℃]|[.,]\d| ?(?:k?[gnw]f?|[cmn]?m|rpm|min|hz|h|v)(?![a-z]))"


def _compiled(patterns: dict[SkipKind, tuple[str, ...]]) -> Patterns:
    return [(kind, re.compile(source, re.MULTILINE)) for kind, sources in patterns.items() for source in sources]


@cache
def before_codes() -> Patterns:
    """These may hold something that looks like a model code."""
    return _compiled(
        {
            "address": (
                r"https?://[!-~]+|www\.[!-~]+",
                r"(?<![a-z0-9_.+-])[a-z0-9_.+-]{1,64}@[a-z0-9-]+(?:\.[a-z0-9-]+)+",
                r"^(?:to|attn|attention|cc|from):.*|^dear [^,\n]{1,80}",
                r"^[^。\n]{1,420}(?:御中|(?<![仕同多模])様|殿|さま|各位)(?= *$)",
            ),
            "reference": (r"(?<![a-z0-9])(?=\d*[a-f])[0-9a-f]{12,}(?![a-z0-9])",),
        }
    )


@cache
def after_codes() -> Patterns:
    return _compiled(
        {
            "address": (
                r"〒 ?\d{3}-?\d{4}",
                r"(?<=[一-鿿])\d+(?:丁目|-)\d+(?:番地?|-)\d+号?",
                rf"{_ALONE}\d+ [a-z ]{{2,24}} {alternatives('street')}",
            ),
            "date": (
                rf"{_ALONE}(?:{_YEAR}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2{_YEAR})(?!\d)",
                rf"(?:令和|平成)?{_ALONE}\d{{1,4}}年度?(?:\d\d?月)?(?:\d\d?日)?|{_ALONE}\d\d?月(?:\d\d?日)?",
                rf"(?<![\w.,]){_DAY} (?:of )?{_MONTH}(?:,? {_YEAR})?",
                rf"\b{_MONTH} (?:(?:{_DAY},? )?{_YEAR}|{_DAY}){_UNMEASURED}",
                rf"\({_YEAR}\)|\b{_YEAR}(?= (?:catalog|edition))",
                # 1/20 is a ratio, unless the words after it make it a day.
                rf"(?<![\d/.])(?:[2-9]|1[0-2])/[0-3]?\d(?!/){_UNMEASURED}",
                r"(?<![\d/])1/[0-3]?\d(?=\([月火水木金土日]\)|までに|付け?[のでに])",
                rf"{_SPAN}[ -]?{alternatives('period')}",
            ),
            "phone": (
                rf"{alternatives('phone')}[ .:]*[+(]?\d[\d ().-]{{1,20}}\d(?![\d:])",
                r"\+\d{1,3}[ -](?:\(0\))?\d[\d -]{6,14}\d(?!\d)",
                rf"{_ALONE}(?:\(?0\d{{1,4}}[-() ] ?\d{{1,4}}[-) ]\d{{3,4}}|0\d{{9,10}})(?!\d)",
                rf"{_ALONE}(?:\(\d{{3}}\) ?|\d{{3}}[-.])\d{{3}}[-.]\d{{4}}(?!\d)",
            ),
            "price": (
                rf"(?:[$¥€£]|\\(?=\d)|\b(?:usd|eur|jpy|gbp)) ?{_NUMBER}(?:[km]\b|万)?",
                rf"{_SPAN}(?:[万千億]\d*)* ?{alternatives('currency')}",
                rf"{alternatives('commercial')}[^\d\n。.;|]{{0,14}}{_NUMBER} ?%",
                rf"{_SPAN} ?% ?の?{alternatives('commercial')}",
            ),
            "other": (
                rf"{alternatives('quantity')}[ :|はが]*\d+{_UNMEASURED}",
                rf"{_ALONE}\d+[ -]?{alternatives('counter')}",
            ),
            "reference": (
                rf"{alternatives('reference')}[ .:#]*\(?[a-z]{{0,4}}-?\d+(?:[-/]\d+)*\)?{_UNMEASURED}",
                r"\[\d\d?\]",
                r"^[ >#*]*(?:\d\d?(?:\.\d\d?)*[.)](?!\d)|\(\d\d?\))(?= *[^\s\d]| +\d)",
                r"^#+ \d\d?(?:\.\d\d?)* (?=[^\W\d]{4})",
            ),
        }
    )
