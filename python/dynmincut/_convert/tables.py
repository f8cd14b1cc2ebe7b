"""Tables in memory: pandas, Polars, Arrow, structured arrays and rows as dicts.

Which column is what is decided by the extension's gate.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cache, partial
from itertools import chain, takewhile
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._advice import Columns, Wording, as_keyword, columns_text, warn
from .._core import SAMPLE_ROWS
from .._libraries import is_instance
from .arrays import Array, edge_array_columns, read_column, read_weights
from .labels import Ends, read_ends
from .source import Source, Told

# As much of each cell as could be a number or a date.
_CELL_LENGTH = 60


class Places(NamedTuple):
    u: int
    v: int
    weight: int | None
    time: int | None
    # The time of day, if it stands apart from the date; and a stream's marks of removal.
    clock: int | None
    op: int | None
    doubts: list[str]
    # Whether a file would be refused for one of the doubts.
    is_ambiguous: bool
    # A further doubt, unless the ends share their values. The first rows were too few to tell.
    unless_shared: str | None


class Table(NamedTuple):
    names: Sequence[Hashable]
    first_rows: Callable[[], Iterable[Iterable[object]]]
    column_at: Callable[[int], Any]
    # The rule for the columns: "frame", "stream", "clustering", or "records" if the rows
    # are (u, v, weight) unless the names say otherwise.
    kind: str = "frame"
    # How many of the last columns are the levels of a pandas index.
    levels: int = 0

    def column(self, place: int) -> Any:
        if list(self.names).count(self.names[place]) > 1:
            raise ValueError(f"the table has more than one column {self.names[place]!r}")
        return self.column_at(place)

    def values(self, place: int) -> Array:
        return read_column(self.column(place), f"column {self.names[place]!r} has no value")

    def read(self, place: int) -> Array:
        """As `values`, but the dates of pandas stay its own objects."""
        values, column = self.values(place), self.column(place)
        is_dated = values.dtype.kind in "mM" and is_instance(column, "pandas", "Series")
        return column.to_numpy(dtype=object) if is_dated else values

    def read_ends(self, places: Places) -> tuple[Ends, Places]:
        """The ends, and the places with the doubts that all the rows leave."""
        columns = self.column(places.u), self.column(places.v)
        ends = read_ends(*columns, lambda: (self.read(places.u), self.read(places.v)))
        if places.unless_shared is None or _core.share_enough(ends.source()):
            return ends, places
        doubts = [places.unless_shared, *places.doubts]
        return ends, places._replace(doubts=doubts, is_ambiguous=True)


def read_table(thing: Any, weights: Any, columns: Columns, goal: str) -> Source | None:
    """The edges of a table or an array, with the constructor's arguments; else None."""
    is_array = isinstance(thing, np.ndarray) and not thing.dtype.names
    if is_array and (columns is None or thing.ndim != 2):
        return _read_array(thing, weights, goal)
    table = as_table(thing)
    if table is None and not is_array:
        return None
    if columns is None and _is_adjacency(thing):
        raise ValueError("this is an adjacency table; pass networkx.from_pandas_adjacency(table)")
    warn_if_reordered(thing, weights, "weights")
    is_table, table = table is not None, table or nameless(thing)
    ends, places = table.read_ends(choose(table, columns, weights, goal))
    own = None if places.weight is None else read_weights(table.read(places.weight))
    warn(*places.doubts)
    names, told = tuple(map(str, table.names)), None
    if getattr(weights, "name", None) in names:
        told = Told(weights.name, names)
    elif is_table and (np.isscalar(weights) or (weights is None and columns is not None)):
        told = Told(None if places.weight is None else names[places.weight], names)
    return ends.source()._replace(weights=own, is_table=is_table, told=told)


def _read_array(array: Any, weights: Any, goal: str) -> Source:
    if isinstance(weights, str):
        raise ValueError(f"an array has no column {weights!r}; pass the weights themselves")
    u, v, *third = edge_array_columns(array)
    if weights is None and 1 < len(array) <= 3 and array.dtype.kind in "biuf":
        warn(*_core.doubt_array(np.asarray(array, float).tolist()))
    own = read_weights(third[0]) if third and weights is None else None
    return read_ends(u, v).source()._replace(weights=own)


def as_table(thing: Any) -> Table | None:
    if is_instance(thing, "pandas", "Series") and thing.index.nlevels > 1:
        thing = thing.to_frame("weight" if thing.name is None else thing.name)
    if is_instance(thing, "pandas", "DataFrame"):
        return _pandas_table(thing)
    if is_instance(thing, "polars", "DataFrame"):
        return Table(thing.columns, lambda: thing.head(SAMPLE_ROWS).rows(), thing.to_series)
    if is_instance(thing, "pyarrow", "Table", "RecordBatch"):
        sample = partial(arrow_sample, thing.columns)
        return Table(thing.schema.names, sample, thing.column, levels=index_levels(thing.schema))
    if isinstance(thing, np.ndarray) and thing.ndim < 2 and (names := thing.dtype.names):
        # `genfromtxt` gives a single row no dimension.
        array = thing.reshape(-1)
        rows = np.asarray(array)[:SAMPLE_ROWS].tolist
        return Table(names, rows, lambda place: array[names[place]], kind="records")
    if isinstance(thing, list) and thing and isinstance(thing[0], Mapping):
        return _table_of_dicts(thing)
    # A single column has such a stream too.
    is_column = type(thing).__name__ in ("Series", "ChunkedArray")
    if hasattr(thing, "__arrow_c_stream__") and not is_column:
        try:
            import pyarrow as arrow
        except ImportError:
            stream = _core.ArrowStream(thing)
            return _table_of_lists(stream.names, stream.cells)
        return as_table(arrow.RecordBatchReader.from_stream(thing).read_all())
    return None


def _table_of_dicts(rows: list[Any]) -> Table:
    for at, row in enumerate(rows):
        if type(row) is not dict and not isinstance(row, Mapping):
            raise TypeError(f"row {at}: expected a dict, as the first row is, not {row!r:.80}")
    names = list(dict.fromkeys(chain.from_iterable(rows)))
    return _table_of_lists(names, lambda at, count: [row.get(names[at]) for row in rows[:count]])


def _table_of_lists(names: list[Any], cells_at: Callable[[int, int | None], list[Any]]) -> Table:
    """`cells_at` gives so many cells of a column, or all. None is a gap."""

    def column_at(place: int) -> Array:
        cells = cells_at(place, None)
        if gaps := [at for at, cell in enumerate(cells) if cell is None]:
            raise ValueError(f"row {gaps[0]}: column {names[place]!r} has no value")
        return np.fromiter(cells, object, len(cells))

    sample = [cells_at(place, SAMPLE_ROWS) for place in range(len(names))]
    return Table(names, lambda: zip(*sample, strict=True), cache(column_at))


def _pandas_table(frame: Any) -> Table:
    """The levels of the index count as further columns, where they have names or are several."""
    index, width = frame.index, frame.shape[1]
    is_new = [name not in frame.columns.tolist() for name in index.names]
    has_levels = index.nlevels > 1 or index.name is not None
    levels = [level for level in range(index.nlevels) if has_levels and is_new[level]]
    names = [f"level_{at}" if index.names[at] is None else index.names[at] for at in levels]

    def first_rows() -> list[list[object]]:
        head = frame.iloc[:SAMPLE_ROWS]
        keys = [head.index.get_level_values(level).tolist() for level in levels]
        rows = head.to_numpy(object).tolist()
        return [[*row, *key] for row, *key in zip(rows, *keys, strict=True)]

    def column_at(place: int) -> Any:
        if place < width:
            return frame.iloc[:, place]
        return index.get_level_values(levels[place - width]).to_series()

    return Table([*frame.columns, *names], first_rows, cache(column_at), levels=len(levels))


def index_levels(schema: Any) -> int:
    """How many of the last columns of an Arrow schema are a stored index of pandas."""
    stored = (schema.pandas_metadata or {}).get("index_columns", [])
    return len(list(takewhile(stored.__contains__, reversed(schema.names))))


def arrow_sample(columns: Iterable[Any]) -> Iterable[Iterable[object]]:
    """The first rows, with None for what cannot be printed. Python's dates lack nanoseconds."""
    import pyarrow as arrow

    def cells(column: Any) -> Any:
        try:
            return column.cast(arrow.string()).to_pylist()
        except (arrow.ArrowInvalid, arrow.ArrowNotImplementedError):
            is_id = isinstance(column.type, arrow.BaseExtensionType) or "binary" in str(column.type)
            return column.to_pylist() if is_id else [None] * len(column)

    return zip(*(cells(column.slice(0, SAMPLE_ROWS)) for column in columns), strict=True)


def nameless(array: Array) -> Table:
    """An array of two dimensions, whose columns go by position."""
    return Table(range(array.shape[1]), list, lambda place: array[:, place])


def _text(cell: object) -> str:
    return str(cell).encode(errors="replace").decode()


def choose(
    table: Table,
    columns: Columns = None,
    weights: object = None,
    goal: str = "graph",
    wording: Wording | None = None,
) -> Places:
    """The places of the columns. `weights` is the constructor's: it may name one, or replace it."""
    names, given = list(map(_text, table.names)), columns_text(columns)
    wording = wording or partial(as_keyword, goal=goal)
    if isinstance(weights, str) and weights not in names:
        raise ValueError(f"the table has no column {weights!r}")
    if isinstance(weights, int | np.integer) and weights != 1 and weights in list(table.names):
        advice = wording("weights", str(weights))
        warn(
            f"{weights} is taken as every edge's weight; for the column of that name, try {advice}"
        )
    if given is None and weights is not None:
        given = f"weight={weights if isinstance(weights, str) else ''}"
    # Two columns are the two ends, whatever they hold.
    rows = table.first_rows() if len(names) > 2 else ()
    sample = [["" if cell is None else _text(cell)[:_CELL_LENGTH] for cell in row] for row in rows]
    chosen = _core.choose_columns(names, table.levels, sample, table.kind, goal, given, wording)
    places = Places(**chosen)
    if weights is not None:
        return places._replace(weight=names.index(weights) if isinstance(weights, str) else None)
    is_triple = table.kind == "records" and len(names) - table.levels == 3
    if is_triple and given is None and places.weight is None:
        refuse_time(table, places.time)
    return places


def refuse_time(table: Table, place: int | None) -> None:
    if place is not None:
        name = table.names[place]
        raise ValueError(f"the column {name!r} is neither a vertex nor a weight; leave it out")


def _is_adjacency(table: Any) -> bool:
    if not is_instance(table, "pandas", "DataFrame"):
        return False
    # Up to three nameless columns of edges are numbered like their rows by chance.
    by_chance = len(table) <= 3 and is_instance(table.columns, "pandas", "RangeIndex")
    return len(table) > 1 and not by_chance and bool(table.index.equals(table.columns))


def warn_if_reordered(table: Any, column: Any, name: str) -> None:
    """Columns go by position here, where pandas would align a Series by its index."""
    if is_instance(table, "pandas", "DataFrame", "Series") and is_instance(
        column, "pandas", "Series"
    ):
        own, other = table.index, column.index
        if len(own) == len(other) and not own.equals(other) and own.isin(other).all():
            warn(
                f"the index of {name} is in another order than the table's, and they were matched "
                f"by position; pass {name}.loc[table.index] to align them, or {name}.to_numpy()"
            )
