"""Explore's plots as Plotly figures."""

import math

from components.figures import style
from components.figures.explore import NamedProfile, offset_figure, phasor_figure, profile_figure
from components.figures.floor import map_figure
from components.figures.style import SCHEME_COLOURS, Figure
from components.live.view import Plot, Size, View
from pass_model.access.tdma import evaluate
from pass_model.offsets.closed_form import closed_form_offsets
from pass_model.propagation.maps import Window, checked_window, gain_map, room_window
from pass_model.propagation.profiles import floor_profile, offset_profile
from pass_model.scenario.units import with_unit

_PAIR_PIXELS_PER_MAP = 2e8
"""About a tenth of a second. With many PAs a map gets fewer pixels, which cannot alias."""
_EXPORTED_PIXELS = 160_000
_PROFILE_CLOSEUPS = 1.5
_ASPECT_LIMITS = (0.25, 4.0)


def affordable_pixels(
    view: View, pixels: tuple[int, int], limit: float = math.inf
) -> tuple[int, int]:
    pairs = math.comb(view.scenario.pa_count + 1, 2)
    most = min(view.services.settings.max_pixels, _PAIR_PIXELS_PER_MAP / pairs, limit)
    shrink = min(math.sqrt(most / math.prod(pixels)), 1)
    return max(int(pixels[0] * shrink), 1), max(int(pixels[1] * shrink), 1)


def shown_window(view: View, size: Size) -> Window:
    return checked_window(size.window) if size.window else room_window(view.scenario)


def closeup_window(view: View, size: Size) -> Window:
    """Centred on the user, a set number of wavelengths tall, and as wide as the plot needs."""
    aspect = min(max(size.pixels[0] / size.pixels[1], _ASPECT_LIMITS[0]), _ASPECT_LIMITS[1])
    half_m = view.options.closeup_wavelengths * view.scenario.wavelength_m / 2
    x_m, y_m = view.user_m
    return Window(x_m - half_m * aspect, x_m + half_m * aspect, y_m - half_m, y_m + half_m)


def curve(view: View, size: Size) -> Figure:
    profile = offset_profile(view.scenario, view.paths, size.pixels[0])
    closed_form_hz = float(closed_form_offsets(view.scenario, view.paths)[0])
    return offset_figure(view.scenario, view.paths, profile, view.best_hz, closed_form_hz)


def profile(view: View, size: Size) -> Figure:
    scenario, options, axis = view.scenario, view.options, view.options.profile_axis
    side_m, at_m = scenario.limits(f"user_{axis}_m").high, view.user_m["xy".index(axis)]
    span_m = (0.0, side_m)
    if options.profile_reach == "near":
        # Fringes lie across the guide, so along x they are several times wider.
        closeups = _PROFILE_CLOSEUPS * (1 if axis == "y" else 4)
        half_m = closeups * options.closeup_wavelengths * scenario.wavelength_m / 2
        span_m = (max(at_m - half_m, 0), min(at_m + half_m, side_m))
    other = ("Best", view.best_hz, SCHEME_COLOURS["exact"], 2)
    if options.beside == "pinned":
        other = ("Pinned", view.pinned_hz, style.PINNED, 2)
    lines = (
        ("Untuned", 0.0, SCHEME_COLOURS["none"], 1.5),
        other,
        ("Now", scenario.offset_hz, style.NOW, 2.5),
    )
    profiles = [
        NamedProfile(
            name,
            floor_profile(scenario, view.user_m, axis, span_m, hz, size.pixels[0]),
            colour,
            width,
        )
        for name, hz, colour, width in lines
    ]
    return profile_figure(scenario, view.paths, axis, profiles)


def _room(view: View, size: Size) -> Figure:
    offsets_hz = {"Now": view.scenario.offset_hz}
    if size.tuned:
        offsets_hz = {f"In the slot of user {view.user + 1}": view.best_hz}
    return _maps(view, shown_window(view, size), size, offsets_hz)


def _with_cursor(view: View, plot: Figure, name: str, at: float) -> Figure:
    """The page draws its cursor itself, so that it can follow a drag."""
    gain_db = evaluate(view.scenario, [view.user_m]).gain_db
    cursor = style.line(name, [at, at], plot["layout"]["yaxis"]["range"], style.INK, 1.2)
    dot = style.points(f"{name}, gain", [at], gain_db, style.NOW) | {"showlegend": False}
    return plot | {"data": [*plot["data"], cursor, dot]}


def _curve(view: View, size: Size) -> Figure:
    return _with_cursor(view, curve(view, size), "Now", view.scenario.offset_hz / 1e6)


def _profile(view: View, size: Size) -> Figure:
    at_m = view.user_m["xy".index(view.options.profile_axis)]
    return _with_cursor(view, profile(view, size), "User", at_m)


def _closeup(view: View, size: Size) -> Figure:
    offsets_hz = {"Now": view.scenario.offset_hz}
    if view.options.beside == "best":
        offsets_hz["Best"] = view.best_hz
    elif view.options.beside == "pinned":
        offsets_hz["Pinned"] = view.pinned_hz
    return _maps(view, closeup_window(view, size), size, offsets_hz)


def _maps(view: View, window: Window, size: Size, offsets_hz: dict[str, float]) -> Figure:
    pixels = affordable_pixels(view, size.pixels, _EXPORTED_PIXELS)
    maps_db = {
        f"{name}: Δf = {with_unit(hz, 'MHz', digits=4)}": gain_map(
            view.scenario.replace(offset_hz=hz), window, pixels
        )
        for name, hz in offsets_hz.items()
    }
    return map_figure(view.scenario, window, maps_db)


EXPLORE_PLOTS = {
    "room": Plot("Gain over the room, averaged per pixel", _room),
    "closeup": Plot("Gain around the user", _closeup),
    "phasors": Plot(
        "Phasors at the user", lambda view, _: phasor_figure(view.paths, view.scenario.offset_hz)
    ),
    "curve": Plot("Gain at the user against offset", _curve),
    "profile": Plot("Gain along a line through the user", _profile),
}
