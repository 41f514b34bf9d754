"""Rows of text cells from a delimited file."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from pass_model.errors import InputError
from pass_model.files.cells import COMMENT_MARKS, count_numbers, is_comment, is_header

SAMPLE_ROWS = 200
"""How many rows are studied to find the delimiter and the columns."""
MAX_COLUMNS = 64

WHITESPACE = " "
_DELIMITERS = ("\t", ";", "|", WHITESPACE, ",")
_LONGEST_LINE = 10_000
_OWN_HEADER = re.compile(r"((slot|number),name,)?x_m,y_m,offset_hz,[a-z_,]+")
# A quoted phrase, or a word together with any unit that follows it: x (m), 3.5 cm.
_SPACED_CELL = re.compile(r'"([^"]*)"|(\S+(?:\s+[(\[]\w+[)\]]|(?<=\d)\s+[cm]?m(?!\S))?)')
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|$)")


class Row(NamedTuple):
    number: int
    """Counted from 1, as an editor or a spreadsheet shows it."""
    cells: list[str]
    delimiter: str = ""
    padding: int = 0
    """How many empty cells followed."""


def is_own_header(cells: list[str]) -> bool:
    """Whether these are the columns of a result that we wrote, whose names need no second guess."""
    return _OWN_HEADER.fullmatch(",".join(cells)) is not None


def text_rows(text: str) -> Iterator[Row]:
    """The rows that are not empty."""
    sample = list(islice((line for line in _lines(text) if line.strip()), SAMPLE_ROWS))
    if sample and is_own_header(sample[0].rstrip().split(",")):
        return _split(_lines(text), ",", verbatim=True)
    declared = re.fullmatch(r'"?sep=([^"\r\n])"?', sample[0].strip("\r\n")) if sample else None
    delimiter = declared[1] if declared else _likeliest_delimiter(sample)
    return islice(_split(_lines(text), delimiter), 1 if declared else 0, None)


def start_of_row(text: str, number: int) -> int:
    """Where a line starts, counted from 1."""
    return next(
        (match.start() for match in islice(_LINE.finditer(text), number - 1, None)), len(text)
    )


def _lines(text: str) -> Iterator[str]:
    for number, match in enumerate(_LINE.finditer(text), start=1):
        if len(line := match[0]) > _LONGEST_LINE:
            raise InputError(f"is longer than {_LONGEST_LINE:,} characters", f"row {number}")
        line = line.rstrip("\r\n") + "\n"
        # A stray quote in a comment must not swallow the rows after it.
        yield line.replace('"', "") if line.startswith(COMMENT_MARKS) else line


def _split(lines: Iterable[str], delimiter: str, *, verbatim: bool = False) -> Iterator[Row]:
    if delimiter == WHITESPACE:
        for number, line in enumerate(lines, start=1):
            yield from trimmed_row(
                number, [phrase or word for phrase, word in _SPACED_CELL.findall(line)], delimiter
            )
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=not verbatim)
    first_line = 1
    try:
        for cells in reader:
            if reader.line_num > first_line and cells[-1].endswith("\n"):
                raise csv.Error
            rows = trimmed_row(first_line, cells, delimiter)
            yield from (row._replace(cells=cells, padding=0) for row in rows) if verbatim else rows
            first_line = reader.line_num + 1
    except csv.Error:
        raise InputError("has a quote that is never closed", f"row {first_line}") from None


def trimmed_row(number: int, cells: list[str], delimiter: str = "") -> tuple[Row, ...]:
    """The row without its padding, or no row if nothing is left."""
    width, cells = len(cells), [cell.strip(" \t\r\n\xa0\ufeff\u200b") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return (Row(number, cells, delimiter, width - len(cells)),) if cells else ()


def _likeliest_delimiter(sample: list[str]) -> str:
    return max(_DELIMITERS, key=lambda delimiter: _fit(sample, delimiter))


def _fit(sample: list[str], delimiter: str) -> tuple[int, bool]:
    """How many rows hold two numbers when split this way, and whether a header appears."""
    rows = []
    for line in sample:
        try:
            rows += [row.cells[:MAX_COLUMNS] for row in _split([line], delimiter)]
        except InputError:
            continue
    rows = [cells for cells in rows if not is_comment(cells)]
    if delimiter == WHITESPACE:  # "3.5,1.8,desk 1 2" is split by its commas.
        rows = [cells for cells in rows if all(map(_is_whole_cell, cells))]
    return sum(count_numbers(cells) >= 2 for cells in rows), any(map(is_header, rows))


def _is_whole_cell(cell: str) -> bool:
    return not re.search(r"[,;]", cell) or count_numbers([cell]) == 1
