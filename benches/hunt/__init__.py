"""A search for graphs and sequences of updates on which dynmincut is slow."""
