"""Times as the extension takes them: numbers, and for dates the length of their unit."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _core
from .._convert.arrays import Array, packed
from .window import parse_window

_FINER_UNITS = {10**9: "s", 10**6: "ms", 10**3: "us", 1: "ns"}


def tick_nanoseconds(dtype: np.dtype[Any]) -> int:
    unit, count = np.datetime_data(dtype)
    if unit not in ("W", "D", "h", "m", "s", "ms", "us", "ns"):
        raise ValueError(f"a window cannot be measured in times of type {dtype}")
    return count * int(np.array(1, f"timedelta64[{unit}]").astype("timedelta64[ns]").view(np.int64))


def to_ticks(times: Array, has_window: bool) -> tuple[Array, int | None]:
    """Only a window needs to know the true length of a tick."""
    if times.dtype.kind not in "Mm":
        return packed(times), None
    return packed(times.view(np.int64)), tick_nanoseconds(times.dtype) if has_window else 1


def from_ticks(ticks: Array, tick: int | None, dtype: np.dtype[Any], own_tick: int | None) -> Array:
    """As times of this type, whose tick is `own_tick`, unless expiries have needed a finer one."""
    if tick is None:
        return ticks
    return ticks.view(dtype if tick == own_tick else f"{dtype.kind}8[{_FINER_UNITS[tick]}]")


def with_expiries(times: Array, window: float | str) -> Array:
    """These times, and those up to the last at which rows of these times leave the window."""
    ticks, tick = to_ticks(times, has_window=True)
    return from_ticks(*_core.with_expiries(ticks, tick, parse_window(window)), times.dtype, tick)
