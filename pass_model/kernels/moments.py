"""Running sums for means, variances, paired differences and percentiles."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import kernel, summing_kernel
from pass_model.kernels.elementary import log2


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
def sort_users(values: Floats) -> None:
    """Sort each column of (user, drop) in place. Batcher's network does all drops at once."""
    count, merged = len(values), 1
    while merged < count:
        gap = merged
        while gap:
            for user in range(gap % merged, count - gap):
                is_paired = (user - gap % merged) // gap % 2 == 0
                if is_paired and user // (2 * merged) == (user + gap) // (2 * merged):
                    low, high = values[user], values[user + gap]
                    for drop in range(len(low)):
                        first, second = low[drop], high[drop]
                        low[drop], high[drop] = min(first, second), max(first, second)
            gap //= 2
        merged *= 2


@kernel
def scaled_rates(snr: Floats, power_ratio: float) -> Floats:
    """log2(1 + SNR) as (user, drop), with the power scaled."""
    rates = np.empty_like(snr)
    for user in range(snr.shape[0]):
        for drop in range(snr.shape[1]):
            rates[user, drop] = log2(1 + snr[user, drop] * power_ratio)
    return rates


@kernel
def summarise_drops(
    rates: Floats,
    outage_rate: float,
    top_rate: float,
    mean: Floats,
    outage: Floats,
    histograms: Floats,
) -> None:
    """Take sorted (user, drop) rates to each drop's mean and share in outage, and count them.

    Bins are even in √rate. `histograms[0]` counts users. `histograms[1]` gives the k-th lowest of
    a drop the weight 2k − 1, so that up to any bin it sums the squares of the drops' own counts.
    """
    user_count, drops = rates.shape
    bin_count = histograms.shape[1]
    per_rate = bin_count**2 / top_rate
    bins, counts = np.empty(drops, np.uint32), np.empty(bin_count, np.uint32)
    for drop in range(drops):
        mean[drop] = outage[drop] = 0.0
    for user in range(user_count):
        for drop in range(drops):
            rate = rates[user, drop]
            mean[drop] += rate
            outage[drop] += rate < outage_rate
            place = np.sqrt(np.float32(rate * per_rate))
            bins[drop] = np.uint32(place if place < bin_count else np.float32(bin_count - 1))
        counts[:] = 0
        for drop in range(drops):
            counts[bins[drop]] += np.uint32(1)
        for index in range(bin_count):
            histograms[0, index] += counts[index]
            histograms[1, index] += counts[index] * (2.0 * user + 1)
    if user_count > 1:
        for drop in range(drops):
            mean[drop] /= user_count
            outage[drop] /= user_count
