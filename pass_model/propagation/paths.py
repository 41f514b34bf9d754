"""Paths from the feed, through each PA, to each user. All propagation physics lives here."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.rays import direct_distances_m, through_air
from pass_model.scenario import Scenario

_PATHS_PER_BLOCK = 64_000


@dataclass(frozen=True)
class Paths:
    """At offset Δf a path is amplitude · exp(−2πj · (phase_cycles + Δf · delay_s)).

    Arrays are (user, PA), stored PA by PA so that loops over users vectorise.
    """

    amplitude: Floats
    """The PA's share of the feed, times guide loss, over distance. In 1/m."""
    phase_cycles: Floats
    """Phase at the carrier, not wrapped."""
    delay_s: Floats
    """Group delay τ."""

    def by_pa(self) -> tuple[Floats, Floats, Floats]:
        """The three arrays as contiguous (PA, user), the form that kernels take."""
        return (
            np.ascontiguousarray(self.amplitude.T),
            np.ascontiguousarray(self.phase_cycles.T),
            np.ascontiguousarray(self.delay_s.T),
        )

    def copy(self) -> "Paths":
        return Paths(self.amplitude.copy(), self.phase_cycles.copy(), self.delay_s.copy())

    def of_user(self, index: int) -> "Paths":
        row = slice(index, index + 1)
        return Paths(self.amplitude[row], self.phase_cycles[row], self.delay_s[row])

    @property
    def delay_spread_s(self) -> Floats:
        """τ_max − τ_min for each user."""
        spread_s: Floats = np.ptp(self.delay_s, axis=1)
        return spread_s


def trace_paths(
    scenario: Scenario,
    users_m: Floats,
    pa_positions_m: Floats | None = None,
    index_error: Floats | float = 0.0,
) -> Paths:
    """Paths to (user, 2) floor positions: the paper's equivalent channel, less √γ.

    `pa_positions_m`, shaped (PA,) or (user, PA), stands in for the scenario's own PAs.
    `index_error`, one number or one per user, is added to both guide indices.
    """
    guide_m = _guide_lengths_m(scenario, pa_positions_m)
    phase_guide_m = (scenario.n_eff + index_error) * guide_m
    group_guide_m = ((scenario.n_group or scenario.n_eff) + index_error) * guide_m
    # These three all have one column, or all have one per user.
    through_guide = np.array(
        np.broadcast_arrays(_radiated_amplitudes(scenario, guide_m), phase_guide_m, group_guide_m),
        order="C",
    )
    air_m = distances_m(scenario, users_m, pa_positions_m).T
    arrays = through_air(air_m, through_guide, scenario.wavelength_m, scenario.speed_of_light_m_s)
    return Paths(*(array.T for array in arrays))


def distances_m(
    scenario: Scenario, users_m: Floats, pa_positions_m: Floats | None = None
) -> Floats:
    """d, the line-of-sight distance, shaped (user, PA)."""
    guide_m, y_m = _guide_lengths_m(scenario, pa_positions_m), np.array(users_m[:, 1])
    return direct_distances_m(guide_m, y_m, guide_distance_squared_m2(scenario, users_m)).T


def guide_distance_squared_m2(scenario: Scenario, users_m: Floats) -> Floats:
    """The squared distance from each user to the nearest point of the guide's line."""
    return (users_m[:, 0] - scenario.waveguide_x_m) ** 2 + scenario.height_m**2


def max_delay_spread_s(scenario: Scenario, aperture_m: float) -> float:
    """A bound on τ_max − τ_min anywhere, for PAs that span `aperture_m`."""
    return aperture_m * ((scenario.n_group or scenario.n_eff) + 1) / scenario.speed_of_light_m_s


def user_blocks(user_count: int, pa_count: int) -> Iterator[slice]:
    """Split users into blocks whose paths fit the processor's cache."""
    size = _PATHS_PER_BLOCK // pa_count
    return (slice(start, start + size) for start in range(0, user_count, size))


def _guide_lengths_m(scenario: Scenario, pa_positions_m: Floats | None) -> Floats:
    """PA positions as (PA, 1) or (PA, user)."""
    chosen_m = scenario.pa_positions_m if pa_positions_m is None else pa_positions_m
    return np.ascontiguousarray(np.atleast_2d(chosen_m).T, np.float64)


def _radiated_amplitudes(scenario: Scenario, guide_m: Floats) -> Floats:
    pa_count = len(guide_m)
    if scenario.coupling is None:
        share = np.full((pa_count, 1), pa_count**-0.5)
    else:
        passed_on = np.sqrt(1 - scenario.coupling**2)
        share = scenario.coupling * passed_on ** np.arange(pa_count)[:, None]
    if not scenario.loss_db_per_m:
        return share
    after_loss: Floats = share * 10 ** (-scenario.loss_db_per_m * guide_m / 20)
    return after_loss
