"""The Design page."""

from dash.development.base_component import Component

from components.controls import elements as ui
from components.design.analysis import GOAL_SHARE
from components.explore.layout import room_panel
from components.live.view import Options
from pass_model.design.goal import OBJECTIVES
from pass_model.scenario.quantity import Quantity
from pass_model.studies.study import PA_COUNT, SEED


def layout() -> list[Component]:
    room = room_panel("Drag the PAs, and everything below follows.", mode="design")
    coverage = [
        _plot("tuned", "Tuned rate"),
        _plot("gain", "Gain from tuning"),
        _plot("gap", "Gap to the bound"),
    ]
    goal = ui.text_field("goal_percent", GOAL_SHARE, Options().goal_percent)
    analysis = [
        _plot("spans", "Phase span per pair (Lemma 1)"),
        _plot("range", "Range needed", goal),
        _table(
            "facts",
            "The paper's bounds",
            "Dispersion is how unequal the delay steps between neighbours are.",
        ),
    ]
    neighbours = _table(
        "neighbours",
        "Neighbouring PAs (Lemma 2)",
        "Delay and span are the selected user's; Lemma 2 bounds them for anyone. A flagged pair "
        "cannot turn a full cycle. The last column is the share of the floor where that is so.",
    )
    rows = (
        ui.box("top", room, _optimiser()),
        ui.box("thirds", *coverage),
        ui.box("thirds", *analysis),
    )
    return [ui.box("design", *rows, neighbours, data_widget="design-page")]


def _plot(name: str, title: str, *above: Component) -> Component:
    return ui.panel(name, title, [*above, ui.graph(f"{name}-graph")], ui.live_text(name, "caption"))


def _table(name: str, title: str, caption: str) -> Component:
    return ui.panel(name, title, ui.table(name, title), caption, exports=False)


def _optimiser() -> Component:
    users = {"floor": "Over the whole floor", "zone": "In a drawn zone", "list": "The current list"}
    form = ui.box(
        "optimiser-form",
        ui.select("objective", "Maximise", dict(OBJECTIVES.items())),
        ui.select("users", "Users", users),
        ui.text_field("pa_count", PA_COUNT),
        ui.text_field("seed", SEED, "0"),
        ui.text_field("zone", Quantity("Zone: x0 x1 y0 y1", "m", 0, 200)),
    )
    run_bar = ui.box(
        "run-bar",
        ui.button("Optimise", "primary", data_action="optimise"),
        ui.button("Cancel", data_action="stop-optimising"),
        ui.box(
            "run-status",
            ui.progress_bar("Optimiser progress"),
            ui.live_text("status"),
            role="status",
        ),
        ui.button("Apply layout", data_action="apply-layout"),
    )
    body = [
        form,
        run_bar,
        ui.box("", ui.live_text("refusal", "refusal boxed"), role="alert"),
        ui.live_text("verdict", "verdict"),
        ui.table("scores", "Scores of the layouts"),
        ui.live_text("positions", "hint"),
    ]
    caption = (
        "Tight clusters often win: PAs a wavelength apart act as one. So mind the placement error."
    )
    optimiser = ui.panel(
        "optimiser",
        ["Where should the PAs go?", ui.beyond_paper()],
        body,
        caption,
        ui.stale_badge(),
        exports=False,
    )
    return ui.box("optimiser", optimiser, data_widget="optimiser")
