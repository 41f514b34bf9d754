"""Users: a TDMA frame with an offset for each user."""

from dash.development.base_component import Component

from components.controls import elements as ui
from components.live.page import Content, Page, Place
from components.panels.closeup import Closeup
from components.panels.rates import Rates
from components.panels.room import Room
from components.panels.schedule import Schedule
from components.panels.user_table import UserTable

_PANELS = (
    Room("Click to add a user, drag to move one; Delete removes it.", mode="users"),
    Closeup("In its own slot, each user gets the offset that brings a peak to it.", mode="users"),
    UserTable(),
    Schedule(),
    Rates(),
)


def _layout(_place: Place) -> Content:
    plots = ui.box("plots", *(panel.card() for panel in _PANELS))
    return Content([ui.box("users", _totals(), plots, data_widget="users-page")])


def _totals() -> Component:
    """The user table's data fill these."""
    numbers = ui.box(
        "numbers",
        ui.readout("sum_rate", "Sum rate, untuned → tuned", "bit/s/Hz"),
        ui.readout("worst_user", "Worst user, in its slot", "bit/s/Hz"),
        ui.readout("jain_index", "Jain's fairness", "", "1 when all rates are equal"),
        ui.readout(
            "band_rate", "Band mean", "bit/s/Hz", "Beyond the paper: averaged across the band"
        ),
        ui.readout("spectrum", "Spectrum used", "MHz", "Twice the range, plus the bandwidth"),
    )
    return ui.box("readouts", numbers)


PAGE = Page("users", "Users", _layout, _PANELS)
