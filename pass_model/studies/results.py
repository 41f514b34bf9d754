"""Estimates, distributions and tables from a study's sums."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from pass_model.arrays import Floats
from pass_model.scenario.fields import FORMAT
from pass_model.studies.catalogue import METRICS, RATE_METRICS
from pass_model.studies.estimates import Estimate, from_sums
from pass_model.studies.study import Study
from pass_model.studies.sums import HISTOGRAM_BINS, Sums, histogram_top
from pass_model.version import VERSION


class Series(NamedTuple):
    """One line of a plot. Amplitude imbalance has no scheme."""

    deployment: str
    scheme: str = ""


class Results:
    """What a study has found so far."""

    def __init__(self, study: Study, flat_sums: Floats) -> None:
        self.study = study
        self.sums = Sums(study, flat_sums)
        self.drops = self.sums.drops

    def series(self, metric: str) -> list[Series]:
        if metric in RATE_METRICS:
            return [Series(*curve) for curve in self.study.curves]
        return [Series(deployment) for deployment in self.study.deployments]

    def mean(self, metric: str, series: Series, point: int = 0, panel: int = 0) -> Estimate:
        estimate = self._combined(metric, {series: 1}, point, panel)
        if metric == "outage" and estimate.mean in (0, 1):
            # No event seen is not proof of none: the rule of three.
            return estimate._replace(ci95=min(3 / self.drops, 1))
        return estimate

    def difference(
        self, metric: str, first: Series, second: Series, point: int = 0, panel: int = 0
    ) -> Estimate:
        """First minus second, paired drop by drop."""
        if first == second:
            return Estimate(0.0, 0.0)
        return self._combined(metric, {first: 1, second: -1}, point, panel)

    def ranking(self, metric: str, point: int, panel: int = 0) -> list[Series]:
        """Best first. The bound is no contestant, since no offset need reach it."""
        sign = 1 if metric in ("outage", "amplitude_imbalance") else -1
        contestants = [series for series in self.series(metric) if series.scheme != "bound"]
        return sorted(
            contestants, key=lambda s: sign * round(self.mean(metric, s, point, panel).mean, 9)
        )

    def rate_cdf(self, series: Series, panel: int = 0) -> tuple[Floats, Floats]:
        """Rates, and the share of users at or below each, at the study's focus point."""
        counts = self.sums.histogram[panel, self.series("sum_rate").index(series)]
        rates = np.linspace(0, histogram_top(self.study), HISTOGRAM_BINS + 1)
        return rates, np.concatenate([[0], counts.cumsum()]) / max(counts.sum(), 1)

    def point_json(self, deployment: str, point: int = 0) -> dict[str, Any]:
        """The command line's result for one deployment at one point."""
        curves = [Series(deployment, scheme) for scheme in self.study.schemes]
        result: dict[str, Any] = {
            metric: {curve.scheme: self.mean(metric, curve, point).as_json() for curve in curves}
            for metric in RATE_METRICS
        }
        imbalance = self.mean("amplitude_imbalance", Series(deployment), point)
        result["amplitude_imbalance"] = imbalance.as_json()
        result["paired_difference"] = {"against": curves[0].scheme} | {
            metric: {
                c.scheme: self.difference(metric, c, curves[0], point).as_json() for c in curves
            }
            for metric in RATE_METRICS
        }
        return result

    def csv_rows(self, metrics: tuple[str, ...] = tuple(METRICS)) -> Iterator[list[object]]:
        """A tidy table, with each row's paired difference from the metric's first series."""
        study = self.study
        swept = [sweep.field for sweep in (study.panels, study.sweep) if sweep]
        yield [
            *swept,
            *("metric", "deployment", "scheme", "mean", "ci95"),
            *("difference_from", "difference", "difference_ci95"),
            *self._origin(),
        ]
        origin = self._origin()
        for panel, point in np.ndindex(len(study.panel_values), len(study.sweep_values)):
            values = (study.panel_values[panel], study.sweep_values[point])
            for metric in metrics:
                first = self.series(metric)[0]
                for series in self.series(metric):
                    yield [
                        *(value for value in values if value is not None),
                        *(metric, *series, *self.mean(metric, series, point, panel)),
                        " ".join(first).strip(),
                        *self.difference(metric, series, first, point, panel),
                        *origin.values(),
                    ]

    def cdf_rows(self) -> Iterator[list[object]]:
        """The distribution of user rates at the focus point, as a tidy table."""
        study, origin = self.study, self._origin()
        swept = [sweep.field for sweep in (study.panels, study.sweep) if sweep]
        yield [*swept, "deployment", "scheme", "spectral_efficiency", "share_below", *origin]
        # Rows are many and alike, so the origin stands on the first alone.
        tail = list(origin.values())
        for panel, panel_value in enumerate(study.panel_values):
            values = [
                v for v in (panel_value, study.sweep_values[study.focus_point]) if v is not None
            ]
            for series in self.series("sum_rate"):
                for rate, share in np.transpose(self.rate_cdf(series, panel)).tolist():
                    yield [*values, *series, rate, share, *tail]
                    tail = [""] * len(tail)

    def _origin(self) -> dict[str, object]:
        """All that it takes to get these numbers again."""
        study = self.study
        settings = {
            name: value for name, value in study if name != "scenario" and value is not None
        }
        return {
            "drops": self.drops,
            "seed": study.seed,
            "version": VERSION,
            "scenario": json.dumps({"format": FORMAT, **dict(study.scenario)}),
            "study": json.dumps(settings, default=dict),
        }

    def _combined(self, metric: str, signs: dict[Series, int], point: int, panel: int) -> Estimate:
        moments = self.sums.moments[metric][panel, point]
        weights = np.array([*(signs.get(series, 0) for series in self.series(metric)), 0])
        return from_sums(moments[-1, -1], weights @ moments[-1], weights @ moments @ weights)
