"""A study's running sums. They live in one flat array, so that merging chunks is addition."""

import math

import numpy as np

from pass_model.access.rates import snr, spectral_efficiency
from pass_model.arrays import Floats
from pass_model.errors import InputError
from pass_model.studies.catalogue import RATE_METRICS
from pass_model.studies.study import Study

HISTOGRAM_BINS = 240


class Sums:
    """Named views into the flat array.

    `moments[metric]` is (panel, point, series + 1, series + 1), as `moment_matrix` gives it. The
    series are the curves, or the deployments for amplitude imbalance. `histogram` is
    (panel, curve, bin): user rates at the study's focus point.
    """

    def __init__(self, study: Study, flat: Floats | None = None) -> None:
        panels, points, curves = len(study.panel_values), len(study.sweep_values), len(study.curves)
        series = dict.fromkeys(RATE_METRICS, curves) | {
            "amplitude_imbalance": len(study.deployments)
        }
        shapes: list[tuple[int, ...]] = [
            (panels, points, count + 1, count + 1) for count in series.values()
        ]
        shapes.append((panels, curves, HISTOGRAM_BINS))
        ends = np.cumsum([math.prod(shape) for shape in shapes])
        self.flat = np.zeros(ends[-1]) if flat is None else flat
        if self.flat.shape != (ends[-1],):
            raise InputError("the sums belong to a different study; run it again")
        parts = zip(np.split(self.flat, ends[:-1]), shapes, strict=True)
        *moments, self.histogram = (part.reshape(shape) for part, shape in parts)
        self.moments = dict(zip(series, moments, strict=True))

    @property
    def drops(self) -> int:
        return int(self.moments["sum_rate"][0, 0, -1, -1])


def histogram_top(study: Study) -> float:
    """A rate that no user at the focus point can pass: every PA in phase, straight overhead."""
    cases = [case for points in study.cases for case in points[study.focus_point]]
    peaks = [
        snr(
            case.scenario,
            np.array(case.pa_count / case.scenario.height_m**2),
            -case.scenario.max_offset_hz,
        )
        for case in cases
    ]
    return max(float(spectral_efficiency(np.array(peaks)).max()), 1e-12)
