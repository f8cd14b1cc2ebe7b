"""A search for graphs and weights on which a query from scratch is slow."""
