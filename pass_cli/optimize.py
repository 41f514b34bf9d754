"""`freqtune optimize`."""

from collections.abc import Sequence
from pathlib import Path

from pass_cli import console
from pass_model.design.goal import OBJECTIVES, Goal, Objective
from pass_model.design.optimiser import ROUNDS, optimise
from pass_model.propagation.maps import checked_window
from pass_model.studies.estimates import Estimate, estimate_text


def run(
    scenario_path: Path | None,
    pa_count: int | None,
    seed: int,
    objective: Objective,
    zone_m: Sequence[float] | None,
    users_file: console.UsersFile,
    output_format: str,
) -> None:
    scenario = console.scenario_from(scenario_path)
    listed = users_file.read(scenario)
    goal = Goal(
        scenario,
        scenario.pa_count if pa_count is None else pa_count,
        objective,
        zone=checked_window(zone_m, "zone") if zone_m else None,
        listed_users_m=listed.users_m if listed else None,
        seed=seed,
    )
    with console.progress_bar("Rounds", ROUNDS) as advance:
        found = optimise(goal, lambda _: advance(1))

    scores = {name: value for name, value in found._asdict().items() if isinstance(value, Estimate)}
    if output_format == "json":
        estimates = {name: estimate.as_json() for name, estimate in scores.items()}
        console.print_json(
            {"pa_positions_m": found.pa_positions_m, "objective": objective, "seed": seed}
            | estimates
        )
    elif output_format == "csv":
        positions = [
            (f"pa_{number}_m", y_m, "") for number, y_m in enumerate(found.pa_positions_m, start=1)
        ]
        console.print_csv(
            [("name", "value", "ci95"), *positions, *((name, *e) for name, e in scores.items())]
        )
    else:
        print(
            "PA positions (m):", ", ".join(f"{y_m:.6f}" for y_m in found.pa_positions_m), end="\n\n"
        )
        console.print_table(*found.table(OBJECTIVES[objective]))
        print(f"\nLead over equal spacing: {estimate_text(found.lead, signed=True)} bit/s/Hz.")
