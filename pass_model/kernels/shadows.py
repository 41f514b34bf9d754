"""How much of a ray is left after the obstacles on its way."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import inlined, kernel
from pass_model.kernels.fresnel import WHEN

# Rows of the scratch array: when the bounces come, in order, then one leg's start and slowness.
_STOPS, _FROM, _PER_STEP = 0, 5, 8
SCRATCH_ROWS = 11


@kernel
def shade(
    source_m: Floats,
    course: Floats,
    bounces: Floats,
    count: int,
    room_m: Floats,
    boxes: Floats,
    scratch: Floats,
    strength: Floats,
) -> None:
    """Scale each lane's `strength`. A box is x0, x1, y0, y1, its height and what passes it."""
    lanes = len(strength)
    for lane in range(lanes):
        a = bounces[0, WHEN, lane] if count > 0 else 1.0
        b = bounces[1, WHEN, lane] if count > 1 else 1.0
        c = bounces[2, WHEN, lane] if count > 2 else 1.0
        scratch[_STOPS, lane], scratch[_STOPS + 4, lane] = 0.0, 1.0
        scratch[_STOPS + 1, lane], scratch[_STOPS + 3, lane] = min(a, b, c), max(a, b, c)
        scratch[_STOPS + 2, lane] = max(min(a, b), min(max(a, b), c))
    for leg in range(count + 1):
        for axis in range(3):
            side_m = room_m[axis]
            for lane in range(lanes):
                start_m, run_m = source_m[axis, lane], course[axis, lane]
                from_m = _folded(start_m + scratch[_STOPS + leg, lane] * run_m, side_m)
                step_m = _folded(start_m + scratch[_STOPS + leg + 1, lane] * run_m, side_m) - from_m
                scratch[_FROM + axis, lane] = from_m
                scratch[_PER_STEP + axis, lane] = 1 / (step_m if step_m else 1e-200)
        for box in range(len(boxes)):
            x0, x1, y0, y1 = boxes[box, 0], boxes[box, 1], boxes[box, 2], boxes[box, 3]
            top, passes = boxes[box, 4], boxes[box, 5]
            for lane in range(lanes):
                enters, leaves = _overlap(scratch, 0, lane, x0, x1, 0.0, 1.0)
                enters, leaves = _overlap(scratch, 1, lane, y0, y1, enters, leaves)
                enters, leaves = _overlap(scratch, 2, lane, -1.0, top, enters, leaves)
                strength[lane] *= passes if leaves - enters > 1e-9 else 1.0


@inlined
def _folded(unfolded_m: float, side_m: float) -> float:
    return float(abs(unfolded_m - 2 * side_m * np.rint(unfolded_m * (0.5 / side_m))))


@inlined
def _overlap(
    scratch: Floats, axis: int, lane: int, low: float, high: float, enters: float, leaves: float
) -> tuple[float, float]:
    """Narrow a stretch of the leg to where it is between two planes."""
    at_low = (low - scratch[_FROM + axis, lane]) * scratch[_PER_STEP + axis, lane]
    at_high = (high - scratch[_FROM + axis, lane]) * scratch[_PER_STEP + axis, lane]
    return max(enters, min(at_low, at_high)), min(leaves, max(at_low, at_high))
