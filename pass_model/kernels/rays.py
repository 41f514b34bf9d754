"""The inner loops of `propagation.paths`."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import kernel


@kernel
def direct_distances_m(guide_m: Floats, y_m: Floats, across_m2: Floats) -> Floats:
    distance_m = np.empty((len(guide_m), len(y_m)))
    for pa in range(len(guide_m)):
        for user in range(len(y_m)):
            along_m = y_m[user] - guide_m[pa, user if guide_m.shape[1] > 1 else 0]
            distance_m[pa, user] = np.sqrt(along_m * along_m + across_m2[user])
    return distance_m


@kernel
def through_air(
    air_m: Floats, through_guide: Floats, wavelength_m: float, speed_m_s: float
) -> tuple[Floats, Floats, Floats]:
    radiated, phase_guide_m, group_guide_m = through_guide[0], through_guide[1], through_guide[2]
    amplitude, phase_cycles, delay_s = (
        np.empty_like(air_m),
        np.empty_like(air_m),
        np.empty_like(air_m),
    )
    cycles_per_m, seconds_per_m = 1 / wavelength_m, 1 / speed_m_s
    for pa in range(air_m.shape[0]):
        for user in range(air_m.shape[1]):
            column = user if radiated.shape[1] > 1 else 0
            distance_m = air_m[pa, user]
            amplitude[pa, user] = radiated[pa, column] / distance_m
            phase_cycles[pa, user] = (distance_m + phase_guide_m[pa, column]) * cycles_per_m
            delay_s[pa, user] = (distance_m + group_guide_m[pa, column]) * seconds_per_m
    return amplitude, phase_cycles, delay_s
