"""Compile or load every kernel and slow import now, so that no visitor waits for one."""

import importlib

from pass_model.propagation.maps import gain_map
from pass_model.scenario import Scenario
from pass_model.studies.chunk import run_chunk
from pass_model.studies.study import Study


def warm_up() -> None:
    """Starts no thread, so it is safe before a fork."""
    for module in ("scipy.ndimage", "scipy.optimize", "scipy.special"):
        importlib.import_module(module)
    gain_map(Scenario(), pixels=(2, 2))
    gain_map(Scenario(reflections=1), pixels=(2, 2))
    for pa_count in (2, 3):
        run_chunk(Study(schemes=("exact", "grid"), pa_count=pa_count), range(2))
