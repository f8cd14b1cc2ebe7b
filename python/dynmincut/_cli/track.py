"""`dynmincut track`: a file is tracked as a whole, and standard input row by row as it comes.

Both print through one table. A live stream keeps nothing of the past but what a plot needs.
"""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from .. import _core
from .._streams.window import Settings, parse_window, warnings_for
from .output import as_cells, check_plot, counted, save_plot, tell
from .progress import Progress
from .reading import (
    STANDARD_INPUT,
    Reading,
    as_flag,
    live_input,
    load_graph,
    name_of,
    open_with_progress,
    stream_options,
    tell_readings,
)

if TYPE_CHECKING:
    from .._results.timeline import Timeline

_SHARED_OPTIONS = ("encoding", "decimal")
_ROWS_PER_WRITE = 1 << 14

# A time, the value, and with -k the number of subgraphs and the size of the largest.
_Answer = tuple[object, float, tuple[int, int] | None]
# A time, a vertex, and the number of its subgraph or -1.
_Change = tuple[object, Hashable, int]
# From a live stream: an answer, the vertices that changed subgraph, and whether it is an expiry.
_LiveAnswer = tuple[_Answer, list[tuple[Hashable, int]], bool]
# So far: the overdrawn rows, a doubt about the window, and whether dates were moved to UTC.
_Status = tuple[int, str | None, bool]


def run(arguments: Namespace) -> None:
    window = parse_window(arguments.window)
    if arguments.members and arguments.k is None:
        raise ValueError("--members needs -k")
    check_plot(arguments.plot, arguments.stream, arguments.graph)
    if arguments.graph == arguments.stream == STANDARD_INPUT:
        raise ValueError("the graph and the stream cannot both come from standard input")
    options = stream_options(arguments)
    graph, readings = None, []
    if arguments.graph is not None:
        shared = {key: options[key] for key in _SHARED_OPTIONS}
        graph, reading = load_graph(arguments.graph, wording=_for_the_start, **shared)
        readings.append(reading)
    follow = _follow_live if arguments.stream == STANDARD_INPUT else _follow_file
    settings = Settings(
        graph, window, arguments.active, arguments.k, arguments.members, arguments.expiries
    )
    follow(arguments, options, settings, readings)


def _for_the_start(option: str, value: str) -> str:
    """Advice on the starting graph, which only the options for text reach."""
    if option in _SHARED_OPTIONS:
        return as_flag(option, value)
    way = "name the graph's columns in a header line" if option == "columns" else "save it so"
    return f"{as_flag(option, value)} (but that is not for --graph, so {way})"


def _warn(doubts: Iterable[str]) -> None:
    for doubt in doubts:
        tell(f"warning: {doubt}")


def _plot_needs_expiries(arguments: Namespace, settings: Settings) -> bool:
    """A plot is to show what holds between the rows too, whichever times are printed."""
    return bool(arguments.plot) and settings.window is not None and not settings.expiries


class _Table:
    """The CSV on standard output."""

    def __init__(self, arguments: Namespace) -> None:
        self._only_changes = arguments.changes
        self._last: object = None
        self._has_warned = False
        self._header = "time,value\n" if arguments.k is None else "time,value,subgraphs,largest\n"
        if arguments.members:
            self._header = "time,vertex,subgraph\n"

    def write(self, answers: Iterable[_Answer]) -> None:
        lines = []
        for time, value, subgraphs in answers:
            if not (self._only_changes and (value, subgraphs) == self._last):
                more = f",{subgraphs[0]},{subgraphs[1]}" if subgraphs else ""
                lines.append(f"{_text(time)},{_text(value)}{more}\n")
            self._last = value, subgraphs
        self._print(lines)

    def write_members(self, changes: Sequence[_Change]) -> None:
        names = list(dict.fromkeys(name for _, name, _ in changes))
        cells = dict(zip(names, as_cells(names, self._warn_of_formula), strict=True))
        self._print(f"{_text(time)},{cells[name]},{number}\n" for time, name, number in changes)

    def _warn_of_formula(self, name: str) -> None:
        if not self._has_warned:
            self._has_warned = True
            tell(
                f"warning: a spreadsheet would run a name such as {name!r:.40} as a formula, so "
                "each of those has a leading apostrophe"
            )

    def _print(self, lines: Iterable[str]) -> None:
        header, self._header = self._header, ""
        sys.stdout.write(header + "".join(lines))
        sys.stdout.flush()


def _text(cell: object) -> str:
    """Without `.0`, since a live stream cannot know that a fraction is yet to come."""
    return str(cell).removesuffix(".0")


def _follow_file(
    arguments: Namespace,
    options: dict[str, str | None],
    settings: Settings,
    readings: list[Reading],
) -> None:
    from .._reading.files import load_rows
    from .._streams.files import read_stream
    from .._streams.tracking import follow

    with open_with_progress(arguments.stream) as file:
        name = name_of(arguments.stream)
        (updates, vertices), (notes, doubts) = load_rows(
            read_stream, file, name, wording=as_flag, **options
        )
    with Progress("tracking", len(updates.time), " rows") as progress:
        report = progress.reach if progress.is_shown else None
        timeline, warnings = follow(updates, settings, report)
        plotted = timeline
        if _plot_needs_expiries(arguments, settings):
            plotted, _ = follow(updates, settings._replace(expiries=True), report)
    if arguments.plot:
        _plot(arguments.plot, plotted)
    sizes = [
        counted(vertices, "vertex", "vertices"),
        counted(len(updates.time), "row"),
        counted(len(timeline), *(["time"] if settings.expiries else ["batch", "batches"])),
    ]
    tell_readings(*readings, Reading(arguments.stream, notes, doubts, [", ".join(sizes)]))
    _write_timeline(timeline, _Table(arguments))
    _warn(warnings)


def _write_timeline(timeline: Timeline, table: _Table) -> None:
    columns = timeline.members or timeline.to_dict()
    # There is one step even without rows, for the header.
    for start in range(0, len(columns["time"]) or 1, _ROWS_PER_WRITE):
        times, *others = (column[start : start + _ROWS_PER_WRITE] for column in columns.values())
        shown, (values, *more) = _shown_times(times), (column.tolist() for column in others)
        if timeline.members:
            table.write_members(list(zip(shown, values, *more, strict=True)))
        else:
            subgraphs: Iterable[Any] = zip(*more, strict=True) if more else [None] * len(shown)
            table.write(zip(shown, values, subgraphs, strict=True))


def _shown_times(times: Any) -> Sequence[object]:
    from .._streams.ticks import tick_nanoseconds

    if times.dtype.kind != "M":
        return list(times.tolist())
    tick, has_clock = tick_nanoseconds(times.dtype), times.dtype != "datetime64[D]"
    return _core.date_texts(times.view("int64").tolist(), tick, has_clock)


class _Trace:
    """What the plot of a live stream needs: the changes, and the end."""

    def __init__(self) -> None:
        self.steps: list[_Answer] = []
        self._changes: list[_Change] = []
        self._is_last_needed = True

    def add(self, answer: _Answer, members: list[tuple[Hashable, int]]) -> None:
        if not self._is_last_needed:
            self.steps.pop()
        self._is_last_needed = bool(members) or not self.steps or answer[1:] != self.steps[-1][1:]
        self.steps.append(answer)
        self._changes += ((answer[0], *member) for member in members)

    def timeline(self, has_members: bool, is_utc: bool) -> Timeline:
        import numpy as np

        from .._results.timeline import Timeline

        texts, values, subgraphs = zip(*self.steps, strict=True)
        times = np.array(texts, dtype="datetime64" if isinstance(texts[0], str) else None)
        counts, sizes = np.array(subgraphs).T if subgraphs[0] else (None, None)
        changed, vertices, numbers = np.array(self._changes, object).reshape(-1, 3).T
        members = {
            "time": changed.astype(times.dtype),
            "vertex": vertices,
            "subgraph": numbers.astype(int),
        }
        timeline = Timeline(
            times, np.array(values), counts, sizes, members if has_members else None
        )
        timeline._annotate(is_utc, None)
        return timeline


def _follow_live(
    arguments: Namespace,
    options: dict[str, str | None],
    settings: Settings,
    readings: list[Reading],
) -> None:
    if _plot_needs_expiries(arguments, settings):
        if settings.members:
            # Changes of members are counted from the last answer, so none can go unprinted.
            raise ValueError("a live --plot of --members under a --window needs --expiries")
        settings = settings._replace(expiries=True)
    table, trace = _Table(arguments), _Trace()
    unannounced: list[Reading] = []
    status: _Status = (0, None, False)

    def on_open(remarks: tuple[list[str], list[str]]) -> None:
        unannounced.append(Reading(STANDARD_INPUT, remarks[0], [], ["live"]))

    def on_answers(answers: list[_LiveAnswer], latest: _Status) -> None:
        nonlocal status
        status = latest
        # Not before the first answer, so that a stream that is refused gets one line only.
        if unannounced:
            tell_readings(*readings, unannounced.pop())
        if settings.members:
            table.write_members(
                [(it[0], *member) for it, members, _ in answers for member in members]
            )
        else:
            table.write(it for it, _, is_expiry in answers if arguments.expiries or not is_expiry)
        for answer, members, _ in answers if arguments.plot else ():
            trace.add(answer, members)

    source = live_input(**options)
    try:
        _, doubts = _core.track_live(source, settings, on_open, on_answers)
    finally:
        # Ctrl-C is how an endless stream ends.
        overdrawn, doubt, is_utc = status
        _warn(warnings_for(overdrawn, doubt))
        if trace.steps:
            _plot(arguments.plot, trace.timeline(settings.members, is_utc))
    on_answers([], status)
    _warn(doubts)


def _plot(path: str, timeline: Timeline) -> None:
    from .._plots.timeline import timeline_size

    save_plot(path, timeline.plot, timeline_size(timeline))
