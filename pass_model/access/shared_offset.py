"""The one offset that gives a group its highest sum rate."""

import math
from collections.abc import Callable

import numpy as np

from pass_model.access.group import Group
from pass_model.arrays import Floats
from pass_model.offsets.raster import nearest_reachable, reachable_range_hz
from pass_model.scenario import Scenario

Rates = Callable[[Group, Floats], Floats]

_NODES_PER_CYCLE = 16
_PEAKS = 4
_HALVINGS = 4
_VALUES_PER_BLOCK = 20_000
REFINEMENTS = 2 * _PEAKS * _HALVINGS


def node_count(scenario: Scenario, delay_spread_s: float) -> int:
    """Odd, so that the carrier is a node and tuning cannot lose to it."""
    return 2 * math.ceil(4 + _NODES_PER_CYCLE * scenario.max_offset_hz * delay_spread_s) + 1


def sum_rates(group: Group, rates: Rates, offsets_hz: Floats) -> Floats:
    """As (offset, drop), in bit/s/Hz."""
    rows = max(_VALUES_PER_BLOCK // len(group.paths.amplitude), 1)
    blocks = (offsets_hz[start : start + rows] for start in range(0, len(offsets_hz), rows))
    return np.concatenate([rates(group, block).sum(axis=1) for block in blocks])


def best_shared_offsets(group: Group, rates: Rates) -> Floats:
    """Scan a grid, then close in on its highest peaks. Of equals, the nearest the carrier wins."""
    scenario, range_hz = group.scenario, reachable_range_hz(group.scenario)
    if not range_hz:
        return np.zeros(group.drops)

    def scores(offsets_hz: Floats) -> Floats:
        remoteness: Floats = np.abs(offsets_hz).reshape(len(offsets_hz), -1) / range_hz
        return sum_rates(group, rates, offsets_hz) * (1 - 1e-12 * remoteness)

    half = node_count(scenario, group.delay_spread_s) // 2
    step_hz = range_hz / half
    grid_hz = np.unique(
        nearest_reachable(scenario, np.arange(-half, half + 1, dtype=np.float64) * step_hz)
    )
    on_grid = scores(grid_hz)
    padded = np.pad(on_grid, ((1, 1), (0, 0)))
    is_peak = (on_grid >= padded[:-2]) & (on_grid >= padded[2:])
    nodes = np.argsort(-on_grid * is_peak, axis=0, kind="stable")[:_PEAKS]
    best_hz, best = grid_hz[nodes], np.take_along_axis(on_grid, nodes, axis=0)
    for halving in range(1, _HALVINGS + 1):
        sides_hz = np.array([-1, 1])[:, None, None] * step_hz / 2**halving
        for tried_hz in nearest_reachable(scenario, best_hz + sides_hz):
            tried = scores(tried_hz)
            best_hz, best = np.where(tried > best, tried_hz, best_hz), np.maximum(tried, best)
    chosen_hz: Floats = np.take_along_axis(best_hz, best.argmax(axis=0)[None], axis=0)[0]
    return chosen_hz
