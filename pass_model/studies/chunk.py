"""One chunk of a study: the unit of work that a thread or a cluster runs."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.moments import moment_matrix, summarise_drops
from pass_model.propagation.gain import amplitude_imbalance
from pass_model.studies.catalogue import RATE_METRICS
from pass_model.studies.drops import Drops
from pass_model.studies.plan import solves_once
from pass_model.studies.schemes import RECEIVERS, Reception, SharedReception, by_rule
from pass_model.studies.study import Case, Study
from pass_model.studies.sums import Sums, top_rate


def run_chunk(study: Study, drop_numbers: range) -> Floats:
    """The flat `Sums` of some drops. It depends on nothing but its arguments."""
    sums = Sums(study)
    # A user's own rule may heed the power.
    reuses_offsets = solves_once(study) and not study.rules
    for panel, points in enumerate(study.cases):
        for point, cases in enumerate(points):
            settings = cases[0].settings
            numbers = drop_numbers
            if "drops" in study.swept_fields:
                numbers = numbers[: max(settings.drops - numbers.start, 0)]
            if not numbers:
                continue
            if point == 0 or not reuses_offsets:
                receptions, imbalance_moments = _solve(study, cases, numbers)
                solved_dbm = cases[0].scenario.tx_power_dbm
            power_ratio = 10 ** ((cases[0].scenario.tx_power_dbm - solved_dbm) / 10)
            samples = np.empty((len(receptions), len(RATE_METRICS), len(numbers)))
            top = top_rate(study, cases)
            for curve, reception in enumerate(receptions):
                rates = reception.spectral_efficiency(power_ratio).reshape(-1, len(numbers))
                histograms = sums.histograms[panel, point, curve]
                summarise_drops(rates, settings.outage_rate, top, samples[curve], histograms)
            for index, metric in enumerate(RATE_METRICS):
                sums.moments[metric][panel, point] = moment_matrix(samples[:, index].copy())
            sums.moments["amplitude_imbalance"][panel, point] = imbalance_moments
    return sums.flat


def _solve(
    study: Study, cases: list[Case], drop_numbers: range
) -> tuple[list[Reception | SharedReception], Floats]:
    """Each curve's reception at one point, and the moments of each deployment's imbalance."""
    receptions: list[Reception | SharedReception] = []
    imbalances = []
    for case in cases:
        drops = Drops(case, drop_numbers)
        receptions += [RECEIVERS[scheme](drops) for scheme in study.schemes]
        receptions += [by_rule(name, rule, drops) for name, rule in study.rules.items()]
        imbalance = amplitude_imbalance(drops.unblocked_paths)
        imbalances.append(imbalance.reshape(-1, len(drop_numbers)).mean(axis=0))
    return receptions, moment_matrix(np.array(imbalances))
