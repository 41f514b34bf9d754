"""What one cell of a user list means: a number, a heading or a comment."""

import re
import unicodedata

from pass_model.scenario.headings import UNIT_WORDS, heading_in, words_in
from pass_model.scenario.units import split_number

COMMENT_MARKS = ("#", "%", "//", "!")

_SPREADSHEET_ERROR = re.compile(r"#(N/[AVD]|NV|[A-ZÀ-Ý/0]+[!?])")
_NAME_WORDS = ("name", "names", "label", "user", "username", "desk", "nom", "nombre", "id")
_HEIGHT = re.compile(r"(pos|coord)?z(pos|coord|m|cm|mm)?|h|height|elevation|altitude|höhe|hauteur")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<mark>[ '’,.])\d{3}((?P=mark)\d{3})*(?P<rest>[.,]\d+)?")


def number_in(cell: str) -> tuple[str, str] | None:
    """A cell's number and length unit. Digit groups go where they cannot be a decimal mark."""
    cell = unicodedata.normalize("NFKC", cell[:200]).strip().lstrip("'")
    if cell.startswith('="') and cell.endswith('"'):  # How Excel is told to keep text.
        cell = cell[2:-1]
    if (grouped := _GROUPED.fullmatch(cell)) and (grouped["rest"] or grouped["mark"] not in ",."):
        if (grouped["rest"] or "").startswith(grouped["mark"]):
            return None
        cell = cell.replace(grouped["mark"], "")
    parts = split_number(cell)
    if parts is None or parts[0].endswith(","):
        return None
    number, unit = parts[0], parts[1].lower()
    return (number, UNIT_WORDS.get(unit, "")) if not unit or unit in UNIT_WORDS else None


def count_numbers(cells: list[str]) -> int:
    """NaN, infinity and #N/A count: their row is a bad user, not a title."""
    return sum(
        number_in(cell) is not None
        or cell.lower().lstrip("+-") in ("nan", "inf", "infinity")
        or bool(_SPREADSHEET_ERROR.fullmatch(cell))
        for cell in cells
    )


def is_comment(cells: list[str]) -> bool:
    return cells[0].startswith(COMMENT_MARKS) and not _SPREADSHEET_ERROR.fullmatch(cells[0])


def is_header(cells: list[str]) -> bool:
    return {heading.axis for cell in cells if (heading := heading_in(cell))} == {"x", "y"}


def name_column(header: list[str]) -> int | None:
    """The column whose heading is most like "name"."""
    for wanted in _NAME_WORDS:
        for column, cell in enumerate(header):
            if wanted in words_in(cell) and heading_in(cell) is None:
                return column
    return None


def is_height(heading: str) -> bool:
    return heading_in(heading) is None and any(map(_HEIGHT.fullmatch, words_in(heading)))
