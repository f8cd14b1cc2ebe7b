"""Splits clusters along minimum cuts until each piece is well connected.

By default that means that a piece of n vertices has a minimum cut above log10(n).
"""

from itertools import combinations

import dynmincut as dmc

# Four cliques and a straggler, which a clustering has put into two clusters.
cliques = [range(0, 6), range(6, 13), range(13, 18), range(18, 24)]
edges = [edge for clique in cliques for edge in combinations(clique, 2)]
edges += [(0, 6), (7, 13), (13, 18), (14, 19), (23, 24)]
cluster_of = {vertex: "first" if vertex < 13 else "second" for vertex in range(25)}

for threshold in ("log10", "log2"):
    print(f"above {threshold}(n):")
    for piece in dmc.well_connected_clusters(edges, cluster_of, threshold=threshold):
        print(" ", sorted(piece), "from the", cluster_of[min(piece)])
