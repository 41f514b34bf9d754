"""Speed, measured against baselines in the same run. `python -m benchmarks` runs them all."""
