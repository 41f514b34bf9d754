"""The rays to the selected user, which the room draws over its map."""

import numpy as np

from components.live.panel import Data, Panel
from components.live.view import Size, View
from pass_model.figures import style
from pass_model.propagation.images import ray_courses_m
from pass_model.propagation.paths import is_bare

_MOST_DRAWN = 18
_FAINTEST_SHARE = 0.1
"""Of the strongest ray's amplitude."""


class Rays(Panel):
    name = "rays"

    def inputs(self, view: View, size: Size) -> object:
        return is_bare(view.scenario) or view.user_at_any_offset

    def data(self, view: View, size: Size) -> Data:
        return {"rays": _rays(view)}


def _rays(view: View) -> list[Data]:
    """For the map, where the direct rays of an empty room would say nothing."""
    return [] if is_bare(view.scenario) else strongest_rays(view)


def strongest_rays(view: View) -> list[Data]:
    """The strongest, weakest first. A blocked direct ray comes too, with no strength."""
    amplitude, rays_per_pa = view.paths.amplitude[0], view.paths.rays_per_pa
    strength = amplitude / (amplitude.max() or 1)
    courses_m = list(ray_courses_m(view.scenario, view.user_m))
    strongest = [
        path for path in strength.argsort()[-_MOST_DRAWN:] if strength[path] >= _FAINTEST_SHARE
    ]
    faint_direct = [path for path in range(0, len(strength), rays_per_pa) if path not in strongest]
    return [
        {
            "pa": int(path // rays_per_pa),
            "strength": round(float(strength[path]), 3),
            "corners_m": np.round(courses_m[path], 4).tolist(),
        }
        for path in [*faint_direct, *strongest]
    ]


def ray_traces(view: View) -> list[style.Trace]:
    traces = []
    for ray in _rays(view):
        x_m, y_m, _ = np.transpose(ray["corners_m"]).tolist()
        colour = style.translucent(style.INK, 0.25 + 0.65 * ray["strength"])
        dash = "solid" if ray["strength"] else "dot"
        traces.append(style.line("Ray", x_m, y_m, colour, 0.6 + 2.2 * ray["strength"], dash))
    return traces
