"""Rows of text cells from a delimited file or a workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from pass_model.errors import InputError, quoted
from pass_model.files.cells import COMMENT_MARKS, count_numbers, is_comment, is_header
from pass_model.files.text import decode

SAMPLE_ROWS = 200
"""How many rows are studied to find the delimiter and the columns."""
MAX_COLUMNS = 64

WHITESPACE = " "
_DELIMITERS = ("\t", ";", "|", WHITESPACE, ",")
_LONGEST_LINE = 10_000
_WORKBOOK_EXPANSION = 10
# A quoted phrase, or a word together with any unit that follows it: x (m), 3.5 cm.
_SPACED_CELL = re.compile(r'"([^"]*)"|(\S+(?:\s+[(\[]\w+[)\]]|(?<=\d)\s+[cm]?m(?!\S))?)')
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|$)")


class Row(NamedTuple):
    number: int
    """Counted from 1, as an editor or a spreadsheet shows it."""
    cells: list[str]
    delimiter: str = ""


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old .xls or a locked workbook; save it as .xlsx or CSV")
    return content.startswith(b"PK\x03\x04")


def text_rows(content: bytes) -> Iterator[Row]:
    """The rows that are not empty."""
    text = decode(content)
    sample = list(islice((line for line in _lines(text) if line.strip()), SAMPLE_ROWS))
    declared = re.fullmatch(r'"?sep=([^"\r\n])"?', sample[0].strip("\r\n")) if sample else None
    delimiter = declared[1] if declared else _likeliest_delimiter(sample)
    return islice(_split(_lines(text), delimiter), 1 if declared else 0, None)


def workbook_rows(content: bytes, limit_bytes: int) -> Iterator[Row]:
    """The rows that are not empty, from the one sheet that holds positions."""
    import openpyxl  # Slow to import, and few lists need it.

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked_bytes = sum(entry.file_size for entry in archive.infolist())
        if unpacked_bytes > (most_bytes := _WORKBOOK_EXPANSION * limit_bytes):
            raise InputError(f"unpacks to {unpacked_bytes:,} bytes; the limit is {most_bytes:,}")
        with warnings.catch_warnings(action="ignore"):  # Of styles and the like, all unread here.
            workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets = {}
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()  # Writers often record a wrong size.
            values = sheet.iter_rows(values_only=True, max_row=2**20, max_col=MAX_COLUMNS)
            rows = _sheet_rows(values)
            head = list(islice(rows, SAMPLE_ROWS))
            if any(is_header(row.cells) or count_numbers(row.cells) >= 2 for row in head):
                sheets[sheet.title] = chain(head, rows)
        if len(sheets) > 1:
            raise InputError(f"the sheets {quoted(list(sheets))} all hold numbers; keep only one")
        yield from chain(*sheets.values())
    except InputError:
        raise
    except Exception as error:  # A damaged archive can fail in zip, zlib, XML or openpyxl.
        raise InputError(f"not a readable .xlsx workbook ({type(error).__name__})") from None


def _sheet_rows(values: Iterable[tuple[object, ...]]) -> Iterator[Row]:
    for number, row in enumerate(values, start=1):
        if row.count(None) < len(row):
            yield from _row(number, ["" if value is None else str(value) for value in row])


def _lines(text: str) -> Iterator[str]:
    for number, match in enumerate(_LINE.finditer(text), start=1):
        if len(line := match[0]) > _LONGEST_LINE:
            raise InputError(f"is longer than {_LONGEST_LINE:,} characters", f"row {number}")
        line = line.rstrip("\r\n") + "\n"
        # A stray quote in a comment must not swallow the rows after it.
        yield line.replace('"', "") if line.startswith(COMMENT_MARKS) else line


def _split(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    if delimiter == WHITESPACE:
        for number, line in enumerate(lines, start=1):
            yield from _row(
                number, [phrase or word for phrase, word in _SPACED_CELL.findall(line)], delimiter
            )
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    first_line = 1
    try:
        for cells in reader:
            if reader.line_num > first_line and cells[-1].endswith("\n"):
                raise csv.Error
            yield from _row(first_line, cells, delimiter)
            first_line = reader.line_num + 1
    except csv.Error:
        raise InputError("has a quote that is never closed", f"row {first_line}") from None


def _row(number: int, cells: list[str], delimiter: str = "") -> tuple[Row, ...]:
    """The row without its padding, or no row if nothing is left."""
    cells = [cell.strip(" \t\r\n\xa0\ufeff\u200b") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return (Row(number, cells, delimiter),) if cells else ()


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
