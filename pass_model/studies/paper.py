"""The paper's numerical figures, as studies."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from pass_model.studies.proposals import USUAL_VALUES
from pass_model.studies.study import Study
from pass_model.studies.sweeps import Sweep

_THREE_DEPLOYMENTS = ("full", "half", "random")


@dataclass(frozen=True)
class PaperFigure:
    number: str
    title: str
    metric: str
    settings: dict[str, Any]

    def study(self, drops: int, seed: int = 0) -> Study:
        return Study.checked({**self.settings, "metric": self.metric, "drops": drops, "seed": seed})


def _sweep(field: str, *values: float) -> Sweep:
    return Sweep(field=field, values=values or USUAL_VALUES[field])


def _rate_against_range(number: str, pa_count: int) -> PaperFigure:
    settings = {
        "pa_count": pa_count,
        "sweep": _sweep("max_offset_hz"),
        "panels": _sweep("carrier_hz", 15e9, 28e9),
    }
    return PaperFigure(number, f"Rate against Δf_max, {pa_count} PAs", "sum_rate", settings)


def _against_power(pa_count: int, panels: Sweep) -> dict[str, Any]:
    return {
        "pa_count": pa_count,
        "deployments": _THREE_DEPLOYMENTS,
        "schemes": ("none", "exact"),
        "sweep": _sweep("tx_power_dbm"),
        "panels": panels,
    }


def _rate_against_power(number: str, pa_count: int) -> PaperFigure:
    settings = _against_power(pa_count, _sweep("max_offset_hz", 10e6, 50e6))
    return PaperFigure(number, f"Rate against power, {pa_count} PAs", "sum_rate", settings)


PAPER_FIGURES = {
    figure.number: figure
    for figure in (
        _rate_against_range("4", pa_count=2),
        _rate_against_range("5", pa_count=3),
        _rate_against_power("6a", pa_count=2),
        _rate_against_power("6b", pa_count=3),
        PaperFigure(
            "7",
            "Worst user of 4, 8 and 16",
            "worst_user",
            _against_power(3, _sweep("user_count", 4, 8, 16)),
        ),
        PaperFigure(
            "8",
            "Amplitude imbalance against M",
            "amplitude_imbalance",
            {"deployments": _THREE_DEPLOYMENTS, "schemes": ("none",), "sweep": _sweep("pa_count")},
        ),
        PaperFigure(
            "9",
            "Rate against M",
            "sum_rate",
            {"sweep": _sweep("pa_count"), "panels": _sweep("max_offset_hz", 50e6, 100e6)},
        ),
    )
}


def paper_figure_of(study: Study) -> PaperFigure | None:
    """The figure that this study recomputes, with whatever drops and seed."""
    return _by_key().get((study.replace(seed=0).chunk_key, study.metric))


@cache
def _by_key() -> dict[tuple[str, str], PaperFigure]:
    return {(figure.study(2).chunk_key, figure.metric): figure for figure in PAPER_FIGURES.values()}
