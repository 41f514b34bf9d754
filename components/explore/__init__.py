"""Explore: one user, one offset, and the pattern around them."""
