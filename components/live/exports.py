"""Any plot as a figure and as data, and the scenario as a file or as Python."""

from typing import Literal

from components.controls.values import offset_decimals
from components.design.analysis import DESIGN_PLOTS
from components.explore.plots import EXPLORE_PLOTS
from components.figures.data import figure_rows
from components.figures.style import for_print
from components.live.view import Options, Size, View
from components.server.channel import Channel, Reply, Services
from components.users.parts import USERS_PLOTS
from pass_model.errors import unknown_name
from pass_model.files.csv_text import csv_text
from pass_model.files.scenario_file import changed_fields, scenario_json
from pass_model.scenario import Scenario
from pass_model.scenario.quantity import CheckedModel

PLOTS = EXPLORE_PLOTS | USERS_PLOTS | DESIGN_PLOTS

_SNIPPET = """from pass_model import Scenario, evaluate, solve

scenario = Scenario({fields})
user = [scenario.users_m[{user}]]
now, best = evaluate(scenario, user), solve(scenario, user)

print(f"Gain            {{now.gain_db[0]:.1f}} dB")
print(f"SNR             {{now.snr_db[0]:.1f}} dB")
print(f"Rate            {{now.spectral_efficiency[0]:.2f}} bit/s/Hz")
print(f"Across the band {{now.band_spectral_efficiency[0]:.2f}} bit/s/Hz")
print(f"Share of bound  {{100 * now.share_of_bound[0]:.0f}} %")
print(f"Best offset     {{best.offset_hz[0] / 1e6:.{decimals}f}} MHz")
print(f"To be won       {{best.gain_db[0] - now.gain_db[0]:+.1f}} dB")
"""


class ExportRequest(CheckedModel):
    scenario: Scenario
    options: Options = Options()
    form: Literal["image", "csv", "scenario", "python"]
    plot: str = ""
    size: Size = Size()


def export(request: ExportRequest, services: Services) -> Reply:
    view = View(request.scenario, request.options, services)
    if request.form == "scenario":
        return {"text": scenario_json(view.scenario)}
    if request.form == "python":
        return {"text": python_snippet(view)}
    if request.plot not in PLOTS:
        raise unknown_name(request.plot, PLOTS, "plot")
    plot = PLOTS[request.plot]

    def drawn() -> Reply:
        if request.form == "image":
            return {"figure": for_print(plot.figure(view, request.size), plot.title)}
        rows = plot.rows(view) if plot.rows else figure_rows(plot.figure(view, request.size))
        return {"text": csv_text(rows)}

    return services.heavy_work.run(drawn)


def python_snippet(view: View) -> str:
    """A program that prints the page's readouts."""
    lines = [f"\n    {name}={value!r}," for name, value in changed_fields(view.scenario).items()]
    fields = "".join(lines) + "\n" * bool(lines)
    return _SNIPPET.format(fields=fields, user=view.user, decimals=offset_decimals(view.scenario))


EXPORT = Channel("export", ExportRequest, export)
