"""Checks dynmincut against igraph on random updates to graphs of many families.

An update counts when the value after it was compared. A new update leads to a graph that igraph
then answers for. A retraced one undoes or redoes a recent update, so that answer is known.

The run also fails if a counter of `stats()` has stayed at 0, since that part has not been checked.
"""

from __future__ import annotations

import argparse
import itertools
import sys
import time
from collections import Counter

from benches.soak.episode import SMALLEST, Episode
from benches.soak.large import LargeEpisode
from benches.soak.networks import NetworkEpisode

PROGRESS_SECONDS = 30
# One episode in so many is large. This is prime to the number of families, so each gets its turn.
LARGE_EVERY = 11
# Likewise for directed networks.
NETWORK_EVERY = 7


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python -m benches.soak",
        description=__doc__,
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add("--updates", type=int, default=10_000_000, help="stop after this many checked updates")
    add("--minutes", type=float, default=30, help="or after this long")
    add("--seed", type=int, default=0, help="of the first episode; the next ones count up")
    add("--vertices", type=int, default=200, help=f"graphs have about {SMALLEST} to this many")
    add("--large", type=int, default=3000, help="large graphs have a third of this to this many")
    add("--retrace", type=int, default=3, help="retraced updates for each single call")
    arguments = parser.parse_args()
    if min(arguments.vertices, arguments.large // 3) < SMALLEST:
        parser.error(f"--vertices and a third of --large must be at least {SMALLEST}")
    return arguments


def checked(tally: Counter[str]) -> int:
    return tally["new updates"] + tally["retraced updates"]


def summary(tally: Counter[str], seconds: float) -> str:
    details = ", ".join(f"{count:,} {what}" for what, count in sorted(tally.items()))
    return f"{checked(tally):,} updates checked in {seconds:.0f} s: {details}"


def main() -> int:
    arguments = parse_arguments()
    tally: Counter[str] = Counter()
    counters: Counter[str] = Counter()
    began, reported = time.monotonic(), 0.0
    for seed in itertools.count(arguments.seed):
        if seed % NETWORK_EVERY == 1:
            episode = NetworkEpisode(seed, arguments.vertices, tally)
        elif seed % LARGE_EVERY:
            episode = Episode(seed, arguments.vertices, tally)
        else:
            episode = LargeEpisode(seed, arguments.large, tally, arguments.large // 3)
        try:
            episode.run(arguments.retrace)
        except BaseException:
            again = f"--seed {seed} --vertices {arguments.vertices} --large {arguments.large}"
            again += f" --retrace {arguments.retrace}"
            print(summary(tally, time.monotonic() - began), file=sys.stderr)
            print(f"Stopped in: {episode.description}\nRepeat it with: {again}", file=sys.stderr)
            raise
        tally["graphs"] += 1
        counters.update(episode.counters())
        seconds = time.monotonic() - began
        if checked(tally) >= arguments.updates or seconds >= 60 * arguments.minutes:
            break
        if seconds >= reported + PROGRESS_SECONDS:
            reported = seconds
            print(summary(tally, seconds), file=sys.stderr)
    print(f"{summary(tally, seconds)}. No wrong answer.")
    print("Counters:", ", ".join(f"{count:,} {name}" for name, count in counters.items()))
    if idle := [name for name, count in counters.items() if not count]:
        print(f"These never ran: {', '.join(idle)}", file=sys.stderr)
    return int(bool(idle))


if __name__ == "__main__":
    sys.exit(main())
