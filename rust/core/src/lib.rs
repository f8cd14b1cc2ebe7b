//! The exact global minimum cut of a weighted graph, kept while edges come and go.
