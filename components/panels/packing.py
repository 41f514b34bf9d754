"""Paths as the browser takes them."""

import base64

import numpy as np

from pass_model.arrays import Floats
from pass_model.propagation.paths import Paths


def packed(paths: Paths) -> dict[str, str]:
    """Paths as (PA, point) doubles, for the browser to recombine at any offset.

    Phase and delay are relative to the first PA, which changes no gain.
    """

    def pack(values: Floats) -> str:
        return base64.b64encode(np.asarray(values, "<f8").tobytes()).decode()

    amplitude, phase_cycles, delay_s = paths.by_pa()
    return {
        "amplitude": pack(amplitude),
        "phase_cycles": pack(phase_cycles - phase_cycles[0]),
        "delay_s": pack(delay_s - delay_s[0]),
    }
