"""What each of a list of users gets under one way of sharing the radio."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pass_model.access.group import Group, at_equal_power
from pass_model.access.rates import jain_index, occupied_spectrum_hz
from pass_model.access.tdma import solve
from pass_model.access.ways import access_cost_s, access_named, require_applies, shares_of
from pass_model.arrays import Floats
from pass_model.errors import InputError
from pass_model.offsets.methods import method_named
from pass_model.propagation.paths import trace_paths
from pass_model.scenario import Scenario
from pass_model.scenario.users import checked_users

_MOST_WORK_S = 600


@dataclass(frozen=True)
class Schedule:
    """Arrays with one entry per user, and their totals."""

    access: str
    rate_bit_s: Floats
    offset_hz: Floats
    """The middle of each user's band. NaN under OFDMA, which scatters it."""
    power_share: Floats
    instant_spectrum_hz: float
    """In use at any one moment."""
    occupied_spectrum_hz: float
    """Held through a frame. That is more only for tuned TDMA, which hops."""
    reserved_spectrum_hz: float
    """Kept free, so that it can choose again when users move."""

    @property
    def sum_rate_bit_s(self) -> float:
        return float(self.rate_bit_s.sum())

    @property
    def worst_user_bit_s(self) -> float:
        return float(self.rate_bit_s.min())

    @property
    def jain_index(self) -> float:
        return jain_index(self.rate_bit_s)


def schedule(
    scenario: Scenario,
    users_m: ArrayLike | None = None,
    access: str = "tdma",
    method: str = "exact",
) -> Schedule:
    """Share the radio among users, at the same total power whatever the `access`.

    That is "tdma", "fdma", "wideband", "ofdma", "noma", "zf" or "uplink". The method "none" holds
    a slot's offset, or a shared one, at 0.

    >>> two = Scenario(users_m=[[3.5, 1.8], [1, 4]])
    >>> [round(schedule(two, access=name).sum_rate_bit_s / 1e6) for name in ("tdma", "fdma")]
    [62, 104]
    """
    way, users = access_named(access), checked_users(scenario, users_m)
    method_named(method)
    if way.rates_together and method not in ("exact", "none"):
        raise InputError(f"a shared offset takes exact or none, not {method!r}", "method")
    if not len(users):
        raise InputError("must hold at least one user, not 0", "users_m")
    require_applies(access, scenario, len(users))
    bandwidth_hz, whole_hz = scenario.bandwidth_hz, occupied_spectrum_hz(scenario)
    if access == "tdma":
        solution = solve(scenario, users, method=method)
        shares = at_equal_power(solution.rate * bandwidth_hz, solution.offset_hz)
    else:
        group = group_of(scenario, users)
        require_affordable(access, group, _MOST_WORK_S, is_tuned=method != "none")
        shares = shares_of(access, group, is_tuned=method != "none")
    reserved_hz = bandwidth_hz if way.tunes and method == "none" else whole_hz
    instant_hz = (
        bandwidth_hz if way.tunes else len(users) * bandwidth_hz if access == "fdma" else whole_hz
    )
    rate_bit_s, offset_hz, power_share = map(np.ravel, shares)
    occupied_hz = reserved_hz if access == "tdma" else instant_hz
    return Schedule(
        access, rate_bit_s, offset_hz, power_share, instant_hz, occupied_hz, reserved_hz
    )


def group_of(scenario: Scenario, users_m: Floats) -> Group:
    paths = trace_paths(scenario, users_m)
    return Group(scenario, paths, len(users_m), float(np.ptp(paths.delay_s, axis=1).max()))


def require_affordable(access: str, group: Group, limit_s: float, *, is_tuned: bool = True) -> None:
    users = group.user_count
    cost_s = users * access_cost_s(
        access, group.scenario, users, group.delay_spread_s, is_tuned=is_tuned
    )
    if cost_s > limit_s:
        raise InputError(
            f"{access} would take about {cost_s:,.2f} s, and the limit is {limit_s:g} s; use "
            "fewer users, PAs or reflections, or a smaller range"
        )
