"""The comparison with other programs. Run `python -m benches.compare --help`."""
