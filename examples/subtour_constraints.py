"""Finds all the subtour constraints that a fractional travelling-salesman tour violates.

A tour enters and leaves each proper subset of the cities, so the edges that leave it must add up
to at least 2. A lighter cut is a constraint to add to the linear program. The minimal cuts are
enough: any other cut holds one of them, so its constraint follows from theirs.
"""

import dynmincut as dmc

TOLERANCE = 1e-6

# Each city's edges add up to 2, but A, B and C are nearly a tour of their own, as are G, H and I.
tour = dmc.DynamicMinCut(
    [
        *[("A", "B", 1.0), ("B", "C", 1.0), ("C", "A", 0.7)],
        *[("D", "E", 1.0), ("E", "F", 1.0), ("F", "D", 0.3)],
        *[("G", "H", 1.0), ("H", "I", 1.0), ("I", "G", 0.4)],
        *[("A", "D", 0.2), ("C", "F", 0.2), ("A", "G", 0.1), ("C", "I", 0.1)],
        *[("D", "G", 0.5), ("F", "I", 0.5)],
    ]
)


def report() -> None:
    parts = tour.components()
    # A solution in pieces has no edge at all between them.
    violated = [(part, 0.0) for part in parts] if len(parts) > 1 else []
    violated += [(cut.side, cut.value) for cut in tour.cuts_up_to(2 - TOLERANCE)]
    for cities, value in violated:
        print(f"add x(edges leaving {', '.join(sorted(cities))}) >= 2, which is now {value}")
    if not violated:
        print("no subtour constraint is violated")


report()

# The next solution of the linear program keeps many edges, and only the others are updated.
for u, v in ["CA", "FD", "IG", "CF", "AG", "FI", "DG"]:
    tour.delete_edge(u, v)
for u, v in ["AD", "FG", "CI"]:
    tour.set_weight(u, v, 1.0)
report()
