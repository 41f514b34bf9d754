"""Every ray from every PA to every user, by the image method."""

from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats, Ints
from pass_model.kernels.compiler import kernel
from pass_model.kernels.elementary import angle_cycles
from pass_model.kernels.fresnel import (
    BOUNCE_ROWS,
    COURSE_ROWS,
    DX,
    DY,
    DZ,
    LENGTH,
    PER_LENGTH,
    bounce,
    combine,
)
from pass_model.kernels.shadows import SCRATCH_ROWS, shade

LANES = 64


class Hall(NamedTuple):
    """A room as its rays see it."""

    size_m: Floats
    guide_z_m: float
    user_z_m: float
    cells: Ints
    """(ray, axis): the copy of the room that the unfolded ray ends in. Ray 0 is direct."""
    bounce_axes: Ints
    """(ray, 3), with −1 past its last bounce."""
    bounce_planes_m: Floats
    bounce_etas: np.typing.NDArray[np.complex128]
    boxes: Floats
    pattern_exponent: float
    """Negative for isotropic PAs."""


@kernel
def through_room(
    hall: Hall, users_m: Floats, sources: Floats, wavelength_m: float, speed_m_s: float
) -> Floats:
    """Amplitude, phase and delay as (3, PA · ray, user), for users as (2, user).

    `sources` is (5, PA, 1 or user): each PA's x and y, what it radiates, and the lengths of air
    that match its guide's phase and delay.
    """
    user_count, rays = users_m.shape[1], len(hall.cells)
    paths = np.empty((3, sources.shape[1] * rays, user_count))
    lanes = min(LANES, user_count)
    user, source = np.empty((2, lanes)), np.empty((5, lanes))
    source_m, course = np.full((3, lanes), hall.guide_z_m), np.empty((COURSE_ROWS, lanes))
    bounces, scratch = np.zeros((3, BOUNCE_ROWS, lanes)), np.empty((SCRATCH_ROWS, lanes))
    coefficient, strength, plane_m = np.empty((2, lanes)), np.empty(lanes), np.empty(lanes)
    for wanted in range(0, user_count, LANES):
        first = min(wanted, user_count - lanes)  # The last lanes overlap the ones before.
        for lane in range(lanes):
            user[0, lane], user[1, lane] = users_m[0, first + lane], users_m[1, first + lane]
        for pa in range(sources.shape[1]):
            for row in range(5):
                for lane in range(lanes):
                    source[row, lane] = sources[row, pa, (first + lane) * (sources.shape[2] > 1)]
            for lane in range(lanes):
                source_m[0, lane], source_m[1, lane] = source[0, lane], source[1, lane]
            for ray in range(rays):
                _aim(hall, ray, source, user, course, strength)
                count = 0
                while count < 3 and hall.bounce_axes[ray, count] >= 0:
                    axis = hall.bounce_axes[ray, count]
                    for lane in range(lanes):
                        plane_m[lane] = hall.bounce_planes_m[ray, count] - source_m[axis, lane]
                    bounce(course, axis, hall.bounce_etas[ray, count], plane_m, bounces[count])
                    count += 1
                combine(bounces, count, coefficient)
                if len(hall.boxes):
                    shade(
                        source_m, course, bounces, count, hall.size_m, hall.boxes, scratch, strength
                    )
                # Unfolding at the floor or the ceiling turns the user's antenna upside down.
                turned = 0.5 * (hall.cells[ray, 2] & 1)
                out = paths[:, pa * rays + ray, first : first + lanes]
                _arrive(
                    source, course, coefficient, strength, turned, wavelength_m, speed_m_s, scratch
                )
                for row in range(3):
                    for lane in range(lanes):
                        out[row, lane] = scratch[row, lane]
    return paths


@kernel
def _aim(
    hall: Hall, ray: int, source: Floats, user: Floats, course: Floats, strength: Floats
) -> None:
    """The straight line to the user's image, and the amplitude that it alone would leave."""
    odd_x, odd_y, odd_z = hall.cells[ray, 0] & 1, hall.cells[ray, 1] & 1, hall.cells[ray, 2] & 1
    x0_m, x_sign = (hall.cells[ray, 0] + odd_x) * hall.size_m[0], 1.0 - 2 * odd_x
    y0_m, y_sign = (hall.cells[ray, 1] + odd_y) * hall.size_m[1], 1.0 - 2 * odd_y
    dz = (
        (hall.cells[ray, 2] + odd_z) * hall.size_m[2]
        + (1 - 2 * odd_z) * hall.user_z_m
        - hall.guide_z_m
    )
    for lane in range(len(strength)):
        dx = x0_m + x_sign * user[0, lane] - source[0, lane]
        dy = y0_m + y_sign * user[1, lane] - source[1, lane]
        length_m = np.sqrt(dx * dx + dy * dy + dz * dz)
        course[DX, lane], course[DY, lane], course[DZ, lane] = dx, dy, dz
        course[LENGTH, lane], course[PER_LENGTH, lane] = length_m, 1 / length_m
        strength[lane] = source[2, lane] * course[PER_LENGTH, lane]
    q = hall.pattern_exponent
    if q >= 0:
        for lane in range(len(strength)):
            strength[lane] *= np.sqrt(2 * (q + 1) * (-dz * course[PER_LENGTH, lane]) ** q)


@kernel
def _arrive(
    source: Floats,
    course: Floats,
    coefficient: Floats,
    strength: Floats,
    turned_cycles: float,
    wavelength_m: float,
    speed_m_s: float,
    out: Floats,
) -> None:
    cycles_per_m, seconds_per_m = 1 / wavelength_m, 1 / speed_m_s
    for lane in range(len(strength)):
        real, imag = coefficient[0, lane], coefficient[1, lane]
        size, length_m = np.sqrt(real * real + imag * imag), course[LENGTH, lane]
        out[0, lane] = strength[lane] * size
        out[1, lane] = (length_m + source[3, lane]) * cycles_per_m + (
            turned_cycles - angle_cycles(real, imag, size)
        )
        out[2, lane] = (length_m + source[4, lane]) * seconds_per_m
