"""Watches a network through failures and repairs, and says where it would split first."""

import dynmincut as dmc

CAPACITY = {
    ("harbour", "market"): 40,
    ("market", "station"): 40,
    ("station", "harbour"): 40,
    ("mill", "quarry"): 40,
    ("quarry", "summit"): 25,
    ("summit", "mill"): 10,
    ("market", "mill"): 30,
    ("station", "quarry"): 20,
}
EVENTS = [
    ("fails", "market", "mill"),
    ("fails", "station", "quarry"),
    ("is repaired", "market", "mill"),
    ("is repaired", "station", "quarry"),
]


def weakest_part(network: dmc.DynamicMinCut) -> str:
    cut = network.min_cut()
    links = ", ".join(sorted("-".join(sorted((u, v))) for u, v, _ in cut.edges))
    return f"{cut.value} over {links}" if links else "the network is split"


network = dmc.DynamicMinCut((u, v, capacity) for (u, v), capacity in CAPACITY.items())
print(f"at first: {weakest_part(network)}")
for event, u, v in EVENTS:
    network.set_weight(u, v, 0 if event == "fails" else CAPACITY[u, v])
    print(f"{u}-{v} {event}: {weakest_part(network)}")
