"""Evaluate gain for a fixed-size batch of lanes, each one user at one point of the range.

A point is x = Δf / Δf_max, in [−1, 1]. Lanes past the ones in use keep harmless old values, so
every loop here has the same constant length.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats, Indices, Ints
from pass_model.kernels.compiler import inlined, inner_kernel
from pass_model.kernels.elementary import TWO_PI, cos_sin

LANES = 128
NODES_PER_PASS = 4
"""A scan keeps each phasor in registers for this many nodes."""
MAX_SCAN_NODES = 15 * NODES_PER_PASS
"""A scan's nodes fit one 64-bit mask, and its repeated rotations drift by under 1e-11."""


class Batch(NamedTuple):
    user: Indices
    x: Floats
    # Paths, (PA, lane). A path turns by `turns` cycles per unit of x.
    amplitude: Floats
    phase: Floats
    turns: Floats
    radio_starts: Ints
    """Paths from one start to the next add as fields, and those sums add as powers."""
    # What `evaluate` finds: gain and its first two derivatives in x.
    gain: Floats
    slope: Floats
    bend: Floats
    # What `scan` finds, (node, lane).
    node_gain: Floats
    # Scratch space.
    sums: Floats
    phasors: Floats


def new_batch(radio_starts: Sequence[int]) -> Batch:
    pa_count = radio_starts[-1]
    return Batch(
        user=np.zeros(LANES, np.uint64),
        x=np.zeros(LANES),
        amplitude=_aligned_zeros(pa_count, LANES),
        phase=_aligned_zeros(pa_count, LANES),
        turns=_aligned_zeros(pa_count, LANES),
        radio_starts=np.array(radio_starts, np.int64),
        gain=np.zeros(LANES),
        slope=np.zeros(LANES),
        bend=np.zeros(LANES),
        node_gain=_aligned_zeros(MAX_SCAN_NODES, LANES),
        sums=_aligned_zeros(2 * NODES_PER_PASS * LANES),
        phasors=_aligned_zeros(pa_count, 4 * LANES),
    )


def _aligned_zeros(*shape: int) -> Floats:
    """Zeros that start on a cache line, so that no vector load straddles two."""
    size = math.prod(shape)
    spare = np.zeros(size + 8)
    start = -spare.ctypes.data % 64 // 8
    return spare[start : start + size].reshape(shape)


# Rows of the scratch arrays. Constant distances let the compiler see that they never overlap.
_REAL, _IMAG, _REAL_1, _IMAG_1, _REAL_2, _IMAG_2 = (row * LANES for row in range(6))
_FIRST_SQUARED, _SECOND_SQUARED = 6 * LANES, 7 * LANES
_TURN_COS, _TURN_SIN = 2 * LANES, 3 * LANES


@inner_kernel
def load(batch: Batch, amplitude: Floats, phase: Floats, turns: Floats) -> None:
    """Fetch the paths of each lane's user."""
    for pa in range(len(amplitude)):
        for lane in range(LANES):
            user = batch.user[lane]
            batch.amplitude[pa, lane] = amplitude[pa, user]
            batch.phase[pa, lane] = phase[pa, user]
            batch.turns[pa, lane] = turns[pa, user]


@inlined
def _cycles_past_first(batch: Batch, first: int, pa: int, lane: int) -> float:
    """Turning a radio's paths alike changes nothing, so the first stays put and costs no sine."""
    turns = batch.turns[pa, lane] - batch.turns[first, lane]
    return float(batch.phase[pa, lane] - batch.phase[first, lane] + turns * batch.x[lane])


@inner_kernel
def evaluate(batch: Batch) -> None:
    """Gain, slope and bend at each lane's x, from each phasor sum and its first two moments."""
    sums = batch.sums
    for lane in range(LANES):
        batch.gain[lane] = batch.slope[lane] = batch.bend[lane] = 0.0
    for lane in range(LANES):
        sums[_FIRST_SQUARED + lane] = sums[_SECOND_SQUARED + lane] = 0.0
    for radio in range(len(batch.radio_starts) - 1):
        first = batch.radio_starts[radio]
        for lane in range(LANES):
            size, turns = batch.amplitude[first, lane], batch.turns[first, lane]
            sums[_REAL + lane], sums[_IMAG + lane] = size, 0.0
            sums[_REAL_1 + lane], sums[_IMAG_1 + lane] = turns * size, 0.0
            sums[_REAL_2 + lane], sums[_IMAG_2 + lane] = turns * turns * size, 0.0
        for pa in range(batch.radio_starts[radio] + 1, batch.radio_starts[radio + 1]):
            for lane in range(LANES):
                turns = batch.turns[pa, lane]
                cos, sin = cos_sin(_cycles_past_first(batch, first, pa, lane))
                real, imag = batch.amplitude[pa, lane] * cos, batch.amplitude[pa, lane] * sin
                sums[_REAL + lane] += real
                sums[_IMAG + lane] += imag
                sums[_REAL_1 + lane] += turns * real
                sums[_IMAG_1 + lane] += turns * imag
                sums[_REAL_2 + lane] += turns * turns * real
                sums[_IMAG_2 + lane] += turns * turns * imag
        for lane in range(LANES):
            real, imag = sums[_REAL + lane], sums[_IMAG + lane]
            real_1, imag_1 = sums[_REAL_1 + lane], sums[_IMAG_1 + lane]
            real_2, imag_2 = sums[_REAL_2 + lane], sums[_IMAG_2 + lane]
            first_squared = real_1 * real_1 + imag_1 * imag_1
            batch.gain[lane] += real * real + imag * imag
            batch.slope[lane] += 2 * TWO_PI * (imag * real_1 - real * imag_1)
            batch.bend[lane] += 2 * TWO_PI**2 * (first_squared - (real * real_2 + imag * imag_2))
            sums[_FIRST_SQUARED + lane] += first_squared
            sums[_SECOND_SQUARED + lane] += real_2 * real_2 + imag_2 * imag_2


@inner_kernel
def tighten_jerk(batch: Batch, radius: Floats, max_third: Floats, jerk: Floats) -> None:
    """Lower each lane's bound on |G‴| within `radius` of the x just evaluated.

    G‴ = 2·Re(3·S′*·S″ + S*·S‴). Where paths mostly cancel, this is far below the global bound.
    """
    sums = batch.sums
    for lane in range(LANES):
        second = TWO_PI**2 * np.sqrt(sums[_SECOND_SQUARED + lane])
        second += max_third[lane] * radius[lane]
        first = TWO_PI * np.sqrt(sums[_FIRST_SQUARED + lane])
        first += second * radius[lane]
        size = np.sqrt(batch.gain[lane]) + first * radius[lane]
        jerk[lane] = min(jerk[lane], 2 * (3 * first * second + size * max_third[lane]))


@inner_kernel
def scan(batch: Batch, node_count: int, spacing: float) -> None:
    """Gain at `node_count` points from each lane's x on, turning phasors by multiplication."""
    for radio in range(len(batch.radio_starts) - 1):
        _scan_radio(
            batch, batch.radio_starts[radio], batch.radio_starts[radio + 1], node_count, spacing
        )


@inner_kernel
def _scan_radio(batch: Batch, first: int, end: int, node_count: int, spacing: float) -> None:
    sums, phasors = batch.sums, batch.phasors
    for pa in range(first + 1, end):
        for lane in range(LANES):
            cos, sin = cos_sin(_cycles_past_first(batch, first, pa, lane))
            phasors[pa, _REAL + lane] = batch.amplitude[pa, lane] * cos
            phasors[pa, _IMAG + lane] = batch.amplitude[pa, lane] * sin
            cos, sin = cos_sin((batch.turns[pa, lane] - batch.turns[first, lane]) * spacing)
            phasors[pa, _TURN_COS + lane] = cos
            phasors[pa, _TURN_SIN + lane] = sin
    for at in range(2 * NODES_PER_PASS * LANES):
        sums[at] = 0.0
    for done in range(0, node_count, NODES_PER_PASS):
        for pa in range(first + 1, end):
            for lane in range(LANES):
                real, imag = phasors[pa, _REAL + lane], phasors[pa, _IMAG + lane]
                cos, sin = phasors[pa, _TURN_COS + lane], phasors[pa, _TURN_SIN + lane]
                for node in range(NODES_PER_PASS):
                    sums[2 * LANES * node + _REAL + lane] += real
                    sums[2 * LANES * node + _IMAG + lane] += imag
                    real, imag = real * cos - imag * sin, real * sin + imag * cos
                phasors[pa, _REAL + lane], phasors[pa, _IMAG + lane] = real, imag
        for node in range(NODES_PER_PASS):
            for lane in range(LANES):
                at = 2 * LANES * node + lane
                real, imag = batch.amplitude[first, lane] + sums[_REAL + at], sums[_IMAG + at]
                earlier = batch.node_gain[done + node, lane] if first else 0.0
                batch.node_gain[done + node, lane] = earlier + real * real + imag * imag
                sums[_REAL + at] = sums[_IMAG + at] = 0.0
