"""Lists the outages of up to three lines that cut many buses off a generated power grid.

The grid's minimum cuts are its lines to dead ends. `min_side` passes over those, and over all the
other small sides, without building them.
"""

import random
from collections import Counter

import dynmincut as dmc

REGIONS, ROWS, COLUMNS, DEAD_ENDS = 4, 8, 10, 30
MANY_BUSES = 50

rng = random.Random(1)
grid = dmc.DynamicMinCut()


def bus(region: int, number: int) -> str:
    return f"{'NESW'[region]}{number}"


# Each region is a mesh with dead ends.
meshed = ROWS * COLUMNS
for region in range(REGIONS):
    for number in range(meshed):
        if number % COLUMNS:
            grid.insert_edge(bus(region, number - 1), bus(region, number))
        if number >= COLUMNS:
            grid.insert_edge(bus(region, number - COLUMNS), bus(region, number))
    for number in range(meshed, meshed + DEAD_ENDS):
        grid.insert_edge(bus(region, int(rng.random() * number)), bus(region, number))

# The regions lie in a ring, with this many tie lines from each to the next.
for region, ties in enumerate([1, 2, 4, 1]):
    for _ in range(ties):
        here, there = (int(rng.random() * meshed) for _ in range(2))
        grid.insert_edge(bus(region, here), bus((region + 1) % REGIONS, there))

counts = Counter(cut.value for cut in grid.cuts_up_to(3))
print(f"{grid.num_vertices} buses; outages that split them, by number of lines: {dict(counts)}")
outages = grid.cuts_up_to(3, min_side=MANY_BUSES)
for cut in sorted(outages, key=lambda cut: (cut.value, len(cut.side))):
    lines = ", ".join(f"{u}-{v}" for u, v, _ in cut.edges)
    print(f"{len(cut.side)} buses are cut off by the loss of {lines}")
