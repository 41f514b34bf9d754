"""What each scheme delivers to the users of some drops."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from pass_model.access.rates import band_samples, snr, spectral_efficiency
from pass_model.arrays import Floats
from pass_model.offsets.methods import method_named
from pass_model.offsets.raster import nearest_reachable
from pass_model.propagation.gain import coherent_bound, gain_across
from pass_model.propagation.paths import Paths, max_delay_spread_s
from pass_model.studies.drops import Drops
from pass_model.studies.moved_pas import aligned_positions_m
from pass_model.studies.rules import offsets_by_rule
from pass_model.studies.study import Rule

_WHOLE_BAND = np.ones(1)


class Reception(NamedTuple):
    """SNR as (frequency, user), and each frequency's share of the band."""

    snr: Floats
    weights: Floats = _WHOLE_BAND

    def spectral_efficiency(self, power_ratio: float) -> Floats:
        """Per user, with the transmit power scaled. Offsets do not depend on it."""
        by_frequency = spectral_efficiency(self.snr * power_ratio)
        if len(self.weights) == 1:
            return by_frequency.ravel()
        return (by_frequency * self.weights[:, None]).sum(axis=0)  # type: ignore[no-any-return]


def _tuned(method: str, drops: Drops) -> Reception:
    offsets_hz = method_named(method)(drops.case.scenario, drops.believed_paths)
    return _received(drops, drops.true_paths, offsets_hz)


def _untuned(drops: Drops) -> Reception:
    """At the carrier, unless the offset itself is swept."""
    offsets_hz = np.full(len(drops.users_m), drops.case.scenario.offset_hz)
    return _received(drops, drops.true_paths, offsets_hz)


def by_rule(name: str, rule: Rule, drops: Drops) -> Reception:
    offsets_hz = offsets_by_rule(name, rule, drops.case.scenario, drops.believed_paths)
    return _received(drops, drops.true_paths, offsets_hz)


def _probe(drops: Drops) -> Reception:
    """Measure K evenly spread offsets on the true channel, and keep the strongest."""
    scenario, count = drops.case.scenario, drops.case.settings.probe_count
    spread_hz = ((2 * np.arange(count) + 1) / count - 1) * scenario.max_offset_hz
    probes_hz = nearest_reachable(scenario, spread_hz)
    strongest = gain_across(drops.true_paths, probes_hz).argmax(axis=0)
    return _received(drops, drops.true_paths, probes_hz[strongest])


def _bound(drops: Drops) -> Reception:
    return Reception(snr(drops.case.scenario, coherent_bound(drops.true_paths))[None])


def _conventional(drops: Drops) -> Reception:
    """One antenna at the ceiling's centre, with all the power and no guide."""
    scenario = drops.case.scenario
    away_m = drops.users_m - (scenario.room_length_m / 2, scenario.room_width_m / 2)
    squared_m2 = (away_m**2).sum(axis=1) + scenario.height_m**2
    gain = drops.survives(np.sqrt(squared_m2)[:, None])[:, 0] / squared_m2
    return Reception(snr(scenario, gain)[None])


def _moved(drops: Drops, pa_count: int) -> Reception:
    positions_m = aligned_positions_m(drops.case.scenario, drops.believed_users_m, pa_count)
    return _received(drops, drops.true_paths_through(positions_m), np.zeros(len(positions_m)))


def _received(drops: Drops, paths: Paths, offsets_hz: Floats) -> Reception:
    case = drops.case
    if not case.settings.band_average:
        return Reception(snr(case.scenario, gain_across(paths, offsets_hz[None]), offsets_hz))
    spread_s = max_delay_spread_s(case.scenario, case.aperture_m)
    shifts_hz, weights = band_samples(case.scenario, spread_s)
    gain = gain_across(paths, offsets_hz + shifts_hz[:, None])
    return Reception(snr(case.scenario, gain, offsets_hz), weights)


RECEIVERS: dict[str, Callable[[Drops], Reception]] = {
    "none": _untuned,
    "closed_form": partial(_tuned, "closed_form"),
    "exact": partial(_tuned, "exact"),
    "bound": _bound,
    "grid": partial(_tuned, "grid"),
    "probe": _probe,
    "conventional": _conventional,
    "moved_one": lambda drops: _moved(drops, 1),
    "moved_all": lambda drops: _moved(drops, drops.case.pa_count),
}
