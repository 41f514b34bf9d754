"""The paper's closed forms: Proposition 1 for two PAs, Proposition 4 and Remark 5 for more."""

import numpy as np

from pass_model.arrays import Floats
from pass_model.offsets.raster import nearest_reachable
from pass_model.propagation.paths import Paths
from pass_model.scenario import Scenario


def closed_form_offsets(scenario: Scenario, paths: Paths) -> Floats:
    """Turn the mean phase step between neighbouring PAs to the nearest whole cycle.

    With two PAs that step is the only phase, and the result is optimal. When the whole cycle is
    out of range, the end of the range nearest to it is the paper's end-point rule. Like the
    paper, it knows only the first guide's direct rays.
    """
    paths = paths.direct().of_guides()[0]
    gaps = max(paths.amplitude.shape[1] - 1, 1)
    step_cycles = (paths.phase_cycles[:, -1] - paths.phase_cycles[:, 0]) / gaps
    step_s = (paths.delay_s[:, -1] - paths.delay_s[:, 0]) / gaps
    missing_cycles = np.rint(step_cycles) - step_cycles
    offsets_hz = np.divide(missing_cycles, step_s, out=np.zeros_like(step_s), where=step_s != 0)
    return nearest_reachable(scenario, offsets_hz)
