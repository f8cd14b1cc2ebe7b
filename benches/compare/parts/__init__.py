"""Inputs and peers for the sections on subgraphs, watches and well-connected clusters."""
