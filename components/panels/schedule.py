"""A TDMA frame: who is served when, and on what frequency."""

import numpy as np
from dash.development.base_component import Component

from components.controls import elements as ui
from components.figures.users import user_axis
from components.live.panel import PlotPanel, Rows
from components.live.view import Size, View
from components.panels.user_table import user_rows
from pass_model.figures import style
from pass_model.figures.style import SCHEME_COLOURS, Figure


class Schedule(PlotPanel):
    name = "schedule"
    title = "TDMA frame"
    caption = "The PAs stay put: only the frequency hops, once per slot."

    def card(self) -> Component:
        label = "Each user's slot and offset"
        return ui.card(
            self.name,
            self.title,
            ui.box("plot", data_widget="frame-plot", data_panel=self.name, data_label=label),
            self.caption,
            ui.button(
                "Play", "small with-icon icon-play", data_action="play-frame", aria_pressed="false"
            ),
            ui.button("Step", "small with-icon icon-step", data_action="step-frame"),
        )

    def inputs(self, view: View, size: Size) -> object:
        return view.fields_but("offset_hz")

    def rows(self, view: View, size: Size) -> Rows:
        return user_rows(view)

    def figure(self, view: View, size: Size) -> Figure:
        return style.with_strip(self.data(view, size), view.user + 1, 1)

    def data(self, view: View, size: Size) -> Figure:
        """Each slot as a block one slot long and one signal bandwidth tall."""
        scenario, tuned = view.scenario, view.tuned
        bandwidth_mhz = scenario.bandwidth_hz / 1e6
        reach_mhz = 1.05 * (scenario.max_offset_hz / 1e6 + bandwidth_mhz / 2)
        slots = {
            "type": "bar",
            "name": "Slot",
            "showlegend": False,
            "x": np.arange(1, len(tuned.offset_hz) + 1),
            "y": np.full(len(tuned.offset_hz), bandwidth_mhz),
            "base": tuned.offset_hz / 1e6 - bandwidth_mhz / 2,
            "width": 0.94,
            "marker": {"color": SCHEME_COLOURS["exact"]},
        }
        yaxis = style.axis("Offset Δf (MHz)", range=[-reach_mhz, reach_mhz])
        return style.figure([slots], user_axis(scenario, "Time (slot, one per user)"), yaxis)
