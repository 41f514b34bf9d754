"""The Compare page."""

from dash import html
from dash.development.base_component import Component

from components.controls import elements as ui
from components.live.page import Content, Page, Place
from components.pages.compare.callbacks import CHANNELS
from components.pages.compare.form import form_of, values_text
from pass_model.scenario.quantity import Quantity
from pass_model.studies.catalogue import (
    BEYOND_PAPER_SCHEMES,
    DEPLOYMENTS,
    METRIC_NAMES,
    SCHEMES,
    SWEEPS,
    WHAT_IF_FIELDS,
)
from pass_model.studies.paper import PAPER_FIGURES
from pass_model.studies.study import Study, parse_sweep, swept_quantity

_PAPER_DROPS_ON_PAGE = 100_000


def _layout(_place: Place) -> Content:
    first_form = form_of(
        Study(deployments=("fixed",), sweep=parse_sweep("max_offset_hz", [])), "sum_rate"
    )
    usual = {
        field: {"text": values_text(field), "unit": swept_quantity(field).unit} for field in SWEEPS
    }
    page = ui.box(
        "compare",
        _form(),
        _results(),
        data_widget="compare-page",
        data_form=first_form,
        data_sweeps=usual,
    )
    return Content([page])


def _fields(*names: str) -> list[Component]:
    return [ui.text_field(name, Study.quantities()[name]) for name in names]


def _sweep_fields(name: str, label: str) -> list[Component]:
    choices = {"": "None"} | {
        field: swept_quantity(field).label.replace("_max", " max").replace("_", "")
        for field in SWEEPS
    }
    values = ui.text_field(f"{name}_values", Quantity(f"{label} values", "", 0, 0))
    return [ui.select(name, label, choices), values]


def _form() -> Component:
    papers = {name: title for name, title in SCHEMES.items() if name not in BEYOND_PAPER_SCHEMES}
    others = {name: SCHEMES[name] for name in BEYOND_PAPER_SCHEMES}
    pin = ui.button(
        "Pin as A", "small", data_action="pin", title="Keep this scenario, change it, and compare"
    )
    body = [
        ui.box("group-head", html.H3("Deployments"), pin),
        ui.chips("deployments", "Deployments", DEPLOYMENTS),
        ui.live_text("pinned", "hint"),
        html.H3("Schemes"),
        ui.chips("schemes", "Schemes", papers),
        ui.select("metric", "Metric", METRIC_NAMES),
        *_sweep_fields("sweep", "Sweep"),
        *_fields("pa_count", "user_count", "drops", "seed"),
        ui.fold(
            "Panels and outage",
            *_sweep_fields("panels", "Panels"),
            *_fields("outage_rate"),
            name="more",
        ),
        ui.fold(
            ["What if", ui.beyond_paper()],
            ui.chips("schemes", "Baselines and remedies", others),
            ui.chips("band_average", "Band", {"on": "Average across the band"}),
            *_fields(*WHAT_IF_FIELDS),
            ui.hint(
                "Errors are standard deviations: Δf is chosen without them, and scored with them."
            ),
            name="what-if",
        ),
    ]
    return ui.card("form", "Study", body, exports=False)


def _results() -> Component:
    run_bar = ui.box(
        "run-bar",
        ui.button("Run", "primary", data_action="run"),
        ui.button("Cancel", data_action="cancel"),
        ui.box(
            "run-status", ui.progress_bar("Study progress"), ui.live_text("status"), role="status"
        ),
        ui.menu("Paper's figures", _paper_buttons()),
    )
    curves = ui.card(
        "study",
        "Results",
        [ui.live_text("verdict", "verdict"), ui.graph("study-graph")],
        ui.live_text("conditions", "caption"),
        ui.stale_badge(),
    )
    cdf = ui.card(
        "cdf",
        "Distribution of user rates",
        ui.graph("cdf-graph"),
        ui.live_text("cdf-caption", "caption"),
    )
    table = ui.card(
        "summary",
        "Numbers",
        ui.table("summary", "Means and differences"),
        ui.live_text("table-caption", "caption"),
        exports=False,
    )
    refusal = ui.box("", ui.live_text("refusal", "refusal boxed"), role="alert")
    return ui.box("results", run_bar, refusal, curves, ui.box("pair", cdf, table))


def _paper_buttons() -> list[Component]:
    return [
        ui.button(
            ui.rich(f"Fig. {number}. {figure.title}"),
            data_action="paper-figure",
            data_form=form_of(figure.study(_PAPER_DROPS_ON_PAGE), figure.metric)
            | {"user_count": "1"},
        )
        for number, figure in PAPER_FIGURES.items()
    ]


PAGE = Page("compare", "Compare", _layout, channels=CHANNELS)
