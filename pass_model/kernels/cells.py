"""Cells: stretches of the range that may hold a user's winner, narrowed down to their peaks."""

from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats, Indices, Ints
from pass_model.kernels.batch import LANES, MAX_SCAN_NODES, Batch, aligned_zeros, load
from pass_model.kernels.compiler import inlined, inner_kernel
from pass_model.kernels.curves import Curves, enter, worth_beating
from pass_model.kernels.derivatives import evaluate, tighten_jerk

_NEWTON_STEPS = 2
_SETTLED = 1e-7
"""Newton has settled once its next error is below this share of the grid spacing."""
_ROUNDING = 1e-14
"""A cell over which the phasor sum can bend by only this share of Σa is a point."""
# One scan's cells, plus one batch for each level of halving that _ROUNDING allows.
_STACK_SIZE = LANES * (MAX_SCAN_NODES + 40)


class Cells(NamedTuple):
    """A stack of intervals that may still hold a winner, and room to judge a batch of them."""

    user: Indices
    centre: Floats
    radius: Floats
    measures: Floats
    flags: Ints


def new_cells() -> Cells:
    stack = np.empty(_STACK_SIZE, np.uint64), np.empty(_STACK_SIZE), np.empty(_STACK_SIZE)
    return Cells(*stack, aligned_zeros(5, LANES), aligned_zeros(3, LANES).view(np.int64))


@inner_kernel
def push_cells(
    curves: Curves,
    batch: Batch,
    lanes: int,
    nodes: int,
    spacing: float,
    step_x: float,
    cells: Cells,
    cell_count: int,
) -> int:
    """Stack the cells of the scanned nodes that are high enough. Returns the new cell count."""
    level, high_nodes = cells.measures[0], cells.flags[0]
    for lane in range(LANES):
        level[lane], high_nodes[lane] = 0.0, 0
    for node in range(nodes):
        for lane in range(LANES):
            level[lane] = max(level[lane], batch.node_gain[node * LANES + lane])
    for lane in range(LANES):
        level[lane] = np.sqrt(level[lane])
    for lane in range(lanes):
        user = batch.user[lane]
        curves.reached[user] = max(curves.reached[user], level[lane])
    for lane in range(lanes):
        level[lane] = worth_beating(curves, batch.user[lane], step_x, spacing)

    for node in range(nodes):
        for lane in range(LANES):
            high_nodes[lane] |= (
                np.int64(batch.node_gain[node * LANES + lane] >= level[lane]) << node
            )
    return _push_marked(batch, lanes, spacing, high_nodes, cells, cell_count)


@inner_kernel
def _push_marked(
    batch: Batch, lanes: int, spacing: float, masks: Ints, cells: Cells, cell_count: int
) -> int:
    """Stack a cell for each set bit: one from every lane a pass, with no branch to mispredict."""
    unfinished = cells.flags[1]
    for index in range(lanes):
        unfinished[index] = index
    while lanes:
        kept = 0
        for index in range(lanes):
            lane = np.uint64(unfinished[index])
            mask = masks[lane]
            top, rest = np.uint64(cell_count), mask & (mask - 1)
            cells.user[top] = batch.user[lane]
            cells.centre[top] = batch.x[lane] + _lowest_bit(mask) * spacing
            cells.radius[top] = spacing / 2
            cell_count += mask != 0
            masks[lane], unfinished[np.uint64(kept)] = rest, lane
            kept += rest != 0
        lanes = kept
    return cell_count


@inlined
def _lowest_bit(mask: int) -> int:
    """The index of the lowest set bit, read off the exponent of that bit as a float."""
    return int(np.float64(mask & -mask).view(np.int64) >> 52) - 1023


@inner_kernel
def refine_cells(
    curves: Curves, batch: Batch, spacing: float, step_x: float, cells: Cells, cell_count: int
) -> int:
    """Judge a batch of cells from the top of the stack. Returns the new cell count."""
    lanes = min(LANES, cell_count)
    cell_count -= lanes
    centre, radius, bar = cells.measures[0], cells.measures[1], cells.measures[2]
    jerk, third = cells.measures[3], cells.measures[4]
    is_open, is_concave, is_peak = cells.flags[0], cells.flags[1], cells.flags[2]
    users, centres, radii = (
        cells.user[cell_count:],
        cells.centre[cell_count:],
        cells.radius[cell_count:],
    )
    for lane in range(lanes):
        batch.user[lane] = users[lane]
        centre[lane] = batch.x[lane] = centres[lane]
        radius[lane] = radii[lane]
    for lane in range(lanes):
        user = users[lane]
        jerk[lane], third[lane] = curves.max_jerk[user], curves.max_third[user]
        bar[lane] = worth_beating(curves, user, step_x, 0.0)
    load(batch, curves.amplitude, curves.phase, curves.turns)
    evaluate(batch)
    tighten_jerk(batch, radius, third, jerk)
    _judge_cells(batch, radius, jerk, bar, is_open, is_concave)
    _climb(batch, centre, radius, jerk, spacing, is_open, is_concave, is_peak)

    peaks = lanes * 0  # A literal 0 would compile `_enter_peaks` twice.
    for lane in range(lanes):
        user = batch.user[lane]
        if is_open[lane]:
            if curves.max_second[user] * radius[lane] ** 2 <= _ROUNDING * curves.total[user]:
                is_peak[lane] = True
            else:
                for side in (-0.5, 0.5):
                    cells.user[cell_count] = user
                    cells.centre[cell_count] = centre[lane] + side * radius[lane]
                    cells.radius[cell_count] = radius[lane] / 2
                    cell_count += 1
        # Pack the peaks into the first lanes, without a branch to mispredict.
        x, gain, to = batch.x[lane], batch.gain[lane], np.uint64(peaks)
        batch.user[to], batch.x[to], batch.gain[to] = user, x, gain
        peaks += is_peak[lane] & (abs(x) <= 1)
    _enter_peaks(curves, batch, peaks, step_x, centre)
    return cell_count


@inner_kernel
def _judge_cells(
    batch: Batch, radius: Floats, jerk: Floats, bar: Floats, is_open: Ints, is_concave: Ints
) -> None:
    """Flag the cells that may hold a peak above `bar`, and those proven concave."""
    for lane in range(LANES):
        reach, slope, bend = radius[lane], abs(batch.slope[lane]), batch.bend[lane]
        bend_doubt = jerk[lane] * reach
        ceiling = batch.gain[lane] + reach * (slope + reach * max(bend + bend_doubt / 3, 0.0) / 2)
        may_turn = slope <= reach * (abs(bend) + bend_doubt / 2)
        is_open[lane] = (ceiling >= bar[lane]) & may_turn & (bend <= bend_doubt)
        is_concave[lane] = bend < -bend_doubt


@inner_kernel
def _climb(
    batch: Batch,
    centre: Floats,
    radius: Floats,
    jerk: Floats,
    spacing: float,
    is_open: Ints,
    is_concave: Ints,
    is_peak: Ints,
) -> None:
    """Take Newton steps within the concave cells. Closes those resolved, and flags their peaks."""
    for _ in range(_NEWTON_STEPS):
        for lane in range(LANES):
            step = -batch.slope[lane] / batch.bend[lane] if is_concave[lane] else 0.0
            low, high = centre[lane] - radius[lane], centre[lane] + radius[lane]
            batch.x[lane] = min(max(batch.x[lane] + step, low), high)
        evaluate(batch)

    for lane in range(LANES):
        x, slope, bend = batch.x[lane], batch.slope[lane], batch.bend[lane]
        step = -slope / bend if is_concave[lane] else 0.0
        settled = (jerk[lane] * step * step <= _SETTLED * spacing * -bend) & is_concave[lane]
        low, high = centre[lane] - radius[lane], centre[lane] + radius[lane]
        rises_past_edge = ((x >= high) & (step > 0)) | ((x <= low) & (step < 0))
        is_peak[lane] = is_open[lane] & settled
        is_open[lane] &= not (settled | rises_past_edge)
        batch.x[lane] = x + step if settled else x
        batch.gain[lane] += slope * step / 2 if settled else 0.0


@inner_kernel
def _enter_peaks(
    curves: Curves, batch: Batch, peaks: int, step_x: float, steps_below: Floats
) -> None:
    """Enter the first lanes' peaks or, with a raster, the raster points either side of each."""
    if not step_x:
        for lane in range(peaks):
            enter(curves, batch.user[lane], batch.x[lane], batch.gain[lane])
        return
    load(batch, curves.amplitude, curves.phase, curves.turns)
    for lane in range(peaks):
        steps_below[lane] = np.floor(batch.x[lane] / step_x)
    for side in range(2):
        for lane in range(peaks):
            batch.x[lane] = min(max((steps_below[lane] + side) * step_x, -1.0), 1.0)
        evaluate(batch)
        for lane in range(peaks):
            enter(curves, batch.user[lane], batch.x[lane], batch.gain[lane])
