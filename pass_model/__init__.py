"""Frequency-tuned beamforming with pinching antennas: the physics, with no web in it.

The names exported here are supported for good. Submodules are internal and may change.
"""

from pass_model.access.tdma import Solution, evaluate, solve
from pass_model.errors import InputError
from pass_model.files.scenario_file import load_scenario
from pass_model.files.user_list import load_users
from pass_model.offsets.methods import best_offsets
from pass_model.propagation.maps import gain_map
from pass_model.scenario import Scenario
from pass_model.version import VERSION as __version__  # noqa: N811

__all__ = [
    "InputError",
    "Scenario",
    "Solution",
    "__version__",
    "best_offsets",
    "evaluate",
    "gain_map",
    "load_scenario",
    "load_users",
    "solve",
]
