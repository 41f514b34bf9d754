"""The list of users, with each one's offset and rate, and the frame's totals."""

from dataclasses import replace

from dash.development.base_component import Component

from components.controls import elements as ui
from components.controls.values import offset_decimals
from components.live.edits import ENCODINGS
from components.live.panel import Data, Panel, Rows
from components.live.view import Size, View
from pass_model.access.rates import occupied_spectrum_hz
from pass_model.files.origins import ORIGINS
from pass_model.files.user_list import SCENARIO_LIMITS
from pass_model.propagation.gain import to_db
from pass_model.scenario.units import fixed
from pass_model.scenario.users import user_labels
from pass_model.studies.study import SEED, USER_COUNT


class UserTable(Panel):
    name = "users"

    def card(self) -> Component:
        drop = ui.box(
            "drop-form",
            ui.text_field("count", replace(USER_COUNT, label="Count", when_empty=""), "8"),
            ui.text_field("seed", SEED, "1"),
            ui.button(
                "Drop at random",
                "small",
                data_action="drop-users",
                title="Replace the users with a random drop",
            ),
        )
        # Shown once there is a file to ask about.
        reading = ui.box(
            "reading-form",
            ui.select("origin", "The file's origin", ORIGINS),
            ui.select("encoding", "Its encoding", ENCODINGS),
        )
        return ui.card(
            "list",
            "Users",
            [
                drop,
                reading,
                ui.live_text("users-refusal", "refusal"),
                ui.table("users", "Users and their rates"),
            ],
            "Rates are bit/s/Hz in the user's own slot. Each has 1/N of the time, so the sum "
            "rate is their mean.",
            ui.button("Add", "small", data_action="add-user", aria_label="Add a user"),
            ui.button("Upload…", "small", data_open="user_file", data_limit=SCENARIO_LIMITS.bytes),
            ui.button(
                "CSV",
                "small",
                data_export="csv",
                data_plot="schedule",
                aria_label="CSV of the schedule",
            ),
            exports=False,
        )

    def inputs(self, view: View, size: Size) -> object:
        return view.fields_but("offset_hz")

    def data(self, view: View, size: Size) -> Data:
        scenario = view.scenario
        untuned, tuned = view.untuned, view.tuned
        readouts = {"spectrum": f"{occupied_spectrum_hz(scenario) / 1e6:.4g}"}
        for name in ("sum_rate", "worst_user", "jain_index"):
            readouts[name] = f"{getattr(untuned, name):.2f} → {getattr(tuned, name):.2f}"
        readouts["band_rate"] = fixed(tuned.band_spectral_efficiency.mean(), 2)
        rows = [
            [
                f"{user + 1}. {label}" if scenario.user_names else label,
                fixed(tuned.offset_hz[user] / 1e6, offset_decimals(scenario))
                if tuned.gain_db[user] > to_db(0)
                else "no path",
                fixed(untuned.spectral_efficiency[user], 2),
                fixed(tuned.spectral_efficiency[user], 2),
            ]
            for user, label in enumerate(user_labels(scenario))
        ]
        return {
            "readouts": readouts,
            "table": {"columns": ["User", "Δf (MHz)", "Untuned", "Tuned"], "rows": rows},
        }


def user_rows(view: View) -> Rows:
    """The schedule, which also reads back as a user list."""
    scenario = view.scenario
    untuned, tuned = view.untuned, view.tuned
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
    for user, name in enumerate(scenario.user_names or [""] * len(scenario.users_m)):
        yield [user + 1, name, *(float(column[user]) for column in columns.values())]
