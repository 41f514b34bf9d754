"""What a panel is. The live loop and the exports know panels only through these classes."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from dash.development.base_component import Component

from components.controls import elements as ui
from components.figures.data import figure_rows
from components.live.view import Size, View
from pass_model.figures.style import Figure, with_ranges

Data = dict[str, Any]
Rows = Iterable[list[object]]


class Panel(ABC):
    """A card on a page. Its data are computed and sent again only when its inputs change."""

    name: str
    """How the browser and lesson files ask for it."""
    is_heavy = False
    """Too slow for the live loop. Its page asks for it when the scenario pauses."""

    def card(self) -> Component | None:
        """None for one that another panel draws."""
        return None

    def inputs(self, view: View, size: Size) -> object:
        """All that `data` depends on. Naming less spares work, and naming too little is wrong."""
        return view.fields_but(), view.options, size

    def is_cached(self, view: View, size: Size) -> bool:
        """Whether it is worth a trip to the cache, which most panels are too quick for."""
        return False

    @abstractmethod
    def data(self, view: View, size: Size) -> Data:
        """What the browser needs to draw it."""


class PlotPanel(Panel):
    """A panel that exports as an image and as a table.

    A subclass that gives only its texts and a `figure` of lines or bars is complete.
    """

    title: str
    caption = ""
    long_title = ""
    """For an export, which stands alone. By default, `title`."""

    @abstractmethod
    def figure(self, view: View, size: Size) -> Figure: ...

    def card(self) -> Component:
        plot = ui.box("plot", data_widget="figure", data_panel=self.name, data_label=self.title)
        return ui.card(self.name, self.title, [ui.box("legend"), plot], self.caption)

    def data(self, view: View, size: Size) -> Data:
        return with_ranges(self.figure(view, size))

    def rows(self, view: View, size: Size) -> Rows:
        return figure_rows(self.figure(view, size))
