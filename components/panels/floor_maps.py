"""What the room and the close-up share: how many pixels to compute, and their export."""

import math

from components.figures.floor import map_figure
from components.live.view import Size, View
from pass_model.figures.style import Figure
from pass_model.propagation.maps import gain_map, map_cost_s
from pass_model.scenario.floor import Window
from pass_model.scenario.units import with_unit

_MAP_S = 0.1
"""With many PAs or rays a map gets fewer pixels, which cannot alias."""
_EXPORTED_PIXELS = 160_000


def affordable_pixels(
    view: View, pixels: tuple[int, int], limit: float = math.inf
) -> tuple[int, int]:
    most = min(view.services.settings.max_pixels, _MAP_S / map_cost_s(view.scenario), limit)
    shrink = min(math.sqrt(most / math.prod(pixels)), 1)
    return max(int(pixels[0] * shrink), 1), max(int(pixels[1] * shrink), 1)


def maps_figure(view: View, window: Window, size: Size, offsets_hz: dict[str, float]) -> Figure:
    pixels = affordable_pixels(view, size.pixels, _EXPORTED_PIXELS)
    maps_db = {
        f"{name}: Δf = {with_unit(hz, 'MHz', digits=4)}": gain_map(
            view.scenario.replace(offset_hz=hz), window, pixels
        )
        for name, hz in offsets_hz.items()
    }
    return map_figure(view.scenario, window, maps_db, view.user)
