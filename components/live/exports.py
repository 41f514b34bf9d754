"""Any plot as a figure and as data, and the scenario as a file or as Python."""

from collections.abc import Mapping
from functools import partial
from typing import Literal

from components.controls.values import offset_decimals
from components.figures.shown import Shown
from components.figures.style import for_print
from components.live.panel import Panel, PlotPanel
from components.live.view import Options, Size, View
from components.server.channel import Channel, Reply, Services
from pass_model.errors import unknown_name
from pass_model.files.csv_text import csv_text
from pass_model.files.scenario_file import changed_fields, scenario_json
from pass_model.scenario import Scenario
from pass_model.scenario.quantity import CheckedModel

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
    shown: Shown = Shown()


def export_channel(panels: Mapping[str, Panel]) -> Channel[ExportRequest]:
    plots = {name: panel for name, panel in panels.items() if isinstance(panel, PlotPanel)}
    return Channel("export", ExportRequest, partial(_export, plots))


def _export(plots: Mapping[str, PlotPanel], request: ExportRequest, services: Services) -> Reply:
    view = View(request.scenario, request.options, services)
    if request.form == "scenario":
        return {"text": scenario_json(view.scenario)}
    if request.form == "python":
        return {"text": python_snippet(view)}
    if request.plot not in plots:
        raise unknown_name(request.plot, plots, "plot")
    plot = plots[request.plot]

    def drawn() -> Reply:
        if request.form == "image":
            title = plot.long_title or plot.title
            return {
                "figure": for_print(
                    request.shown.applied_to(plot.figure(view, request.size)), title
                )
            }
        return {"text": csv_text(plot.rows(view, request.size))}

    return services.heavy_work.run(drawn)


def python_snippet(view: View) -> str:
    """A program that prints the page's readouts."""
    lines = [f"\n    {name}={value!r}," for name, value in changed_fields(view.scenario).items()]
    fields = "".join(lines) + "\n" * bool(lines)
    return _SNIPPET.format(fields=fields, user=view.user, decimals=offset_decimals(view.scenario))
