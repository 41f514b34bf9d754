"""What each scheme delivers to the users of some drops."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from pass_model.access.activation import best_activation, switched
from pass_model.access.group import Group
from pass_model.access.rates import band_samples, snr
from pass_model.access.ways import shares_of
from pass_model.arrays import Floats
from pass_model.kernels.moments import scaled_rates, sort_users
from pass_model.offsets.methods import method_named
from pass_model.offsets.raster import nearest_reachable
from pass_model.propagation.gain import coherent_bound, gain_across
from pass_model.propagation.paths import Paths, max_delay_spread_s, trace_paths
from pass_model.scenario.guides import guide_fields, only_guide, stretches_m
from pass_model.scenario.parts import Guide
from pass_model.studies.catalogue import SHARING_SCHEMES
from pass_model.studies.drops import Drops
from pass_model.studies.moved_pas import aligned_positions_m
from pass_model.studies.rules import offsets_by_rule
from pass_model.studies.study import Rule

RatesAtPower = Callable[[float], Floats]
"""From a scaling of the transmit power to bit/s/Hz as (user, drop), each drop's lowest first."""

_WHOLE_BAND = np.ones(1)


class Reception(NamedTuple):
    """SNR as (frequency, user), and each frequency's share of the band."""

    snr: Floats
    weights: Floats = _WHOLE_BAND

    def sorted_rates(self, user_count: int) -> RatesAtPower:
        """Offsets do not depend on the power. At one frequency, nor does the users' order."""
        if len(self.weights) == 1:
            return partial(scaled_rates, _sorted(self.snr, user_count))
        weights = self.weights[:, None]
        return lambda ratio: _sorted((scaled_rates(self.snr, ratio) * weights).sum(0), user_count)


class SharedReception(NamedTuple):
    """Each user's bit/s as the bit/s/Hz that would give it in a TDMA slot, to sum like the rest."""

    in_slot: Floats

    def sorted_rates(self, user_count: int) -> RatesAtPower:
        def at_power(ratio: float) -> Floats:
            assert ratio == 1, "how the radio is shared depends on the power"
            return _sorted(self.in_slot, user_count)

        return at_power


def _sorted(per_user: Floats, user_count: int) -> Floats:
    """As (user, drop), sorted in place."""
    by_drop = np.ascontiguousarray(per_user).reshape(user_count, -1)
    sort_users(by_drop)
    return by_drop


def _tuned(method: str, drops: Drops) -> Reception:
    offsets_hz = method_named(method)(drops.case.scenario, drops.believed_paths)
    return _received(drops, drops.true_paths, offsets_hz)


def _untuned(drops: Drops) -> Reception:
    """At the carrier, unless the offset itself is swept."""
    return _received(drops, drops.true_paths, np.array([drops.case.scenario.offset_hz]))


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


def _line_of_sight(drops: Drops) -> Reception:
    """Tuned as if the room did not reflect, which needs only the user's position."""
    offsets_hz = method_named("exact")(drops.case.scenario, drops.believed_paths.direct())
    return _received(drops, drops.true_paths, offsets_hz)


def _conventional(drops: Drops) -> Reception:
    """One antenna at the ceiling's centre, with all the power and no guide."""
    room = drops.case.scenario
    x_m, y_m = room.room_length_m / 2, room.room_width_m / 2
    antenna = guide_fields([Guide(x_m=x_m, pa_positions_m=(y_m,), feed_y_m=y_m)])
    scenario = room.model_copy(update=antenna | {"coupling": None})
    paths = drops.blocked(scenario, trace_paths(scenario, drops.users_m), np.array([y_m]))
    return _received(drops, paths, np.zeros(len(drops.users_m)))


def _moved(drops: Drops, *, is_one: bool) -> Reception:
    """The guide nearest each user takes all the power, and its PAs go to the user."""
    room, believed_m = drops.case.scenario, drops.believed_users_m
    receptions, distances_m = [], []
    for index, (guide, stretch_m) in enumerate(zip(room.guides, stretches_m(room), strict=True)):
        scenario = only_guide(room, index)
        pas_m = aligned_positions_m(
            scenario, believed_m, 1 if is_one else scenario.pa_count, stretch_m
        )
        receptions.append(
            _received(drops, drops.true_paths_through(scenario, pas_m), np.zeros(len(pas_m)))
        )
        x_m, y_m = believed_m.T
        distances_m.append(np.hypot(x_m - guide.x_m, y_m - y_m.clip(*stretch_m)))
    snr_ratio = np.choose(
        np.argmin(distances_m, axis=0), [reception.snr for reception in receptions]
    )
    return Reception(snr_ratio, receptions[0].weights)


def _activated(method: str, drops: Drops) -> Reception:
    chosen = best_activation(drops.case.scenario, drops.believed_paths, method_named(method))
    return _received(drops, switched(drops.true_paths, chosen.is_on), chosen.offset_hz)


def _shared(scheme: str, drops: Drops) -> SharedReception:
    case, access = drops.case, SHARING_SCHEMES[scheme]
    believed = None if drops.believed_paths is drops.true_paths else drops.believed_paths
    group = Group(case.scenario, drops.true_paths, case.user_count, case.delay_spread_s, believed)
    rate_bit_s = shares_of(access, group, is_tuned=scheme == access).rate_bit_s
    return SharedReception(rate_bit_s.ravel() * case.user_count / case.scenario.bandwidth_hz)


def _received(drops: Drops, paths: Paths, offsets_hz: Floats) -> Reception:
    """At an offset for each user, or one for all."""
    case = drops.case
    if not case.settings.band_average:
        return Reception(snr(case.scenario, gain_across(paths, offsets_hz[None]), offsets_hz))
    spread_s = max_delay_spread_s(case.scenario, case.aperture_m)
    shifts_hz, weights = band_samples(case.scenario, spread_s)
    gain = gain_across(paths, offsets_hz + shifts_hz[:, None])
    return Reception(snr(case.scenario, gain, offsets_hz), weights)


RECEIVERS: dict[str, Callable[[Drops], Reception | SharedReception]] = {
    **{scheme: partial(_shared, scheme) for scheme in SHARING_SCHEMES},
    "tdma": partial(_tuned, "exact"),
    "none": _untuned,
    "closed_form": partial(_tuned, "closed_form"),
    "exact": partial(_tuned, "exact"),
    "bound": _bound,
    "grid": partial(_tuned, "grid"),
    "probe": _probe,
    "line_of_sight": _line_of_sight,
    "conventional": _conventional,
    "moved_one": partial(_moved, is_one=True),
    "moved_all": partial(_moved, is_one=False),
    "activate": partial(_activated, "none"),
    "activate_tuned": partial(_activated, "exact"),
}
