"""One chunk of a study: the unit of work that a thread or a cluster runs."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.moments import moment_matrix
from pass_model.propagation.gain import amplitude_imbalance
from pass_model.studies.catalogue import RATE_METRICS
from pass_model.studies.drops import Drops
from pass_model.studies.plan import solves_once
from pass_model.studies.schemes import RECEIVERS, Reception
from pass_model.studies.study import Case, Study
from pass_model.studies.sums import HISTOGRAM_BINS, Sums, histogram_top


def run_chunk(study: Study, drop_numbers: range) -> Floats:
    """The flat `Sums` of some drops. It depends on nothing but its arguments."""
    sums = Sums(study)
    bins_per_rate = HISTOGRAM_BINS / histogram_top(study)
    samples = np.empty((len(RATE_METRICS), len(study.curves), len(drop_numbers)))
    for panel, points in enumerate(study.cases):
        for point, cases in enumerate(points):
            if point == 0 or not solves_once(study):
                receptions, imbalance_moments = _solve(study, cases, drop_numbers)
                solved_dbm = cases[0].scenario.tx_power_dbm
            power_ratio = 10 ** ((cases[0].scenario.tx_power_dbm - solved_dbm) / 10)
            for curve, reception in enumerate(receptions):
                rates = reception.spectral_efficiency(power_ratio)
                _summarise_drops(rates, study.outage_rate, samples[:, curve])
                if point == study.focus_point:
                    bins = np.minimum(rates * bins_per_rate, HISTOGRAM_BINS - 1).astype(np.intp)
                    sums.histogram[panel, curve] = np.bincount(bins, minlength=HISTOGRAM_BINS)
            for metric, values in zip(RATE_METRICS, samples, strict=True):
                sums.moments[metric][panel, point] = moment_matrix(values)
            sums.moments["amplitude_imbalance"][panel, point] = imbalance_moments
    return sums.flat


def _solve(study: Study, cases: list[Case], drop_numbers: range) -> tuple[list[Reception], Floats]:
    """Each curve's reception at one point, and the moments of each deployment's imbalance."""
    receptions, imbalances = [], []
    for case in cases:
        drops = Drops(case, study.seed, drop_numbers)
        receptions += [RECEIVERS[scheme](drops) for scheme in study.schemes]
        imbalance = amplitude_imbalance(drops.unblocked_paths)
        imbalances.append(imbalance.reshape(-1, len(drop_numbers)).mean(axis=0))
    return receptions, moment_matrix(np.array(imbalances))


def _summarise_drops(rates: Floats, outage_rate: float, out: Floats) -> None:
    """Write each drop's sum rate, worst rate and share of users in outage to `out`."""
    by_user = rates.reshape(-1, out.shape[1])
    by_user.mean(axis=0, out=out[0])
    by_user.min(axis=0, out=out[1])
    (by_user < outage_rate).mean(axis=0, out=out[2])
