"""The offsets that the synthesiser can produce: whole steps from the carrier, within the range."""

import math

import numpy as np

from pass_model.arrays import Floats
from pass_model.scenario import Scenario


def reachable_range_hz(scenario: Scenario) -> float:
    """The largest offset on the raster."""
    if scenario.offset_step_hz is None:
        return scenario.max_offset_hz
    steps = math.floor(scenario.max_offset_hz / scenario.offset_step_hz * (1 + 1e-12))
    return min(steps * scenario.offset_step_hz, scenario.max_offset_hz)


def nearest_reachable(scenario: Scenario, offsets_hz: Floats) -> Floats:
    """The nearest offsets that the synthesiser can produce."""
    if scenario.offset_step_hz is not None:
        offsets_hz = np.rint(offsets_hz / scenario.offset_step_hz) * scenario.offset_step_hz
    range_hz = reachable_range_hz(scenario)
    return np.clip(offsets_hz, -range_hz, range_hz) + 0.0
