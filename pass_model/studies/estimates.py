"""Means with their 95% confidence intervals."""

import math
from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats
from pass_model.scenario.units import fixed

_ROUNDING = 1e-7
"""Sums of squares lose differences below this to rounding."""


class Estimate(NamedTuple):
    mean: float
    ci95: float
    """The interval's half-width."""

    @property
    def exceeds_noise(self) -> bool:
        return abs(self.mean) > self.ci95 + _ROUNDING

    def as_json(self) -> dict[str, float]:
        return {"mean": self.mean, "ci95": self.ci95}


def from_sums(count: float, total: float, squares: float) -> Estimate:
    """Student's interval for the mean of at least two independent samples."""
    from scipy.special import stdtrit  # Slow to import, and solving does not need it.

    variance = max(squares - total**2 / count, 0.0) / (count - 1)
    half_width = stdtrit(count - 1, 0.975) * math.sqrt(variance / count)
    return Estimate(float(total / count), float(half_width))


def from_samples(samples: Floats) -> Estimate:
    centre = float(samples[0])
    spread = from_sums(len(samples), np.sum(samples - centre), np.sum((samples - centre) ** 2))
    return Estimate(centre + spread.mean, spread.ci95)


def estimate_text(estimate: Estimate, *, signed: bool = False) -> str:
    """Mean ± half-width, to the digits that the interval supports."""
    decimals = 3
    if estimate.ci95 > _ROUNDING:
        decimals = min(max(-math.floor(math.log10(estimate.ci95)), 3), 6)
    return f"{fixed(estimate.mean, decimals, signed=signed)} ± {fixed(estimate.ci95, decimals)}"
