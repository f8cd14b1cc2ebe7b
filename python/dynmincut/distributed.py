"""The exact minimum cut of an edge table that is too large for one machine, on Dask.

Thinning a table at k drops only rows that no cut lighter than k crosses, and leaves every other
cut at k or more. Thinned tables can be joined and thinned again, so a tree of such steps gives
one small table. If its minimum cut is below k, it has exactly the minimum cuts of the whole.
"""

from __future__ import annotations

import logging
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._advice import Columns, as_keyword, warn
from ._convert.arrays import unboxed
from ._convert.tables import Table, choose
from ._core import SAMPLE_ROWS, DynamicMinCut, certificate_rows, check_weights, doubt_labels
from ._results.cut import Cut

try:
    import dask.dataframe as dd
    import pandas as pd
    from dask.delayed import delayed
except ImportError as error:
    message = "dynmincut.distributed needs Dask: install dynmincut with its 'distributed' extra"
    raise ImportError(message) from error

__all__ = ["min_cut"]

_log = logging.getLogger(__name__)

_FAN_IN = 4
_MAX_TOTAL_WEIGHT = 2**63 - 1
# Float weights are thinned in whole multiples of k / _FLOAT_UNITS.
_FLOAT_UNITS = 2**30
# Far above the rounding in a float degree or a float cut, and too small to cost memory.
_SLACK = 1e-6


def min_cut(edges: dd.DataFrame, *, balanced: bool = False, columns: Columns = None) -> Cut:
    """Returns a minimum cut of the undirected graph in a Dask edge table.

    The columns are found as for a pandas table, or given as `columns={"u": "a", "v": "b"}`.
    Repeated pairs add up. With `balanced`, the cut's smaller side is as large as any minimum cut's.

    The work runs on the current Dask client, or on Dask's local scheduler if there is none. The
    table is read several times and must not change meanwhile. One worker needs room for about
    `value * vertices` rows, the value counted in typical weights.

    Raises:
        NoCutError: If the graph has fewer than two vertices.
        ValueError: If a vertex or a weight is missing, or a weight is negative.

    See Also:
        `dynmincut.min_cut` for a table that fits in memory.

    Examples:
        >>> import dynmincut as dmc
        >>> import dask.dataframe as dd
        >>> table = dd.from_dict({"source": [0, 1, 2, 2], "target": [1, 2, 0, 3]}, npartitions=2)
        >>> dmc.distributed.min_cut(table)
        Cut(value=1, side={3})
    """
    if not isinstance(edges, dd.DataFrame):
        kind = type(edges).__name__
        raise TypeError(f"expected a Dask DataFrame, not {kind}; use dynmincut.min_cut for that")
    partitions = [delayed(_read)(frame) for frame in edges[_choose(edges, columns)].to_delayed()]
    survey = _reduce(_merge_surveys, [delayed(_survey)(rows) for rows in partitions]).persist()
    plan, split = delayed(_plan)(survey), delayed(_doubts)(survey.labels)
    (k, ceiling, row_count), doubts = delayed((plan, split)).compute()
    warn(*doubts)

    while True:
        thin = partial(_thin, k=k)
        thinned = _reduce(thin, [delayed(thin)([rows]) for rows in partitions])
        cut: Cut
        cut, kept = delayed(_solve)(thinned, survey, balanced).compute()
        _log.info("thinned at k = %s: %d of %d rows, value %s", k, kept, row_count, cut.value)
        if cut.value < k * (1 - _SLACK) or k == ceiling or kept == row_count:
            return cut
        # The thinned graph is a subgraph, so its value is a lower bound on the true one.
        k = min(2 * max(k, cut.value), ceiling)


def _doubts(labels: NDArray[Any]) -> list[str]:
    return doubt_labels(labels, 53) if labels.dtype == object else []


def _choose(edges: Any, columns: Columns) -> list[Any]:
    """The names of the two ends, and of the weights if there are any."""

    def first_rows() -> Any:
        if columns is not None:
            return []
        heads = (part.head(SAMPLE_ROWS) for part in edges.to_delayed())
        frames = (head.compute() for head in heads)
        return next((frame.to_numpy(object).tolist() for frame in frames if len(frame)), [])

    def wording(option: str, value: str) -> str:
        # There is no `weights` here, but `columns` can say the same.
        if option == "weights":
            return f'columns={{"weight": {value or None!r}}}'
        return as_keyword(option, value)

    names = list(edges.columns)
    places = choose(Table(names, first_rows, names.__getitem__), columns, wording=wording)
    for doubt in filter(None, [places.unless_shared, *places.doubts]):
        warn(doubt)
    return [names[place] for place in (places.u, places.v, places.weight) if place is not None]


@dataclass(frozen=True)
class _Rows:
    """`ends` has shape (m, 2) and holds int64 or objects; `weights` holds int64 or float64."""

    ends: NDArray[Any]
    weights: NDArray[Any]

    def where(self, kept: NDArray[np.bool_]) -> _Rows:
        return self if kept.all() else _Rows(self.ends[kept], self.weights[kept])

    def proper(self) -> NDArray[np.bool_]:
        """Marks the rows that do more than create their vertices."""
        return np.asarray((self.weights > 0) & (self.ends[:, 0] != self.ends[:, 1]))


@dataclass(frozen=True)
class _Survey:
    """All vertices with their weighted degrees, and figures on the proper rows."""

    labels: NDArray[Any]
    degrees: NDArray[Any]
    row_count: int
    total_weight: float
    typical_weight: float


def _reduce(merge: Callable[[Sequence[Any]], Any], parts: list[Any]) -> Any:
    while len(parts) > 1:
        parts = [delayed(merge)(parts[at : at + _FAN_IN]) for at in range(0, len(parts), _FAN_IN)]
    return parts[0]


def _read(frame: pd.DataFrame) -> _Rows:
    if frame.empty:
        # An empty partition's types are often a guess, and must not spread to the others.
        return _Rows(np.empty((0, 2), np.int64), np.empty(0, np.int64))
    source, target, *weight = (column for _, column in frame.items())
    ends = np.column_stack([_labels(source), _labels(target)])
    return _Rows(ends, _weights(weight[0]) if weight else np.ones(len(frame), np.int64))


def _labels(column: pd.Series[Any]) -> NDArray[Any]:
    if column.hasnans:
        raise ValueError(f"column {column.name!r} has a missing vertex")
    labels = column.to_numpy()
    if labels.dtype.kind in "iu" and labels.max() <= np.iinfo(np.int64).max:
        return labels.astype(np.int64, copy=False)
    return column.astype(object).to_numpy()


def _weights(column: pd.Series[Any]) -> NDArray[Any]:
    if column.hasnans:
        raise ValueError(f"column {column.name!r} has a missing or NaN weight")
    weights = column.infer_objects().to_numpy()
    if weights.dtype == object:
        if all(isinstance(weight, int) for weight in weights):
            _check_total(max(weights))
        weights = unboxed(weights)
    if weights.dtype.kind not in "biuf":
        raise TypeError(f"weights must be numbers, but column {column.name!r} holds {column.dtype}")
    check_weights(weights.astype(np.float64), f"column {column.name!r}", "graph")
    if weights.dtype.kind == "f":
        return weights.astype(np.float64, copy=False)
    _check_total(int(weights.max()))
    return weights.astype(np.int64, copy=False)


def _check_total(total: float) -> None:
    if total > _MAX_TOTAL_WEIGHT if isinstance(total, int) else math.isinf(total):
        raise OverflowError("the total weight is too large")


def _survey(rows: _Rows) -> _Survey:
    ids, labels = pd.factorize(rows.ends.ravel())
    proper = rows.proper()
    degrees = np.bincount(ids, np.repeat(rows.weights * proper, 2), len(labels))
    weights = rows.weights[proper]
    if weights.dtype.kind == "f":
        with np.errstate(over="ignore"):
            total = float(weights.sum())
    else:
        # In halves, since a sum of int64 wraps around in silence.
        total = (int((weights >> 32).sum()) << 32) + int((weights & 0xFFFF_FFFF).sum())
    typical = np.quantile(weights, 0.5, method="lower").item() if len(weights) else math.inf
    return _Survey(labels, degrees, len(weights), total, typical)


def _merge_surveys(parts: Sequence[_Survey]) -> _Survey:
    ids, labels = pd.factorize(np.concatenate([part.labels for part in parts]))
    return _Survey(
        labels,
        np.bincount(ids, np.concatenate([part.degrees for part in parts]), len(labels)),
        sum(part.row_count for part in parts),
        sum(part.total_weight for part in parts),
        min(part.typical_weight for part in parts),
    )


def _plan(survey: _Survey) -> tuple[float, float, int]:
    """The first k, a k that is surely above the value, and the number of proper rows."""
    _check_total(survey.total_weight)
    if not survey.row_count:
        return 1, 1, 0
    above_least_degree = float(survey.degrees.min()) * (1 + _SLACK)
    if isinstance(survey.total_weight, int):
        ceiling: float = int(above_least_degree) + 1
    else:
        ceiling = above_least_degree or float(survey.typical_weight)
    return min(type(ceiling)(4 * survey.typical_weight), ceiling), ceiling, survey.row_count


def _thin(parts: Sequence[_Rows], k: float) -> _Rows:
    """Keeps rows whole, so that the last solve sees the very weights that the table has."""
    rows = _Rows(
        np.concatenate([part.ends for part in parts]),
        np.concatenate([part.weights for part in parts]),
    )
    rows = rows.where(rows.proper())
    if not len(rows.weights):
        return rows
    ids, labels = pd.factorize(rows.ends.ravel())
    ends = ids.astype(np.uint32).reshape(-1, 2)
    del ids
    if isinstance(k, int):
        units, bound = rows.weights.astype(np.uint64), k
    else:
        # Rounded down, so a row is dropped only if the others truly join its ends by k.
        units = (np.minimum(rows.weights, k) / k * _FLOAT_UNITS).astype(np.uint64)
        bound = _FLOAT_UNITS
    # The certificate does not see a row that was rounded to nothing.
    return rows.where(certificate_rows(len(labels), ends, units, bound) | (units == 0))


def _solve(rows: _Rows, survey: _Survey, balanced: bool) -> tuple[Cut, int]:
    weights = rows.weights.astype(type(survey.total_weight), copy=False)
    if survey.labels.dtype == object:
        graph = DynamicMinCut(rows.ends.tolist(), weights, vertices=survey.labels.tolist())
    else:
        graph = DynamicMinCut(rows.ends, weights, vertices=np.sort(survey.labels))
    return graph.min_cut(balanced=balanced), len(weights)
