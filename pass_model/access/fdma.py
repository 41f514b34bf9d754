"""A channel each, out of those that fit in the spectrum that tuning reserves."""

import math

import numpy as np

from pass_model.access.group import Group, Shares, at_equal_power
from pass_model.access.rates import occupied_spectrum_hz, spectral_efficiency
from pass_model.scenario import Scenario


def channel_count(scenario: Scenario) -> int:
    return math.floor(occupied_spectrum_hz(scenario) / scenario.bandwidth_hz * (1 + 1e-12))


def fdma(group: Group) -> Shares:
    from scipy.optimize import linear_sum_assignment  # Slow to import.

    count, bandwidth_hz = channel_count(group.scenario), group.scenario.bandwidth_hz
    centres_hz = (np.arange(count) - (count - 1) / 2) * bandwidth_hz
    believed = true = spectral_efficiency(group.believed.snr(centres_hz) / group.user_count)
    if group.believed_paths is not None:
        true = spectral_efficiency(group.snr(centres_hz) / group.user_count)
    chosen = np.array([linear_sum_assignment(rates, maximize=True)[1] for rates in believed.T]).T
    rates = np.take_along_axis(true, chosen[None], axis=0)[0]
    return at_equal_power(bandwidth_hz * rates, centres_hz[chosen])
