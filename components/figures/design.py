"""What a layout can do: coverage, tunable phase per pair, and the range it needs."""

import numpy as np

from components.figures import style
from components.figures.floor import floor_axes, heatmap
from components.figures.style import SCHEME_COLOURS, Figure
from pass_model.arrays import Floats
from pass_model.design.coverage import Coverage
from pass_model.design.tuning_range import RangeNeed
from pass_model.propagation.maps import room_window
from pass_model.scenario import Scenario

_LEAST_COLOUR_SHARE = 0.08
"""Of the mean bound. A narrower colour range would blow sampling noise up into a pattern."""
_MAP_MARGIN = {"l": 48, "r": 80, "t": 12, "b": 50}
_MOST_LABELLED_PAS = 8
# Below one cycle is orange and above it green, with a hard edge between.
_SPAN_COLOURS = [[0, "#f0804a"], [0.4999, "#fbd9a8"], [0.5, "#c2ecdc"], [1, "#2fc79a"]]


def coverage_figures(scenario: Scenario, floor: Coverage) -> dict[str, Figure]:
    gain, gap = floor.tuned - floor.untuned, floor.bound - floor.tuned
    maps = {
        "tuned": ("Tuned rate", floor.tuned, floor.tuned.min()),
        "gain": ("Gain from tuning", gain, 0),
        "gap": ("Gap to the bound", gap, 0),
    }
    figures = {}
    for key, (name, rates, low) in maps.items():
        high = max(rates.max(), low + _LEAST_COLOUR_SHARE * floor.bound.mean())
        trace = heatmap(name, floor.x_m, floor.y_m, rates, "bit/s/Hz")
        trace |= {"zmin": float(low), "zmax": float(high)}
        figures[key] = style.figure([trace], *floor_axes(room_window(scenario)), margin=_MAP_MARGIN)
    return figures


def spans_figure(spans_cycles: Floats) -> Figure:
    """Lemma 1 for every pair of PAs."""
    count = len(spans_cycles)
    numbers = np.arange(1.0, count + 1)
    pairs = np.where(np.eye(count, dtype=bool), np.nan, spans_cycles)
    trace = heatmap("Phase span", numbers, numbers, pairs, "Cycles") | {
        "colorscale": _SPAN_COLOURS,
        "zmin": 0,
        "zmax": 2,
        "zsmooth": False,
        "hoverongaps": False,
        "hovertemplate": "PAs %{x} and %{y}: %{z:.2f} cycles<extra></extra>",
    }
    if count <= _MOST_LABELLED_PAS:
        labels = [
            ["" if np.isnan(span) else f"{span:.3g}" for span in row] for row in pairs.round(2)
        ]
        trace |= {"text": labels, "texttemplate": "%{text}", "xgap": 2, "ygap": 2}
    ticks = {
        "showgrid": False,
        "dtick": 1 + count // 12,
        "constrain": "domain",
        "range": [0.5, count + 0.5],
    }
    return style.figure(
        [trace], style.axis("PA", **ticks), style.axis("PA", scaleanchor="x", **ticks)
    )


def range_figure(need: RangeNeed, share: float) -> Figure:
    ranges_mhz, shares = np.array(need.ranges_hz[1:]) / 1e6, 100 * np.array(need.shares[1:])
    traces = [
        style.line("Floor mean", ranges_mhz, shares, SCHEME_COLOURS["exact"], 2.5),
        style.line(
            "Goal", ranges_mhz[[0, -1]], [100 * share] * 2, SCHEME_COLOURS["bound"], 1.5, "dash"
        ),
    ]
    if need.needed_hz:
        traces.append(style.points("Needed", [need.needed_hz / 1e6], [100 * share], style.NOW))
    xaxis = style.axis("Range Δf_max (MHz)", type="log", dtick=1)
    return style.figure(traces, xaxis, style.axis("Share of the bound (%)", range=[0, 104]))
