"""A study's findings in words and as a table, at its focus point."""

from typing import Any

from components.figures.study import series_name, value_name
from pass_model.scenario import Scenario
from pass_model.scenario.editing import counted
from pass_model.scenario.fields import HARDWARE_FIELDS
from pass_model.scenario.units import with_unit
from pass_model.studies.catalogue import WHAT_IF_FIELDS
from pass_model.studies.estimates import estimate_text
from pass_model.studies.results import Results, Series
from pass_model.studies.study import Study

_WINS = {
    "sum_rate": "has the highest mean sum rate",
    "worst_user": "serves the worst user best",
    "outage": "has the least outage",
    "amplitude_imbalance": "has the least imbalance",
}


def focus_text(results: Results) -> str:
    """Where the verdict is taken, such as "At range Δf_max = 50 MHz". Empty without a sweep."""
    sweep = results.study.sweep
    return f"At {_lower_first(value_name(sweep, results.study.focus_point))}" if sweep else ""


def verdict(results: Results, metric: str) -> str:
    """One sentence that names the winner and says whether its lead exceeds the noise."""
    study, point, panel = results.study, results.study.focus_point, results.study.focus_panel
    where = focus_text(results)
    if study.panels:
        where += f"{' and' if where else 'At'} {_lower_first(value_name(study.panels, panel))}"
    where += ", " * bool(where)
    winner, *rivals = results.ranking(metric, point, panel) or results.series(metric)[:1]
    # With several deployments the question is which of them wins, each at its best.
    rivals = [rival for rival in rivals if rival.deployment != winner.deployment] or rivals

    def named(*all_series: Series) -> str:
        return " and ".join(f"“{series_name(study, series)}”" for series in all_series)

    if not rivals:
        value = estimate_text(results.mean(metric, winner, point, panel))
        return f"{where}{named(winner)} gives {value}; add a rival to compare it with."
    leads = {rival: results.difference(metric, winner, rival, point, panel) for rival in rivals}
    # Curves that always agree, like the closed form and the search for two PAs, share the win.
    tied = [rival for rival, lead in leads.items() if abs(lead.mean) + lead.ci95 < 1e-6]
    if tied == rivals or (tied and tied[0].deployment != winner.deployment):
        return f"{where}{named(winner, *tied)} give the same result."
    runner_up = next(rival for rival in rivals if rival not in tied)
    lead = leads[runner_up]._replace(mean=abs(leads[runner_up].mean))
    noise = "exceeds the noise" if lead.exceeds_noise else "is within the noise"
    margin = estimate_text(lead) + (" bit/s/Hz" if metric in ("sum_rate", "worst_user") else "")
    winners = named(winner) + (f" (tied with {named(*tied)})" if tied else "")
    return (
        f"{where}{winners} {_WINS[metric]}; its lead of {margin} over {named(runner_up)} {noise}."
    )


def summary_table(results: Results, metric: str) -> dict[str, Any]:
    """The verdict's panel comes first."""
    study, point, rows = results.study, results.study.focus_point, []
    for panel in sorted(range(len(study.panel_values)), key=lambda p: p != study.focus_panel):
        leader = (results.ranking(metric, point, panel) or results.series(metric))[0]
        if study.panels:
            rows.append([value_name(study.panels, panel)])
        for series in results.series(metric):
            difference = results.difference(metric, series, leader, point, panel)
            rows.append(
                [
                    series_name(study, series),
                    estimate_text(results.mean(metric, series, point, panel)),
                    "leader" if series == leader else estimate_text(difference, signed=True),
                ]
            )
    return {"columns": ["Curve", "Mean ± 95%", "Against the leader"], "rows": rows}


def conditions(study: Study) -> str:
    """What was held fixed, including any what-if, which a folded form would hide."""
    swept = {sweep.field for sweep in (study.sweep, study.panels) if sweep}
    case = study.cases[0][0][0]
    plain = {
        "pa_count": counted(case.pa_count, "PA"),
        "user_count": counted(case.user_count, "user"),
        "carrier_hz": with_unit(study.scenario.carrier_hz, "GHz"),
        "max_offset_hz": f"±{with_unit(study.scenario.max_offset_hz, 'MHz')}",
        "tx_power_dbm": with_unit(study.scenario.tx_power_dbm, "dBm"),
    }
    if len({case.pa_count for case in study.cases[0][0]}) > 1:
        del plain["pa_count"]
    extras = [
        f"{_lower_first(quantity.label)} {quantity.show(value)}"
        for model, fields in ((study.scenario, HARDWARE_FIELDS), (study, WHAT_IF_FIELDS))
        for field, quantity in model.quantities().items()
        if field in fields and field not in swept and (value := getattr(model, field))
        if field != "probe_count" or "probe" in study.schemes
    ] + ["rates averaged across the band"] * study.band_average
    held = ", ".join(text for field, text in plain.items() if field not in swept)
    return (
        f"{held}{' (for B)' * bool(study.pinned)}."
        + f" Beyond the paper: {', '.join(extras)}." * bool(extras)
    )


def pin_text(study: Study) -> str:
    """How the current scenario differs from the pinned one."""
    if study.pinned is None:
        return ""
    labels = {"pa_positions_m": "PA positions"} | {
        f: q.label for f, q in Scenario.quantities().items()
    }
    del labels["offset_hz"]
    changed = [f for f in labels if getattr(study.scenario, f) != getattr(study.pinned, f)]
    if not changed:
        return "A is pinned. Now change the scenario, to make B."
    text = f"B differs from A in: {'; '.join(_lower_first(labels[field]) for field in changed)}."
    for sweep in (study.sweep, study.panels):
        if sweep and sweep.field in changed:
            text += f" Sweeping {_lower_first(labels[sweep.field])} hides that difference."
    return text


def _lower_first(text: str) -> str:
    return text if text[:2].isupper() else text[0].lower() + text[1:]
