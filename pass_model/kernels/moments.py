"""Running sums for means, variances, paired differences and percentiles."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import kernel, summing_kernel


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


@kernel
def summarise_drops(
    rates: Floats, outage_rate: float, top_rate: float, per_drop: Floats, histograms: Floats
) -> None:
    """Take (user, drop) rates to each drop's mean, lowest and share in outage, and count them.

    Bins are even in √rate. `histograms[0]` counts users. `histograms[1]` gives the k-th lowest of
    a drop the weight 2k − 1, so that up to any bin it sums the squares of the drops' own counts.
    """
    user_count, drops = rates.shape
    bin_count = histograms.shape[1]
    per_rate = bin_count**2 / top_rate
    bins = np.empty((user_count, drops), np.int32)
    for drop in range(drops):
        per_drop[0, drop], per_drop[1, drop], per_drop[2, drop] = 0.0, np.inf, 0.0
    for user in range(user_count):
        for drop in range(drops):
            rate = rates[user, drop]
            per_drop[0, drop] += rate
            per_drop[1, drop] = min(per_drop[1, drop], rate)
            per_drop[2, drop] += rate < outage_rate
        for drop in range(drops):
            place = np.sqrt(np.float32(rates[user, drop] * per_rate))
            bins[user, drop] = np.int32(place if place < bin_count else bin_count - 1)
    for drop in range(drops):
        per_drop[0, drop] /= user_count
        per_drop[2, drop] /= user_count
    weights = np.empty(drops, np.int32)
    # A count and a weight share one word, so that each user costs one scattered write.
    packed = np.zeros(bin_count, np.int64)
    for user in range(user_count):
        weights[:] = 0
        for other in range(user_count):
            for drop in range(drops):
                mine, theirs = bins[user, drop], bins[other, drop]
                weights[drop] += np.int32(theirs < mine) + np.int32(theirs <= mine)
        for drop in range(drops):
            packed[np.uint32(bins[user, drop])] += (np.int64(weights[drop]) << 28) + 1
    for index in range(bin_count):
        histograms[0, index] += packed[index] & (2**28 - 1)
        histograms[1, index] += packed[index] >> 28
