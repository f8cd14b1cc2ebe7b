"""A long random run of dynmincut against igraph. Run `python -m benches.soak --help`."""
