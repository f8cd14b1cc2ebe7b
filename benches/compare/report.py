"""The pieces of the Markdown report: numbers, tables and targets."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from statistics import geometric_mean
from typing import Any

from benches.compare.results import Row

MISSING = "-"
STOPPED = "†"
REUSED = "‡"
FOOTNOTES = {
    STOPPED: "Not finished within the time limit: the figure covers the first updates only.",
    REUSED: "The peer's figure comes from an earlier run on the same input.",
}


@dataclass(frozen=True)
class Target:
    what: str
    goal: str
    measured: str
    met: bool


@dataclass(frozen=True)
class Report:
    """Paragraphs and tables, and the targets that the rows at hand can judge."""

    blocks: list[str]
    targets: list[Target] = field(default_factory=list)


def number(value: float) -> str:
    """Three significant digits, without an exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:.10f}".rstrip("0").rstrip(".")


def ratio(value: float) -> str:
    """A speed-up, in bold where it is a loss."""
    text = f"{number(value)}\N{MULTIPLICATION SIGN}"
    return text if value >= 1 else f"**{text}**"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{number(seconds / size)} {unit}"
    return f"{number(seconds * 1e6)} µs"


def megabytes(size: float) -> str:
    return f"{number(size / 1e6)} MB"


def outcome(figures: dict[str, Any]) -> str:
    """The time that a program took, or why there is none."""
    failure = figures.get("failure")
    text = MISSING if failure == "absent" else failure or duration(figures["seconds"])
    return text + REUSED * figures.get("reused", False)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def distinct(rows: Iterable[Row], key: str) -> list[str]:
    return list(dict.fromkeys(row[key] for row in rows))


def grid(rows: list[Row], cell: Callable[[Row], str], corner: str = "Graph") -> str:
    """A line for each graph and a column for each workload."""
    cells = {(row["graph"], row["workload"]): cell(row) for row in rows}
    columns = distinct(rows, "workload")
    lines = (
        [graph, *(cells.get((graph, workload), MISSING) for workload in columns)]
        for graph in distinct(rows, "graph")
    )
    return table([corner, *columns], lines)


def mean_at_least(what: str, ratios: Sequence[float], goal: float) -> list[Target]:
    if not ratios:
        return []
    mean = geometric_mean(ratios)
    measured = f"{ratio(mean)} over {len(ratios)} rows"
    return [Target(what, f"mean {ratio(goal)}", measured, mean >= goal)]


def each_at_least(what: str, ratios: Sequence[float], goal: float) -> list[Target]:
    if not ratios:
        return []
    short = sum(value < goal for value in ratios)
    measured = f"lowest {ratio(min(ratios))}" + f", {short} of {len(ratios)} below" * bool(short)
    return [Target(what, f"each {ratio(goal).strip('*')}", measured, not short)]


def each_at_most(what: str, ratios: list[float], goal: float) -> list[Target]:
    most = max(ratios, default=None)
    return [Target(what, f"at most {goal}", number(most), most <= goal)] if most is not None else []
