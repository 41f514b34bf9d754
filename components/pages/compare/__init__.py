"""Compare: Monte Carlo studies that converge live."""
