"""What the browser needs to draw Explore."""

import base64
from typing import Any

import numpy as np

from components.controls.values import offset_decimals
from components.explore import plots
from components.figures.floor import gain_range_db, map_png
from components.live.view import Part, Size, View
from pass_model.access.tdma import evaluate
from pass_model.arrays import Floats
from pass_model.propagation.maps import gain_map, path_patch
from pass_model.propagation.paths import Paths
from pass_model.scenario.units import fixed

_USERS = ("users_m", "user_names")


def _readouts(view: View, _size: Size) -> dict[str, str]:
    offsets_hz = [view.scenario.offset_hz, view.best_hz]
    both = evaluate(view.scenario, [view.user_m] * 2, offsets_hz=offsets_hz)
    return {
        "gain": fixed(both.gain_db[0], 1),
        "snr": fixed(both.snr_db[0], 1),
        "rate": fixed(both.spectral_efficiency[0], 2),
        "band_rate": fixed(both.band_spectral_efficiency[0], 2),
        "share": fixed(100 * both.share_of_bound[0], 0),
        "best_offset": fixed(view.best_hz / 1e6, offset_decimals(view.scenario)),
        "to_win": fixed(both.gain_db[1] - both.gain_db[0], 1, signed=True),
    }


def _room(view: View, size: Size) -> dict[str, Any]:
    scenario = view.scenario.replace(offset_hz=view.best_hz) if size.tuned else view.scenario
    window, range_db = plots.shown_window(view, size), gain_range_db(scenario)
    gain_db = gain_map(scenario, window, plots.affordable_pixels(view, size.pixels))
    png = base64.b64encode(map_png(gain_db, range_db)).decode()
    return {"png": png, "window": list(window), "range_db": range_db}


def _closeup(view: View, size: Size) -> dict[str, Any]:
    window = plots.closeup_window(view, size)
    nodes, paths = path_patch(view.scenario, window)
    return {"window": list(window), "nodes": nodes, **_packed(paths)}


def _packed(paths: Paths) -> dict[str, str]:
    """Paths as (PA, point) doubles, for the browser to recombine at any offset.

    Phase and delay are relative to the first PA, which changes no gain.
    """

    def pack(values: Floats) -> str:
        return base64.b64encode(np.asarray(values, "<f8").tobytes()).decode()

    amplitude, phase_cycles, delay_s = paths.by_pa()
    return {
        "amplitude": pack(amplitude),
        "phase_cycles": pack(phase_cycles - phase_cycles[0]),
        "delay_s": pack(delay_s - delay_s[0]),
    }


def _at_any_offset(view: View, size: Size) -> object:
    return view.fields_but("offset_hz", *_USERS), view.user_m, size


EXPLORE_PARTS = {
    "readouts": Part(lambda view, _: (view.scenario, view.user), _readouts),
    "room": Part(
        lambda view, size: (view.fields_but(*_USERS), size, size.tuned and view.best_hz),
        _room,
        cached=True,
    ),
    "closeup": Part(
        lambda view, size: (_at_any_offset(view, size), view.options.closeup_wavelengths), _closeup
    ),
    "phasors": Part(_at_any_offset, lambda view, _: _packed(view.paths)),
    "curve": Part(_at_any_offset, plots.curve),
    "profile": Part(lambda view, size: (view.scenario, view.options, size), plots.profile),
}
