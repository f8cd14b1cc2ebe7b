"""Parquet files, of which only the columns that are used are read."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import chain
from typing import Any

from .._convert.tables import arrow_sample, index_levels
from .._core import SAMPLE_ROWS, require_memory
from .._libraries import import_reader
from .archives import Content
from .binary import CHUNK_BYTES, seekable
from .sheets import Sheet, guarded, parsing

_ROWS_PER_BATCH = 1 << 16


def open_parquet(content: Content, by_rows: bool, threads: int | None) -> Sheet:
    """`by_rows` is for a matrix, all of whose cells count."""
    import_reader("pyarrow", "Parquet")
    with parsing(content.name, "Parquet"):
        file = _File(content)
    if by_rows:
        tables = guarded(file.tables(range(len(file.names)), 0), content.name, "Parquet")
        columns = ([column.to_pylist() for column in table.columns] for table in tables)
        rows = chain.from_iterable(zip(*values, strict=True) for values in columns)
        return Sheet(chain([file.names], rows))
    return Sheet(
        guarded(file.first_rows(), content.name, "Parquet"),
        lambda places: guarded(
            _read_ahead(file.tables(places, 2), threads), content.name, "Parquet"
        ),
        file.levels,
    )


class _File:
    def __init__(self, content: Content) -> None:
        parquet = import_reader("pyarrow.parquet", "Parquet")
        self._file = parquet.ParquetFile(
            seekable(content.stream), buffer_size=CHUNK_BYTES, pre_buffer=False
        )
        self._schema = self._file.schema_arrow
        # pandas stores an index that is a range only as its start and its step.
        indexes = (self._schema.pandas_metadata or {}).get("index_columns", [])
        ranges = (index for index in indexes if isinstance(index, dict) and index.get("name"))
        self._ranges = {
            str(index["name"]): range(index["start"], index["stop"], index["step"])
            for index in ranges
            if str(index["name"]) not in self._schema.names
        }
        rows = self._file.metadata.num_rows
        self._ranges = {name: it for name, it in self._ranges.items() if len(it) == rows}
        self.names: list[str] = [*self._schema.names, *self._ranges]
        self.levels = index_levels(self._schema) + len(self._ranges)

    def first_rows(self) -> Iterator[Iterable[object]]:
        import pyarrow as arrow

        yield self.names
        flat = [field.name for field in self._schema if not arrow.types.is_nested(field.type)]
        batch = next(self._file.iter_batches(SAMPLE_ROWS, columns=flat, use_threads=False), None)
        if batch is not None:
            stored = dict(zip(batch.schema.names, batch.columns, strict=True))
            stored |= {name: arrow.array(it[: len(batch)]) for name, it in self._ranges.items()}
            columns = (stored.get(name, arrow.nulls(len(batch))) for name in self.names)
            for row in arrow_sample(columns):
                yield [None if cell is None else str(cell)[:100] for cell in row]

    def tables(self, places: Iterable[int], ends: int) -> Iterator[Any]:
        """The rows of these columns, of which the first `ends` hold vertices."""
        import pyarrow as arrow

        names = [self.names[place] for place in places]
        if twice := [name for name in names if self.names.count(name) > 1]:
            raise ValueError(f"it has more than one column {twice[0]!r}")
        stored = list({name: None for name in names if name not in self._ranges})
        self._require_memory(stored)
        start = 0
        for batch in self._file.iter_batches(_ROWS_PER_BATCH, columns=stored, use_threads=False):
            rows = slice(start, start := start + len(batch))
            columns = [
                batch.column(name) if name in stored else arrow.array(self._ranges[name][rows])
                for name in names
            ]
            typed = [_typed(it, names[at], at < ends) for at, it in enumerate(columns)]
            yield arrow.RecordBatch.from_arrays(typed, names)

    def _require_memory(self, names: list[str]) -> None:
        for group in map(self._file.metadata.row_group, range(self._file.num_row_groups)):
            chunks = map(group.column, range(group.num_columns))
            sizes = (it.total_uncompressed_size for it in chunks if it.path_in_schema in names)
            require_memory(sum(sizes))


def _typed(column: Any, name: str, is_end: bool) -> Any:
    """The column in one of the few types that the extension reads, with its values unchanged."""
    import pyarrow as arrow

    kind, types = column.type, arrow.types
    if types.is_dictionary(kind) and not types.is_string(kind.value_type):
        return _typed(column.dictionary_decode(), name, is_end)
    if isinstance(kind, arrow.BaseExtensionType):
        if "uuid" not in kind.extension_name:
            return _typed(column.storage, name, is_end)
        return arrow.array([it and str(it) for it in column.to_pylist()], arrow.string())
    if types.is_nested(kind) and not types.is_dictionary(kind):
        raise ValueError(f"the column {name!r} holds {kind}, which is no vertex, weight or time")
    if types.is_integer(kind) or types.is_decimal(kind) or types.is_duration(kind):
        with suppress(arrow.ArrowInvalid):
            return column.cast(arrow.int64())
    if types.is_decimal(kind) and is_end:
        texts = (None if it is None else f"{it:f}" for it in column.to_pylist())
        texts = (it.rstrip("0").rstrip(".") if it and "." in it else it for it in texts)
        return arrow.array(texts, arrow.string())
    if types.is_decimal(kind) or types.is_float32(kind) or types.is_float16(kind):
        # Through its digits, a float32 counts as the decimal that it prints as.
        narrow = column.cast(arrow.float32()) if types.is_float16(kind) else column
        return narrow.cast(arrow.string()).cast(arrow.float64())
    if "binary" in str(kind):
        return column.cast(arrow.large_binary())
    if types.is_date(kind):
        return column.cast(arrow.date32())
    is_ready = types.is_float64(kind) or types.is_timestamp(kind) or "string" in str(kind)
    return column if is_ready else column.cast(arrow.string())


def _read_ahead(tables: Iterator[Any], threads: int | None) -> Iterator[Any]:
    """Decodes the next table on a second core, while the caller numbers this one."""
    first = next(tables, None)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    if first is None or len(first) < _ROWS_PER_BATCH or (threads or cores) == 1:
        yield from chain([] if first is None else [first], tables)
        return
    with ThreadPoolExecutor(1) as pool:
        while first is not None:
            coming = pool.submit(next, tables, None)
            yield first
            first = coming.result()
