"""What the browser needs to draw Users."""

from collections.abc import Iterator
from typing import Any

from components.controls.values import offset_decimals
from components.figures.frame import rates_figure, strip_figure
from components.live.view import Part, Plot, Size, View
from pass_model.access.rates import occupied_spectrum_hz
from pass_model.access.tdma import Solution, solve
from pass_model.scenario import Scenario
from pass_model.scenario.units import fixed
from pass_model.scenario.users import user_labels


def _solved(scenario: Scenario) -> tuple[Solution, Solution]:
    return solve(scenario, method="none"), solve(scenario)


def _frame(view: View, _size: Size) -> dict[str, Any]:
    scenario = view.scenario
    untuned, tuned = _solved(scenario)
    readouts = {"spectrum": f"{occupied_spectrum_hz(scenario) / 1e6:.4g}"}
    for name in ("sum_rate", "worst_user", "jain_index"):
        readouts[name] = f"{getattr(untuned, name):.2f} → {getattr(tuned, name):.2f}"
    readouts["band_rate"] = fixed(tuned.band_spectral_efficiency.mean(), 2)
    rows = [
        [
            f"{user + 1}. {label}" if scenario.user_names else label,
            fixed(tuned.offset_hz[user] / 1e6, offset_decimals(scenario)),
            fixed(untuned.spectral_efficiency[user], 2),
            fixed(tuned.spectral_efficiency[user], 2),
        ]
        for user, label in enumerate(user_labels(scenario))
    ]
    return {
        "readouts": readouts,
        "table": {"columns": ["User", "Δf (MHz)", "Untuned", "Tuned"], "rows": rows},
        "strip": strip_figure(scenario, tuned),
        "rates": rates_figure(scenario, untuned, tuned),
    }


def schedule_rows(view: View) -> Iterator[list[object]]:
    scenario = view.scenario
    untuned, tuned = _solved(scenario)
    columns = {
        "x_m": tuned.users_m[:, 0],
        "y_m": tuned.users_m[:, 1],
        "offset_hz": tuned.offset_hz,
        "frequency_hz": scenario.carrier_hz + tuned.offset_hz,
        "gain_db": tuned.gain_db,
        "snr_db": tuned.snr_db,
        "spectral_efficiency": tuned.spectral_efficiency,
        "rate": tuned.rate,
        "band_spectral_efficiency": tuned.band_spectral_efficiency,
        "untuned_spectral_efficiency": untuned.spectral_efficiency,
        "bound_spectral_efficiency": tuned.bound_spectral_efficiency,
    }
    yield ["slot", "name", *columns]
    for user, label in enumerate(user_labels(scenario)):
        yield [user + 1, label, *(float(column[user]) for column in columns.values())]


USERS_PARTS = {"frame": Part(lambda view, _: view.fields_but("offset_hz"), _frame)}

USERS_PLOTS = {
    "schedule": Plot(
        "TDMA frame",
        lambda view, _: strip_figure(view.scenario, solve(view.scenario)),
        schedule_rows,
    ),
    "rates": Plot(
        "Rate of each user",
        lambda view, _: rates_figure(view.scenario, *_solved(view.scenario)),
        schedule_rows,
    ),
}
