"""Ways to place PAs along the guide."""

import math

import numpy as np

from pass_model.arrays import Floats
from pass_model.errors import InputError
from pass_model.scenario.fields import SPACING_SLACK_M, Scenario
from pass_model.scenario.units import with_unit


def most_pas(scenario: Scenario, aperture_m: float) -> int:
    """Proposition 3: the largest M that keeps the minimum spacing within an aperture."""
    return math.floor((aperture_m + SPACING_SLACK_M) / scenario.spacing_m) + 1


def require_room_for(scenario: Scenario, pa_count: int, aperture_m: float, field: str) -> None:
    if pa_count > (most := most_pas(scenario, aperture_m)):
        raise InputError(
            f"{pa_count} PAs do not fit in {with_unit(aperture_m, 'm')} of guide at a spacing of "
            f"{with_unit(scenario.spacing_m, 'm')}; use at most {most}, a longer guide or a "
            "smaller minimum spacing",
            field,
        )


def equal_positions_m(pa_count: int, aperture_m: float) -> Floats:
    """Equal spacing from 0 to `aperture_m`. A lone PA sits in the middle."""
    return np.linspace(0, aperture_m, pa_count) if pa_count > 1 else np.array([aperture_m / 2])


def half_aperture_positions_m(scenario: Scenario, pa_count: int, uniforms: Floats) -> Floats:
    """Equal spacing over half the guide, from one uniform start per drop. Gives (drop, PA)."""
    half_m = scenario.room_width_m / 2
    return uniforms[:, None] * half_m + equal_positions_m(pa_count, half_m)


def random_positions_m(scenario: Scenario, uniforms: Floats) -> Floats:
    """Uniform over the ordered layouts that keep the spacing, from (drop, PA) uniforms."""
    gaps_m = np.arange(uniforms.shape[1]) * scenario.spacing_m
    return np.sort(uniforms, axis=1) * max(scenario.room_width_m - gaps_m[-1], 0) + gaps_m  # type: ignore[no-any-return]


def fitted_positions_m(positions_m: Floats, guide_m: float, spacing_m: float) -> Floats:
    """Nudge sorted positions onto the guide and apart. Those that already fit do not move."""
    fitted_m = np.clip(positions_m, 0, guide_m)
    for pa in range(1, len(fitted_m)):
        if fitted_m[pa] - fitted_m[pa - 1] < spacing_m - SPACING_SLACK_M / 2:
            fitted_m[pa] = fitted_m[pa - 1] + spacing_m
    fitted_m[-1] = min(fitted_m[-1], guide_m)
    for pa in reversed(range(len(fitted_m) - 1)):
        if fitted_m[pa + 1] - fitted_m[pa] < spacing_m - SPACING_SLACK_M / 2:
            fitted_m[pa] = max(fitted_m[pa + 1] - spacing_m, 0)
    return fitted_m
