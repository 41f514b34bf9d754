"""Gain averaged over pixels, from the paths at their centres."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import kernel
from pass_model.kernels.elementary import TWO_PI, cos_sin, decay

BLUR_PIXELS = 0.55
"""σ of the Gaussian pixel. It leaves 3.5% of a fringe at 0.75 cycle a pixel."""

# Scales a phase difference across two pixels, in cycles, so that its square is the exponent.
TO_EXPONENT_ROOT = TWO_PI * BLUR_PIXELS / 2 / np.sqrt(2)


@kernel
def pixel_gains(amplitude: Floats, phase_cycles: Floats) -> Floats:
    """Mean gain of each pixel. Inputs are (PA, row, column), with a border one pixel wide.

    Averaging a fringe of k radians a pixel under a Gaussian multiplies it by exp(−σ²k²/2), so
    each pairwise term of the gain gets that weight.
    """
    pa_count, rows, columns = len(amplitude), amplitude.shape[1] - 2, amplitude.shape[2] - 2
    gain = np.zeros((rows, columns))
    real, imag = np.empty((pa_count, columns)), np.empty((pa_count, columns))
    rise_x, rise_y = np.empty((pa_count, columns)), np.empty((pa_count, columns))
    for row in range(rows):
        for pa in range(pa_count):
            below, here = phase_cycles[pa, row], phase_cycles[pa, row + 1]
            above = phase_cycles[pa, row + 2]
            for column in range(columns):
                rise_x[pa, column] = (here[column + 2] - here[column]) * TO_EXPONENT_ROOT
                rise_y[pa, column] = (above[column + 1] - below[column + 1]) * TO_EXPONENT_ROOT
            for column in range(columns):
                strength = amplitude[pa, row + 1, column + 1]
                cos, sin = cos_sin(here[column + 1])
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
