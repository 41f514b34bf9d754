"""One offline HTML report of the paper's figures and claims."""

import html
from collections.abc import Mapping, Sequence

from plotly.io import to_html

from components.figures.floor import map_figure
from components.figures.profiles import NamedProfile, profile_figure
from components.figures.study import metric_figure
from components.figures.style import PINNED, SCHEME_COLOURS, Figure, with_subscripts
from pass_model.propagation.maps import Window, gain_map
from pass_model.propagation.paths import trace_paths
from pass_model.propagation.profiles import floor_profile
from pass_model.scenario.presets import PRESETS
from pass_model.scenario.units import with_unit
from pass_model.scenario.users import checked_users
from pass_model.studies.claims import HOLDS, Claim
from pass_model.studies.paper import PAPER_FIGURES
from pass_model.studies.results import Results
from pass_model.version import VERSION

_CLOSEUP_HALF_M = 0.1
_CLOSEUP_PIXELS = (200, 200)
_PROFILE_COLUMNS = 1000
_CONFIG = {"showSendToCloud": False, "displaylogo": False, "displayModeBar": False}
_STYLE = """
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; color: #131c2b;
       font: 16px/1.5 Inter, Helvetica, Arial, sans-serif; }
h2 { margin-top: 2.5rem; font-size: 1.2rem; }
table { border-collapse: collapse; font-size: 0.93rem; }
th, td { padding: 0.4rem 0.6rem; border-bottom: 1px solid #dde3ec; text-align: left; }
.holds { color: #00704f; font-weight: 600; } .other { color: #b3261e; font-weight: 600; }
"""


def example_figures() -> dict[str, tuple[str, Figure]]:
    """The paper's peak and valley as maps and as profiles, with their titles, by figure number."""
    peak, valley = PRESETS["peak"].scenario, PRESETS["valley"].scenario
    x_m, y_m = user_m = peak.users_m[0]
    half_m = _CLOSEUP_HALF_M
    window = Window(x_m - half_m, x_m + half_m, y_m - half_m, y_m + half_m)
    maps_db, profiles = {}, []
    for scenario, colour in ((peak, SCHEME_COLOURS["exact"]), (valley, PINNED)):
        name = f"Δf = {with_unit(scenario.offset_hz, 'MHz')}"
        maps_db[name] = gain_map(scenario, window, _CLOSEUP_PIXELS)
        profile = floor_profile(
            scenario, user_m, "y", window[2:], scenario.offset_hz, _PROFILE_COLUMNS
        )
        profiles.append(NamedProfile(name, profile, colour))
    paths = trace_paths(peak, checked_users(peak, None))
    return {
        "2": ("Gain around the example's user, at two offsets", map_figure(peak, window, maps_db)),
        "3": (
            f"Gain along x = {x_m:g} m, with the user at y = {y_m:g} m",
            profile_figure(peak, paths, "y", profiles),
        ),
    }


def report_html(
    examples: Mapping[str, tuple[str, Figure]],
    results: Mapping[str, Results],
    claims: Sequence[Claim],
) -> str:
    figures = dict(examples) | {
        number: (figure.title, metric_figure(results[number], figure.metric))
        for number, figure in PAPER_FIGURES.items()
    }
    sections: list[str] = []
    for number, (title, plot) in figures.items():
        plot = plot | {"layout": plot["layout"] | {"margin": {"l": 10, "r": 10, "t": 40, "b": 10}}}
        graph = to_html(
            plot,
            _CONFIG,
            include_plotlyjs=not sections,
            full_html=False,
            default_height="480px",
            validate=False,
            div_id=f"figure-{number}",
        )
        sections.append(f"<h2>Figure {number}. {with_subscripts(title)}</h2>\n{graph}")
    study = next(iter(results.values())).study
    held = sum(claim.verdict == HOLDS for claim in claims)
    return f"""<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>FreqTune-PASS: the paper, recomputed</title>
<style>{_STYLE}</style></head>
<body>
<h1>The paper, recomputed</h1>
<p>Jin, Li, Hou, Ni and Peng, “FreqTune-PASS: Frequency-Tuned Beamforming for Multi-User
Pinching-Antenna Systems”, by release {VERSION}: {study.drops:,} drops a point, seed {study.seed}.
Bands and ± are 95% intervals. “Exact” finds the optimum
that the paper's Algorithm 1 searches for.</p>
<h2>Claims: {held} of {len(claims)} hold</h2>
<p>Rates are in bit/s/Hz, and deployments are compared at −20 dBm.</p>
<table><tr><th>Figure</th><th>Claim</th><th>Verdict</th><th>Evidence</th></tr>
{"".join(map(_claim_row, claims))}</table>
{"".join(sections)}
</body>
</html>
"""


def _claim_row(claim: Claim) -> str:
    figure, statement, verdict, evidence = map(html.escape, claim)
    kind = "holds" if claim.verdict == HOLDS else "other"
    cells = f'<td>{figure}</td><td>{statement}</td><td class="{kind}">{verdict}</td>'
    return f"<tr>{cells}<td>{evidence}</td></tr>\n"
