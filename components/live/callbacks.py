"""One round trip of the live loop."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from components.controls.values import control_values, hardware_texts, offset_decimals
from components.figures.floor import gain_range_db, stretch_of
from components.live.edits import Edit, OpenFile, OpenLink, tuned
from components.live.parts import PARTS
from components.live.view import Options, Size, View
from components.server.cache import key_of
from components.server.channel import Channel, Reply, Services
from pass_model.errors import InputError, unknown_name
from pass_model.files.links import to_query
from pass_model.scenario import Scenario
from pass_model.scenario.editing import pa_travel_m
from pass_model.scenario.quantity import CheckedModel
from pass_model.scenario.users import user_labels

MAX_EDITS = 32


class LiveRequest(CheckedModel):
    scenario: Scenario = Scenario()
    edits: Annotated[list[Edit], Field(max_length=MAX_EDITS)] = []  # noqa: RUF012
    options: Options = Options()
    wanted: dict[str, Size] = {}  # noqa: RUF012
    held: dict[str, str] = {}  # noqa: RUF012
    """The key of each part that the browser has already."""

    @model_validator(mode="after")
    def _check_work(self) -> Self:
        for name in self.wanted.keys() - PARTS.keys():
            raise unknown_name(name, PARTS, "part")
        if sum(isinstance(edit, OpenFile | OpenLink) for edit in self.edits) > 1:
            raise InputError("open one file or link at a time", "edits")
        return self


def live(request: LiveRequest, services: Services) -> Reply:
    scenario, refusals = request.scenario, {}
    notes: list[str] = []
    for edit in request.edits:
        refusals[edit.source] = ""
        try:
            scenario, edit_notes = edit.apply(scenario)
            notes += edit_notes
        except InputError as error:
            # Beside its own control a refusal need not name the field.
            refusals[edit.source] = error.problem if edit.kind == "set" else str(error)
    if request.options.follow:
        scenario = tuned(scenario, request.options.user)
    room_m = (scenario.room_length_m, scenario.room_width_m)
    view = View(scenario, request.options, services)
    return {
        "scenario": dict(scenario),
        "notes": list(dict.fromkeys(notes)),
        "refusals": refusals,
        "derived": {
            "user": view.user,
            "user_labels": user_labels(scenario),
            "query": to_query(scenario),
            "controls": control_values(scenario, view.user),
            "pa_travel_m": [pa_travel_m(scenario, pa) for pa in range(scenario.pa_count)],
            "wavelength_m": scenario.wavelength_m,
            "texts": hardware_texts(scenario),
            "stretch": [stretch_of(side_m, max(room_m)) for side_m in room_m],
            "range_db": gain_range_db(scenario),
            "offset_decimals": offset_decimals(scenario),
            "best_hz": view.best_hz,
            "pinned_hz": view.pinned_hz,
        },
        "parts": _changed_parts(view, request),
    }


def _changed_parts(view: View, request: LiveRequest) -> dict[str, Any]:
    changed = {}
    for name, size in request.wanted.items():
        part = PARTS[name]
        key = key_of(name, part.inputs(view, size))
        if key != request.held.get(name):
            changed[name] = {"key": key, "value": _drawn(name, key, view, size)}
    return changed


def _drawn(name: str, key: str, view: View, size: Size) -> Any:
    part = PARTS[name]
    if part.cached:
        return view.services.cache.json(key, lambda: part.draw(view, size))
    return part.draw(view, size)


LIVE = Channel("live", LiveRequest, live)
