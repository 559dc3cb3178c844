"""The one reader of users' tables: CSV, TSV or .xlsx, however it was saved."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from problems.errors import InputError
from problems.readers.dialect import (
    HEAD_BYTES,
    Header,
    Recognizer,
    cleaned,
    detect_dialect,
    find_header,
    row_reader,
)
from problems.readers.numbers import plain_number, possible_marks, proven_marks, usual_mark
from problems.readers.text import decode, detect_encoding, read_bytes
from problems.readers.workbook import is_workbook, workbook_rows
from problems.size_limits import TABLE_CELLS, TABLE_ROWS

_GROUPED = re.compile(r"\d[, '\u00a0\u202f\u2009\u2019]\d|^[-+]?,\d", re.MULTILINE)
_FILLED_LINE = re.compile(r'[^\s,;"`][^\r\n]*')


@dataclass(frozen=True)
class Sheet:
    """A table as text. Numbers have a decimal point and no separators; a blank cell is empty."""

    name: str
    columns: dict[str, list[str]]  # by heading, in lower case; a nameless one is "column N"
    row_numbers: list[int]  # where each row stands in the file, counted from 1
    units: dict[str, str] = field(default_factory=dict)  # by heading, where the file gives one


def read_sheet(path: Path, recognizes: Recognizer | None = None) -> Sheet:
    """The table in a file. `recognizes` tells its headings from a title above them."""
    return parse_sheet(read_bytes(path), str(path), recognizes)


def parse_sheet(content: bytes, name: str, recognizes: Recognizer | None = None) -> Sheet:
    """The table in a file called `name`."""
    if is_workbook(content):
        rows = workbook_rows(content, name, recognizes)
        first = list(islice(rows, 200))
        if not any(map(any, first)):
            raise InputError(f"{name}: is empty. It needs a row of headings and rows of values.")
        header = find_header(first, recognizes)
        body = islice(enumerate(chain(first, rows), 1), header.rows_above, None)
        return _sheet(name, header, body, delimiter="")
    encoding = detect_encoding(content, name)
    if content.count(b"\n") > 2 * TABLE_ROWS:
        raise _too_large(name)
    dialect = detect_dialect(content[:HEAD_BYTES], name, recognizes, encoding)
    text = decode(content, name, encoding)
    most = min(TABLE_ROWS, TABLE_CELLS // max(len(dialect.header.headings), 1))
    most += dialect.header.rows_above
    # Counting lines is far quicker than splitting them into cells.
    if text.count("\n") >= most and next(islice(_FILLED_LINE.finditer(text), most, None), None):
        raise _too_large(name)
    text_rows = _text_rows(text, name, dialect.delimiter)
    return _sheet(
        name, dialect.header, islice(text_rows, dialect.header.rows_above, None), dialect.delimiter
    )


def _text_rows(text: str, name: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = row_reader(text, delimiter)
    try:
        for row in reader:
            yield reader.line_num, row
    except csv.Error as error:
        raise InputError(f"{name}, row {reader.line_num}: {error}. Is a quote left open?") from None


def _too_large(name: str) -> InputError:
    return InputError(
        f"{name}: has more than the limit of {TABLE_ROWS:,} rows or {TABLE_CELLS:,} cells. Split "
        f"it."
    )


def _sheet(
    name: str, header: Header, body: Iterable[tuple[int, list[str]]], delimiter: str
) -> Sheet:
    width = len(header.headings)
    named = max((place + 1 for place, heading in enumerate(header.headings) if heading), default=0)
    cells: list[str] = []
    row_numbers: list[int] = []
    for number, row in body:
        text = "".join(row).strip()
        if not text or text == "```":
            continue
        if len(row) != width:
            # Spreadsheets drop trailing blanks; in a text file a short row has lost a cell.
            if "".join(row[width:]).strip() or (len(row) < named and delimiter not in ("", "\t")):
                hint = (
                    " A decimal comma needs semicolons between the cells."
                    if delimiter == "," and len(row) > width
                    else ""
                )
                raise InputError(
                    f"{name}, row {number}: has {len(row)} cells under {named} headings.{hint} "
                    f"Give one cell a heading."
                )
            row = [*row, *[""] * width][:width]
        cells += row
        row_numbers.append(number)
        if len(cells) > TABLE_CELLS or len(row_numbers) > TABLE_ROWS:
            raise _too_large(name)
    if not row_numbers:
        raise InputError(f"{name}: holds no values. It needs a row of headings and rows below it.")

    columns: dict[str, list[str]] = {}
    units: dict[str, str] = {}
    for place, (heading, unit) in enumerate(zip(header.headings, header.units, strict=True)):
        column = list(map(cleaned, cells[place::width]))
        if not heading and not any(column):
            continue
        if not heading and place >= named:
            number = row_numbers[next(index for index, cell in enumerate(column) if cell)]
            raise InputError(
                f"{name}, row {number}: has a value beyond the last heading. Name its column."
            )
        heading = heading or f"column {place + 1}"
        if heading in columns and unit != units.get(heading, ""):
            heading = f"{heading} ({unit.casefold()})"
        if heading in columns:
            raise InputError(f"{name}: the column {heading} stands twice. Remove one.")
        columns[heading] = column
        if unit:
            units[heading] = unit
    sheet = Sheet(name, columns, row_numbers, units)
    _spell_numbers_plainly(sheet, delimiter)
    return sheet


def _spell_numbers_plainly(sheet: Sheet, delimiter: str) -> None:
    """Read a number by its own spelling, else by its column's, file's or delimiter's."""
    grouped = [
        heading for heading, cells in sheet.columns.items() if _GROUPED.search("\n".join(cells))
    ]
    if not grouped and delimiter != ";":
        return
    proven = {heading: proven_marks(set(cells[:5000])) for heading, cells in sheet.columns.items()}
    in_file = set().union(*proven.values())
    for heading, cells in sheet.columns.items():
        known = proven[heading] or in_file
        if heading not in grouped and known == {"."}:
            continue
        for index, cell in enumerate(cells):
            if not (marks := possible_marks(cell)) or cell.isdecimal():
                continue
            mark: str | None = marks[0]
            if len(marks) == 2 and ("," in cell or "." in cell):
                mark = (
                    next(iter(known))
                    if len(known) == 1
                    else None
                    if known
                    else usual_mark(cell, delimiter)
                )
            if mark is None:
                decimal = cell.replace(",", ".")
                raise InputError(
                    f"{sheet.name}, row {sheet.row_numbers[index]}: {heading} is {cell}, where the "
                    f"separator "
                    f"may mark decimals or thousands. Write {decimal}0 or "
                    f"{decimal.replace('.', '')}."
                )
            cells[index] = plain_number(cell, mark)
