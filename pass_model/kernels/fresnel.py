"""What bounces do to a vertically polarised ray.

The room is unfolded at each bounce, so a ray keeps one direction k, and its field is two complex
numbers along that direction's θ̂ and φ̂. Unfolded, a bounce scales the part along the TE axis by
Γ_TE and the rest by −Γ_TM: a symmetric 2 × 2 matrix. Arrays are (row, lane), a lane being a user.
"""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import inlined, kernel

# Rows of `course`: the unfolded ray from its PA, its length, and the inverse of that.
DX, DY, DZ, LENGTH, PER_LENGTH = range(5)
COURSE_ROWS = 5
# Rows of a bounce: its matrix, real and imaginary, and the share of the way at which it comes.
_THETA, _CROSS, _PHI, WHEN = 0, 2, 4, 6
BOUNCE_ROWS = 7


@kernel
def bounce(course: Floats, axis: int, eta: complex, plane_m: Floats, out: Floats) -> None:
    """One bounce, on a plane `plane_m` along `axis` from each lane's PA."""
    # The TE axis is k × n. These pick its θ̂ and φ̂ parts for n along x, y or z.
    on_x, on_y, on_z = 1.0 * (axis == 0), 1.0 * (axis == 1), 1.0 * (axis == 2)
    for lane in range(course.shape[1]):
        dx, dy, dz = course[DX, lane], course[DY, lane], course[DZ, lane]
        along = on_x * dx + on_y * dy + on_z * dz
        cos = abs(along) * course[PER_LENGTH, lane]
        root_re, root_im = _root(eta.real - 1 + cos * cos, eta.imag)
        te_re, te_im = _fresnel(cos, 0.0, root_re, root_im)
        tm_re, tm_im = _fresnel(eta.real * cos, eta.imag * cos, root_re, root_im)
        theta = on_x * dy - on_y * dx
        phi = (on_x * dx + on_y * dy) * dz * course[PER_LENGTH, lane] + on_z
        # Head-on the axis is undefined, and does not matter, since there Γ_TE = −Γ_TM.
        per_norm = 1 / max(theta * theta + phi * phi, 1e-300)
        mix_re, mix_im = (te_re + tm_re) * per_norm, (te_im + tm_im) * per_norm
        out[_THETA, lane] = mix_re * theta * theta - tm_re
        out[_THETA + 1, lane] = mix_im * theta * theta - tm_im
        out[_CROSS, lane], out[_CROSS + 1, lane] = mix_re * theta * phi, mix_im * theta * phi
        out[_PHI, lane] = mix_re * phi * phi - tm_re
        out[_PHI + 1, lane] = mix_im * phi * phi - tm_im
        out[WHEN, lane] = plane_m[lane] / along


@inlined
def _root(real: float, imag: float) -> tuple[float, float]:
    """A complex square root, for a real part that is not negative."""
    root = np.sqrt((np.sqrt(real * real + imag * imag) + real) / 2)
    return root, imag / (2 * root)


@inlined
def _fresnel(a_re: float, a_im: float, r_re: float, r_im: float) -> tuple[float, float]:
    """(a − r) / (a + r)."""
    per_size = 1 / ((a_re + r_re) ** 2 + (a_im + r_im) ** 2)
    real = a_re * a_re + a_im * a_im - r_re * r_re - r_im * r_im
    return real * per_size, 2 * (a_im * r_re - a_re * r_im) * per_size


@kernel
def combine(bounces: Floats, count: int, coefficient: Floats) -> None:
    """What arrives along θ̂ of a field sent along θ̂, as rows of real and imaginary parts.

    The matrices are symmetric, so reversing their order changes nothing: only the middle of three
    has to be found.
    """
    a, b, c = bounces[0], bounces[1], bounces[2]
    lanes = coefficient.shape[1]
    if count == 0:
        coefficient[0], coefficient[1] = 1.0, 0.0
    elif count == 1:
        for lane in range(lanes):
            coefficient[0, lane], coefficient[1, lane] = a[_THETA, lane], a[_THETA + 1, lane]
    elif count == 2:
        for lane in range(lanes):
            total = _at(a, _THETA, lane) * _at(b, _THETA, lane) + _at(a, _CROSS, lane) * _at(
                b, _CROSS, lane
            )
            coefficient[0, lane], coefficient[1, lane] = total.real, total.imag
    else:
        for lane in range(lanes):
            at_a, at_b, at_c = a[WHEN, lane], b[WHEN, lane], c[WHEN, lane]
            if (at_a - at_b) * (at_a - at_c) <= 0:
                total = _through(b, a, c, lane)
            elif (at_b - at_a) * (at_b - at_c) <= 0:
                total = _through(a, b, c, lane)
            else:
                total = _through(a, c, b, lane)
            coefficient[0, lane], coefficient[1, lane] = total.real, total.imag


@inlined
def _at(matrix: Floats, row: int, lane: int) -> complex:
    return complex(matrix[row, lane], matrix[row + 1, lane])


@inlined
def _through(first: Floats, middle: Floats, last: Floats, lane: int) -> complex:
    theta, phi = _at(first, _THETA, lane), _at(first, _CROSS, lane)
    cross = _at(middle, _CROSS, lane)
    onward = (
        _at(middle, _THETA, lane) * theta + cross * phi,
        cross * theta + _at(middle, _PHI, lane) * phi,
    )
    return _at(last, _THETA, lane) * onward[0] + _at(last, _CROSS, lane) * onward[1]
