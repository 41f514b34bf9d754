"""A sweep, and its values as people type them."""

import math
import re
from typing import Any

import numpy as np
from pydantic import field_validator

from pass_model.errors import InputError, quoted
from pass_model.scenario.quantity import CheckedModel, Quantity
from pass_model.scenario.units import split_number

MAX_POINTS = 48

_ANY_NUMBER = Quantity("Value", "", -1e300, 1e300)
_SPACED_SEPARATOR = re.compile(r"\s*;\s*|,?\s+(?=[-−+.\d])")
_SPACING = re.compile(r"(lin|geom)space\(([^,]+),([^,]+),([^,]+)\)\s*(\S*)")
_RANGE_FORM = "write a range as start:step:stop, such as 0:10:100"


class Sweep(CheckedModel):
    field: str
    values: tuple[float, ...]

    @field_validator("values", mode="before")
    @classmethod
    def _in_rising_order(cls, values: Any) -> tuple[float, ...]:
        if not isinstance(values, list | tuple | range | np.ndarray) or not np.iterable(values):
            raise InputError(f"must be a list of numbers, not {quoted(values)}", "values")
        _require_few(len(values), "values")
        numbers = sorted(_ANY_NUMBER.check(value, "values") for value in values)
        if not numbers or len(set(numbers)) < len(numbers):
            raise InputError(f"must hold some numbers, each once, not {quoted(numbers)}", "values")
        return tuple(numbers)


def parse_values(
    text: str, quantity: Quantity, field: str = "", *, bare_is_si: bool = False
) -> tuple[float, ...]:
    """Read "2 3 6", "0:10:100 MHz", "linspace(0, 1, 5)" or "geomspace(1, 100, 3)", in SI."""

    def read(part: str, unit: str = "", limits: Quantity = quantity) -> float:
        has_unit = (parts := split_number(part)) is None or parts[1]
        return limits.parse(part if has_unit else f"{part} {unit}", field, bare_is_si=bare_is_si)

    text = re.sub(r"\s*:\s*", ":", text.strip().removeprefix("[").removesuffix("]")).strip()
    values: list[float] = []
    if spacing := _SPACING.fullmatch(text):
        kind, first, last, count_text, unit = spacing.groups()
        count = Quantity("Points", "", 1, MAX_POINTS, whole=True).parse(count_text, field)
        ends = read(first, unit), read(last, unit)
        if kind == "geom" and ends[0] * ends[1] <= 0:
            raise InputError(f"{quoted(text)} cannot pass through zero", field)
        values = list((np.linspace if kind == "lin" else np.geomspace)(*ends, int(count)))
        return tuple(sorted({quantity.check(_tidy(value), field) for value in values}))
    # With spaces or semicolons between values, a comma inside one marks decimals.
    items = _SPACED_SEPARATOR.split(text) if _SPACED_SEPARATOR.search(text) else text.split(",")
    for item in filter(None, items):
        parts = item.split(":")
        if len(parts) == 1:
            values.append(read(item))
            continue
        if len(parts) > 3:
            raise InputError(f"cannot read {quoted(item)}; {_RANGE_FORM}", field)
        unit = (split_number(parts[-1]) or ("", ""))[1]
        any_size = Quantity("Step", quantity.unit, -1e300, 1e300)
        step = read(parts[1] if len(parts) == 3 else "1", unit, any_size)
        values += _stepped(read(parts[0], unit), step, read(parts[-1], unit), item, field)
    _require_few(len(set(values)), field)
    return tuple(sorted({quantity.check(value, field) for value in values}))


def _stepped(start: float, step: float, stop: float, text: str, field: str) -> list[float]:
    steps = (stop - start) / step if step else 0
    if steps < 1 - 1e-9:
        raise InputError(f"{quoted(text)} takes no step towards its end; {_RANGE_FORM}", field)
    _require_few(count := math.floor(min(steps, 1e15) + 1e-9) + 1, field)
    # Rounded against the step, so that −0.3 + 3 × 0.1 is zero.
    return [round(start + n * step, 11 - math.floor(math.log10(abs(step)))) for n in range(count)]


def _tidy(value: float) -> float:
    return float(f"{value:.12g}")


def _require_few(count: int, field: str) -> None:
    if count > MAX_POINTS:
        raise InputError(f"{count:,} values are too many; give at most {MAX_POINTS}", field)
