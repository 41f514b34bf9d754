"""User lists as CSV, TSV, whitespace text or xlsx."""

import re
from array import array
from collections.abc import Iterator
from itertools import chain, islice
from os import PathLike
from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats
from pass_model.errors import InputError, quoted
from pass_model.files import cells
from pass_model.files.columns import Columns, find_columns
from pass_model.files.tables import (
    SAMPLE_ROWS,
    WHITESPACE,
    Row,
    is_workbook,
    text_rows,
    workbook_rows,
)
from pass_model.files.text import LEGACY_ENCODING, encoding_of, read_bytes, require_size
from pass_model.scenario import Scenario
from pass_model.scenario.fields import CONTROL_CHARACTERS, MAX_NAME_LENGTH, MAX_USERS, outside_room
from pass_model.scenario.units import LENGTH_UNITS, shifted

_SUMMARY_NAMES = {"total", "totals", "sum", "mean", "average", "summe", "mittelwert"}
_MAYBE_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class Limits(NamedTuple):
    users: int
    bytes: int


FILE_LIMITS = Limits(users=10_000_000, bytes=600_000_000)
SCENARIO_LIMITS = Limits(users=MAX_USERS, bytes=1_000_000)


class UserList(NamedTuple):
    users_m: Floats
    names: list[str]
    """One per user, or none at all."""
    notes: tuple[str, ...]
    """Whatever had to be assumed."""


def load_users(path: str | PathLike[str], scenario: Scenario) -> Floats:
    """Read a user list as (N, 2) metres, all within the scenario's room.

    Raises `InputError`, naming the row, if the file is bad or could be read in two ways.
    """
    return load_user_list(path, scenario).users_m


def load_user_list(path: str | PathLike[str], scenario: Scenario) -> UserList:
    try:
        return parse_user_list(read_bytes(path, FILE_LIMITS.bytes), scenario, FILE_LIMITS)
    except InputError as error:
        raise InputError(str(error), str(path)) from None


def parse_user_list(content: bytes, scenario: Scenario, limits: Limits) -> UserList:
    require_size(len(content), limits.bytes)
    # Counting lines refuses a list far past the limit without parsing it.
    lines = 0 if is_workbook(content) else content.count(b"\n")
    if lines > max(limits.users + SAMPLE_ROWS, 100_000):
        raise InputError(f"the file has {lines:,} rows; the limit is {limits.users:,} users")
    rows = workbook_rows(content, limits.bytes) if is_workbook(content) else text_rows(content)
    sample = list(islice(rows, SAMPLE_ROWS))
    columns = find_columns(sample)

    coordinates_m, names = array("d"), []
    skipped: list[int] = []
    for row in _user_rows(chain(sample[columns.first_row :], rows), columns, skipped):
        try:
            if len(coordinates_m) == 2 * limits.users:
                raise InputError(f"the list may hold at most {limits.users:,} users")
            _require_full_width(row, columns)
            coordinates_m.extend(_position_m(row.cells, columns, scenario))
            if columns.name is not None:
                names.append(_name(row.cells, columns.name))
        except InputError as error:
            raise InputError(str(error), f"row {row.number}") from None
    if not coordinates_m:
        raise InputError("the file holds no users")
    users_m = np.frombuffer(coordinates_m).reshape(-1, 2)
    return UserList(users_m, names, tuple(_notes(content, names, skipped)))


def _user_rows(rows: Iterator[Row], columns: Columns, skipped: list[int]) -> Iterator[Row]:
    """Leaves out comments, repeated headers and filler. `skipped` gets those worth a note."""
    wanted = [column for column in (columns.x, columns.y, columns.name) if column is not None]
    for row in rows:
        is_numbered_name = columns.name == 0 and re.match(r"#\d", row.cells[0])
        if cells.is_comment(row.cells) and not is_numbered_name:
            if cells.count_numbers([cell.lstrip("#%/! ") for cell in row.cells]) >= 2:
                skipped.append(row.number)
        elif not row.cells[0] and _is_filler(row.cells, wanted, columns.width):
            skipped.append(row.number)
        elif row.cells != columns.header:
            yield row


def _is_filler(row: list[str], wanted: list[int], width: int) -> bool:
    """A row with only an unused column filled, as a formula dragged too far leaves."""
    return len(row) <= width and not any(_cell(row, column) for column in wanted)


def _require_full_width(row: Row, columns: Columns) -> None:
    count = len(row.cells)
    is_long = count > columns.width and not cells.is_comment(row.cells[columns.width :])
    # Whitespace cannot show an empty cell, so a missing one would shift the rest.
    if is_long or (count < columns.width and row.delimiter == WHITESPACE):
        raise InputError(
            f"has {count} cells where {columns.width} are expected; "
            "fill every column, and quote any name or number that holds the separator"
        )


def _position_m(row: list[str], columns: Columns, scenario: Scenario) -> tuple[float, float]:
    row_unit = ""
    stated = "" if columns.unit is None else _cell(row, columns.unit)
    if stated and not (row_unit := cells.unit_in(stated)):
        raise InputError(f"the unit must be m, cm or mm, not {quoted(stated)}")
    x_m = _metres(_cell(row, columns.x), "x", row_unit or columns.x_unit, scenario.room_length_m)
    y_m = _metres(_cell(row, columns.y), "y", row_unit or columns.y_unit, scenario.room_width_m)
    if not (0 <= x_m <= scenario.room_length_m and 0 <= y_m <= scenario.room_width_m):
        raise InputError(f"the user {outside_room(scenario, x_m, y_m)}")
    return x_m, y_m


def _metres(cell: str, axis: str, column_unit: str, side_m: float) -> float:
    if column_unit in ("", "m") and cell.isascii() and cell.replace(".", "", 1).isdigit():
        return float(cell)  # The usual cell, read quickly.
    if (parts := cells.number_in(cell)) is None:
        raise InputError(f"{axis} must be a finite number, not {quoted(cell)}")
    number, power = parts[0], LENGTH_UNITS[parts[1] or column_unit or "m"]
    if _MAYBE_GROUPED.fullmatch(number):
        grouped = re.sub("[.,]", "", number)
        if shifted(grouped, power) <= side_m:
            raise InputError(f"{axis} is {quoted(cell)}, which may mean {grouped}; use no grouping")
    return shifted(number, power)


def _name(row: list[str], column: int) -> str:
    name = _cell(row, column)
    if name.lower().rstrip(":") in _SUMMARY_NAMES:
        raise InputError(f"{quoted(name)} looks like a summary, not a user; remove or rename it")
    name = CONTROL_CHARACTERS.sub("", " ".join(name.split()))
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(f"the name {quoted(name)} is longer than {MAX_NAME_LENGTH} characters")
    return name


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _notes(content: bytes, names: list[str], skipped: list[int]) -> Iterator[str]:
    if skipped:
        more = f" (and {len(skipped) - 1:,} more)" if len(skipped) > 1 else ""
        yield f"Row {skipped[0]}{more} was skipped: it starts as a comment, or has no x and y."
    is_plain = is_workbook(content) or all(name.isascii() for name in names)
    if not is_plain and encoding_of(content) == LEGACY_ENCODING:
        yield "Names were read as Windows-1252. If they look wrong, save the file as UTF-8."
