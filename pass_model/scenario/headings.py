"""What a column's heading says: which axis it holds, and in what unit."""

import re
import unicodedata
from typing import NamedTuple

from pass_model.scenario.units import LENGTH_UNITS

UNIT_WORDS = {
    prefix + word: unit
    for prefix, unit in (("", "m"), ("centi", "cm"), ("zenti", "cm"), ("milli", "mm"))
    for word in ("metre", "metres", "meter", "meters")
} | {unit: unit for unit in LENGTH_UNITS}
_FOREIGN_UNITS = {"km", "dm", "um", "nm", "ft", "feet", "foot", "inch", "inches", "yd", "px", "deg"}
_FILLER = re.compile(r"pos(ition)?|[ck]oord(inate)?s?|user|ue|loc(ation)?|axis|value|in|n")
_GLUED_AXIS = re.compile(r"(pos|coord)?([xy])(pos|coord|m|cm|mm)?")


class Heading(NamedTuple):
    axis: str
    unit: str
    """Empty if none is given. Not always a unit we know."""
    is_plain: bool
    """Says nothing more than axis and unit: "pos x (m)" is plain, "x error" is not."""


def words_in(cell: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", cell[:200]))
    return re.findall(r"[^\W_]+", spaced.lower())


def unit_in(cell: str) -> str:
    """The length unit that is the whole of a cell such as "[cm]", or nothing."""
    words = words_in(cell)
    return UNIT_WORDS.get(words[0], "") if len(words) == 1 else ""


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
    unit = next((UNIT_WORDS[word] for word in rest if word in UNIT_WORDS), "")
    bracketed = re.search(r"[(\[]\s*([^)\]]+?)\s*[)\]]", cell[:200])
    foreign = [word for word in rest if word in _FOREIGN_UNITS or (word == rest[-1] == "in")]
    if foreign or (bracketed and not unit):
        unit = foreign[0] if foreign else bracketed[1] if bracketed else ""
    is_plain = all(word in UNIT_WORDS or word == unit or _FILLER.fullmatch(word) for word in rest)
    return Heading(axes.pop(), unit, is_plain)
