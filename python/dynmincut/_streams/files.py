"""Streams from files."""

from __future__ import annotations

from .. import _core
from .._advice import Columns
from .._convert.labels import Ends
from .._reading.files import Path, Remarks, read_path
from .columns import Stream, in_time_order
from .updates import Updates, as_updates


def read_updates(
    path: Path,
    *,
    columns: Columns = None,
    encoding: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    skip_rows: int = 0,
    date_order: str | None = None,
    member: str | None = None,
    skip_incomplete: bool = False,
    default_weight: float | None = None,
    threads: int | None = None,
) -> Updates:
    r"""Reads an edge list with a time column: text, Parquet or xlsx, also packed or in an archive.

    A header names the columns. Without one they are `u v`, `u v time` or `u v weight time`.
    The other options are those of `read_graph`. It takes time and memory about linear in the rows,
    which are all held at once.

    Args:
        columns: Also takes the role `op`, for a column that marks each row as an insertion or a
            deletion: 1 and 0, + and -, or add and remove.
        date_order: "dmy" or "mdy", where no date in the file shows whether the day comes first.

    Returns:
        The rows, as `Updates`.

    Raises:
        FormatError: If the file is damaged, ambiguous or too large.
        OSError: If it cannot be opened.
        ImportError: If its format needs the `formats` extra.

    See Also:
        `track`, for the minimum cut along the rows; `read_graph` for a file without times.

    Examples:
        >>> import dynmincut as dmc
        >>> from pathlib import Path
        >>> _ = Path("calls.csv").write_text("from,to,time\na,b,10\nb,c,20\n")
        >>> dmc.read_updates("calls.csv").time.tolist()
        [10, 20]
    """
    # The only local names so far are the arguments.
    stream, _ = read_path(read_stream, **locals())
    return as_updates(stream)


def read_stream(source: _core.Input) -> tuple[tuple[Stream, int], Remarks]:
    """The rows and their number of vertices, and the remarks on how they were read."""
    (labels, places, weights, times, is_utc), remarks = _core.read_stream(source)
    if isinstance(labels, list):
        ends = Ends.among(labels, places)
    else:
        ends = Ends((labels[places[0::2]], labels[places[1::2]]))
    return (in_time_order(ends, weights, times, is_utc), len(labels)), remarks
