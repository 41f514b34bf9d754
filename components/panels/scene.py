"""The room in perspective."""

from dash.development.base_component import Component

from components.controls import elements as ui
from components.figures.data import figure_rows
from components.figures.floor import gain_range_db, map_for_the_wire
from components.figures.perspective import Camera, scene_figure
from components.figures.scene import scene_of
from components.live.panel import Data, PlotPanel, Rows
from components.live.view import Size, View
from components.panels.floor_maps import affordable_pixels, maps_figure
from components.panels.rays import strongest_rays
from pass_model.arrays import Floats
from pass_model.figures.style import Figure
from pass_model.propagation.maps import gain_map
from pass_model.scenario.floor import room_window

_LONGER_SIDE_PIXELS = 180


class Scene(PlotPanel):
    name = "scene"
    title = "The room"
    long_title = "The room, with the gain on its floor"
    caption = "The floor's colour is the gain there. Drag to turn the room."

    def card(self) -> Component:
        return ui.card(self.name, self.title, ui.box("plot", data_widget="scene"), self.caption)

    def inputs(self, view: View, size: Size) -> object:
        return view.fields_but(), view.user

    def data(self, view: View, size: Size) -> Data:
        floor = map_for_the_wire(view.scenario, _floor_db(view))
        return scene_of(view.scenario, view.user, strongest_rays(view)) | floor

    def figure(self, view: View, size: Size) -> Figure:
        scene = scene_of(view.scenario, view.user, strongest_rays(view))
        camera = Camera(scene["size_m"], size.turn_rad, size.tilt_rad)
        return scene_figure(scene, camera, _floor_db(view), gain_range_db(view.scenario))

    def rows(self, view: View, size: Size) -> Rows:
        floor = Size(pixels=_pixels(view))
        return figure_rows(
            maps_figure(view, room_window(view.scenario), floor, {"Now": view.scenario.offset_hz})
        )


def _pixels(view: View) -> tuple[int, int]:
    sides_m = view.scenario.room_length_m, view.scenario.room_width_m
    width, height = (max(round(_LONGER_SIDE_PIXELS * side / max(sides_m)), 8) for side in sides_m)
    return affordable_pixels(view, (width, height))


def _floor_db(view: View) -> Floats:
    return gain_map(view.scenario, pixels=_pixels(view))
