"""A TDMA frame: who is served when and on what frequency, and what each user gets."""

import numpy as np

from components.figures import style
from components.figures.style import SCHEME_COLOURS, Figure
from pass_model.access.tdma import Solution
from pass_model.scenario import Scenario
from pass_model.scenario.users import user_labels

_MOST_NAMED_TICKS = 16


def strip_figure(scenario: Scenario, tuned: Solution) -> Figure:
    """Each slot as a block one slot long and one signal bandwidth tall."""
    bandwidth_mhz = scenario.bandwidth_hz / 1e6
    reach_mhz = 1.05 * (scenario.max_offset_hz / 1e6 + bandwidth_mhz / 2)
    slots = {
        "type": "bar",
        "name": "Slot",
        "showlegend": False,
        "x": np.arange(1, len(tuned.offset_hz) + 1),
        "y": np.full(len(tuned.offset_hz), bandwidth_mhz),
        "base": tuned.offset_hz / 1e6 - bandwidth_mhz / 2,
        "width": 0.94,
        "marker": {"color": SCHEME_COLOURS["exact"]},
    }
    yaxis = style.axis("Offset Δf (MHz)", range=[-reach_mhz, reach_mhz])
    return style.figure([slots], _user_axis(scenario, "Time (slot, one per user)"), yaxis)


def rates_figure(scenario: Scenario, untuned: Solution, tuned: Solution) -> Figure:
    schemes = (
        ("Untuned", "none", untuned.spectral_efficiency),
        ("Tuned", "exact", tuned.spectral_efficiency),
        ("Bound", "bound", tuned.bound_spectral_efficiency),
    )
    width = 0.27
    bars = [
        {
            "type": "bar",
            "name": name,
            "x": np.arange(1, len(rates) + 1),
            "y": rates,
            "width": width,
            "offset": (index - 1.5) * width,
            "marker": {"color": SCHEME_COLOURS[scheme]},
        }
        for index, (name, scheme, rates) in enumerate(schemes)
    ]
    top = float(np.ceil(1.05 * tuned.bound_spectral_efficiency.max())) or 1
    yaxis = style.axis("Rate in slot (bit/s/Hz)", range=[0, top])
    return style.figure(bars, _user_axis(scenario, "User"), yaxis, barmode="overlay")


def _user_axis(scenario: Scenario, title: str) -> dict[str, object]:
    count = len(scenario.users_m)
    axis = style.axis(title, range=[0.5, count + 0.5], showgrid=False, dtick=1 + count // 17)
    if scenario.user_names and count <= _MOST_NAMED_TICKS:
        axis["tickvals"] = list(range(1, count + 1))
        axis["ticktext"] = [style.as_text(label) for label in user_labels(scenario)]
    return axis
