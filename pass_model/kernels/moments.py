"""Running sums for means, variances and paired differences."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import summing_kernel


@summing_kernel
def moment_matrix(samples: Floats) -> Floats:
    """Sums of products of the (series, drop) rows, with a last row and column of plain sums.

    BLAS would do this too, but its own threads would make the rounding depend on their number.
    """
    series_count, drops = samples.shape
    moments = np.empty((series_count + 1, series_count + 1))
    moments[-1, -1] = drops
    for first in range(series_count):
        total = 0.0
        for drop in range(drops):
            total += samples[first, drop]
        moments[first, -1] = moments[-1, first] = total
        for second in range(first + 1):
            total = 0.0
            for drop in range(drops):
                total += samples[first, drop] * samples[second, drop]
            moments[first, second] = moments[second, first] = total
    return moments
