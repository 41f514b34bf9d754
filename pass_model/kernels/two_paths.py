"""The best offset of two paths, whose gain is one cosine and needs no search."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import kernel
from pass_model.kernels.curves import is_flat


@kernel
def best_of_two(amplitude: Floats, phase: Floats, delay_s: Floats, range_hz: float) -> Floats:
    """The peak nearest the carrier or, if that is out of range, the end that is nearer to it."""
    offsets_hz = np.empty(amplitude.shape[1])
    for user in range(len(offsets_hz)):
        first, second = amplitude[0, user], amplitude[1, user]
        cycles, gap_s = phase[1, user] - phase[0, user], delay_s[1, user] - delay_s[0, user]
        peak_hz = min(max((np.rint(cycles) - cycles) / gap_s, -range_hz), range_hz)
        all_tie = is_flat(first + second, max(first, second)) | (gap_s == 0)
        offsets_hz[user] = 0.0 if all_tie else peak_hz
    return offsets_hz
