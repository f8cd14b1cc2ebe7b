"""How a stream is followed, and the length of a window from the ways in which users give it.

A duration is parsed to whole nanoseconds. The extension fits it to the times of the stream.
"""

from __future__ import annotations

import math
import numbers
import re
from datetime import timedelta
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from .._core import DynamicMinCut

_SECOND = 10**9
_UNITS = {
    name: nanoseconds
    for names, nanoseconds in [
        ("ns", 1),
        ("us µs", 10**3),
        ("ms", 10**6),
        ("s sec secs second seconds", _SECOND),
        ("m min mins minute minutes", 60 * _SECOND),
        ("h hr hrs hour hours", 3600 * _SECOND),
        ("d day days", 86400 * _SECOND),
        ("w week weeks", 7 * 86400 * _SECOND),
    ]
    for name in names.split()
}
_PART = re.compile(r"\s*(\d+(?:\.\d+)?)\s*([^\W\d]+)\s*")
# Longer than any two times are apart, and short enough for 128 bits.
_LONGEST = 2**120


class Duration(NamedTuple):
    nanoseconds: int


class Settings(NamedTuple):
    """The arguments of `track`, as the extension takes them."""

    graph: DynamicMinCut | None
    window: int | float | Duration | None
    active: bool
    k: float | None
    members: bool = False
    expiries: bool = False


def warnings_for(overdrawn: int, doubt: str | None) -> list[str]:
    """What to warn of at a stream's end: a doubt about the window, and rows that took too much."""
    rows = f"{overdrawn} row{'s' * (overdrawn != 1)}"
    too_much = f"{rows} took off more weight than was there, and removed only that"
    return ([doubt] if doubt else []) + ([too_much] if overdrawn else [])


def parse_window(window: object) -> int | float | Duration | None:
    """A positive number in the unit of the times, or a duration. None keeps every row."""
    if window is None:
        return None
    length = _parse_text(window) if isinstance(window, str) else _convert(window)
    amount = length.nanoseconds if isinstance(length, Duration) else length
    if not amount > 0:
        raise ValueError(f"the window must be positive, not {window!r}")
    if isinstance(length, Duration):
        return Duration(min(length.nanoseconds, _LONGEST))
    if isinstance(length, int) and length > _LONGEST:
        length = float(min(length, 10**308))
    return None if length == math.inf else length


def _convert(window: object) -> int | float | Duration:
    if isinstance(window, timedelta):
        # The timedelta of pandas has nanoseconds besides.
        return Duration(
            window // timedelta(microseconds=1) * 1000 + getattr(window, "nanoseconds", 0)
        )
    if getattr(getattr(window, "dtype", None), "kind", None) == "m":
        return _parse_text(
            re.sub("(n|m)(?:ano|illi)seconds", r"\1s", str(window)).replace("microseconds", "us")
        )
    if isinstance(window, numbers.Integral) and not isinstance(window, bool):
        return int(window)
    if isinstance(window, numbers.Real) and not isinstance(window, bool):
        return float(window)
    raise TypeError(f"the window must be a number or a duration, not {window!r}")


def _parse_text(text: str) -> int | float | Duration:
    for number in (int, float):
        try:
            return number(text)
        except ValueError:
            continue
    parts = _PART.findall(text)
    # A capital M may mean months, which have no fixed length.
    if (
        not parts
        or _PART.sub("", text)
        or any(u == "M" or u.lower() not in _UNITS for _, u in parts)
    ):
        raise ValueError(
            f"the window {text!r} is neither a number nor a duration such as 90s, 15min, 2h or 7d"
        )
    return Duration(math.ceil(sum(Fraction(count) * _UNITS[unit.lower()] for count, unit in parts)))
