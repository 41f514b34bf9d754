"""What a visitor has done to a plot, so that its export looks the same."""

from typing import Annotated

from pydantic import Field

from pass_model.figures.style import Figure
from pass_model.scenario.quantity import CheckedModel

_Edge = Annotated[float, Field(ge=-1e15, le=1e15)]


class Shown(CheckedModel):
    ranges: dict[str, tuple[_Edge, _Edge]] = {}  # noqa: RUF012
    """By axis, such as "xaxis2"."""
    hidden: frozenset[int] = frozenset()
    """Traces that were switched off in the legend."""

    def applied_to(self, plot: Figure) -> Figure:
        axes = {
            name: plot["layout"][name] | {"range": list(edges)}
            for name, edges in self.ranges.items()
            if name.startswith(("xaxis", "yaxis"))
            and name in plot["layout"]
            and edges[0] != edges[1]
        }
        traces = [trace for index, trace in enumerate(plot["data"]) if index not in self.hidden]
        return {"data": traces, "layout": plot["layout"] | axes}
