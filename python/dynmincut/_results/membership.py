"""Sets of vertices as an array of labels, in linear time."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Hashable, Iterable
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._convert.arrays import as_numbers, packed, read_column
from .._convert.vertices import labels_in
from .._core import require_memory


def membership(
    sets: Iterable[Iterable[Hashable]], vertices: Iterable[Hashable] | int
) -> NDArray[np.int64]:
    """For each of `vertices`, the index of the set that holds it, or -1.

    It costs a lookup for each member and each vertex. Members that are not among `vertices` are
    passed over.

    Args:
        sets: Disjoint sets of vertices, such as subgraphs, clusters, or `[cut.side]`.
        vertices: Any iterable, such as a table's column or `g.vertices()`; or a count n, for the
            vertices 0 to n - 1.

    Returns:
        An int64 array in the order of `vertices`.

    Raises:
        ValueError: If a vertex is in two sets, or the count is negative.
        TypeError: If `sets` holds vertices rather than sets of them.

    See Also:
        `well_connected_clusters` and `DynamicMinCut.k_edge_subgraphs`, which return such sets.

    Examples:
        >>> import dynmincut as dmc
        >>> dmc.membership([{"a", "b"}, {"d"}], ["a", "b", "c", "d"]).tolist()
        [0, 0, -1, 1]
        >>> cut = dmc.min_cut([(0, 1, 5), (1, 2, 1)])
        >>> (dmc.membership([cut.side], 3) == 0).tolist()
        [False, False, True]
    """
    index_of: dict[Hashable, int] = {}
    for index, members in enumerate(sets):
        if isinstance(members, str | bytes) or not isinstance(members, Iterable):
            raise TypeError(f"expected sets of vertices, not {members!r}; for one set, pass [set]")
        labels = dict.fromkeys(labels_in(members), index)
        if not index_of.keys().isdisjoint(labels.keys()):
            shared = next(label for label in labels if label in index_of)
            raise ValueError(f"{shared!r} is in both set {index_of[shared]} and set {index}")
        index_of.update(labels)
    if isinstance(vertices, numbers.Integral | int):
        if (count := int(vertices)) < 0:
            raise ValueError(f"the number of vertices must be 0 or more, not {count}")
        require_memory(min(count, 2**59) * np.dtype(np.int64).itemsize)
        return np.fromiter(map(index_of.get, range(count), repeat(-1)), np.int64, count)
    return np.fromiter(map(index_of.get, labels_in(vertices), repeat(-1)), np.int64)


def side_mask(
    side: Callable[[], list[Any]],
    of_integers: Callable[[Any], NDArray[np.bool_] | None],
    vertices: Any,
) -> NDArray[np.bool_]:
    """`Cut.mask`. The quick way, `of_integers`, gives None unless the side holds only integers."""
    if isinstance(vertices, numbers.Integral) and int(vertices) >= 0:
        vertices = range(min(int(vertices), 2**62))
    asked: object = None
    shape: tuple[int, ...] = (-1,)
    if isinstance(vertices, range):
        if vertices.step == 1 and max(abs(vertices.start), abs(vertices.stop)) < 2**63:
            asked = vertices.start, vertices.stop
    elif hasattr(vertices, "__array__") and not isinstance(vertices, numbers.Integral):
        block = read_column(vertices, "a vertex is missing")
        vertices, shape = block.reshape(-1), block.shape
        if vertices.dtype.kind in "iu" and (integers := as_numbers(vertices)) is not None:
            asked = packed(integers)
    mask = None if asked is None else of_integers(asked)
    if mask is None:
        if isinstance(vertices, range):
            require_memory(min(len(vertices), 2**59) * np.dtype(np.int64).itemsize)
        mask = membership([side()], vertices) == 0
    return mask.reshape(shape)
