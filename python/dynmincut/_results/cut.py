"""One cut."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import islice
from typing import TYPE_CHECKING, Any

from .._advice import Columns
from .._core import CutData, DynamicMinCut, NetworkCutData
from . import pickling

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Edge = tuple[Any, Any, int | float]

_SHOWN_LABELS = 8
_SHOWN_CHARACTERS = 40
_LABELS_PER_STEP = 1 << 20


class _ListedCut:
    """Stands in for the extension's `CutData` after unpickling."""

    def __init__(
        self,
        value: int | float,
        size: int | float,
        side: Iterable[Any],
        other: Iterable[Any],
        separator: Iterable[Any],
        edges: Iterable[Edge],
        is_directed: bool,
    ) -> None:
        self.is_directed = is_directed
        self.value = value
        self.size = size
        self.side = list(side).copy
        self.other = list(other).copy
        self.separator = list(separator).copy
        self.edges = list(edges).copy

    def mask(self, asked: object) -> None:
        """Its labels are Python objects already, so looking them up is the quickest way."""


def frozen_set(labels: list[Any]) -> frozenset[Any]:
    if len(labels) <= _LABELS_PER_STEP:
        return frozenset(labels)
    # Ctrl-C is answered only while Python code runs, as this generator does.
    return frozenset(label for label in labels)


def _short_repr(label: object) -> str:
    text = repr(label)
    return text if len(text) <= _SHOWN_CHARACTERS else text[: _SHOWN_CHARACTERS - 3] + "..."


def _set_repr(labels: list[Any]) -> str:
    shown = [_short_repr(label) for label in islice(labels, _SHOWN_LABELS)]
    if len(labels) > _SHOWN_LABELS:
        shown.append(f"... {len(labels) - _SHOWN_LABELS} more")
    return f"{{{', '.join(shown)}}}" if shown else "set()"


def _is_count(size: int | float, side: list[Any]) -> bool:
    return isinstance(size, int) and size == len(side)


class Cut:
    """An immutable snapshot of a cut. Each part is built when it is first used.

    Examples:
        >>> import dynmincut as dmc
        >>> cut = dmc.min_cut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
        >>> cut
        Cut(value=2, side={'c'})
    """

    __module__ = "dynmincut"
    __slots__ = ("__weakref__", "_data", "_other", "_side")

    def __init__(self, data: CutData | NetworkCutData | _ListedCut, /) -> None:
        self._data = data
        self._side: frozenset[Any] | None = None
        self._other: frozenset[Any] | None = None

    @property
    def value(self) -> int | float:
        """The total weight of the edges that cross the cut. Of a vertex cut, its separator's size.

        Examples:
            >>> import dynmincut as dmc
            >>> cut = dmc.min_cut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
            >>> cut.value
            2
        """
        return self._data.value

    @property
    def size(self) -> int | float:
        """The total of the `sizes` of `side`, or else its number of vertices. It builds no side.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("plant", "town"), ("town", "farm")])
            >>> cuts = g.cuts_up_to(1, sources=["plant"], sizes={"town": 0.2, "farm": 0.1})
            >>> sorted(cut.size for cut in cuts)
            [0.1, 0.3]
        """
        return self._data.size

    @property
    def side(self) -> frozenset[Any]:
        """The vertices of the smaller side, unless the call had sources.

        Of `cut_between_sets` it is the side of the sources, and of `cuts_up_to` the part that is
        cut off from them. The calls for vertex cuts and outages say what it is of theirs.

        Examples:
            >>> import dynmincut as dmc
            >>> cut = dmc.min_cut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
            >>> cut.side
            frozenset({'c'})
        """
        if self._side is None:
            self._side = frozen_set(self._data.side())
        return self._side

    @property
    def other(self) -> frozenset[Any]:
        """The vertices in neither `side` nor `separator`, as they were when the cut was taken.

        Examples:
            >>> import dynmincut as dmc
            >>> cut = dmc.min_cut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
            >>> sorted(cut.other)
            ['a', 'b']
        """
        if self._other is None:
            self._other = frozen_set(self._data.other())
        return self._other

    @property
    def separator(self) -> frozenset[Any]:
        """The vertices that the cut passes through. It is empty for a cut of edges.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([("a", "b"), ("b", "c")]).min_vertex_cut().separator
            frozenset({'b'})
        """
        return frozen_set(self._data.separator())

    @property
    def edges(self) -> list[Edge]:
        """A new list of the crossing edges (u, v, w), with u in `side`.

        Examples:
            >>> import dynmincut as dmc
            >>> cut = dmc.min_cut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
            >>> cut.edges
            [('c', 'a', 1), ('c', 'b', 1)]
        """
        return self._data.edges()

    def mask(self, vertices: Iterable[Hashable] | int) -> NDArray[np.bool_]:
        """For each of `vertices`, whether it is in `side`. Labels that are no vertices give False.

        It costs a lookup for each of them and each vertex of the side. Integers in an array or a
        range take no Python object each.

        Args:
            vertices: Any iterable, such as a table's column; an array of any shape, which the
                result then has too; or a count n, for the vertices 0 to n - 1.

        See Also:
            `membership`, for several sets at once.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.min_cut([(0, 1, 5), (1, 2, 1)]).mask(range(3))
            array([False, False,  True])
        """
        from .membership import side_mask

        return side_mask(self._data.side, self._data.mask, vertices)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Cut):
            return NotImplemented
        return (
            self.value == other.value
            and self.side == other.side
            and self.separator == other.separator
            and set(self.edges) == set(other.edges)
            and self.other == other.other
        )

    def __hash__(self) -> int:
        return hash((self.value, self.side))

    def __repr__(self) -> str:
        side, separator = self._data.side(), self._data.separator()
        parts = [f"value={self.value!r}"]
        if not _is_count(self.size, side):
            parts.append(f"size={self.size!r}")
        if separator:
            parts.append(f"separator={_set_repr(separator)}")
        return f"Cut({', '.join(parts)}, side={_set_repr(side)})"

    def __copy__(self) -> Cut:
        return self

    def __getstate__(self) -> dict[str, Any]:
        data = self._data
        side, other, separator = data.side(), data.other(), data.separator()
        fields = {"value": data.value, "side": side, "other": other, "edges": data.edges()}
        if not _is_count(data.size, side):
            fields["size"] = data.size
        # Without this field it is a plain cut of edges, in which an empty side means damage.
        if separator or not (side and other):
            fields["separator"] = separator
        if data.is_directed:
            fields["directed"] = True
        return pickling.seal(fields)

    def __setstate__(self, state: object) -> None:
        with pickling.opened(state, "Cut") as fields:
            edges = [(u, v, weight) for u, v, weight in fields["edges"]]
            size = fields.get("size", len(fields["side"]))
            side, other, separator = fields["side"], fields["other"], fields.get("separator", ())
            is_directed = "directed" in fields
            data = _ListedCut(fields["value"], size, side, other, separator, edges, is_directed)
            has_sides = bool(data.side() and data.other())
            pickling.expect(has_sides or "separator" in fields, "its sides are wrong")
            for weight in (data.value, size, *(weight for _, _, weight in edges)):
                pickling.expect_weight(weight)
        Cut.__init__(self, data)


def min_cut(
    graph: object,
    weights: object = None,
    *,
    balanced: bool = False,
    columns: Columns = None,
    duplicates: str | None = None,
) -> Cut:
    """Return a minimum cut of a graph that will not change.

    With `balanced`, the cut's smaller side is as large as any minimum cut's. The other arguments
    are as for `DynamicMinCut`.

    It costs one build and one solve, mostly in about linear time.

    Raises:
        NoCutError: If the graph has fewer than two vertices.

    See Also:
        `DynamicMinCut` to ask more than once, or after updates.

    Examples:
        >>> import dynmincut as dmc
        >>> path = [(v, v + 1) for v in range(9)]
        >>> len(dmc.min_cut(path, balanced=True).side)
        5
    """
    if not isinstance(graph, DynamicMinCut) or any(
        it is not None for it in (weights, columns, duplicates)
    ):
        graph = DynamicMinCut(graph, weights, columns=columns, duplicates=duplicates)
    return graph.min_cut(balanced=balanced)
