"""The guaranteed search for each user's highest peak of gain G(x), for x in [−1, 1].

1. Scan a grid of spacing h. With |G″| ≤ B, a peak is at most B·h²/8 above its nearest node, so
   only the cells around nodes that close to the best gain so far can hold the winner.
2. Judge each such cell from G, G′ and G″ at its centre and a bound on |G‴|. A cell that is too
   low, monotonic or convex is dropped. A concave cell has at most one peak, which Newton steps
   find. Any other cell, and any where Newton has not settled, is halved and judged again.
3. The winner is the best of these peaks and the two ends of the range.

The best point of a raster always neighbours a peak, so a raster only changes what is scored.
"""

import math
from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats, Indices, Ints
from pass_model.kernels.batch import (
    LANES,
    MAX_SCAN_NODES,
    NODES_PER_PASS,
    Batch,
    evaluate,
    load,
    scan,
)
from pass_model.kernels.compiler import inlined, kernel
from pass_model.kernels.elementary import TWO_PI

TIE = 1e-9
"""Gains this close, relatively, are equal, and the smaller |Δf| wins."""
NODES_PER_CYCLE = 10
_NEWTON_STEPS = 2
_SETTLED = 1e-7
"""Newton has settled once its next error is below this share of the grid spacing."""
_ROUNDING = 1e-14
"""A cell over which gain can vary by this share of the coherent bound is a point."""
# One scan's cells, plus one batch for each level of halving that _ROUNDING allows.
_STACK_SIZE = LANES * (MAX_SCAN_NODES + 40)


class Curves(NamedTuple):
    """Each user's G(x): paths as (PA, user), then bounds and the search's state as (user,)."""

    amplitude: Floats
    phase: Floats
    turns: Floats
    coherent: Floats
    max_bend: Floats
    max_jerk: Floats
    reached: Floats
    """The highest gain seen so far, on the raster or off it."""
    top_gain: Floats
    """The highest gain among the contenders so far."""
    winner_gain: Floats
    winner_x: Floats


class Cells(NamedTuple):
    """A stack of intervals that may still hold a winner."""

    user: Indices
    centre: Floats
    radius: Floats


@kernel
def search(
    amplitude: Floats, phase: Floats, delay_s: Floats, range_hz: float, step_x: float, batch: Batch
) -> Floats:
    """Each user's best x. `step_x` is the raster's step, or 0; the range ends on the raster."""
    curves, most_cycles = _describe(amplitude, phase, delay_s, range_hz)
    # A long grid is cut into stretches, so that even one user fills the lanes.
    wanted_nodes = math.ceil(most_cycles * NODES_PER_CYCLE) + 2
    stretches = math.ceil(wanted_nodes / MAX_SCAN_NODES)
    nodes = math.ceil(wanted_nodes / stretches / NODES_PER_PASS) * NODES_PER_PASS
    spacing = 2 / (stretches * nodes - 1)

    cells = Cells(np.empty(_STACK_SIZE, np.uint64), np.empty(_STACK_SIZE), np.empty(_STACK_SIZE))
    cell_count, user, stretch = 0, 0, 0
    while user < len(curves.reached):
        lanes = 0
        while lanes < LANES and user < len(curves.reached):
            batch.user[lanes] = user
            batch.x[lanes] = -1 + stretch * nodes * spacing
            lanes += curves.max_bend[user] > 0
            stretch += 1
            if stretch == stretches:
                user, stretch = user + 1, 0
        load(batch, curves.amplitude, curves.phase, curves.turns)
        scan(batch, nodes, spacing)
        cell_count = _push_cells(curves, batch, lanes, nodes, spacing, step_x, cells, cell_count)
        _enter_range_ends(curves, batch, lanes, nodes, spacing, step_x)
        while cell_count >= (LANES if user < len(curves.reached) else 1):
            cell_count = _refine_cells(curves, batch, spacing, step_x, cells, cell_count)
    return curves.winner_x


@kernel
def _describe(
    amplitude: Floats, phase: Floats, delay_s: Floats, range_hz: float
) -> tuple[Curves, float]:
    """The users' curves, and the most cycles that any of them has across the range."""
    pa_count, user_count = amplitude.shape
    total, moment, strongest = np.zeros(user_count), np.zeros(user_count), np.zeros(user_count)
    earliest_s, latest_s = np.full(user_count, np.inf), np.zeros(user_count)
    for pa in range(pa_count):
        for user in range(user_count):
            total[user] += amplitude[pa, user]
            moment[user] += amplitude[pa, user] * delay_s[pa, user]
            strongest[user] = max(strongest[user], amplitude[pa, user])
        for user in range(user_count):
            earliest_s[user] = min(earliest_s[user], delay_s[pa, user])
            latest_s[user] = max(latest_s[user], delay_s[pa, user])

    # About the weighted mean delay, ΣΣ a_m·a_l·(t_m − t_l)² is just 2·Σa·Σ a·t².
    mean_s = moment / np.maximum(total, 1e-300)
    turns, max_bend = np.empty((pa_count, user_count)), np.zeros(user_count)
    for pa in range(pa_count):
        for user in range(user_count):
            turn = (delay_s[pa, user] - mean_s[user]) * range_hz
            turns[pa, user] = turn
            max_bend[user] += 2 * TWO_PI**2 * total[user] * amplitude[pa, user] * turn * turn
    for user in range(user_count):
        # Where one path carries everything all offsets tie. No bend means no search, and x = 0.
        is_flat = 4 * (total[user] - strongest[user]) <= TIE * total[user]
        max_bend[user] = 0.0 if is_flat else max_bend[user]

    spread = (latest_s - earliest_s) * range_hz
    state = np.zeros((4, user_count))
    max_jerk = TWO_PI * spread * max_bend
    curves = Curves(
        amplitude,
        phase,
        turns,
        total**2,
        max_bend,
        max_jerk,
        state[0],
        state[1],
        state[2],
        state[3],
    )
    return curves, 2 * spread.max()


@inlined
def _enter(curves: Curves, user: int, x: float, gain: float) -> None:
    """Let one contender challenge the user's winner."""
    top_gain = max(curves.top_gain[user], gain)
    curves.top_gain[user] = top_gain
    held_x, held_gain = curves.winner_x[user], curves.winner_gain[user]
    nearer = (abs(x) < abs(held_x)) | ((abs(x) == abs(held_x)) & (gain > held_gain))
    wins = (gain >= top_gain * (1 - TIE)) & (nearer | (held_gain < top_gain * (1 - TIE)))
    curves.winner_x[user] = x if wins else held_x
    curves.winner_gain[user] = gain if wins else held_gain


@inlined
def _worth_beating(curves: Curves, user: int, step_x: float) -> float:
    """A peak below this gain cannot give the winner, nor tie with it."""
    return float(curves.reached[user] * (1 - 2 * TIE) - curves.max_bend[user] * step_x**2 / 8)


@kernel
def _enter_range_ends(
    curves: Curves, batch: Batch, lanes: int, nodes: int, spacing: float, step_x: float
) -> None:
    for lane in range(lanes):
        user, first, last = (
            batch.user[lane],
            batch.node_gain[0, lane],
            batch.node_gain[nodes - 1, lane],
        )
        bar = _worth_beating(curves, user, step_x)
        if first >= bar and batch.x[lane] == -1:
            _enter(curves, user, -1.0, first)
        if last >= bar and batch.x[lane] + nodes * spacing > 1 + spacing / 2:
            _enter(curves, user, 1.0, last)


@kernel
def _push_cells(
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
    level = np.zeros(LANES)
    for node in range(nodes):
        for lane in range(LANES):
            level[lane] = max(level[lane], batch.node_gain[node, lane])
    for lane in range(lanes):
        curves.reached[batch.user[lane]] = max(curves.reached[batch.user[lane]], level[lane])
    for lane in range(lanes):
        user = batch.user[lane]
        level[lane] = _worth_beating(curves, user, step_x) - curves.max_bend[user] * spacing**2 / 8

    high_nodes = np.zeros(LANES, np.int64)
    for node in range(nodes):
        for lane in range(LANES):
            high_nodes[lane] |= np.int64(batch.node_gain[node, lane] >= level[lane]) << node
    for lane in range(lanes):
        mask = high_nodes[lane]
        while mask:
            cells.user[cell_count] = batch.user[lane]
            cells.centre[cell_count] = batch.x[lane] + _lowest_bit(mask) * spacing
            cells.radius[cell_count] = spacing / 2
            cell_count += 1
            mask &= mask - 1
    return cell_count


@inlined
def _lowest_bit(mask: int) -> int:
    """The index of the lowest set bit, read off the exponent of that bit as a float."""
    return int(np.float64(mask & -mask).view(np.int64) >> 52) - 1023


@kernel
def _refine_cells(
    curves: Curves, batch: Batch, spacing: float, step_x: float, cells: Cells, cell_count: int
) -> int:
    """Judge a batch of cells from the top of the stack. Returns the new cell count."""
    lanes = min(LANES, cell_count)
    cell_count -= lanes
    centre, radius, jerk, bar = np.zeros(LANES), np.zeros(LANES), np.zeros(LANES), np.zeros(LANES)
    for lane in range(lanes):
        user = batch.user[lane] = cells.user[cell_count + lane]
        centre[lane] = batch.x[lane] = cells.centre[cell_count + lane]
        radius[lane] = cells.radius[cell_count + lane]
        jerk[lane], bar[lane] = curves.max_jerk[user], _worth_beating(curves, user, step_x)
    load(batch, curves.amplitude, curves.phase, curves.turns)
    evaluate(batch)
    is_open, is_concave = _judge_cells(batch, radius, jerk, bar)
    is_peak = _climb(batch, centre, radius, jerk, spacing, is_open, is_concave)

    peaks = 0
    for lane in range(lanes):
        user = batch.user[lane]
        if is_open[lane]:
            if curves.max_bend[user] * radius[lane] ** 2 <= _ROUNDING * curves.coherent[user]:
                is_peak[lane] = True
            else:
                for side in (-0.5, 0.5):
                    cells.user[cell_count] = user
                    cells.centre[cell_count] = centre[lane] + side * radius[lane]
                    cells.radius[cell_count] = radius[lane] / 2
                    cell_count += 1
        # Pack the peaks into the first lanes, without a branch to mispredict.
        x, gain = batch.x[lane], batch.gain[lane]
        batch.user[peaks], batch.x[peaks], batch.gain[peaks] = user, x, gain
        peaks += is_peak[lane] & (abs(x) <= 1)
    _enter_peaks(curves, batch, peaks, step_x)
    return cell_count


@kernel
def _judge_cells(batch: Batch, radius: Floats, jerk: Floats, bar: Floats) -> tuple[Ints, Ints]:
    """Flag the cells that may hold a peak above `bar`, and those proven concave."""
    is_open, is_concave = np.empty(LANES, np.int64), np.empty(LANES, np.int64)
    for lane in range(LANES):
        reach, slope, bend = radius[lane], abs(batch.slope[lane]), batch.bend[lane]
        bend_doubt = jerk[lane] * reach
        ceiling = batch.gain[lane] + reach * (slope + reach * max(bend + bend_doubt / 3, 0.0) / 2)
        may_turn = slope <= reach * (abs(bend) + bend_doubt / 2)
        is_open[lane] = (ceiling >= bar[lane]) & may_turn & (bend <= bend_doubt)
        is_concave[lane] = bend < -bend_doubt
    return is_open, is_concave


@kernel
def _climb(
    batch: Batch,
    centre: Floats,
    radius: Floats,
    jerk: Floats,
    spacing: float,
    is_open: Ints,
    is_concave: Ints,
) -> Ints:
    """Take Newton steps within the concave cells. Closes those resolved, and flags their peaks."""
    for _ in range(_NEWTON_STEPS):
        for lane in range(LANES):
            step = -batch.slope[lane] / batch.bend[lane] if is_concave[lane] else 0.0
            low, high = centre[lane] - radius[lane], centre[lane] + radius[lane]
            batch.x[lane] = min(max(batch.x[lane] + step, low), high)
        evaluate(batch)

    is_peak = np.empty(LANES, np.int64)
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
    return is_peak


@kernel
def _enter_peaks(curves: Curves, batch: Batch, peaks: int, step_x: float) -> None:
    """Enter the first lanes' peaks or, with a raster, the raster points either side of each."""
    if not step_x:
        for lane in range(peaks):
            _enter(curves, batch.user[lane], batch.x[lane], batch.gain[lane])
        return
    load(batch, curves.amplitude, curves.phase, curves.turns)
    steps_below = np.floor(batch.x / step_x)
    for side in range(2):
        for lane in range(peaks):
            batch.x[lane] = min(max((steps_below[lane] + side) * step_x, -1.0), 1.0)
        evaluate(batch)
        for lane in range(peaks):
            _enter(curves, batch.user[lane], batch.x[lane], batch.gain[lane])
