"""Gain averaged over pixels, as in `pixels`, for a room with many rays."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import inlined, kernel
from pass_model.kernels.elementary import cos_sin, decay
from pass_model.kernels.pixels import TO_EXPONENT_ROOT

TILE_SIDE = 8
_NEGLIGIBLE = 1e-5
"""A pair that adds less than this share of a tile's dimmest pixel is skipped."""


@kernel
def _tile_gains(
    amplitude: Floats,
    phase_cycles: Floats,
    images_m: Floats,
    pixels_m: Floats,
    cycles_x: float,
    cycles_y: float,
) -> Floats:
    """The mean gain of each pixel of one tile. Paths are (ray, pixel).

    A reflection's phase can jump, so fringes come from geometry: from each ray's (x, y, drop)
    in `images_m`, the (2, pixel) centres, and the wavelengths that a pixel spans along x and y.
    """
    rays, pixels = amplitude.shape
    real, imag = np.empty((rays, pixels)), np.empty((rays, pixels))
    rise_x, rise_y = np.empty((rays, pixels)), np.empty((rays, pixels))
    gain, extremes = np.zeros(pixels), np.empty((rays, 5))
    scale_x, scale_y = 2 * TO_EXPONENT_ROOT * cycles_x, 2 * TO_EXPONENT_ROOT * cycles_y
    for ray in range(rays):
        for pixel in range(pixels):
            dx, dy = pixels_m[0, pixel] - images_m[ray, 0], pixels_m[1, pixel] - images_m[ray, 1]
            per_length = 1 / np.sqrt(dx * dx + dy * dy + images_m[ray, 2] ** 2)
            rise_x[ray, pixel] = scale_x * dx * per_length
            rise_y[ray, pixel] = scale_y * dy * per_length
        for pixel in range(pixels):
            strength = amplitude[ray, pixel]
            cos, sin = cos_sin(phase_cycles[ray, pixel])
            real[ray, pixel], imag[ray, pixel] = strength * cos, strength * sin
            gain[pixel] += strength * strength
        extremes[ray, 0], extremes[ray, 1] = _extremes(rise_x[ray])
        extremes[ray, 2], extremes[ray, 3] = _extremes(rise_y[ray])
        extremes[ray, 4] = _extremes(amplitude[ray])[1]
    dimmest = _NEGLIGIBLE * _extremes(gain)[0]
    for ray in range(rays):
        for other in range(ray):
            if _most_added(extremes, ray, other) <= dimmest:
                continue
            for pixel in range(pixels):
                beat_x = rise_x[ray, pixel] - rise_x[other, pixel]
                beat_y = rise_y[ray, pixel] - rise_y[other, pixel]
                fringe = real[ray, pixel] * real[other, pixel]
                fringe += imag[ray, pixel] * imag[other, pixel]
                gain[pixel] += 2 * fringe * decay(beat_x * beat_x + beat_y * beat_y)
    return gain


@inlined
def _most_added(extremes: Floats, ray: int, other: int) -> float:
    """A bound on a pair's fringe, from the ranges of each ray's rises and its top amplitude."""
    gap_x = max(extremes[ray, 0] - extremes[other, 1], extremes[other, 0] - extremes[ray, 1], 0.0)
    gap_y = max(extremes[ray, 2] - extremes[other, 3], extremes[other, 2] - extremes[ray, 3], 0.0)
    return float(extremes[ray, 4] * extremes[other, 4] * decay(gap_x * gap_x + gap_y * gap_y))


@inlined
def _extremes(values: Floats) -> tuple[float, float]:
    low = high = values[0]
    for value in values:
        low, high = min(low, value), max(high, value)
    return low, high


@kernel
def tiled_pixel_gains(
    amplitude: Floats,
    phase_cycles: Floats,
    images_m: Floats,
    pixels_m: Floats,
    cycles_x: float,
    cycles_y: float,
) -> Floats:
    """For pixels that come tile by tile, `TILE_SIDE` squared in each."""
    gain, size = np.empty(amplitude.shape[1]), TILE_SIDE**2
    for start in range(0, len(gain), size):
        tile = _tile_gains(
            amplitude[:, start : start + size].copy(),
            phase_cycles[:, start : start + size].copy(),
            images_m,
            pixels_m[:, start : start + size].copy(),
            cycles_x,
            cycles_y,
        )
        for pixel in range(size):  # Assigning a slice would take seconds more to compile.
            gain[start + pixel] = tile[pixel]
    return gain
