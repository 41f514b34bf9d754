"""The sum rate at every offset that the users might share."""

import numpy as np

from components.figures.users import spectrum_axis
from components.live.panel import PlotPanel
from components.live.view import Size, View
from components.panels.sharing import sharing_inputs, sharing_of
from pass_model.access.shared_offset import node_count, sum_rates
from pass_model.access.ways import ACCESSES
from pass_model.figures import style

_FEWEST_NODES = 201


class SharedRate(PlotPanel):
    """Users shows it only where an offset is shared."""

    name = "shared_rate"
    title = "Sum rate"
    long_title = "Sum rate against the shared offset"
    caption = "One offset serves all. The dot is the best."

    def inputs(self, view: View, size: Size) -> object:
        return sharing_inputs(view)

    def figure(self, view: View, size: Size) -> style.Figure:
        scenario, sharing = view.scenario, sharing_of(view)
        traces, top = [], 1.1 * sharing.plan.sum_rate_bit_s / 1e6 or 1
        if rates := ACCESSES[sharing.access].rates_together:
            count = max(node_count(scenario, sharing.group.delay_spread_s), _FEWEST_NODES)
            offsets_hz = np.linspace(-1, 1, count) * scenario.max_offset_hz
            sums = sum_rates(sharing.group, rates, offsets_hz).ravel() * scenario.bandwidth_hz / 1e6
            top = max(top, 1.1 * sums.max())
            best = [sharing.plan.sum_rate_bit_s / 1e6], sharing.plan.offset_hz[:1] / 1e6
            traces = [
                style.line("Sum rate", sums, offsets_hz / 1e6, style.NOW),
                style.points("Best", *best, style.SCHEME_COLOURS["exact"]),
            ]
        return style.figure(
            traces, style.axis("Sum rate (Mbit/s)", range=[0, top]), spectrum_axis(scenario)
        )
