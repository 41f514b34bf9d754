"""Gain over the floor, free of aliasing."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats
from pass_model.errors import InputError, quoted
from pass_model.kernels.pixels import pixel_gains
from pass_model.propagation.gain import to_db
from pass_model.propagation.paths import Paths, trace_paths
from pass_model.scenario import Scenario
from pass_model.scenario.quantity import Quantity

_PIXELS = Quantity("Pixels", "", 1, 8192, whole=True)
_EDGE = Quantity("Window edge", "m", -1000, 1000)
_PATHS_PER_TILE = 60_000
_TILE_COLUMNS = 320
_PATCH_ERROR_RAD = 0.004
_MOST_PATCH_PATHS = 40_000


class Window(NamedTuple):
    """A rectangle of floor, by its outer edges in metres."""

    x0: float
    x1: float
    y0: float
    y1: float


def room_window(scenario: Scenario) -> Window:
    return Window(0.0, scenario.room_length_m, 0.0, scenario.room_width_m)


def checked_window(edges_m: Sequence[float], field: str = "window") -> Window:
    if len(edges_m) != 4:
        raise InputError(f"must be X0 X1 Y0 Y1, not {quoted(edges_m)}", field)
    window = Window(*(_EDGE.check(edge_m, field) for edge_m in edges_m))
    if not (window.x0 < window.x1 and window.y0 < window.y1):
        raise InputError(f"must have X0 < X1 and Y0 < Y1, not {tuple(window)}", field)
    return window


def pixel_centres_m(low_m: float, high_m: float, count: int, border: int = 0) -> Floats:
    return low_m + (np.arange(-border, count + border) + 0.5) * ((high_m - low_m) / count)


def grid_points_m(x_m: Floats, y_m: Floats) -> Floats:
    """Every (x, y) of a grid, row by row, as (point, 2)."""
    points_m = np.empty((2, len(y_m), len(x_m)))
    points_m[0], points_m[1] = x_m, y_m[:, None]
    return points_m.reshape(2, -1).T


def gain_map(
    scenario: Scenario,
    window_m: Sequence[float] | None = None,
    pixels: Sequence[int] = (400, 400),
) -> Floats:
    """Gain in dB at `scenario.offset_hz`, with power averaged over each pixel.

    `window_m` is the pixels' outer edges (x0, x1, y0, y1), by default the room. `pixels` is
    (width, height). The result is (height, width), with row 0 at the smallest y.

    >>> gain_map(Scenario(), (3.49, 3.51, 1.79, 1.81), (201, 201))[100, 100].round(0)
    np.float64(-28.0)
    """
    window = room_window(scenario) if window_m is None else checked_window(window_m)
    if len(pixels) != 2:
        raise InputError(f"must be a width and a height, not {quoted(pixels)}", "pixels")
    width, height = (int(_PIXELS.check(count, "pixels")) for count in pixels)
    x_m = pixel_centres_m(window.x0, window.x1, width, border=1)
    y_m = pixel_centres_m(window.y0, window.y1, height, border=1)
    tile_rows = max(_PATHS_PER_TILE // (_TILE_COLUMNS * scenario.pa_count), 16)

    gain_db = np.empty((height, width))
    for row in range(0, height, tile_rows):
        for column in range(0, width, _TILE_COLUMNS):
            tile_x_m = x_m[column : column + _TILE_COLUMNS + 2]
            tile_y_m = y_m[row : row + tile_rows + 2]
            paths = trace_paths(scenario, grid_points_m(tile_x_m, tile_y_m))
            amplitude, phase_cycles, delay_s = paths.by_pa()
            phase_cycles += scenario.offset_hz * delay_s
            shape = (scenario.pa_count, len(tile_y_m), len(tile_x_m))
            gain = pixel_gains(amplitude.reshape(shape), phase_cycles.reshape(shape))
            gain_db[row : row + tile_rows, column : column + _TILE_COLUMNS] = to_db(gain)
    return gain_db


def path_patch(scenario: Scenario, window: Window) -> tuple[int, Paths]:
    """Paths on a square grid of nodes, close enough for linear interpolation between them.

    Returns the nodes per side, an odd number so that one sits at the centre, and their paths.
    """
    # A distance d bends by at most 1/d, which is at most 1/height.
    bend_rad_per_m2 = 2 * math.pi / (scenario.wavelength_m * scenario.height_m)
    spacing_m = math.sqrt(8 * _PATCH_ERROR_RAD / bend_rad_per_m2)
    side_m = max(window.x1 - window.x0, window.y1 - window.y0)
    most_cells = math.sqrt(_MOST_PATCH_PATHS / scenario.pa_count)
    nodes = 2 * math.ceil(min(side_m / spacing_m, most_cells) / 2) + 1
    x_m, y_m = np.linspace(window.x0, window.x1, nodes), np.linspace(window.y0, window.y1, nodes)
    return nodes, trace_paths(scenario, grid_points_m(x_m, y_m))
