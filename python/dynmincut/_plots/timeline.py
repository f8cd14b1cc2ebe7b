"""The picture of a timeline: a panel of steps for each column, and one of bands for the members.

A value is drawn only for as long as it is known to hold. That is until the next time of the
timeline, or until a row leaves the window before that.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._streams.ticks import with_expiries
from .axes import GREY, new_axes
from .bands import draw_bands

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.gridspec import GridSpecBase

    from .. import Timeline


_MEANINGS = {"value": "minimum cut value", "subgraphs": "subgraphs", "largest": "largest size"}
# The panel of bands is as high as this many others.
_BANDS_HEIGHT = 2


def timeline_size(timeline: Timeline) -> tuple[float, float]:
    """The width and height of a figure for it, in inches."""
    if timeline.members is not None:
        return (10, 8.5)
    return (8, 3.5 if timeline.subgraph_counts is None else 6.5)


def plot_timeline(timeline: Timeline, ax: Axes | None = None) -> Axes:
    """Draws the value over time as steps, on `ax` or a new figure.

    Subgraphs have scales of their own, so they get further panels within the room of `ax`.
    """
    ax = ax or new_axes(*timeline_size(timeline))
    series = timeline.to_dict()
    answered, members = series.pop("time"), timeline.members
    times = answered if timeline._window is None else with_expiries(answered, timeline._window)
    places = times.searchsorted(answered)
    is_known = np.zeros(len(times), bool)
    is_known[places] = True

    panels = _split(ax, [1] * len(series) + [_BANDS_HEIGHT] * (members is not None))
    for panel, (name, values) in zip(panels, series.items(), strict=False):
        _draw_steps(panel, times, values, is_known)
        panel.set_ylabel(_MEANINGS[name])
    if members is not None:
        draw_bands(panels[-1], times, is_known, members)
        _style(panels[-1], times, members["subgraph"])
        panels[-1].set_ylabel("vertices, by subgraph")
    for panel in panels[:-1]:
        panel.tick_params(labelbottom=False)
        panel.xaxis.get_offset_text().set_visible(False)
    panels[-1].set_xlabel("time (UTC)" if timeline._is_utc else "time")
    if not is_known.all():
        note = "gaps: rows have left the window; track with expiries to fill them"
        ax.set_title(note, loc="right", fontsize="small", color=GREY)
    return ax


def _split(ax: Axes, heights: list[int]) -> list[Axes]:
    """Shrinks `ax` to the first of some panels, one below the other, that share its x-axis."""
    if (count := len(heights)) == 1:
        return [ax]
    if (place := ax.get_subplotspec()) is not None:
        grid: GridSpecBase = place.subgridspec(count, 1, height_ratios=heights)
    else:
        left, bottom, right, top = ax.get_position().extents
        grid = ax.figure.add_gridspec(
            count, 1, left=left, bottom=bottom, right=right, top=top, height_ratios=heights
        )
    ax.set_subplotspec(grid[0])
    return [ax, *(ax.figure.add_subplot(grid[row], sharex=ax) for row in range(1, count))]


def _draw_steps(
    ax: Axes, times: NDArray[Any], values: NDArray[Any], is_known: NDArray[Any]
) -> None:
    """`values` has an entry for each of the times that `is_known` marks."""
    from matplotlib import rc_context

    heights = values
    if not is_known.all():
        heights = np.full(len(times), np.nan)
        heights[is_known] = values
    # Steps need only the changes and both ends, and long streams have few changes.
    needed = np.ones(len(times), bool)
    needed[1:-1] = (heights[1:-1] != heights[:-2]) & (is_known[1:-1] | is_known[:-2])
    # The last value has no width, so it needs a marker unless a line leads to it.
    marker = "o" if len(times) == 1 or not is_known[-2:].all() else ""
    with rc_context({"date.converter": "concise"}):
        ax.step(
            times[needed], heights[needed], where="post", marker=marker, markevery=slice(-1, None)
        )
    _style(ax, times, values)


def _style(ax: Axes, times: NDArray[Any], values: NDArray[Any]) -> None:
    from matplotlib.ticker import MaxNLocator

    ax.update_datalim([(0, 0), (0, 0 if values.any() else 1)], updatex=False)
    ax.autoscale_view()
    for axis, data in ((ax.xaxis, times), (ax.yaxis, values)):
        if data.dtype.kind in "iu":
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))
    if times.dtype.kind in "iuf":
        ax.ticklabel_format(axis="x", useOffset=False, scilimits=(-6, 12))
        if len(times) and np.abs(times).max() >= 1e6:
            ax.locator_params(axis="x", nbins=6)
    ax.grid(axis="y", alpha=0.3)
    ax.spines[["top", "right"]].set_visible(False)
