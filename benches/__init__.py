"""Measurements that are too long for the tests: `benches.compare` and `benches.soak`."""
