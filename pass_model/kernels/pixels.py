"""Gain averaged over pixels, for direct rays from one guide."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import kernel
from pass_model.kernels.elementary import TWO_PI, cos_sin, decay

BLUR_PIXELS = 0.55
"""σ of the Gaussian pixel. It leaves 3.5% of a fringe at 0.75 cycle a pixel."""

# Scales a phase difference across two pixels, in cycles, so that its square is the exponent.
TO_EXPONENT_ROOT = TWO_PI * BLUR_PIXELS / 2 / np.sqrt(2)


@kernel
def pixel_gains(across_m2: Floats, y_m: Floats, sources: Floats, cycles_per_m: float) -> Floats:
    """Mean gain of each pixel of an empty room, on a grid with a border one pixel wide.

    `across_m2` is each column's squared distance from the guide. `sources` has a row of each PA's
    y, amplitude and phase in cycles. Averaging a fringe of k radians a pixel under a Gaussian
    multiplies it by exp(−σ²k²/2), so each pairwise term of the gain gets that weight.
    """
    pa_count, rows, columns = sources.shape[1], len(y_m) - 2, len(across_m2) - 2
    gain = np.zeros((rows, columns))
    real, imag = np.empty((pa_count, columns)), np.empty((pa_count, columns))
    rise_x, rise_y = np.empty((pa_count, columns)), np.empty((pa_count, columns))
    latest_m = np.empty((pa_count, 3, columns + 2))  # Distances in the last three rows.
    to_rise = cycles_per_m * TO_EXPONENT_ROOT
    for row in range(-2, rows):
        for pa in range(pa_count):
            below, here = latest_m[pa, (row + 3) % 3], latest_m[pa, (row + 4) % 3]
            above, along_m2 = latest_m[pa, (row + 5) % 3], (y_m[row + 2] - sources[0, pa]) ** 2
            for column in range(columns + 2):
                above[column] = np.sqrt(across_m2[column] + along_m2)
            if row < 0:
                continue
            for column in range(columns):
                rise_x[pa, column] = (here[column + 2] - here[column]) * to_rise
                rise_y[pa, column] = (above[column + 1] - below[column + 1]) * to_rise
            radiated, start_cycles = sources[1, pa], sources[2, pa]
            for column in range(columns):
                strength = radiated / here[column + 1]
                cos, sin = cos_sin(start_cycles + here[column + 1] * cycles_per_m)
                real[pa, column], imag[pa, column] = strength * cos, strength * sin
                gain[row, column] += strength * strength
            for other in range(pa):
                for column in range(columns):
                    beat_x = rise_x[pa, column] - rise_x[other, column]
                    beat_y = rise_y[pa, column] - rise_y[other, column]
                    fringe = real[pa, column] * real[other, column]
                    fringe += imag[pa, column] * imag[other, column]
                    gain[row, column] += 2 * fringe * decay(beat_x * beat_x + beat_y * beat_y)
    return gain
