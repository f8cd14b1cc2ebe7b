"""The picture of a cactus."""

from __future__ import annotations

import heapq
import math
import textwrap
from collections.abc import Collection, Hashable
from typing import TYPE_CHECKING

from .axes import BLUE, GREY, ORANGE, new_axes
from .cactus_layout import Layout, Point, lay_out_cactus, lay_out_components

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .. import Cactus

# Up to this many nodes all get a caption. Above it only the largest do.
_FEW_NODES = 40
_MOST_CAPTIONS = 10
# Up to this many vertices, in those few nodes, all are named.
_FEW_VERTICES = 60
_LETTERS_PER_LINE = 28
_MOST_NAMES, _LONGEST_NAME = 3, 16
# The room that a caption takes, in the units of a layout.
_LETTER_WIDTH, _LINE_HEIGHT = 0.025, 0.06


def plot_cactus(cactus: Cactus, ax: Axes | None = None) -> Axes:
    """Draws the cactus, on `ax` or a new figure. Small branches of a large one are folded."""
    ax = ax or new_axes(7, 7.4)
    nodes = cactus.nodes
    sizes = [len(members) for members in nodes]
    if cactus.edges:
        layout = lay_out_cactus(sizes, (edge[:2] for edge in cactus.edges), cactus.cycles)
    else:
        layout = lay_out_components(sizes)

    _draw_lines(ax, layout)
    areas = _draw_nodes(ax, layout, sizes)
    captions = [
        (fold.place, f"{fold.nodes:,} more", _fold_area(fold.nodes))
        for fold in heapq.nlargest(_MOST_CAPTIONS // 2, layout.folds, key=lambda fold: fold.nodes)
        if fold.nodes >= 10
    ]
    if len(nodes) <= _FEW_NODES:
        captions += [(layout.places[i], _names(nodes[i]), areas[i]) for i in areas if sizes[i]]
    else:
        largest = heapq.nlargest(_MOST_CAPTIONS, areas, key=sizes.__getitem__)
        captions += [
            (layout.places[i], f"({sizes[i]:,})", areas[i]) for i in largest if sizes[i] > 1
        ]
    is_small = len(nodes) <= _FEW_NODES and sum(sizes) <= _FEW_VERTICES
    for caption in captions if is_small else _spread_out(captions):
        _write(ax, *caption)
    for i in areas:
        if is_small and sizes[i] > _MOST_NAMES:
            _list_under_count(ax, layout.places[i], nodes[i], areas[i])

    what = "nodes" if cactus.edges else "components"
    value = f"{cactus.value:,}" if isinstance(cactus.value, int) else f"{cactus.value:.10g}"
    ax.set_title(f"Minimum cut {value}: {sum(sizes):,} vertices in {len(nodes):,} {what}")
    _frame(ax)
    ax.set_axis_off()
    ax.legend(loc="lower center", ncols=5, frameon=False, fontsize=8, columnspacing=1.2)
    return ax


def _frame(ax: Axes) -> None:
    """A square view of the drawing, with a margin for captions and more below for the legend."""
    left, bottom, width, height = ax.dataLim.bounds
    x, y, half = left + width / 2, bottom + height / 2, max(width, height) / 2
    ax.set_xlim(x - 1.2 * half, x + 1.2 * half)
    ax.set_ylim(y - 1.25 * half, y + 1.15 * half)
    ax.set_aspect("equal")


def _draw_lines(ax: Axes, layout: Layout) -> None:
    from matplotlib.collections import LineCollection

    for lines, colour, style, meaning in (
        (layout.fold_edges, GREY, "dotted", None),
        (layout.tree_edges, "#444b55", "solid", "edge: one is a cut"),
        (layout.cycles, ORANGE, "solid", "cycle: two edges are a cut"),
    ):
        if lines:
            width = 1.4 if len(layout.places) <= _FEW_NODES else 0.8
            drawn = LineCollection(lines, colors=colour, linestyles=style, linewidths=width)
            drawn.set(label=meaning, zorder=1)
            ax.add_collection(drawn)


def _draw_nodes(ax: Axes, layout: Layout, sizes: list[int]) -> dict[int, float]:
    """Returns each node's area. It goes with the root of its size, to keep small ones in sight."""
    least = min(60.0, max(2.0, 1800 / len(layout.places)))
    most = min(1200.0, least * max(sizes))
    growth = (most - least) / max(math.sqrt(max(sizes)) - 1, 1e-9)
    areas = {i: least + growth * max(math.sqrt(sizes[i]) - 1, 0) for i in layout.places}
    full = [(layout.places[i], area) for i, area in areas.items() if sizes[i]]
    empty = [(layout.places[i], area / 2) for i, area in areas.items() if not sizes[i]]
    folds = [(fold.place, _fold_area(fold.nodes)) for fold in layout.folds]
    for marks, marker, fill, rim, meaning in (
        (folds, "s", GREY, GREY, "nodes not shown"),
        (empty, "o", "white", BLUE, "empty node"),
        (full, "o", BLUE, BLUE, "vertices (count)"),
    ):
        if marks:
            x, y = zip(*(place for place, _ in marks), strict=True)
            area = [area for _, area in marks]
            ax.scatter(x, y, area, fill, marker=marker, edgecolors=rim, linewidths=0.7, zorder=2)
            ax.plot([], [], marker, markerfacecolor=fill, markeredgecolor=rim, label=meaning)
    return areas


def _fold_area(nodes: int) -> float:
    return min(300.0, 3 * math.sqrt(nodes))


def _names(members: Collection[Hashable]) -> str:
    if len(members) > _MOST_NAMES:
        return f"({len(members):,})"
    return _joined(members)


def _joined(members: Collection[Hashable]) -> str:
    names = []
    for name in sorted(map(str, members)):
        short = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
        # No font draws a control character, and an SVG file cannot hold one.
        names.append("".join(c if c.isprintable() else repr(c)[1:-1] for c in short))
    return ", ".join(names)


def _spread_out(captions: list[tuple[Point, str, float]]) -> list[tuple[Point, str, float]]:
    """Leaves out a caption that would cover that of a larger mark."""
    kept: list[tuple[Point, str, float]] = []
    for (x, y), text, area in sorted(captions, key=lambda caption: -caption[2]):
        if all(
            abs(x - at[0]) > _LETTER_WIDTH * (len(text) + len(other) + 2) / 2
            or abs(y - at[1]) > _LINE_HEIGHT
            for at, other, _ in kept
        ):
            kept.append(((x, y), text, area))
    return kept


def _list_under_count(ax: Axes, place: Point, members: Collection[Hashable], area: float) -> None:
    from matplotlib.offsetbox import AnnotationBbox, TextArea

    style = {"fontsize": 7, "multialignment": "center", "parse_math": False, "usetex": False}
    names = TextArea(textwrap.fill(_joined(members), _LETTERS_PER_LINE), textprops=style)
    box = AnnotationBbox(
        names,
        place,
        xybox=(0, -math.sqrt(area) / 2 - 14),
        boxcoords="offset points",
        box_alignment=(0.5, 1),
        pad=0.1,
        bboxprops={"facecolor": "white", "alpha": 0.8, "linewidth": 0},
    )
    ax.add_artist(box)


def _write(ax: Axes, place: Point, text: str, area: float) -> None:
    ax.annotate(
        text,
        place,
        xytext=(0, -math.sqrt(area) / 2 - 3),
        textcoords="offset points",
        ha="center",
        va="top",
        fontsize=8,
        bbox={"boxstyle": "round,pad=0.15", "facecolor": "white", "alpha": 0.8, "linewidth": 0},
        parse_math=False,
        usetex=False,
    )
