"""The rows of a table of any length, as batches of text, and their cells as numbers."""

import codecs
import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from problems.errors import InputError
from problems.readers.dialect import HEAD_BYTES, Dialect, Recognizer, cleaned, detect_dialect
from problems.readers.numbers import plain_number, possible_marks, proven_marks
from problems.readers.tables import parse_sheet
from problems.readers.workbook import is_workbook
from problems.size_limits import MB, TABLE_FILE_BYTES, TRACK_LINE_BYTES
from problems.tracks.sources import Source

_LARGEST = 1e19  # above a Unix time in nanoseconds
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([-NSEW]?) ?{_PART}(?:[°º ]+(?:{_PART}(?:['′ ]+(?:{_PART}[\"″']*)?)?)?)? ?([NSEW]?)"
)


@dataclass(frozen=True)
class Rows:
    """A table's headings, and a function that streams the columns at some places.

    It yields each batch, whose columns are named by place, and how many rows were malformed. Its
    second argument gives, before each batch, a text that every row of interest has, or nothing.
    """

    headings: Sequence[str]
    units: Sequence[str]
    decimal_mark: str
    batches: Callable[[Sequence[int], Callable[[], str]], Iterator[tuple[pa.Table, int]]]


def open_rows(source: Source, recognizes: Recognizer) -> Rows:
    """The table in a text file or a workbook."""
    if is_workbook(source.head):
        return _workbook(source, recognizes)
    dialect = detect_dialect(source.head[:HEAD_BYTES], source.name, recognizes)
    return Rows(
        dialect.header.headings,
        dialect.header.units,
        dialect.decimal_mark,
        lambda places, sought: (
            _parse(_sifted(lines, sought().encode()), dialect, places)
            for lines in _body(source, dialect)
        ),
    )


def _workbook(source: Source, recognizes: Recognizer) -> Rows:
    content = bytearray()
    for chunk in source.chunks():
        content += chunk
        if len(content) > TABLE_FILE_BYTES:
            raise InputError(
                f"{source.name}: is larger than the limit of {TABLE_FILE_BYTES // MB} MB for a "
                "workbook. Save it as CSV."
            )
    sheet = parse_sheet(bytes(content), source.name, recognizes)
    cells = list(sheet.columns.values())
    return Rows(
        list(sheet.columns),
        [sheet.units.get(heading, "") for heading in sheet.columns],
        ".",
        lambda places, _: iter([(pa.table({str(place): cells[place] for place in places}), 0)]),
    )


def _body(source: Source, dialect: Dialect) -> Iterator[bytes]:
    """Runs of whole lines below the header, in UTF-8, none of them empty."""
    decoder = codecs.getincrementaldecoder(dialect.encoding)(errors="replace")
    is_wide = dialect.encoding.startswith(("utf-16", "utf-32"))
    to_skip, held = dialect.lines_above, b""
    for chunk in source.chunks():
        text = held + (chunk if chunk.isascii() and not is_wide else decoder.decode(chunk).encode())
        if b"\r" in text:
            text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if to_skip:
            *skipped, text = text.split(b"\n", to_skip)
            to_skip -= len(skipped)
        lines, _, held = text.rpartition(b"\n")
        if len(held) > TRACK_LINE_BYTES:
            raise InputError(
                f"{source.name}: has a line longer than the limit of {TRACK_LINE_BYTES // MB} MB, "
                "so it is not a table of reports."
            )
        if b"\n\n" in lines:
            lines = re.sub(rb"\n\n+", b"\n", lines)
        if lines := lines.strip(b"\n"):
            yield lines
    if not to_skip and (held := held.rstrip(b"\x1a\0")):
        yield held


def _sifted(lines: bytes, sought: bytes) -> bytes:
    """The lines that have `sought`, if they are few, and the first, whose date may be telling."""
    if not sought or lines.count(sought, 0, 100_000) > 100:
        return lines
    end = lines.find(b"\n") % (len(lines) + 1)
    kept = [lines[:end]]
    while (found := lines.find(sought, end)) >= 0:
        end = lines.find(b"\n", found) % (len(lines) + 1)
        kept.append(lines[lines.rfind(b"\n", 0, found) + 1 : end])
    return b"\n".join(kept)


def _parse(lines: bytes, dialect: Dialect, places: Sequence[int]) -> tuple[pa.Table, int]:
    names, odd = [str(place) for place in places], []

    def set_aside(row: Any) -> str:
        odd.append(row.text)
        return "skip" if len(odd) < 100 else "error"

    if dialect.delimiter != " ":
        with suppress(pa.ArrowInvalid):
            table = arrow_csv.read_csv(
                pa.BufferReader(lines + b"\n"),
                arrow_csv.ReadOptions(
                    column_names=[str(place) for place in range(len(dialect.header.headings))],
                    use_threads=False,
                    block_size=len(lines) + 1,
                ),
                arrow_csv.ParseOptions(delimiter=dialect.delimiter, invalid_row_handler=set_aside),
                arrow_csv.ConvertOptions(
                    include_columns=names, column_types=dict.fromkeys(names, pa.string())
                ),
            )
            # A stray quote swallows the lines that follow it.
            if len(table) + len(odd) == lines.count(b"\n") + 1:
                mended, malformed = _line_by_line(odd, dialect, places)
                return pa.concat_tables([table, mended]), malformed
    return _line_by_line(lines.decode(errors="replace").split("\n"), dialect, places)


def _line_by_line(lines: list[str], dialect: Dialect, places: Sequence[int]) -> tuple[Any, int]:
    headings, delimiter = dialect.header.headings, dialect.delimiter
    named = max(place + 1 for place, heading in enumerate(headings) if heading)
    rows, malformed = [], 0
    for line in lines:
        row = line.split() if delimiter == " " else line.split(delimiter)
        if '"' in line and line.count('"') % 2 == 0:
            with suppress(csv.Error):
                row = next(csv.reader([line.strip()], delimiter=delimiter, skipinitialspace=True))
        if not "".join(row).strip(" \t`"):
            continue
        # Spreadsheets drop trailing tabs; with another delimiter a short row has lost a cell.
        if "".join(row[len(headings) :]).strip() or (len(row) < named and delimiter != "\t"):
            malformed += 1
        else:
            rows.append([row[place] if place < len(row) else "" for place in places])
    columns = {
        str(place): pa.array([row[index] for row in rows], pa.string())
        for index, place in enumerate(places)
    }
    return pa.table(columns), malformed


def trimmed(cells: Any) -> Any:
    """The cells without the spaces and quotes around them."""
    return pc.utf8_trim(cells, " \t\"'\u00a0\u202f\u200b\ufeff\0")


def by_distinct(cells: Any, read: Callable[[str], float]) -> np.ndarray:
    """`read` applied to each cell, though called only once for each distinct text."""
    distinct = pc.unique(cells)
    values = np.array([read(text) for text in distinct.to_pylist()], dtype=float)
    return values[pc.index_in(cells, distinct).to_numpy()]


def numbers(cells: Any, decimal_mark: str, *, is_angle: bool = False) -> np.ndarray:
    """The cells as numbers; NaN where one is blank, no number or absurd."""
    cells = trimmed(cells)
    plain = pc.if_else(pc.equal(cells, ""), "nan", cells)
    if decimal_mark == ",":
        plain = pc.replace_substring(pc.replace_substring(plain, ".", "?"), ",", ".")
    try:
        values = pc.cast(plain, pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        proven = proven_marks(cells[:1000].to_pylist())
        usual = proven.pop() if len(proven) == 1 else decimal_mark
        values = by_distinct(cells, lambda text: _number(cleaned(text), usual, is_angle))
    return np.where(np.abs(values) < _LARGEST, values, np.nan)


def _number(text: str, usual_mark: str, is_angle: bool) -> float:
    if marks := possible_marks(text):
        return float(plain_number(text, marks if len(marks) == 1 else usual_mark))
    if is_angle and (found := _ANGLE.fullmatch(text.upper())):
        parts = [float((part or "0").replace(",", ".")) for part in found.groups()[1:4]]
        sign = -1 if {found[1], found[5]} & set("-SW") else 1
        return sign * (parts[0] + parts[1] / 60 + parts[2] / 3600)
    return np.nan
