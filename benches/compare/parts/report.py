"""What the sections on subgraphs and clusters share in their rows and tables."""

from __future__ import annotations

from benches.compare.measure import Figures
from benches.compare.report import MISSING, ratio
from benches.compare.results import Row


def against(peer: Figures, seconds: float, answer: str | None = None) -> Row:
    """Our time beside a peer's. A peer that ran out of time gives a lower bound on the ratio."""
    row: Row = {"seconds": seconds, "peer": peer}
    if theirs := peer.get("seconds") or peer.get("at_least"):
        row["speed_up"] = theirs / seconds
    if "answer" in peer:
        row["agree"] = answer == peer["answer"]
    return row


def speed_up(row: Row) -> str:
    if "speed_up" not in row:
        return MISSING
    return "over " * ("at_least" in row["peer"]) + ratio(row["speed_up"])
