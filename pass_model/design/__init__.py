"""Where the PAs should go: the paper's deployment analysis, coverage, and an optimiser."""
