"""How the visitor's users share the radio: what the Users page's panels have in common."""

import math

import numpy as np

from components.live.view import View
from pass_model.access.group import Group
from pass_model.access.schedule import Schedule, group_of, require_affordable, schedule
from pass_model.access.ways import ACCESSES, why_not
from pass_model.errors import InputError
from pass_model.once import once

_MOST_WORK_S = 0.15


class Sharing:
    def __init__(self, view: View) -> None:
        self._view, self._scenario = view, view.scenario

    @once
    def group(self) -> Group:
        return group_of(self._scenario, np.array(self._scenario.users_m))

    def problem(self, access: str) -> str:
        """Why the page cannot show an access, as a sentence. Empty if it can."""
        title = ACCESSES[access].title
        if why := why_not(access, self._scenario, len(self._scenario.users_m)):
            return f"{title} {why}."
        try:
            if access != "tdma":
                require_affordable(access, self.group, _MOST_WORK_S)
        except InputError:
            return f"{title} is too much work to follow live here; use freqtune schedule."
        return ""

    @once
    def access(self) -> str:
        """The one on show. TDMA stands in for one that does not apply."""
        return "tdma" if self.problem(self._view.options.access) else self._view.options.access

    def plan_of(self, access: str, method: str = "exact") -> Schedule:
        return self._view.shared(
            f"{access} {method}", lambda: schedule(self._scenario, None, access, method)
        )

    def untuned_of(self, access: str) -> Schedule | None:
        return self.plan_of(access, "none") if ACCESSES[access].tunes else None

    @property
    def plan(self) -> Schedule:
        return self.plan_of(self.access)

    @property
    def held_hz(self) -> float:
        """Where the selected user is served. Under OFDMA, its own best offset stands for that."""
        if self.access == "tdma" or math.isnan(offset_hz := self.plan.offset_hz[self._view.user]):
            return self._view.best_hz
        return float(offset_hz)


def sharing_of(view: View) -> Sharing:
    return view.shared("sharing", lambda: Sharing(view))


def sharing_inputs(view: View) -> object:
    return view.fields_but("offset_hz"), view.options.access
