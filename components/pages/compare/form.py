"""The Compare form, as typed, and the study that it describes."""

import re
from typing import Annotated, Any

from pydantic import Field

from pass_model.errors import InputError, unknown_name
from pass_model.scenario import Scenario
from pass_model.scenario.quantity import CheckedModel
from pass_model.scenario.units import exact_text
from pass_model.studies.catalogue import METRICS, SWEEPS
from pass_model.studies.study import Study, Sweep, parse_sweep, swept_quantity

Text = Annotated[str, Field(max_length=1000)]
Form = dict[Text, Text | list[Text]]

_SPACED_SEPARATOR = re.compile(r"\s*;\s*|,?\s+(?=[-−+.\d])")


class StudyRequest(CheckedModel):
    scenario: Scenario
    pinned: Scenario | None = None
    form: Form

    def study(self) -> Study:
        """Refusals name the form's own fields."""
        settings: dict[str, Any] = {
            "scenario": self.scenario,
            "pinned": self.pinned if "pinned" in self._chosen("deployments") else None,
            "deployments": self._chosen("deployments"),
            "schemes": self._chosen("schemes"),
            "band_average": bool(self._chosen("band_average")),
            "sweep": self._sweep("sweep"),
            "panels": self._sweep("panels"),
        }
        for name, quantity in Study.quantities().items():
            if text := self._text(name):
                settings[name] = quantity.parse(text, name)
        return Study.checked(settings)

    def metric(self) -> str:
        if (metric := self._text("metric") or "sum_rate") not in METRICS:
            raise unknown_name(metric, METRICS, "metric")
        return metric

    def _text(self, name: str) -> str:
        if not isinstance(text := self.form.get(name, ""), str):
            raise InputError("must be text, not a list", name)
        return text.strip()

    def _chosen(self, name: str) -> tuple[str, ...]:
        if isinstance(chosen := self.form.get(name, []), str):
            raise InputError("must be a list, not text", name)
        return tuple(chosen)

    def _sweep(self, name: str) -> Sweep | None:
        if not (field := self._text(name)):
            return None
        text = self._text(f"{name}_values")
        # With spaces or semicolons between values, a comma inside one marks decimals.
        values = (
            _SPACED_SEPARATOR.split(text) if _SPACED_SEPARATOR.search(text) else text.split(",")
        )
        try:
            return parse_sweep(field, filter(None, values))
        except InputError as error:
            raise InputError(error.problem, f"{name}_values") from None


def values_text(field: str, values: tuple[float, ...] = ()) -> str:
    """Sweep values as the form shows them; by default the field's usual ones."""
    unit = swept_quantity(field).unit
    return " ".join(exact_text(value, unit) for value in values or SWEEPS[field])


def form_of(study: Study, metric: str) -> Form:
    """The form that describes a study."""
    form: Form = {
        "metric": metric,
        "deployments": list(study.deployments),
        "schemes": list(study.schemes),
        "band_average": ["on"] if study.band_average else [],
    }
    for name, sweep in (("sweep", study.sweep), ("panels", study.panels)):
        form[name] = sweep.field if sweep else ""
        form[f"{name}_values"] = values_text(sweep.field, sweep.values) if sweep else ""
    for name, quantity in Study.quantities().items():
        value = getattr(study, name)
        form[name] = "" if value is None else exact_text(value, quantity.unit)
    return form
