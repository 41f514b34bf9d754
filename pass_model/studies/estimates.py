"""Means and percentiles with their 95% confidence intervals."""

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


def percentile(share: float, edges: Floats, histograms: Floats, drops: float) -> Estimate:
    """A percentile of binned samples that come in independent drops, by Woodruff's method.

    `histograms` are as `summarise_drops` fills them. The interval of the share of samples below
    the percentile is carried back through the distribution, and widened by the bins' own error.
    """
    counts, squares = histograms
    per_drop = counts.sum() / drops
    shares, mean_squares = (
        np.append(0, row.cumsum()) / drops for row in (counts / per_drop, squares)
    )

    def bin_of(wanted: float) -> int:
        return int(np.searchsorted(shares, min(max(wanted, 1e-12), shares[-1]))) - 1

    def at(wanted: float, values: Floats) -> float:
        ends = slice(bin_of(wanted), bin_of(wanted) + 2)
        return float(np.interp(wanted, shares[ends], values[ends]))

    doubt = from_sums(drops, drops * share, drops * at(share, mean_squares) / per_drop**2).ci95
    below, here, above = np.pad(counts, 1)[bin_of(share) : bin_of(share) + 3]
    unevenness = min(max(abs(here - below), abs(here - above)) / here, 1)
    bin_error = np.diff(edges)[bin_of(share)] * max(unevenness / 8, unevenness**4)
    half_width = (at(share + doubt, edges) - at(share - doubt, edges)) / 2
    return Estimate(at(share, edges), math.hypot(half_width, bin_error))


def estimate_text(estimate: Estimate, *, signed: bool = False) -> str:
    """Mean ± half-width, to the digits that the interval supports."""
    decimals = 3
    if estimate.ci95 > _ROUNDING:
        decimals = min(max(-math.floor(math.log10(estimate.ci95)), 3), 6)
    return f"{fixed(estimate.mean, decimals, signed=signed)} ± {fixed(estimate.ci95, decimals)}"
