"""One user's curves: gain against offset, gain along the floor, and the phasors."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from components.figures import style
from components.figures.floor import GAIN_TITLE, gain_range_db
from components.figures.style import SCHEME_COLOURS, Figure, Trace
from pass_model.offsets.raster import reachable_range_hz
from pass_model.propagation.gain import (
    coherent_bound,
    gain_across,
    gain_at,
    incoherent_level,
    to_db,
)
from pass_model.propagation.paths import Paths
from pass_model.propagation.profiles import Profile
from pass_model.scenario import Scenario

_HEADROOM_DB = 2
_MOST_DRAWN_STEPS = 25


class NamedProfile(NamedTuple):
    name: str
    profile: Profile
    colour: str
    width: float = 2


def offset_figure(
    scenario: Scenario, paths: Paths, profile: Profile, best_hz: float, closed_form_hz: float
) -> Figure:
    """A_w/M across the range, with its two reference levels and the two ways to pick Δf."""
    # A zero range still needs an axis.
    edges_mhz = np.array([-1, 1]) * (scenario.max_offset_hz / 1e6 or 1)
    in_mhz = Profile(profile.position / 1e6, profile.high_db, profile.low_db)

    def level(name: str, gain: float, scheme: str, dash: str) -> Trace:
        level_db = [float(to_db(gain))] * 2
        return style.line(name, edges_mhz, level_db, SCHEME_COLOURS[scheme], 1.5, dash)

    def choice(name: str, offset_hz: float, scheme: str, symbol: str) -> Trace:
        gain_db = to_db(gain_at(paths, offset_hz))
        trace = style.points(name, [offset_hz / 1e6], gain_db, SCHEME_COLOURS[scheme], symbol)
        trace["marker"]["size"] = 17  # Wider than the cursor's dot, which lands on it.
        return trace

    traces = [
        *_profile_traces(NamedProfile("Gain", in_mhz, style.NOW, 2.5), in_legend=False),
        choice("Best", best_hz, "exact", "circle"),
        choice("Closed form", closed_form_hz, "closed_form", "diamond-open"),
        level("Bound", coherent_bound(paths)[0], "bound", "dash"),
        level("Incoherent", incoherent_level(paths)[0], "none", "dot"),
    ]
    step_hz = scenario.offset_step_hz
    if step_hz and (steps := round(reachable_range_hz(scenario) / step_hz)) <= _MOST_DRAWN_STEPS:
        raster_hz = np.linspace(-steps * step_hz, steps * step_hz, 2 * steps + 1)
        dots = style.points(
            "Steps",
            raster_hz / 1e6,
            to_db(gain_across(paths, raster_hz)[:, 0]),
            SCHEME_COLOURS["none"],
        )
        dots["marker"]["size"] = 8
        traces.insert(-4, dots)
    xaxis = style.axis("Offset Δf (MHz)", range=edges_mhz)
    return style.figure(traces, xaxis, _gain_axis(scenario, paths))


def profile_figure(
    scenario: Scenario, paths: Paths, axis: str, profiles: Sequence[NamedProfile]
) -> Figure:
    traces = [trace for named in profiles for trace in _profile_traces(named)]
    span_m = profiles[0].profile.position[[0, -1]]
    return style.figure(
        traces, style.axis(f"{axis} (m)", range=span_m), _gain_axis(scenario, paths)
    )


def phasor_figure(paths: Paths, offset_hz: float) -> Figure:
    """Each PA's contribution tip to tail, turned so that the first points right."""
    cycles = (paths.phase_cycles + offset_hz * paths.delay_s)[0]
    tips = np.concatenate(
        [[0], np.cumsum(paths.amplitude[0] * np.exp(-2j * np.pi * (cycles - cycles[0])))]
    )
    arrows = [(f"PA {pa + 1}", tips[pa : pa + 2], style.pa_colour(pa)) for pa in range(len(cycles))]
    head = {"symbol": "arrow", "angleref": "previous", "size": [0, 14]}
    traces = [
        style.line(name, ends.real.tolist(), ends.imag.tolist(), colour, width=3)
        | {"mode": "lines+markers", "marker": head}
        for name, ends, colour in [*arrows, ("Sum", tips[[0, -1]], style.INK)]
    ]
    circle = paths.amplitude.sum() * np.exp(2j * np.pi * np.linspace(0, 1, 121))
    bound = style.line(
        "Bound", circle.real.tolist(), circle.imag.tolist(), SCHEME_COLOURS["bound"], 1.5, "dash"
    )
    traces.append(bound)
    reach = 1.05 * float(paths.amplitude.sum()) * np.array([-1, 1])
    xaxis = style.axis("In phase (1/m)", range=reach, constrain="domain")
    return style.figure(traces, xaxis, style.axis("Quadrature (1/m)", range=reach, scaleanchor="x"))


def _gain_axis(scenario: Scenario, paths: Paths) -> dict[str, object]:
    """The map's range, deep enough for a valley, and lower only for a user far below it."""
    low_db, high_db = gain_range_db(scenario)
    bound_db = float(to_db(coherent_bound(paths))[0])
    low_db = min(low_db - 5, 10 * math.floor((bound_db - 15) / 10))
    return style.axis(GAIN_TITLE, range=[low_db, high_db + _HEADROOM_DB])


def _profile_traces(named: NamedProfile, *, in_legend: bool = True) -> list[Trace]:
    name, profile, colour, width = named
    position, high_db = style.rounded(profile.position, 9), style.rounded(profile.high_db, 3)
    top = style.line(name, position, high_db, colour, width) | {"showlegend": in_legend}
    if profile.low_db is None:
        return [top]
    return [*style.band(name, position, style.rounded(profile.low_db, 3), high_db, colour), top]
