"""Elementary functions as polynomials. Unlike the C library's, these vectorise."""

import math

import numpy as np

from pass_model.kernels.compiler import inlined

TWO_PI = 2 * math.pi
_ROOT_HALF_BITS = int(np.float64(0.5**0.5).view(np.int64))


@inlined
def cos_sin(cycles: float) -> tuple[float, float]:
    """cos and sin of 2π·cycles to 2e-13: Taylor series at a quarter of the angle, doubled twice."""
    x = (cycles - np.rint(cycles)) * (TWO_PI / 4)
    q = x * x
    sin = 1 / 362880 + q * (-1 / 39916800 + q * (1 / 6227020800))
    sin = x * (1 + q * (-1 / 6 + q * (1 / 120 + q * (-1 / 5040 + q * sin))))
    cos = 1 / 40320 + q * (-1 / 3628800 + q * (1 / 479001600 + q * (-1 / 87178291200)))
    cos = 1 + q * (-1 / 2 + q * (1 / 24 + q * (-1 / 720 + q * cos)))
    cos, sin = 1 - 2 * sin * sin, 2 * sin * cos
    return 1 - 2 * sin * sin, 2 * sin * cos


@inlined
def decay(exponent: float) -> float:
    """exp(−exponent) for exponent ≥ 0, to 1e-8: a series at 1/32 of it, squared five times."""
    x = min(exponent, 32.0) * (-1 / 32)
    y = 1 + x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120)))))
    y *= y
    y *= y
    y *= y
    y *= y
    return y * y


@inlined
def log2(value: float) -> float:
    """To rounding, for value ≥ 1: its exponent, and the series of atanh for the rest."""
    bits = np.float64(value).view(np.int64)
    exponent = (bits - _ROOT_HALF_BITS) >> 52
    rest = np.int64(bits - (exponent << 52)).view(np.float64)  # From √½ to √2.
    x = (rest - 1) / (rest + 1)
    q = x * x
    series = 1 / 11 + q * (1 / 13 + q * (1 / 15 + q * (1 / 17 + q * (1 / 19))))
    series = 1 + q * (1 / 3 + q * (1 / 5 + q * (1 / 7 + q * (1 / 9 + q * series))))
    return float(exponent + x * series * (2 / math.log(2)))


@inlined
def angle_cycles(real: float, imag: float, size: float) -> float:
    """The angle of a complex number of modulus `size`, to 1e-11: a series at a quarter of it."""
    half = imag / max(size + abs(real), 1e-300)
    x = half / (1 + np.sqrt(1 + half * half))
    q = x * x
    series = 1 / 17 + q * (-1 / 19 + q * (1 / 21 + q * (-1 / 23 + q * (1 / 25))))
    series = 1 / 9 + q * (-1 / 11 + q * (1 / 13 + q * (-1 / 15 + q * series)))
    cycles = x * (1 + q * (-1 / 3 + q * (1 / 5 + q * (-1 / 7 + q * series)))) * (4 / TWO_PI)
    return float(cycles if real >= 0 else 0.5 - cycles)
