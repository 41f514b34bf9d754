"""From a rule of your own to a figure for your paper."""

import numpy as np

from pass_model import Study, simulate


def align_strongest_two(scenario, paths):
    """Bring each user's two strongest paths into phase, and ignore the rest."""
    strongest = np.argsort(paths.amplitude, axis=1)[:, -2:]
    cycles = np.diff(np.take_along_axis(paths.phase_cycles, strongest, axis=1))[:, 0]
    delay_s = np.diff(np.take_along_axis(paths.delay_s, strongest, axis=1))[:, 0]
    offsets_hz = (np.round(cycles) - cycles) / delay_s
    return offsets_hz.clip(-scenario.max_offset_hz, scenario.max_offset_hz)


study = Study(
    schemes=["none", "closed_form", "exact"],
    sweep={"field": "pa_count", "values": range(2, 9)},
    drops=40_000,
)
results = simulate(study, own_schemes={"Strongest two": align_strongest_two})
results.plot("own_rule.pdf", size="column")
print(results.caption())
print(results.finding())
