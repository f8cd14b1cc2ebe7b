"""What NetworkX is told about the backend.

NetworkX loads this on every import. So it stands outside the package, whose import loads the
extension, and it imports nothing.
"""

_OWN_FLOW = "`flow_func` can only be one of NetworkX's own."
_BETWEEN = f"Without `auxiliary` or `residual`. {_OWN_FLOW}"
_OVERALL = f"Without two nodes, every arc needs its opposite. {_OWN_FLOW}"
_WEIGHTED = (
    "Integer or float capacities only. Floats are added up as the decimals that they print as. "
    + _OWN_FLOW
)
_BY_K = "Every arc needs its opposite. The largest set comes first."

FUNCTIONS = {
    "all_node_cuts": _OWN_FLOW,
    "edge_connectivity": _OVERALL,
    "edge_disjoint_paths": _BETWEEN,
    "gomory_hu_tree": _WEIGHTED,
    "is_k_edge_connected": "Takes about one pass over the graph for any `k`.",
    "k_edge_components": _BY_K,
    "k_edge_subgraphs": _BY_K,
    "local_edge_connectivity": _BETWEEN,
    "local_node_connectivity": _BETWEEN,
    "maximum_flow": _WEIGHTED,
    "maximum_flow_value": _WEIGHTED,
    "minimum_cut": _WEIGHTED,
    "minimum_cut_value": _WEIGHTED,
    "minimum_edge_cut": _OVERALL,
    "minimum_node_cut": _OVERALL,
    "minimum_st_edge_cut": _BETWEEN,
    "minimum_st_node_cut": _BETWEEN,
    "node_connectivity": _OVERALL,
    "node_disjoint_paths": _BETWEEN,
    "stoer_wagner": "Integer or float weights only. `heap` is ignored.",
}


def get_info() -> dict[str, object]:
    return {
        "backend_name": "dynmincut",
        "project": "dynmincut",
        "package": "dynmincut",
        "short_summary": "Exact minimum cuts, maximum flows and connectivity, in Rust.",
        "functions": {name: {"additional_docs": note} for name, note in FUNCTIONS.items()},
    }
