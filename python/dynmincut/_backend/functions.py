"""NetworkX's functions, with its signatures, its types and its errors."""

from .between import (
    edge_disjoint_paths,
    local_edge_connectivity,
    local_node_connectivity,
    maximum_flow,
    maximum_flow_value,
    minimum_cut,
    minimum_cut_value,
    minimum_st_edge_cut,
    minimum_st_node_cut,
    node_disjoint_paths,
)
from .overall import (
    all_node_cuts,
    edge_connectivity,
    gomory_hu_tree,
    is_k_edge_connected,
    k_edge_components,
    k_edge_subgraphs,
    minimum_edge_cut,
    minimum_node_cut,
    node_connectivity,
    stoer_wagner,
)

__all__ = [
    "all_node_cuts",
    "edge_connectivity",
    "edge_disjoint_paths",
    "gomory_hu_tree",
    "is_k_edge_connected",
    "k_edge_components",
    "k_edge_subgraphs",
    "local_edge_connectivity",
    "local_node_connectivity",
    "maximum_flow",
    "maximum_flow_value",
    "minimum_cut",
    "minimum_cut_value",
    "minimum_edge_cut",
    "minimum_node_cut",
    "minimum_st_edge_cut",
    "minimum_st_node_cut",
    "node_connectivity",
    "node_disjoint_paths",
    "stoer_wagner",
]
