"""Workbooks and Parquet files as sources of typed cells, and the workbook's reader."""

from __future__ import annotations

import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime, time
from itertools import chain, islice
from typing import IO, Any, NamedTuple, TypeVar

from .._advice import Wording, refusal
from .._core import FormatError, require_memory
from .._libraries import import_reader
from .archives import Content, choose_member
from .binary import chunks_of, seekable

Item = TypeVar("Item")

_ROWS_PER_STEP = 1 << 12
# Python's strings take several times the room of the XML that they come from.
_STRING_SWELLING = 4
_FORMULA = re.compile(rb"[<:]f[ />]")
_IS_UNCOMPUTED = re.compile(rb'fullCalcOnLoad="(1|true)"')


class Sheet(NamedTuple):
    """What the extension reads in the place of text."""

    # None is an empty cell, and `...` a formula without a value.
    rows: Iterator[Iterable[object]]
    # If the file is stored by columns: takes the places of some, the two ends first, and gives
    # Arrow tables with all their rows. `rows` then has just the names and a sample.
    columns: Callable[[list[int]], Iterator[Any]] | None = None
    # How many of the last columns are the levels of a pandas index.
    levels: int = 0


@contextmanager
def parsing(name: str, what: str) -> Iterator[None]:
    """Other packages raise errors of every kind for a damaged file, and warn of details of layout
    and style that are not read here."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (FormatError, MemoryError, ImportError):
        raise
    except Exception as error:
        if isinstance(error, OSError) and error.errno:
            raise
        raise refusal(name, f"the file cannot be read as {what}: {error}") from error


def guarded(items: Iterator[Item], name: str, what: str) -> Iterator[Item]:
    """The items, each of which is made under `parsing`."""
    while True:
        with parsing(name, what):
            item = next(items, None)
        if item is None:
            return
        yield item


def open_workbook(content: Content, wording: Wording) -> Sheet:
    openpyxl = import_reader("openpyxl", "xlsx")

    def rows_of(sheet: Any, values_only: bool = True) -> Any:
        # Some programs state a wrong size, at which the rows would be cut off.
        sheet.reset_dimensions()
        return sheet.iter_rows(values_only=values_only)

    def is_filled(sheet: Any) -> bool:
        return any(cell is not None for row in rows_of(sheet) for cell in row)

    def steps() -> Iterator[list[list[object]]]:
        stream = seekable(content.stream)
        has_formulas, is_uncomputed = _survey(stream)
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True)
        names = [sheet.title for sheet in book.worksheets]
        filled = names if len(names) == 1 else [name for name in names if is_filled(book[name])]
        name = choose_member(names, filled, content, wording)
        if has_formulas:
            # openpyxl gives either the formulas or their values.
            formulas = openpyxl.load_workbook(stream, read_only=True)[name]
            pairs = zip(rows_of(book[name], False), rows_of(formulas, False), strict=True)
            rows = (
                [_saved(*it, is_uncomputed) for it in zip(*pair, strict=True)] for pair in pairs
            )
        else:
            rows = (list(map(_plain, row)) for row in rows_of(book[name]))
        while step := list(islice(rows, _ROWS_PER_STEP)):
            yield step

    return Sheet(chain.from_iterable(guarded(steps(), content.name, "xlsx")))


def _survey(stream: IO[bytes]) -> tuple[bool, bool]:
    """Checks the memory. Returns whether the workbook may have formulas, and whether it asks for
    them to be computed, as it does if a program wrote it that computes none."""
    with zipfile.ZipFile(stream) as archive:
        sheets = [part for part in archive.infolist() if "worksheets/" in part.filename]
        # All but the sheets is held whole.
        others = sum(part.file_size for part in archive.infolist() if part not in sheets)
        require_memory(_STRING_SWELLING * others)

        def has_formulas(part: zipfile.ZipInfo) -> bool:
            text = b""
            with archive.open(part) as file:
                return any(_FORMULA.search(text := text[-2:] + chunk) for chunk in chunks_of(file))

        is_uncomputed = _IS_UNCOMPUTED.search(archive.read("xl/workbook.xml")) is not None
        return any(map(has_formulas, sheets)), is_uncomputed


def _saved(cell: Any, formula: Any, is_uncomputed: bool) -> object:
    # XlsxWriter saves a 0 in the place of each value.
    is_lacking = cell.value is None or (is_uncomputed and cell.value == 0)
    is_unsaved = formula.data_type == "f" and cell.data_type == "n" and is_lacking
    return ... if is_unsaved else _plain(cell.value)


def _plain(value: object) -> object:
    """A workbook keeps a date as its midnight."""
    return value.date() if isinstance(value, datetime) and value.time() == time() else value
