"""`freqtune channel`."""

from pathlib import Path

import numpy as np

from pass_cli import console
from pass_model.files.channel_file import MOST_BYTES, channel_file, require_small


def run(
    scenario_path: Path | None,
    users_file: console.UsersFile,
    points: int,
    out: Path,
    output_format: str,
) -> None:
    console.require_writable(out, [*MOST_BYTES])
    scenario, suffix = console.scenario_from(scenario_path), out.suffix.lower()
    require_small(scenario, 1, points, suffix)
    listed = users_file.read(scenario)
    users_m = listed.users_m if listed else np.array(scenario.users_m)
    console.save(out, channel_file(scenario, users_m, points, suffix))
    summary = {
        "out": str(out),
        "users": len(users_m),
        "guides": len(scenario.guides),
        "points": points,
    }
    console.print_summary("Channel", summary, output_format)
