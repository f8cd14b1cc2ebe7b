"""Cuts as a table of their edges."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from .._advice import Columns
from .._core import cut_columns
from .cut import Cut

if TYPE_CHECKING:
    from numpy.typing import NDArray


def cut_table(
    cuts: Cut | Iterable[Cut], edges: object = None, *, columns: Columns = None
) -> dict[str, NDArray[Any]]:
    """A dict of arrays with a row for each edge of each cut, ready for `pd.DataFrame`.

    It costs reading `edges` once, and a lookup for each edge of a cut. It builds no side.

    Args:
        cuts: One cut, or an iterable of them. A cut without edges gets no row.
        edges: Your own rows, as a table, an array or an iterable. The result then has a row for
            each of them that joins the ends of a cut's edge, parallel ones too. If the cut is one
            of a directed network, the row must also run in that direction.
        columns: Which columns of `edges` are the ends, as for `DynamicMinCut`.

    Returns:
        The arrays `cut` (its position in `cuts`), `value`, `size`, `u` (the end in `side`), `v` and
        `weight`. With `edges`, `row` takes the place of `weight`: the position there, as `iloc`
        takes it. The rows of a cut then come in that order.

    Raises:
        TypeError: If `cuts` holds something else, or `columns` is given without `edges`.

    Examples:
        >>> import dynmincut as dmc
        >>> lines = [("a", "b"), ("b", "c"), ("a", "b"), ("c", "b"), ("b", "a")]
        >>> cut = dmc.min_cut(lines)
        >>> dmc.cut_table(cut)["weight"], dmc.cut_table(cut, lines)["row"]
        (array([2]), array([1, 3]))
    """
    if edges is None and columns is not None:
        raise TypeError("columns are those of edges, which were not given")
    return cut_columns([cuts] if isinstance(cuts, Cut) else cuts, Cut, edges, columns)
