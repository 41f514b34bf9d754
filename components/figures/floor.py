"""Gain over the floor: as a palette image, and as a figure with axes."""

import base64
import math
import struct
import zlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache

import numpy as np
from plotly.colors import hex_to_rgb, sequential

from pass_model.arrays import Floats
from pass_model.figures import style
from pass_model.figures.style import Figure, Trace
from pass_model.propagation.gain import peak_gain
from pass_model.propagation.maps import pixel_centres_m
from pass_model.scenario import Scenario
from pass_model.scenario.floor import Window
from pass_model.scenario.guides import drawn_ends_m, pa_places_m

GAIN_TITLE = "Gain (dB)"

_SELECTED_USER = "rgba(147,187,255,0.8)"


@cache
def palette() -> bytes:
    """Viridis in 256 RGB steps."""
    stops = np.array([hex_to_rgb(colour) for colour in sequential.Viridis])
    steps = np.linspace(0, len(stops) - 1, 256)
    channels = [np.interp(steps, np.arange(len(stops)), channel) for channel in stops.T]
    return np.rint(channels).T.astype(np.uint8).tobytes()


def gain_range_db(scenario: Scenario) -> tuple[float, float]:
    """The colour range. It ignores everything that can be dragged, so it holds still."""
    top_db = math.ceil(10 * math.log10(peak_gain(scenario)))
    farthest_m = math.hypot(scenario.room_length_m, scenario.room_width_m / 2, scenario.drop_m)
    loss_db = min(scenario.loss_db_per_m * scenario.room_width_m / 2, 40)
    faintest_db = -20 * math.log10(farthest_m) - loss_db
    return 5 * math.floor(min(top_db - 30, faintest_db - 15) / 5), top_db


def map_png(gain_db: Floats, range_db: tuple[float, float]) -> bytes:
    """One image pixel per map pixel, with y upwards."""
    levels = gain_db - range_db[0]
    levels *= 255 / (range_db[1] - range_db[0])
    levels += 0.5
    height, width = levels.shape
    rows = np.zeros((height, width + 1), np.uint8)  # Each starts with its filter: none.
    rows[::-1, 1:] = np.clip(levels, 0, 255, out=levels)
    # Written here, since Pillow's own search for repeats finds few and takes twice as long.
    packer = zlib.compressobj(1, strategy=zlib.Z_RLE)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", width, height, 8, 3, 0, 0, 0),
        b"PLTE" + palette(),
        b"IDAT" + packer.compress(rows.data) + packer.flush(),
        b"IEND",
    )
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def map_for_the_wire(scenario: Scenario, gain_db: Floats) -> dict[str, object]:
    range_db = gain_range_db(scenario)
    return {"png": base64.b64encode(map_png(gain_db, range_db)).decode(), "range_db": range_db}


def heatmap(name: str, x: Floats, y: Floats, z: Floats, z_title: str) -> Trace:
    return {
        "type": "heatmap",
        "name": name,
        "meta": z_title,
        "x": style.rounded(x, 9),
        "y": style.rounded(y, 9),
        "z": style.rounded(z, 3),
        "colorscale": "Viridis",
        "zsmooth": "best",
        "colorbar": {
            "title": {"text": z_title, "side": "right", "font": {"size": 13}},
            "thickness": 12,
            "outlinewidth": 0,
        },
        "hovertemplate": f"(%{{x:.3f}}, %{{y:.3f}}) m<br>{z_title}: %{{z:.2f}}<extra></extra>",
    }


def floor_axes(window: Window, suffix: str = "") -> tuple[dict[str, object], dict[str, object]]:
    """Axes in metres, with equal aspect unless that would leave a corridor a mere line."""
    sides_m = {"x": window.x1 - window.x0, "y": window.y1 - window.y0}
    stretch = {name: stretch_of(side_m, max(sides_m.values())) for name, side_m in sides_m.items()}
    x_title, y_title = (
        f"{name} (m)" + f", stretched {by}×" * (by > 1) for name, by in stretch.items()
    )
    shared = {"showgrid": False, "constrain": "domain", "ticklabelstandoff": 12}
    scale = {"scaleanchor": f"x{suffix}", "scaleratio": stretch["y"] / stretch["x"]}
    return (
        style.axis(x_title, range=window[:2], anchor=f"y{suffix}", **shared),
        style.axis(y_title, range=window[2:], anchor=f"x{suffix}", **scale, **shared),
    )


def stretch_of(side_m: float, longest_m: float) -> int:
    """How much to widen one side of a map: not at all, until the other is eight times as long."""
    return 1 if longest_m <= 8 * side_m else round(longest_m / side_m / 3)


def map_figure(
    scenario: Scenario, window: Window, maps_db: Mapping[str, Floats], selected_user: int = 0
) -> Figure:
    """Maps of one window side by side, by their titles, with the PAs and users marked."""
    low_db, high_db = gain_range_db(scenario)
    traces, layout, titles = [], {}, []
    for index, (title, gain_db) in enumerate(maps_db.items()):
        suffix = style.axis_suffix(index)
        x_m = pixel_centres_m(window.x0, window.x1, gain_db.shape[1])
        y_m = pixel_centres_m(window.y0, window.y1, gain_db.shape[0])
        colours = {"zmin": low_db, "zmax": high_db, "showscale": index == 0}
        for trace in (
            heatmap(title, x_m, y_m, gain_db, GAIN_TITLE) | colours,
            *_marks(scenario, window, selected_user),
        ):
            traces.append(trace | {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"})
        xaxis, layout[f"yaxis{suffix}"] = floor_axes(window, suffix)
        layout[f"xaxis{suffix}"] = xaxis | {"domain": style.panel_domain(index, len(maps_db), 0.1)}
        titles.append(style.panel_title(title, suffix))
    return style.figure(traces, **layout, annotations=titles, showlegend=False)


def in_view(window: Window, places_m: Sequence[Sequence[float]]) -> tuple[list[int], Floats]:
    """Which places show, and where. A wall is on the window's edge only to within a pixel."""
    low_m, high_m = np.array([window.x0, window.y0]), np.array([window.x1, window.y1])
    points_m = np.reshape(places_m, (-1, 2))
    within_m = points_m.clip(low_m, high_m)
    shows = (np.abs(within_m - points_m) <= 0.01 * (high_m - low_m)).all(axis=1)
    return np.flatnonzero(shows).tolist(), within_m[shows]


def _marks(scenario: Scenario, window: Window, selected_user: int) -> list[Trace]:
    """The guide, and the numbered PAs and users that are in view."""

    def numbered(
        name: str, places_m: Sequence[Sequence[float]], symbol: str, colour_of: Callable[[int], str]
    ) -> Trace:
        indices, at_m = in_view(window, places_m)
        trace = style.points(
            name, at_m[:, 0].tolist(), at_m[:, 1].tolist(), [*map(colour_of, indices)], symbol
        )
        trace["marker"] |= {"size": 20, "line": {"color": "black", "width": 1.5}}
        labels = {
            "text": [str(index + 1) for index in indices],
            "textfont": {"color": "black", "size": 11},
        }
        return trace | labels | {"mode": "markers+text", "cliponaxis": False}

    def user_colour(index: int) -> str:
        return _SELECTED_USER if index == selected_user else "rgba(255,255,255,0.65)"

    guides = [
        style.line("Guide", [guide.x_m] * 2, ends_m, style.INK, 4)
        for guide, ends_m in zip(scenario.guides, drawn_ends_m(scenario), strict=True)
    ]
    _, feeds_m = in_view(window, [(guide.x_m, guide.feed_y_m) for guide in scenario.guides])
    feeds = style.points(
        "Feed", feeds_m[:, 0].tolist(), feeds_m[:, 1].tolist(), style.INK, "triangle-up"
    )
    return [
        *obstacle_outlines(scenario),
        *guides,
        feeds | {"cliponaxis": False},
        numbered("PAs", pa_places_m(scenario), "square", style.pa_colour),
        numbered("Users", scenario.users_m, "circle", user_colour),
    ]


def obstacle_outlines(scenario: Scenario) -> list[Trace]:
    return [
        rectangle("Obstacle", box.edges_m, "rgba(226,232,240,0.9)") for box in scenario.obstacles
    ]


def rectangle(name: str, edges_m: Sequence[float], fill: str) -> Trace:
    x0, x1, y0, y1 = edges_m
    outline = style.line(name, [x0, x1, x1, x0, x0], [y0, y0, y1, y1, y0], "#0b1220", 1.5)
    return outline | {"fill": "toself", "fillcolor": fill, "showlegend": False, "hoverinfo": "skip"}
