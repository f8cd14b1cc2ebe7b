"""One maximum flow."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .._core import FlowData
from . import pickling
from .cut import Cut

if TYPE_CHECKING:
    from numpy.typing import NDArray

Paths = list[tuple[int | float, list[Any]]]


class _ListedFlow:
    """Stands in for the extension's `FlowData` after unpickling."""

    def __init__(self, columns: list[list[Any]], paths: Paths, types: list[str]) -> None:
        self._columns, self._paths, self._types = columns, paths, types

    def columns(self) -> list[NDArray[Any]]:
        import numpy as np

        typed = zip(self._columns, self._types, strict=True)
        return [np.fromiter(column, dtype, len(column)) for column, dtype in typed]

    def paths(self) -> Paths:
        return [(amount, list(vertices)) for amount, vertices in self._paths]


class Flow:
    """An immutable snapshot of a maximum flow. It has no cycles.

    With floats that have to be rounded, it is conserved to within 1e-9 of its value.

    Examples:
        >>> import dynmincut as dmc
        >>> network = dmc.FlowNetwork([("s", "a", 3), ("a", "t", 2), ("s", "t", 1)])
        >>> network.max_flow(["s"], ["t"])
        Flow(value=3)
    """

    __module__ = "dynmincut"
    __slots__ = ("__weakref__", "_cut", "_data")

    def __init__(self, data: FlowData | _ListedFlow, cut: Cut, /) -> None:
        self._data = data
        self._cut = cut

    @property
    def value(self) -> int | float:
        """How much flows from the sources and supplies to the sinks and demands.

        Examples:
            >>> import dynmincut as dmc
            >>> network = dmc.FlowNetwork([("mine", "port", 5)], supply={"mine": 4, "port": -9})
            >>> network.max_flow().value
            4
        """
        return self._cut.value

    @property
    def cut(self) -> Cut:
        """The cut that `FlowNetwork.min_cut` gives. The flow saturates all that it passes through.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.FlowNetwork([("s", "a", 3), ("a", "t", 2)]).max_flow(["s"], ["t"]).cut.edges
            [('a', 't', 2)]
        """
        return self._cut

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """New arrays `u`, `v` and `flow`, with a row for each arc that carries some.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.FlowNetwork([(0, 1, 3), (1, 2, 2), (2, 0, 7)]).max_flow([0], [2]).to_dict()
            {'u': array([0, 1]), 'v': array([1, 2]), 'flow': array([2, 2])}
        """
        return dict(zip(("u", "v", "flow"), self._data.columns(), strict=True))

    def paths(self) -> Paths:
        """A new list of `(amount, vertices)` that add up to the flow, at the cost of listing them.

        There are no more paths than arcs and supplies. With capacities of 1 they share no arc, and
        with vertex capacities of 1 no vertex but their sources and sinks.

        Examples:
            >>> import dynmincut as dmc
            >>> ring = dmc.FlowNetwork([(0, 1), (1, 2), (2, 3), (3, 0)], directed=False)
            >>> ring.max_flow([0], [2]).paths()
            [(1, [0, 1, 2]), (1, [0, 3, 2])]
        """
        return self._data.paths()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Flow):
            return NotImplemented
        return self._cut == other._cut and self._arcs() == other._arcs()

    def _arcs(self) -> set[tuple[Any, ...]]:
        return set(zip(*(column.tolist() for column in self._data.columns()), strict=True))

    def __hash__(self) -> int:
        return hash(self._cut)

    def __repr__(self) -> str:
        return f"Flow(value={self.value!r})"

    def __copy__(self) -> Flow:
        return self

    def __getstate__(self) -> dict[str, Any]:
        arrays = self._data.columns()
        columns, types = [it.tolist() for it in arrays], [it.dtype.name for it in arrays]
        fields = {"cut": self._cut, "columns": columns, "types": types, "paths": self.paths()}
        return pickling.seal(fields)

    def __setstate__(self, state: object) -> None:
        with pickling.opened(state, "Flow") as fields:
            tails, heads, amounts = fields["columns"]
            pickling.expect(
                len(tails) == len(heads) == len(amounts), "its columns differ in length"
            )
            pickling.expect(isinstance(fields["cut"], Cut), "it has no cut")
            for amount in (*amounts, *(amount for amount, _ in fields["paths"])):
                pickling.expect_weight(amount)
            data = _ListedFlow(fields["columns"], fields["paths"], fields["types"])
        Flow.__init__(self, data, fields["cut"])
