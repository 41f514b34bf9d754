"""What a study asks, checked before any work starts."""

import dataclasses
import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, model_validator

from pass_model.errors import InputError, unknown_name
from pass_model.scenario import Scenario
from pass_model.scenario.deployments import require_room_for
from pass_model.scenario.fields import MAX_PAS, MAX_USERS
from pass_model.scenario.quantity import CheckedModel, Quantity
from pass_model.studies.catalogue import DEPLOYMENTS, OWN_LAYOUTS, PAPER_SCHEMES, SCHEMES, SWEEPS

MAX_CURVES = 18
MAX_POINTS = 48
MAX_PANELS = 4
SEED = Quantity("Seed", "", 0, 2**32 - 1, whole=True)
PA_COUNT = Quantity("PAs", "", 1, MAX_PAS, whole=True, when_empty="as placed")
USER_COUNT = Quantity("Users", "", 1, MAX_USERS, whole=True, when_empty="as placed")


class Sweep(CheckedModel):
    field: str
    values: Annotated[tuple[float, ...], Field(min_length=1, max_length=MAX_POINTS)]


@dataclass(frozen=True)
class Case:
    """One deployment at one point of a study: all that its drops depend on."""

    scenario: Scenario
    deployment: str
    pa_count: int
    user_count: int
    user_error_m: float
    pa_error_m: float
    n_eff_error: float
    probe_count: int
    blockage_per_m: float
    band_average: bool

    @property
    def aperture_m(self) -> float:
        if self.deployment in OWN_LAYOUTS:
            return self.scenario.pa_positions_m[-1] - self.scenario.pa_positions_m[0]
        return self.scenario.room_width_m / (2 if self.deployment == "half" else 1)


class Study(CheckedModel):
    """Curves (deployment × scheme) over an optional sweep, in optional side-by-side panels."""

    scenario: Scenario = Scenario()
    pinned: Scenario | None = None
    deployments: tuple[str, ...] = ("full",)
    schemes: tuple[str, ...] = PAPER_SCHEMES
    sweep: Sweep | None = None
    panels: Sweep | None = None
    drops: Annotated[int, Quantity("Drops", "", 2, 1e10, whole=True)] = 20_000
    seed: Annotated[int, SEED] = 0
    pa_count: Annotated[int | None, PA_COUNT] = None
    user_count: Annotated[int | None, USER_COUNT] = None
    outage_rate: Annotated[float, Quantity("Outage below", "bit/s/Hz", 0, 100)] = 4.0

    # Beyond the paper. Errors are standard deviations.
    user_error_m: Annotated[float, Quantity("User position error", "mm", 0, 1)] = 0.0
    pa_error_m: Annotated[float, Quantity("PA position error", "mm", 0, 0.1)] = 0.0
    n_eff_error: Annotated[float, Quantity("Error in n_eff", "", 0, 0.1)] = 0.0
    probe_count: Annotated[int, Quantity("Probes K", "", 1, 256, whole=True)] = 8
    blockage_per_m: Annotated[float, Quantity("Blockage φ", "1/m", 0, 10)] = 0.0
    band_average: bool = False

    @model_validator(mode="after")
    def _check_feasible(self) -> Self:
        _require_known(self.deployments, DEPLOYMENTS, "deployment")
        _require_known(self.schemes, SCHEMES, "scheme")
        if len(self.curves) > MAX_CURVES:
            raise InputError(
                f"{len(self.deployments)} deployments × {len(self.schemes)} schemes make "
                f"{len(self.curves)} curves; choose at most {MAX_CURVES}"
            )
        if "pinned" in self.deployments and self.pinned is None:
            raise InputError("pin a layout as A first", "deployments")
        self._check_sweeps()
        _ = self.cases  # Building them checks every point.
        return self

    def _check_sweeps(self) -> None:
        sweeps = [sweep for sweep in (self.sweep, self.panels) if sweep]
        for sweep in sweeps:
            for value in sweep.values:
                swept_quantity(sweep.field).check(value, sweep.field)
            if list(sweep.values) != sorted(set(sweep.values)):
                raise InputError("the values must rise, each given once", sweep.field)
        fields = [sweep.field for sweep in sweeps]
        if len(set(fields)) < len(fields):
            raise InputError("the sweep and the panels must vary different fields", fields[0])
        if (panels := len(self.panel_values)) > MAX_PANELS:
            raise InputError(f"{panels} panels are too many; give at most {MAX_PANELS}", "panels")
        if (points := len(self.panel_values) * len(self.sweep_values)) > MAX_POINTS:
            raise InputError(f"{points} points are too many; sweep at most {MAX_POINTS} in all")
        if "probe_count" in fields and "probe" not in self.schemes:
            raise InputError("sweeping the probes needs the probing scheme", "schemes")
        own = [name for name in self.deployments if name in OWN_LAYOUTS]
        if own and "pa_count" in fields:
            problem = "a placed layout has its own PAs; choose the deployment full, half or random"
            raise InputError(problem, "pa_count")
        if own == list(self.deployments) and self.pa_count not in (None, self.scenario.pa_count):
            problem = f"this layout has {self.scenario.pa_count} PAs, not {self.pa_count}"
            raise InputError(
                f"{problem}; leave the count out, or use full, half or random", "pa_count"
            )

    @property
    def curves(self) -> list[tuple[str, str]]:
        return [(deployment, scheme) for deployment in self.deployments for scheme in self.schemes]

    @property
    def sweep_values(self) -> tuple[float | None, ...]:
        return self.sweep.values if self.sweep else (None,)

    @property
    def panel_values(self) -> tuple[float | None, ...]:
        return self.panels.values if self.panels else (None,)

    @cached_property
    def cases(self) -> list[list[list[Case]]]:
        """Indexed [panel][point][deployment]."""
        return [
            [
                [self._case(deployment, panel, point) for deployment in self.deployments]
                for point in self.sweep_values
            ]
            for panel in self.panel_values
        ]

    @property
    def focus_point(self) -> int:
        """Where the verdict, table and distribution are taken."""
        return self._nearest_own(self.sweep)

    @property
    def focus_panel(self) -> int:
        return self._nearest_own(self.panels)

    def unused_settings(self) -> Iterator[str]:
        """A sentence on each setting that was changed and has no effect."""
        defaults = type(self).model_fields
        changed = {
            name for name in self.quantities() if getattr(self, name) != defaults[name].default
        }
        for sweep in (self.sweep, self.panels):
            if sweep and sweep.field in changed:
                yield f"{sweep.field} is swept, so its single value is not simulated."
        if "probe_count" in changed and "probe" not in self.schemes:
            yield "probe_count has no effect without the scheme probe."
        if "fixed" in self.deployments and self.pa_count not in (None, self.scenario.pa_count):
            yield f"pa_count does not apply to the placed layout, of {self.scenario.pa_count} PAs."

    def own_value(self, field: str) -> float:
        """A field that can be swept, as it is when it is not."""
        return self._settings().get(field, getattr(self.scenario, field, 0))

    def _nearest_own(self, sweep: Sweep | None) -> int:
        """The value nearest the unswept one; or the last, if that only switches something off."""
        if sweep is None:
            return 0
        own = self.own_value(sweep.field)
        if not own and sweep.field != "tx_power_dbm":
            return len(sweep.values) - 1
        distances = [abs(value - own) for value in sweep.values]
        return distances.index(min(distances))

    @cached_property
    def chunk_key(self) -> str:
        """Equal for studies whose drops give the same sums, whatever else their scenarios hold."""
        settings = (self.schemes, self.seed, self.outage_rate, self.focus_point)
        return hashlib.sha256(repr((settings, self.sweep, self.cases)).encode()).hexdigest()

    @property
    def key(self) -> str:
        """Equal for studies with the same results."""
        return f"{self.chunk_key}:{self.drops}"

    def _settings(self) -> dict[str, float]:
        settings = {
            field.name: getattr(self, field.name)
            for field in dataclasses.fields(Case)
            if field.name not in ("scenario", "deployment")
        }
        settings["pa_count"] = self.pa_count or self.scenario.pa_count
        settings["user_count"] = self.user_count or len(self.scenario.users_m)
        return settings

    def _case(self, deployment: str, panel: float | None, point: float | None) -> Case:
        settings = self._settings()
        # A study drops its own users and picks its own offsets.
        changes: dict[str, object] = {"users_m": [(0, 0)], "user_names": (), "offset_hz": 0}
        for sweep, value in ((self.panels, panel), (self.sweep, point)):
            if sweep:
                value = swept_quantity(sweep.field).check(value)
                (settings if sweep.field in settings else changes)[sweep.field] = value
        base = self.pinned if deployment == "pinned" and self.pinned else self.scenario
        if deployment in OWN_LAYOUTS:
            settings["pa_count"] = base.pa_count
        else:
            changes["pa_positions_m"] = [0]
        case = Case(base.replace(**changes), deployment, **settings)  # type: ignore[arg-type]
        if deployment not in OWN_LAYOUTS:
            require_room_for(case.scenario, case.pa_count, case.aperture_m, "pa_count")
        return case


def swept_quantity(field: str) -> Quantity:
    """The label, unit and limits of a field that can be swept."""
    if field not in SWEEPS:
        raise unknown_name(field, SWEEPS, "sweep")
    return {**Scenario.quantities(), **Study.quantities()}[field]


def parse_sweep(field: str, values: Iterable[str], *, bare_is_si: bool = False) -> Sweep:
    """A sweep from typed values, in any order. With none, the field's usual values."""
    quantity = swept_quantity(field)
    numbers = {quantity.parse(text, field, bare_is_si=bare_is_si) for text in values}
    if len(numbers) > MAX_POINTS:
        raise InputError(f"{len(numbers)} values are too many; give at most {MAX_POINTS}", field)
    return Sweep(field=field, values=tuple(sorted(numbers)) or SWEEPS[field])


def _require_known(names: tuple[str, ...], known: Iterable[str], kind: str) -> None:
    for name in names:
        if name not in known:
            raise unknown_name(name, known, kind)
    if not names or len(set(names)) < len(names):
        raise InputError(f"choose at least one {kind}, and each only once", f"{kind}s")
