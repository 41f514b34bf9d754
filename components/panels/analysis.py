"""What Design's panels share. They are drawn when the scenario pauses, by Plotly."""

import numpy as np
from dash.development.base_component import Component

from components.controls import elements as ui
from components.live.panel import Panel, PlotPanel
from components.live.view import USER_FIELDS, Size, View
from components.server.cache import key_of
from pass_model.design.scoring import spread_users_m
from pass_model.figures.style import Figure
from pass_model.propagation.paths import Paths, trace_paths
from pass_model.scenario import Scenario
from pass_model.scenario.floor import room_window
from pass_model.scenario.guides import papers_part

_FLOOR_USERS = 2000


class AnalysisPlot(PlotPanel):
    """Its data are a `figure`, and the `text` of a caption computed with it."""

    is_heavy = True

    def controls(self) -> list[Component]:
        return []

    def card(self) -> Component:
        body = [*self.controls(), ui.graph(f"{self.name}-graph")]
        return ui.card(self.name, self.title, body, ui.live_text(self.name, "caption"))

    def figure(self, view: View, size: Size) -> Figure:
        figure: Figure = self.data(view, size)["figure"]
        return figure


class AnalysisTable(Panel):
    """Its data are a `table` of columns and rows, and the `text` of its caption."""

    is_heavy = True
    title: str
    caption: str

    def card(self) -> Component:
        table = ui.table(self.name, self.title)
        return ui.card(
            self.name, self.title, table, ui.live_text(self.name, "caption"), exports=False
        )


def floor_key(view: View, *more: object) -> str:
    """The cache key of a result over the whole floor, which no user or offset changes."""
    return key_of(*more, view.fields_but("offset_hz", *USER_FIELDS))


def floor_paths(scenario: Scenario) -> Paths:
    users_m = spread_users_m(
        scenario, room_window(scenario), _FLOOR_USERS, np.random.default_rng(0)
    )
    return trace_paths(scenario, users_m)


def papers_view(view: View) -> View:
    """The same view of the first guide and its direct rays, which is all that the lemmas cover."""
    return view.shared(
        "paper's", lambda: View(papers_part(view.scenario), view.options, view.services)
    )


def scope_note(view: View) -> str:
    is_whole = papers_part(view.scenario) == view.scenario
    return "" if is_whole else " Of the first guide's direct rays only."
