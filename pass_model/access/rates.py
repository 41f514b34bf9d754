"""From gain to SNR and rate."""

import math
from functools import cache

import numpy as np

from pass_model.arrays import Floats
from pass_model.propagation.gain import gain_across
from pass_model.propagation.paths import Paths
from pass_model.scenario import Scenario

THERMAL_NOISE_DBM_PER_HZ = -174.0
_MOST_BAND_SAMPLES = 1024
_VALUES_PER_BLOCK = 20_000
_GOLDEN_RATIO = (1 + math.sqrt(5)) / 2
_gauss_legendre = cache(np.polynomial.legendre.leggauss)


def snr(scenario: Scenario, gain: Floats, offsets_hz: Floats | float = 0.0) -> Floats:
    """Γ = P · γ(f_c + Δf) · gain / σ², as a ratio."""
    noise_dbm = (
        THERMAL_NOISE_DBM_PER_HZ + 10 * math.log10(scenario.bandwidth_hz) + scenario.noise_figure_db
    )
    power_over_noise: float = 10 ** ((scenario.tx_power_dbm - noise_dbm) / 10)
    gamma_times_hz2 = (scenario.speed_of_light_m_s / (4 * math.pi)) ** 2
    return gain * (power_over_noise * gamma_times_hz2 / (scenario.carrier_hz + offsets_hz) ** 2)


def spectral_efficiency(snr_ratio: Floats) -> Floats:
    """log2(1 + Γ) in bit/s/Hz: a user's rate within its own slot."""
    return np.log2(1 + snr_ratio)


def band_spectral_efficiency(scenario: Scenario, paths: Paths, offsets_hz: Floats) -> Floats:
    """Spectral efficiency averaged across the signal's band, centred on each user's offset."""
    shifts_hz, weights = band_samples(scenario, float(paths.delay_spread_s.max()))
    mean, rows = np.zeros(len(offsets_hz)), max(_VALUES_PER_BLOCK // len(offsets_hz), 1)
    for start in range(0, len(weights), rows):
        gain = gain_across(paths, offsets_hz + shifts_hz[start : start + rows, None])
        rates = spectral_efficiency(snr(scenario, gain, offsets_hz))
        mean += (weights[start : start + rows, None] * rates).sum(axis=0)
    return mean


def band_samples(scenario: Scenario, delay_spread_s: float) -> tuple[Floats, Floats]:
    """Frequencies about the band's centre, and weights that sum to 1, to average over it."""
    count = band_sample_count(scenario, delay_spread_s)
    if count <= 64:
        nodes, weights = _gauss_legendre(count)
        return nodes * scenario.bandwidth_hz / 2, weights / 2
    places = spread_evenly(count, is_sparse=count == _MOST_BAND_SAMPLES)
    return places * scenario.bandwidth_hz, np.full(count, 1 / count)


def spread_evenly(count: int, *, is_sparse: bool) -> Floats:
    """A point in each of `count` equal steps from −1/2 to 1/2."""
    steps = np.arange(count)
    # With more ripples than samples can follow, uneven steps keep them from beating.
    within_step = (steps**2 * _GOLDEN_RATIO) % 1 if is_sparse else 0.5
    places: Floats = (steps + within_step) / count - 0.5
    return places


def band_sample_count(scenario: Scenario, delay_spread_s: float) -> int:
    ripples = scenario.bandwidth_hz * delay_spread_s
    return min(6 + math.ceil(32 * ripples), _MOST_BAND_SAMPLES)


def occupied_spectrum_hz(scenario: Scenario) -> float:
    """The spectrum that a tuning system claims: 2·Δf_max plus the bandwidth."""
    return 2 * scenario.max_offset_hz + scenario.bandwidth_hz


def jain_index(rates: Floats) -> float:
    """Jain's fairness index: 1 when all rates are equal, 1/N when one user has everything."""
    squares = float((rates**2).sum())
    return float(rates.sum()) ** 2 / (len(rates) * squares) if squares else 1.0
