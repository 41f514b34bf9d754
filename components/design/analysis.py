"""The paper's deployment analysis and the coverage maps, for the current layout."""

from typing import Any

import numpy as np

from components.figures.design import coverage_figures, range_figure, spans_figure
from components.figures.style import Figure
from components.live.view import Options, Plot, Size, View
from components.server.cache import key_of
from components.server.channel import Channel, Reply, Services
from pass_model.access.rates import occupied_spectrum_hz
from pass_model.design import lemmas
from pass_model.design.coverage import coverage
from pass_model.design.scoring import spread_users_m
from pass_model.design.tuning_range import range_needed
from pass_model.propagation.gain import amplitude_imbalance
from pass_model.propagation.maps import room_window
from pass_model.propagation.paths import Paths, trace_paths
from pass_model.scenario import Scenario
from pass_model.scenario.deployments import most_pas
from pass_model.scenario.quantity import CheckedModel, Quantity
from pass_model.scenario.units import fixed, with_unit

GOAL_SHARE = Quantity("Share of the bound", "%", 1, 99.9)

_FLOOR_USERS = 2000
_NOT_THE_FLOOR = ("offset_hz", "users_m", "user_names")


class AnalysisRequest(CheckedModel):
    scenario: Scenario
    options: Options = Options()


def analyse(request: AnalysisRequest, services: Services) -> Reply:
    view = View(request.scenario, request.options, services)
    return services.heavy_work.run(lambda: _analysis(view))


def _analysis(view: View) -> Reply:
    scenario, floor = view.scenario, _coverage(view)
    users_m = spread_users_m(room_window(scenario), _FLOOR_USERS, np.random.default_rng(0))
    floor_paths = trace_paths(scenario, users_m)
    spans = lemmas.pair_spans_cycles(scenario, view.paths)[0]
    pairs = spans[np.triu_indices(scenario.pa_count, 1)]
    flagged = (
        f"{int((pairs < 1).sum())} of {len(pairs)} pairs cannot turn a full cycle for this user."
    )
    return {
        "figures": floor["figures"] | {"spans": spans_figure(spans)},
        "texts": floor["texts"]
        | {"spans": flagged if len(pairs) else "One PA has no phase to tune."},
        "tables": {
            "facts": _facts(view, floor_paths),
            "neighbours": _neighbours(view, floor_paths),
        },
    }


def needed_range(request: AnalysisRequest, services: Services) -> Reply:
    view = View(request.scenario, request.options, services)
    return services.heavy_work.run(lambda: _range(view))


def _coverage(view: View) -> Reply:
    def compute() -> dict[str, Any]:
        floor = coverage(view.scenario)
        tuned, untuned, bound = floor.tuned.mean(), floor.untuned.mean(), floor.bound.mean()
        texts = {
            "tuned": f"Mean {fixed(tuned, 2)} bit/s/Hz, from {floor.users_per_cell} users a cell.",
            "gain": f"Tuning adds {fixed(tuned - untuned, 2)} bit/s/Hz. Any mottling is noise.",
            "gap": f"Tuning falls {fixed(bound - tuned, 2)} bit/s/Hz short of the bound.",
        }
        return {"figures": coverage_figures(view.scenario, floor), "texts": texts}

    return view.services.cache.json(key_of("coverage", view.fields_but(*_NOT_THE_FLOOR)), compute)


def _range(view: View) -> Reply:
    percent = GOAL_SHARE.parse(view.options.goal_percent, "goal_percent")

    def compute() -> dict[str, Any]:
        need = range_needed(view.scenario, percent / 100)
        if need.needed_hz is None:
            reached = f"{need.shares[-1]:.0%} at ±{_three_digits(need.ranges_hz[-1])}"
            text = f"The widest range tried falls short: {reached}."
        else:
            occupied_hz = occupied_spectrum_hz(
                view.scenario.replace(max_offset_hz=need.needed_hz, offset_hz=0)
            )
            text = (
                f"±{_three_digits(need.needed_hz)} brings the floor's mean to {percent:g}% of the "
                f"bound, and occupies {_three_digits(occupied_hz)} of spectrum."
            )
        return {"figures": {"range": range_figure(need, percent / 100)}, "texts": {"range": text}}

    return view.services.cache.json(
        key_of("range", percent, view.fields_but(*_NOT_THE_FLOOR)), compute
    )


def _three_digits(frequency_hz: float) -> str:
    return with_unit(frequency_hz, "MHz", digits=3)


def _facts(view: View, floor_paths: Paths) -> dict[str, Any]:
    scenario = view.scenario

    def here_and_floor(name: str, measure: Any, scale: float, over_floor: Any) -> list[str]:
        values = (measure(view.paths)[0], over_floor(measure(floor_paths)))
        return [name, *(f"{round(scale * value, 9):.3g}" for value in values)]

    bound_ns2 = f"{1e18 * lemmas.dispersion_bound_s2(scenario):.3g}"
    rows = [
        ["Largest direction cosine κ_D", "", f"{lemmas.kappa(scenario):.3f}"],
        ["Most PAs that fit (Proposition 3)", "", f"{most_pas(scenario, scenario.room_width_m):,}"],
        here_and_floor(
            "Delay dispersion, at worst (ns²)", lemmas.delay_dispersion_s2, 1e18, np.max
        ),
        ["Bound on it for equal spacing (Theorem\N{NO-BREAK SPACE}1)", "", bound_ns2],
        here_and_floor(
            "Amplitude imbalance, mean % (Lemma\N{NO-BREAK SPACE}3)",
            amplitude_imbalance,
            100,
            np.mean,
        ),
    ]
    return {"columns": ["Measure", "User", "Floor"], "rows": rows}


def _neighbours(view: View, floor_paths: Paths) -> dict[str, Any]:
    scenario, rows = view.scenario, []
    least_s, most_s = lemmas.adjacent_delay_bounds_s(scenario)
    delays_s, floor_delays_s = np.diff(view.paths.delay_s[0]), np.diff(floor_paths.delay_s, axis=1)
    spans = lemmas.span_cycles(scenario, delays_s)
    least_spans = lemmas.span_cycles(scenario, least_s)
    short_shares = (lemmas.span_cycles(scenario, floor_delays_s) < 1).mean(axis=0)
    for pair, gap_m in enumerate(np.diff(scenario.pa_positions_m)):
        rows.append(
            [
                f"{pair + 1} and {pair + 2}",
                f"{gap_m:.3f}",
                f"{1e9 * delays_s[pair]:.2f}",
                f"{1e9 * least_s[pair]:.2f} to {1e9 * most_s[pair]:.2f}",
                f"{spans[pair]:.2f}",
                f"{least_spans[pair]:.2f}",
                f"{short_shares[pair]:.0%}",
            ]
        )
    rows = rows or [["One PA has no neighbour."]]
    columns = [
        "PAs",
        "Gap (m)",
        "Delay (ns)",
        "Lemma 2 (ns)",
        "Span (cycles)",
        "Least span",
        "Short of a cycle",
    ]
    return {"columns": columns, "rows": rows, "flagged": np.flatnonzero(spans < 1).tolist()}


def _coverage_plot(title: str, name: str) -> Plot:
    return Plot(title, lambda view, _: _coverage(view)["figures"][name])


def _spans(view: View, _size: Size) -> Figure:
    return spans_figure(lemmas.pair_spans_cycles(view.scenario, view.paths)[0])


DESIGN_PLOTS = {
    "tuned": _coverage_plot("Tuned rate", "tuned"),
    "gain": _coverage_plot("Gain from tuning", "gain"),
    "gap": _coverage_plot("Gap to the coherent bound", "gap"),
    "spans": Plot("Tunable phase span of each pair of PAs", _spans),
    "range": Plot(
        "Share of the bound against range", lambda view, _: _range(view)["figures"]["range"]
    ),
}
ANALYSIS_CHANNELS = (
    Channel("analysis", AnalysisRequest, analyse),
    Channel("range", AnalysisRequest, needed_range),
)
