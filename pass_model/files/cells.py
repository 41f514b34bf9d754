"""What one cell of a user list means: a number, a column heading or a comment."""

import re
import unicodedata
from typing import NamedTuple

from pass_model.scenario.units import LENGTH_UNITS, split_number

COMMENT_MARKS = ("#", "%", "//", "!")

_UNIT_WORDS = {
    prefix + word: unit
    for prefix, unit in (("", "m"), ("centi", "cm"), ("zenti", "cm"), ("milli", "mm"))
    for word in ("metre", "metres", "meter", "meters")
} | {unit: unit for unit in LENGTH_UNITS}
_FOREIGN_UNITS = {"km", "dm", "um", "nm", "ft", "feet", "foot", "inch", "inches", "yd", "px", "deg"}
_FILLER = re.compile(r"pos(ition)?|[ck]oord(inate)?s?|user|ue|loc(ation)?|axis|value|in|n")
_GLUED_AXIS = re.compile(r"(pos|coord)?([xy])(pos|coord|m|cm|mm)?")
_SPREADSHEET_ERROR = re.compile(r"#(N/[AVD]|NV|[A-ZÀ-Ý/0]+[!?])")
_NAME_WORDS = ("name", "names", "label", "user", "username", "desk", "nom", "nombre", "id")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<mark>[ '’,.])\d{3}((?P=mark)\d{3})*(?P<rest>[.,]\d+)?")


class Heading(NamedTuple):
    axis: str
    unit: str
    """Empty if none is given. Not always a unit we know."""
    is_plain: bool
    """Says nothing more than axis and unit: "pos x (m)" is plain, "x error" is not."""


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
    return (number, _UNIT_WORDS.get(unit, "")) if not unit or unit in _UNIT_WORDS else None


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


def words_in(cell: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", cell[:200]))
    return re.findall(r"[^\W_]+", spaced.lower())


def unit_in(cell: str) -> str:
    """The length unit that is the whole of a cell such as "[cm]", or nothing."""
    words = words_in(cell)
    return _UNIT_WORDS.get(words[0], "") if len(words) == 1 else ""


def heading_in(cell: str) -> Heading | None:
    """Read "X (m)", "pos_y_mm" or "x/cm". None if the cell names neither axis, or both."""
    words: list[str] = []
    for word in words_in(cell):
        glued = _GLUED_AXIS.fullmatch(word)
        words += [part for part in glued.groups() if part] if glued else [word]
    axes = {"x", "y"}.intersection(words)
    if len(axes) != 1:
        return None
    rest = [word for word in words if word not in axes]
    unit = next((_UNIT_WORDS[word] for word in rest if word in _UNIT_WORDS), "")
    bracketed = re.search(r"[(\[]\s*([^)\]]+?)\s*[)\]]", cell[:200])
    foreign = [word for word in rest if word in _FOREIGN_UNITS or (word == rest[-1] == "in")]
    if foreign or (bracketed and not unit):
        unit = foreign[0] if foreign else bracketed[1] if bracketed else ""
    is_plain = all(word in _UNIT_WORDS or word == unit or _FILLER.fullmatch(word) for word in rest)
    return Heading(axes.pop(), unit, is_plain)


def is_header(cells: list[str]) -> bool:
    return {heading.axis for cell in cells if (heading := heading_in(cell))} == {"x", "y"}


def name_column(header: list[str]) -> int | None:
    """The column whose heading is most like "name"."""
    for wanted in _NAME_WORDS:
        for column, cell in enumerate(header):
            if wanted in words_in(cell) and heading_in(cell) is None:
                return column
    return None
