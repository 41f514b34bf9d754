"""`freqtune schedule`."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from pass_cli import console
from pass_model.access.comparison import COLUMNS, UNITS, comparison_rows
from pass_model.access.schedule import Schedule, schedule
from pass_model.access.ways import ACCESSES, require_applies, why_not
from pass_model.arrays import Floats

_TOTALS = (
    "sum_rate_bit_s",
    "worst_user_bit_s",
    "jain_index",
    "instant_spectrum_hz",
    "occupied_spectrum_hz",
    "reserved_spectrum_hz",
)
_PER_USER = ("rate_bit_s", "offset_hz", "power_share")


def run(
    scenario_path: Path | None,
    users_file: console.UsersFile,
    asked: list[str],
    method: str,
    output_format: str,
) -> None:
    scenario = console.scenario_from(scenario_path)
    users_m, names = np.array(scenario.users_m), list(scenario.user_names)
    if listed := users_file.read(scenario):
        users_m, names = listed.users_m, listed.names
    for name in asked:
        require_applies(name, scenario, len(users_m))
    problems = {name: why_not(name, scenario, len(users_m)) for name in asked or ACCESSES}
    console.print_notes(f"{name} is left out: it {why}." for name, why in problems.items() if why)
    plans = [schedule(scenario, users_m, name, method) for name, why in problems.items() if not why]

    if output_format == "json":
        console.print_json(
            {
                plan.access: {key: getattr(plan, key) for key in _TOTALS}
                | {key: _listed(getattr(plan, key)) for key in _PER_USER}
                for plan in plans
            }
        )
    elif output_format == "csv":
        console.print_csv(_csv_rows(plans, users_m, names))
    else:
        untuned = (
            schedule(scenario, users_m, plan.access, "none")
            if ACCESSES[plan.access].tunes
            else None
            for plan in plans
        )
        console.print_table(COLUMNS, comparison_rows(zip(plans, untuned, strict=True)), 2)
        print(f"\n{UNITS}")


def _listed(values: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def _csv_rows(plans: list[Schedule], users_m: Floats, names: list[str]) -> Iterator[list[object]]:
    yield ["access", "user", "name", "x_m", "y_m", *_PER_USER, *_TOTALS]
    for plan in plans:
        totals = [getattr(plan, key) for key in _TOTALS]
        columns = [
            _listed(column) for column in (*users_m.T, *(getattr(plan, key) for key in _PER_USER))
        ]
        for user, values in enumerate(zip(*columns, strict=True)):
            yield [plan.access, user + 1, names[user] if names else "", *values, *totals]
