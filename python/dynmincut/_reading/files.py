"""From a file of any kind to the extension's readers, and reading graphs."""

from __future__ import annotations

import os
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING, Any, TypeAlias, TypeVar

from .. import _core
from .._advice import Columns, as_keyword, columns_text, warn
from .._core import DynamicMinCut, FlowNetwork
from .binary import peek

if TYPE_CHECKING:
    from .archives import Content

Path: TypeAlias = "str | bytes | os.PathLike[str] | os.PathLike[bytes]"
# Notes on how a file was read, and warnings.
Remarks: TypeAlias = tuple[list[str], list[str]]
Rows = TypeVar("Rows")
Reader: TypeAlias = Callable[[_core.Input], tuple[Rows, Remarks]]

_SHEETS = {"parquet": "Parquet", "xlsx": "xlsx"}
_PACKED = ("gzip", "bzip2", "xz", "zip", "tar")
# Enough for the comments that may stand above the mark of a format.
_START_BYTES = 1 << 13


def display_name(path: Path) -> str:
    """The path as one line of valid text."""
    name = os.fsencode(path).decode(errors="replace")
    return name if name.isprintable() else repr(name)


def _needs_opening(start: bytes) -> bool:
    """False for text, also if it is gzipped: the extension unpacks that, and does so faster."""
    kind = _core.foreign_kind(start)
    if kind == "gzip":
        try:
            kind = _core.foreign_kind(zlib.decompressobj(wbits=31).decompress(start, _START_BYTES))
        except zlib.error:
            return False
    return kind in (*_PACKED, *_SHEETS)


@contextmanager
def _open(
    file: IO[bytes], name: str, options: dict[str, Any]
) -> Iterator[tuple[_core.Input, list[str]]]:
    """The file without its packing, and notes on where that was found."""
    member, wanted = options.pop("member", None), str(options.get("format")).lower()
    start, file = peek(file, _START_BYTES)
    if member is None and wanted not in _SHEETS and not _needs_opening(start):
        yield _core.Input(file.read, name, **options), []
        return
    from .archives import Content, unpacked

    content = Content(file, name, _core.foreign_kind(start), member)
    with unpacked(content, options["wording"]) as content:
        kind = options.pop("format").lower() if wanted in _SHEETS else content.kind
        if content.member is not None and kind != "xlsx":
            raise ValueError(f"{name} is no archive or workbook, so it has no member {member!r}")
        inside = content.name.removeprefix(name).removeprefix("/")
        notes = [f"member {inside}"] * bool(inside) + ([_SHEETS[kind]] if kind in _SHEETS else [])
        yield _core.Input(_source(content, kind, options), content.name, **options), notes


def _source(content: Content, kind: str | None, options: dict[str, Any]) -> Any:
    if kind == "parquet":
        from .parquet import open_parquet

        options["skip_rows"] = None
        wanted = str(options.get("format")).lower()
        by_rows = wanted == "matrix" or wanted.startswith("adj")
        return open_parquet(content, by_rows, options.get("threads"))
    if kind == "xlsx":
        from .sheets import open_workbook

        return open_workbook(content, options["wording"])
    return content.stream.read


def load_rows(
    read: Reader[Rows], file: IO[bytes], name: str, **options: Any
) -> tuple[Rows, Remarks]:
    """What `read` makes of a file, and the remarks. It is `_core.read_graph` or its like."""
    with _open(file, name, options) as (source, origin):
        rows, (notes, doubts) = read(source)
    return rows, (origin + notes, doubts)


def read_path(read: Reader[Rows], path: Path, columns: Columns = None, **options: Any) -> Rows:
    """As `load_rows`, with the options of a public function, and gives the warnings."""
    name = display_name(path)
    options |= {"columns": columns_text(columns), "wording": as_keyword}
    options["skip_incomplete"] = bool(options.get("skip_incomplete"))
    with open(path, "rb", buffering=0) as file:
        rows, (_, doubts) = load_rows(read, file, name, **options)
    warn(*(f"{name}: {doubt}" for doubt in doubts))
    return rows


def read_graph(
    path: Path,
    *,
    format: str | None = None,
    columns: Columns = None,
    duplicates: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    skip_rows: int = 0,
    member: str | None = None,
    skip_incomplete: bool = False,
    default_weight: float | None = None,
    names: str | None = None,
    threads: int | None = None,
) -> DynamicMinCut:
    r"""Reads a graph file. It may be packed (gzip, bzip2, xz) or in an archive (zip, tar).

    Every option is worked out from the content by default. A file that is damaged, or that could
    mean two things, raises `FormatError` with the line, the cause and the options that settle it.

    Reading takes time linear in the size of the file.

    Args:
        format: "metis", "mtx", "dimacs", "edgelist", "adjlist", "matrix", "graphml", "gml",
            "gexf" or "pajek"; with the `formats` extra also "parquet" or "xlsx".
        columns: The columns in order, as in "time,u,v": u, v, weight, time, or _ to skip one.
            Or by their names, as in {"u": "from_bus", "v": "to_bus"}.
        duplicates: "sum", "max" or "first", for rows that join the same pair. By default they are
            one edge without weights, and add up with weights, unless every row has its mirror.
        encoding: A code page such as "cp1251", for names that are neither Unicode nor Western.
        decimal: "." or ",", where a number such as 1,234 leaves it open.
        separator: The character between cells; " " stands for any run of blanks.
        skip_rows: How many lines at the top to pass over.
        member: The file of an archive, or the sheet of a workbook, that holds the graph.
        skip_incomplete: Leave out the rows that lack an end, a weight or a time.
        default_weight: The weight of a row that has none.
        names: In GraphML, GEXF and GML, the attribute that names the vertices, such as "label".
        threads: How many the reading and the graph may use; None for all cores.

    Raises:
        FormatError: If the file is damaged, ambiguous or too large.
        OSError: If it cannot be opened.
        ImportError: If its format needs the `formats` extra.

    See Also:
        `read_updates` for streams; `DynamicMinCut` for tables in memory.

    Examples:
        >>> import dynmincut as dmc
        >>> from pathlib import Path
        >>> _ = Path("roads.csv").write_text("from,to,weight\na,b,3\nb,c,2\n")
        >>> dmc.read_graph("roads.csv").min_cut_value()
        2
    """
    # The only local names so far are the arguments.
    graph, _ = read_path(_core.read_graph, **locals())
    return graph


def read_network(
    path: Path,
    *,
    directed: bool = True,
    format: str | None = None,
    columns: Columns = None,
    duplicates: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    skip_rows: int = 0,
    member: str | None = None,
    skip_incomplete: bool = False,
    default_weight: float | None = None,
    names: str | None = None,
    threads: int | None = None,
) -> FlowNetwork:
    r"""Reads a file as a directed network, in linear time. A capacity may be `inf`.

    A row is an arc from its first end to its second, and repeated arcs add up. The source and the
    sink of a DIMACS file get the supplies `inf` and `-inf`. The other options, the formats and the
    errors are those of `read_graph`.

    Args:
        directed: False makes each edge an arc in both directions, as a file does that calls itself
            undirected.

    Examples:
        >>> import dynmincut as dmc
        >>> from pathlib import Path
        >>> _ = Path("pipes.max").write_text("p max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 4\n")
        >>> dmc.read_network("pipes.max").min_cut().edges
        [(2, 3, 4)]
    """
    # The only local names so far are the arguments.
    options = dict(locals())
    goal = network_goal(options.pop("directed"))
    network, _ = read_path(_core.read_network, goal=goal, **options)
    return network


def network_goal(directed: bool) -> str:
    """The gate's setting for a flow network."""
    return "network" if directed else "undirected network"
