"""What each user gets: untuned, tuned and at the bound."""

import numpy as np
from dash.development.base_component import Component

from components.controls import elements as ui
from components.figures.users import user_axis
from components.live.panel import PlotPanel, Rows
from components.live.view import Size, View
from components.panels.user_table import user_rows
from pass_model.figures import style
from pass_model.figures.style import SCHEME_COLOURS, Figure


class Rates(PlotPanel):
    name = "rates"
    title = "Rate of each user"
    caption = "Those who start in a valley gain the most."

    def card(self) -> Component:
        label = "Each user's untuned, tuned and bound rate"
        plot = ui.box("plot", data_widget="frame-plot", data_panel=self.name, data_label=label)
        return ui.card(self.name, self.title, [ui.box("legend"), plot], self.caption)

    def inputs(self, view: View, size: Size) -> object:
        return view.fields_but("offset_hz")

    def rows(self, view: View, size: Size) -> Rows:
        return user_rows(view)

    def figure(self, view: View, size: Size) -> Figure:
        return style.with_strip(self.data(view, size), view.user + 1, 1)

    def data(self, view: View, size: Size) -> Figure:
        scenario, untuned, tuned = view.scenario, view.untuned, view.tuned
        schemes = (
            ("Untuned", "none", untuned.spectral_efficiency),
            ("Tuned", "exact", tuned.spectral_efficiency),
            ("Bound", "bound", tuned.bound_spectral_efficiency),
        )
        width = 0.27
        bars = [
            style.bars(name, np.arange(1, len(rates) + 1), rates, SCHEME_COLOURS[scheme], width)
            | {"offset": (index - 1.5) * width}
            for index, (name, scheme, rates) in enumerate(schemes)
        ]
        top = float(np.ceil(1.05 * tuned.bound_spectral_efficiency.max())) or 1
        yaxis = style.axis("Rate in slot (bit/s/Hz)", range=[0, top])
        return style.figure(bars, user_axis(scenario, "User"), yaxis, barmode="overlay")
