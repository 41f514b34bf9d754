"""The Users page."""

from dataclasses import replace

from dash.development.base_component import Component

from components.controls.elements import box, button, live_text, panel, readout, table, text_field
from components.explore.layout import closeup_panel, room_panel
from pass_model.files.user_list import SCENARIO_LIMITS
from pass_model.studies.study import SEED, USER_COUNT


def layout() -> list[Component]:
    closeup = closeup_panel(
        "In its own slot, each user gets the offset that brings a peak to it.", mode="users"
    )
    room = room_panel("Click to add a user, drag to move one; Delete removes it.", mode="users")
    plots = box("plots", room, closeup, _list_panel(), _strip_panel(), rates_panel())
    return [box("users", _readouts(), plots, data_widget="users-page")]


def _readouts() -> Component:
    numbers = box(
        "numbers",
        readout("sum_rate", "Sum rate, untuned → tuned", "bit/s/Hz"),
        readout("worst_user", "Worst user, in its slot", "bit/s/Hz"),
        readout("jain_index", "Jain's fairness", "", "1 when all rates are equal"),
        readout("band_rate", "Band mean", "bit/s/Hz", "Beyond the paper: averaged across the band"),
        readout("spectrum", "Spectrum used", "MHz", "Twice the range, plus the bandwidth"),
    )
    return box("readouts", numbers)


def _list_panel() -> Component:
    drop = box(
        "drop-form",
        text_field("count", replace(USER_COUNT, label="Count", when_empty=""), "8"),
        text_field("seed", SEED, "1"),
        button(
            "Drop at random",
            "small",
            data_action="drop-users",
            title="Replace the users with a random drop",
        ),
    )
    return panel(
        "list",
        "Users",
        [drop, live_text("users-refusal", "refusal"), table("users", "Users and their rates")],
        "Rates are bit/s/Hz in the user's own slot. Each has 1/N of the time, so the sum rate is "
        "their mean.",
        button("Add", "small", data_action="add-user", aria_label="Add a user"),
        button("Upload…", "small", data_open="user_file", data_limit=SCENARIO_LIMITS.bytes),
        button(
            "CSV",
            "small",
            data_export="csv",
            data_plot="schedule",
            aria_label="CSV of the schedule",
        ),
        exports=False,
    )


def _strip_panel() -> Component:
    return panel(
        "schedule",
        "TDMA frame",
        box("plot", data_widget="frame-plot", data_figure="strip"),
        "The PAs stay put: only the frequency hops, once per slot.",
        button("Play", "small with-icon icon-play", data_action="play-frame", aria_pressed="false"),
        button("Step", "small with-icon icon-step", data_action="step-frame"),
    )


def rates_panel() -> Component:
    plot = [box("legend"), box("plot", data_widget="frame-plot", data_figure="rates")]
    return panel("rates", "Rate of each user", plot, "Those who start in a valley gain the most.")
