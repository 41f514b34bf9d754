"""A study's curves with their confidence bands, and its distribution of user rates."""

from typing import Any

import numpy as np

from components.figures import style
from components.figures.style import DEPLOYMENT_STYLES, SCHEME_COLOURS, Figure, Trace
from pass_model.studies.catalogue import DEPLOYMENTS, METRICS, RATE_METRICS, SCHEMES
from pass_model.studies.results import Results, Series
from pass_model.studies.study import Study, Sweep, swept_quantity

_CDF_TAIL = 1e-4
_NO_POINT: Any = [None]


def series_name(study: Study, series: Series) -> str:
    deployment = _deployment_name(study, series.deployment)
    if not series.scheme:
        return deployment
    if len(study.deployments) == 1:
        return SCHEMES[series.scheme]
    return f"{SCHEMES[series.scheme]}, {deployment[0].lower()}{deployment[1:]}"


def _deployment_name(study: Study, deployment: str) -> str:
    is_b = deployment == "fixed" and "pinned" in study.deployments
    return "Current B" if is_b else DEPLOYMENTS[deployment]


def value_name(sweep: Sweep, index: int) -> str:
    """One value of a sweep in words: "Range Δf_max = 50 MHz"."""
    quantity = swept_quantity(sweep.field)
    return f"{quantity.label} = {quantity.show(sweep.values[index])}"


def metric_figure(results: Results, metric: str) -> Figure:
    """The metric along the sweep, or as bars when there is no sweep."""
    study, all_series = results.study, results.series(metric)
    panel_numbers = range(len(study.panel_values))
    if study.sweep is None:
        bars = [_bars(results, metric, panel) for panel in panel_numbers]
        return _side_by_side(study, bars, style.axis(""), style.axis(METRICS[metric]))
    panels = [
        [trace for series in all_series for trace in _curve(results, metric, series, panel)]
        for panel in panel_numbers
    ]
    if metric in RATE_METRICS:
        panels[0] = _with_short_legend(study, panels[0], "lines+markers")
    quantity = swept_quantity(study.sweep.field)
    xaxis = style.axis(
        quantity.title, **({"tickvals": study.sweep.values} if quantity.whole else {})
    )
    return _side_by_side(study, panels, xaxis, style.axis(METRICS[metric]))


def cdf_figure(results: Results, *, with_legend: bool) -> Figure:
    study, panels, top_rate = results.study, [], 0.0
    for panel in range(len(study.panel_values)):
        traces = []
        for series in results.series("sum_rate"):
            rates, shares = results.rate_cdf(series, panel)
            top_rate = max(top_rate, float(rates[np.argmax(shares >= 1 - _CDF_TAIL)]))
            colour, dash, _ = _look(study, series)
            name = series_name(study, series)
            line = style.line(
                name, rates, style.rounded(shares, 6), colour, _width(study, series), dash
            )
            traces.append(line | {"legendgroup": series.scheme})
        panels.append(traces)
    panels[0] = _with_short_legend(study, panels[0], "lines")
    xaxis = style.axis("Rate (bit/s/Hz)", range=[0, 1.03 * top_rate])
    plot = _side_by_side(study, panels, xaxis, style.axis("Share of users below", range=[0, 1.02]))
    plot["layout"]["showlegend"] = with_legend
    return plot


def _look(study: Study, series: Series) -> tuple[str, str, str]:
    """Colour tells the scheme; dash and marker tell the deployment."""
    dash, symbol = DEPLOYMENT_STYLES[series.deployment]
    if series.deployment == "full" and "fixed" in study.deployments:
        dash = "longdash"
    if len(study.deployments) == 1:
        dash, symbol = "dash" if series.scheme == "bound" else "solid", "circle"
    return SCHEME_COLOURS.get(series.scheme, style.NOW), dash, symbol


def _width(study: Study, series: Series) -> float:
    """With two PAs the closed form lies exactly under the search, so it is drawn wider."""
    cases = study.cases[0][study.focus_point]
    has_two_pas = cases[study.deployments.index(series.deployment)].pa_count == 2
    return 5 if series.scheme == "closed_form" and has_two_pas and "exact" in study.schemes else 2.2


def _curve(results: Results, metric: str, series: Series, panel: int) -> list[Trace]:
    study = results.study
    assert study.sweep is not None
    x = np.array(study.sweep.values) / swept_quantity(study.sweep.field).scale
    mean, ci95 = np.array([results.mean(metric, series, p, panel) for p in range(len(x))]).T.copy()
    name, (colour, dash, symbol) = series_name(study, series), _look(study, series)
    curve = style.line(name, x, mean, colour, _width(study, series), dash) | {
        "mode": "lines" if series.scheme == "bound" and len(x) > 1 else "lines+markers",
        "marker": {"symbol": symbol, "size": 7},
        "customdata": ci95,
        "hovertemplate": "%{x}: %{y:.4~f} ± %{customdata:.2~g}",
    }
    traces = [*style.band(name, x, mean - ci95, mean + ci95, colour), curve]
    return [trace | {"legendgroup": series.scheme or name} for trace in traces]


def _bars(results: Results, metric: str, panel: int) -> list[Trace]:
    """A group of bars for each deployment, and a colour for each scheme."""
    study, traces = results.study, []
    for scheme in study.schemes if metric in RATE_METRICS else [""]:
        found = [results.mean(metric, Series(name, scheme), 0, panel) for name in study.deployments]
        means, half_widths = zip(*found, strict=True)
        traces.append(
            {
                "type": "bar",
                "name": SCHEMES.get(scheme, "Imbalance"),
                "x": [_deployment_name(study, name) for name in study.deployments],
                "y": means,
                "error_y": {"type": "data", "array": half_widths, "color": SCHEME_COLOURS["none"]},
                "marker": {"color": SCHEME_COLOURS.get(scheme, style.NOW)},
            }
        )
    return traces


def _with_short_legend(study: Study, traces: list[Trace], mode: str) -> list[Trace]:
    """List each scheme and each deployment once, in place of every pairing of the two."""
    if len(study.deployments) == 1:
        return traces
    keys = [
        style.line(SCHEMES[scheme], _NO_POINT, _NO_POINT, SCHEME_COLOURS[scheme], 5)
        | {"legendgroup": scheme}
        for scheme in study.schemes
    ]
    for deployment in study.deployments:
        colour, dash, symbol = _look(study, Series(deployment, "none"))
        key = style.line(
            _deployment_name(study, deployment), _NO_POINT, _NO_POINT, colour, 1.5, dash
        )
        keys.append(key | {"mode": mode, "marker": {"symbol": symbol, "size": 7}})
    return [*(trace | {"showlegend": False} for trace in traces), *keys]


def _side_by_side(
    study: Study, panels: list[list[Trace]], xaxis: dict[str, Any], yaxis: dict[str, Any]
) -> Figure:
    traces, axes, titles = [], {}, []
    for panel, panel_traces in enumerate(panels):
        suffix = style.axis_suffix(panel)
        placed = {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"} | (
            {"showlegend": False} if panel else {}
        )
        traces += [{"legendgroup": trace["name"]} | trace | placed for trace in panel_traces]
        domain = style.panel_domain(panel, len(panels), 0.03)
        axes[f"xaxis{suffix}"] = xaxis | {"domain": domain, "anchor": f"y{suffix}"}
        if len(panels) > 2 and panel != 1:  # One title serves, and three would collide on a phone.
            axes[f"xaxis{suffix}"]["title"] = {"text": ""}
        shared = {"matches": "y", "showticklabels": False, "title": {"text": ""}} if panel else {}
        axes[f"yaxis{suffix}"] = yaxis | {"anchor": f"x{suffix}"} | shared
        if study.panels:
            titles.append(style.panel_title(value_name(study.panels, panel), suffix))
    plot = style.figure(traces, **axes, annotations=titles, showlegend=True)
    # One run keeps its zoom while it converges; the next starts afresh.
    plot["layout"]["uirevision"] = study.key + yaxis["title"]["text"]
    plot["layout"]["margin"]["t"] += 16 * bool(titles)
    plot["layout"]["legend"] |= {"y": 1.09 if titles else 1.02, "tracegroupgap": 0}
    return plot
