"""Finds the subtour constraints that a fractional travelling-salesman tour violates most.

A tour enters and leaves each proper subset of the cities, so the edges that leave it must add up
to at least 2. A lighter cut is a constraint to add to the linear program.
"""

import dynmincut as dmc

# Each city's edges add up to 2, but A, B and C are nearly a tour of their own.
tour = dmc.DynamicMinCut(
    [
        *[("A", "B", 1.0), ("B", "C", 1.0), ("C", "A", 0.7), ("A", "D", 0.3), ("C", "G", 0.3)],
        *[("D", "E", 1.0), ("E", "F", 1.0), ("F", "G", 1.0), ("G", "D", 0.7)],
    ]
)


def report() -> None:
    if tour.min_cut_value() >= 2 - 1e-6:
        print("no subtour constraint is violated")
        return
    for cut in tour.min_cuts():
        print(f"add x(edges leaving {', '.join(sorted(cut.side))}) >= 2, which is now {cut.value}")


report()

# The next solution of the linear program differs in a few edges, and only these are updated.
for u, v, x in [("C", "A", 0.0), ("G", "D", 0.0), ("A", "D", 1.0), ("C", "G", 1.0)]:
    tour.set_weight(u, v, x)
report()
