"""A study's findings in words and as a table, at its focus point."""

from typing import Any

from components.figures.study import series_name, value_name
from pass_model.estimates import Estimate, estimate_text
from pass_model.studies.results import Results

_WINS = {
    "sum_rate": "has the highest mean sum rate",
    "worst_user": "serves the worst user best",
    "outage": "has the least outage",
    "amplitude_imbalance": "has the least imbalance",
}


def focus_text(results: Results) -> str:
    """ "At Range Δf_max = 50 MHz", or nothing without a sweep."""
    sweep = results.study.sweep
    return f"At {_lower_first(value_name(sweep, results.study.focus_point))}" if sweep else ""


def verdict(results: Results, metric: str) -> str:
    """One sentence that names the winner and says whether its lead exceeds the noise."""
    study, panel = results.study, len(results.study.panel_values) - 1
    point, ranking = study.focus_point, results.ranking(metric, study.focus_point, panel)
    where = focus_text(results)
    if study.panels:
        where += f"{' and' if where else 'At'} {_lower_first(value_name(study.panels, panel))}"
    where += ", " * bool(where)
    if len(ranking) < 2:
        only = (ranking or results.series(metric))[0]
        value = estimate_text(results.mean(metric, only, point, panel))
        return f"{where}“{series_name(study, only)}” gives {value}; add a rival to compare it with."

    def lead_over(index: int) -> Estimate:
        lead = results.difference(metric, ranking[0], ranking[index], point, panel)
        return lead._replace(mean=abs(lead.mean))

    # Schemes that always agree, like the closed form and the search for two PAs, share the win.
    tied = 1
    while tied < len(ranking) and max(lead_over(tied)) < 1e-6:
        tied += 1
    names = [f"“{series_name(study, series)}”" for series in ranking]
    if tied == len(ranking):
        return f"{where}{' and '.join(names)} give the same result."
    winner = names[0] + (f" (tied with {' and '.join(names[1:tied])})" if tied > 1 else "")
    lead = lead_over(tied)
    noise = "exceeds the noise" if lead.exceeds_noise else "is within the noise"
    margin = estimate_text(lead) + (" bit/s/Hz" if metric in ("sum_rate", "worst_user") else "")
    return f"{where}{winner} {_WINS[metric]}; its lead of {margin} over {names[tied]} {noise}."


def summary_table(results: Results, metric: str) -> dict[str, Any]:
    study, point, rows = results.study, results.study.focus_point, []
    for panel in range(len(study.panel_values)):
        leader = (results.ranking(metric, point, panel) or results.series(metric))[0]
        for series in results.series(metric):
            difference = results.difference(metric, series, leader, point, panel)
            name = series_name(study, series)
            if study.panels:
                name += f" ({value_name(study.panels, panel).partition(' = ')[2]})"
            rows.append(
                [
                    name,
                    estimate_text(results.mean(metric, series, point, panel)),
                    "leader" if series == leader else estimate_text(difference, signed=True),
                ]
            )
    return {"columns": ["Curve", "Mean ± 95%", "Against the leader"], "rows": rows}


def _lower_first(text: str) -> str:
    return text if text[:2].isupper() else text[0].lower() + text[1:]
