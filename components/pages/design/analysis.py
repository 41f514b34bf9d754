"""Send Design's panels, which are too slow for the live loop."""

from collections.abc import Sequence

from components.live.panel import Panel
from components.live.view import Options, Size, View
from components.server.channel import Channel, Reply, Services
from pass_model.scenario import Scenario
from pass_model.scenario.quantity import CheckedModel


class AnalysisRequest(CheckedModel):
    scenario: Scenario
    options: Options = Options()


def analysis_channel(name: str, panels: Sequence[Panel]) -> Channel[AnalysisRequest]:
    def analyse(request: AnalysisRequest, services: Services) -> Reply:
        view = View(request.scenario, request.options, services)
        return services.heavy_work.run(
            lambda: {"panels": {panel.name: panel.data(view, Size()) for panel in panels}}
        )

    return Channel(name, AnalysisRequest, analyse)
