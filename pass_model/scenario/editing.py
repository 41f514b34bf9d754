"""Changes to a scenario that keep it valid, with a note for whatever else had to move."""

from typing import Any, NamedTuple

import numpy as np

from pass_model.errors import InputError
from pass_model.scenario.deployments import equal_positions_m, fitted_positions_m, require_room_for
from pass_model.scenario.fields import MAX_PAS, MAX_USERS, SPACING_SLACK_M, Scenario
from pass_model.scenario.units import with_unit

_PICOMETRE_DIGITS = 12
"""Computed positions are rounded here, so that 1.1 + 0.01 shows as 1.11."""


class Edited(NamedTuple):
    scenario: Scenario
    notes: tuple[str, ...] = ()


def set_field(scenario: Scenario, field: str, value: float | None) -> Edited:
    """Set one number, and bring whatever depends on it back within its limits."""
    if value is not None or not scenario.limits(field).when_empty:
        value = scenario.limits(field).check(value, field)
    draft = scenario.model_copy(update={field: value})
    notes = []
    for dependent in ("min_spacing_m", "max_offset_hz", "offset_hz", "waveguide_x_m"):
        limits, held = draft.limits(dependent), getattr(draft, dependent)
        if held is not None and not limits.allows(held):
            nearest = min(max(held, limits.low), limits.high)
            # The lowest spacing is λ/2, and None keeps it there when the carrier moves on.
            reset = None if dependent == "min_spacing_m" else nearest
            draft = draft.model_copy(update={dependent: reset})
            notes.append(f"{limits.label} moved to {limits.show(nearest)}, its new limit.")
    if (
        field in ("offset_step_hz", "max_offset_hz")
        and (draft.offset_step_hz or 0) > draft.max_offset_hz
    ):
        notes.append("The synthesiser's step is wider than the range, so tuning has only Δf = 0.")
    return fit_into_room(draft, field, tuple(notes))


def fit_into_room(draft: Scenario, field: str = "", notes: tuple[str, ...] = ()) -> Edited:
    """Check an unchecked `draft`, after moving its PAs and users to where they may be."""
    require_room_for(draft, draft.pa_count, draft.room_width_m, field)
    pas_m = fitted_positions_m(np.array(draft.pa_positions_m), draft.room_width_m, draft.spacing_m)
    moved_pas = pas_m != draft.pa_positions_m
    if moved_pas.any():
        pas_m[moved_pas] = _tidy(pas_m[moved_pas], draft)
        who = counted(int(moved_pas.sum()), "PA")
        notes += (f"{who} moved to stay on the guide and keep the minimum spacing.",)
    users_m = np.minimum(draft.users_m, (draft.room_length_m, draft.room_width_m))
    if moved_users := int((users_m != draft.users_m).any(axis=1).sum()):
        notes += (f"{counted(moved_users, 'user')} moved to stay inside the room.",)
    return Edited(draft.replace(pa_positions_m=pas_m, users_m=users_m), notes)


def pa_travel_m(scenario: Scenario, index: int) -> tuple[float, float]:
    """How far one PA can slide before it meets an end of the guide or a neighbour's spacing."""
    positions_m = scenario.pa_positions_m
    low_m, high_m = 0.0, scenario.room_width_m
    if index > 0:
        low_m = round(positions_m[index - 1] + scenario.spacing_m, _PICOMETRE_DIGITS)
    if index < scenario.pa_count - 1:
        high_m = round(positions_m[index + 1] - scenario.spacing_m, _PICOMETRE_DIGITS)
    return min(low_m, positions_m[index]), max(high_m, positions_m[index])


def move_pa(scenario: Scenario, index: int, y_m: float) -> Edited:
    positions_m = list(scenario.pa_positions_m)
    _require_index(index, len(positions_m), "PA")
    scenario.limits("pa_positions_m").check(y_m, "pa_positions_m")
    low_m, high_m = pa_travel_m(scenario, index)
    positions_m[index] = stop_m = min(max(y_m, low_m), high_m)
    moved = scenario.replace(pa_positions_m=positions_m)
    if abs(stop_m - y_m) <= SPACING_SLACK_M:
        return Edited(moved)
    where = f"{with_unit(stop_m, 'm')}, the minimum spacing from its neighbour"
    return Edited(moved, (f"PA {index + 1} stopped at {where}.",))


def add_pa(scenario: Scenario) -> Edited:
    """Add a PA in the middle of the widest free stretch of guide."""
    if scenario.pa_count == MAX_PAS:
        raise InputError(f"a scenario holds at most {MAX_PAS} PAs")
    edges_m = np.array([0, *scenario.pa_positions_m, scenario.room_width_m])
    widest = int(np.diff(edges_m).argmax())
    middle_m = float(_tidy(edges_m[widest : widest + 2].mean(), scenario))
    positions_m = tuple(sorted([*scenario.pa_positions_m, middle_m]))
    return fit_into_room(scenario.model_copy(update={"pa_positions_m": positions_m}))


def remove_pa(scenario: Scenario, index: int) -> Edited:
    return Edited(scenario.replace(pa_positions_m=_without(scenario.pa_positions_m, index, "PA")))


def space_equally(scenario: Scenario) -> Edited:
    positions_m = equal_positions_m(scenario.pa_count, scenario.room_width_m)
    return Edited(scenario.replace(pa_positions_m=positions_m))


def move_user(
    scenario: Scenario, index: int, x_m: float | None = None, y_m: float | None = None
) -> Edited:
    users_m = list(scenario.users_m)
    _require_index(index, len(users_m), "user")
    old_x_m, old_y_m = users_m[index]
    users_m[index] = (old_x_m if x_m is None else x_m, old_y_m if y_m is None else y_m)
    return Edited(scenario.replace(users_m=users_m))


def add_user(scenario: Scenario, x_m: float, y_m: float) -> Edited:
    if len(scenario.users_m) == MAX_USERS:
        raise InputError(f"a scenario holds at most {MAX_USERS} users")
    names = (*scenario.user_names, "") if scenario.user_names else ()
    return Edited(scenario.replace(users_m=[*scenario.users_m, (x_m, y_m)], user_names=names))


def remove_user(scenario: Scenario, index: int) -> Edited:
    users_m = _without(scenario.users_m, index, "user")
    names = _without(scenario.user_names, index, "user") if scenario.user_names else ()
    return Edited(scenario.replace(users_m=users_m, user_names=names))


def drop_users(scenario: Scenario, count: int, seed: int) -> Edited:
    """Replace the users with a uniform random drop, to the millimetre."""
    room_m = np.array([scenario.room_length_m, scenario.room_width_m])
    users_m = np.floor(np.random.default_rng(seed).random((count, 2)) * room_m * 1000) / 1000
    return Edited(scenario.replace(users_m=users_m, user_names=()))


def _tidy(positions_m: Any, scenario: Scenario) -> Any:
    return np.minimum(np.round(positions_m, _PICOMETRE_DIGITS), scenario.room_width_m)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _require_index(index: int, count: int, noun: str) -> None:
    if not 0 <= index < count:
        raise InputError(f"there is no {noun} {index + 1}; the scenario has {count}")


def _without(items: Any, index: int, noun: str) -> Any:
    _require_index(index, len(items), noun)
    if len(items) == 1:
        raise InputError(f"a scenario needs at least one {noun}")
    return [*items[:index], *items[index + 1 :]]
