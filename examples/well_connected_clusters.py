"""Splits clusters along minimum cuts until each one is well connected.

Here that means that a cluster of n vertices has a minimum cut above log10(n).
"""

import math
from collections.abc import Iterator
from itertools import combinations

import dynmincut as dmc


def well_connected_parts(vertices: set[int], edges: list[tuple[int, int]]) -> Iterator[list[int]]:
    pending = [vertices]
    while pending:
        part = pending.pop()
        graph = dmc.DynamicMinCut([e for e in edges if part.issuperset(e)], vertices=part)
        while graph.num_vertices > 1 and graph.min_cut_value() <= math.log10(graph.num_vertices):
            # The larger side stays in the same object, which repairs its answer.
            smaller = graph.min_cut(balanced=True).side
            pending.append(set(smaller))
            for vertex in smaller:
                graph.remove_vertex(vertex)
        yield sorted(graph.vertices())


# Four cliques and a straggler, which a clustering has put into two clusters.
cliques = [range(0, 6), range(6, 13), range(13, 18), range(18, 24)]
edges = [edge for clique in cliques for edge in combinations(clique, 2)]
edges += [(0, 6), (7, 13), (13, 18), (14, 19), (23, 24)]
clusters = {"first": set(range(13)), "second": set(range(13, 25))}

for name, cluster in clusters.items():
    print(name, *sorted(well_connected_parts(cluster, edges)))
