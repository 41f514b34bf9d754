"""Monte Carlo studies: independent seeded chunks, and a merge of their sums."""
