"""Design: what a layout can do, and where the PAs should go."""
