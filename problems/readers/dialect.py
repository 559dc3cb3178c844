"""How a text table is laid out, judged from its first lines."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeAlias

from problems.errors import InputError
from problems.readers.numbers import possible_marks, proven_marks
from problems.readers.text import decode, detect_encoding
from problems.readers.units import is_unit

HEAD_BYTES = 256_000  # enough of a file to judge it by
DELIMITERS = (",", ";", "\t", "|", " ")
_SAMPLE_ROWS = 200
_MOST_TITLE_ROWS = 50

# Whether a heading, as `split_heading` gives it, is one that the caller looks for.
Recognizer: TypeAlias = Callable[[str], bool]


@dataclass(frozen=True)
class Header:
    """Where a table's values start, and what its columns are called."""

    headings: tuple[str, ...]  # in lower case, without their units
    units: tuple[str, ...]  # from the heading or the row below it; empty where there is none
    rows_above: int  # the rows before the first one of values


@dataclass(frozen=True)
class Dialect:
    """All that is needed to stream a text table. `lines_above` counts lines, blank ones too."""

    encoding: str
    delimiter: str
    header: Header
    lines_above: int
    decimal_mark: str


def cleaned(cell: str) -> str:
    """A cell without stray spaces, in one Unicode form."""
    if cell.isascii():
        return cell.strip(" \t\n\0")
    text = unicodedata.normalize("NFC", cell).replace("\u2212", "-")
    return text.strip().strip("\ufeff\u200b\0")


def split_heading(cell: str) -> tuple[str, str]:
    """A heading in lower case, and the unit that follows it in brackets."""
    text = " ".join(unicodedata.normalize("NFKC", cell[:300]).split()).lstrip("#'\ufeff ")
    found = re.fullmatch(r"(.*?\S) ?[(\[]([^()\[\]]*)[)\]]", text)
    return (found[1].casefold(), found[2].strip()) if found else (text.casefold(), "")


def find_header(rows: Sequence[Sequence[str]], recognizes: Recognizer | None = None) -> Header:
    """The row with most known headings, or else the first that is about as full as any."""
    candidates = rows[:_MOST_TITLE_ROWS]
    known = [_known(row, recognizes) for row in candidates]
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    if any(known):
        place = known.index(max(known))
    else:
        place = next(i for i, count in enumerate(filled) if count >= 0.75 * max(filled))
    headings, units = zip(*map(split_heading, rows[place] or [""]), strict=True)
    below = (
        [cleaned(cell).strip("()[] ") for cell in rows[place + 1]] if place + 1 < len(rows) else []
    )
    if any(is_unit(cell) or cell == "-" for cell in below) and not any(
        re.match(r"[-+.,]?\d(?!/)", cell) for cell in below
    ):
        is_units = [is_unit(cell) or cell in ("-", "") for cell in below]
        if sum(is_units) >= 0.75 * len(below):
            padded = (*below, *[""] * len(units))
            units = tuple(own or lower for own, lower in zip(units, padded, strict=False))
            place += 1
    return Header(headings, units, place + 1)


def _known(row: Sequence[str], recognizes: Recognizer | None) -> int:
    if recognizes is None:
        return 0
    return sum(
        recognizes(split_heading(cell)[0]) for cell in row[:2000] if not possible_marks(cell)
    )


def row_reader(text: str, delimiter: str) -> Any:
    """The rows of `text`. Spaces count as one delimiter however many there are."""
    if delimiter == " ":
        text = re.sub(r"(?m)^[ \t]+|[ \t]+$", "", text).replace("\t", " ")
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def detect_dialect(
    head: bytes, name: str, recognizes: Recognizer | None = None, encoding: str | None = None
) -> Dialect:
    """The layout of a text table called `name`, from its first `HEAD_BYTES` or so."""
    encoding = encoding or detect_encoding(head, name)
    text = decode(head, name, encoding)
    if not text.strip():
        raise InputError(f"{name}: is empty. It needs a row of headings and rows of values.")
    declared = re.match(r'"?sep=([,;\t|])"?[,;\t ]*\n', text)
    best, is_settled = None, False
    for delimiter in (declared[1],) if declared else DELIMITERS:
        reader = row_reader(text, delimiter)
        try:
            numbered = [(reader.line_num, row) for row in islice(reader, _SAMPLE_ROWS)]
        except csv.Error:
            continue
        rows: list[list[str]] = [[] if declared and line == 1 else row for line, row in numbered]
        header = find_header(rows, recognizes)
        body = [row for row in rows[header.rows_above :] if "".join(row).strip()]
        width = len(header.headings)
        fitting = sum(len(row) == width for row in body) / max(len(body), 1)
        known = sum(map(recognizes, header.headings)) if recognizes else 0
        is_split = width > 1 and (delimiter != " " or fitting > 0.9)
        # Spaces divide the words of headings too, so they serve only where nothing else does.
        if delimiter == " " and (not is_split or is_settled):
            continue
        is_settled |= is_split and fitting > 0.9
        score = (known, is_split, delimiter != " ", round(fitting, 1), width)
        if best is None or score > best[0]:
            marks = proven_marks(cleaned(cell) for row in body[:50] for cell in row)
            lines_above = numbered[header.rows_above - 1][0]
            mark = "," if marks == {","} else "."
            best = (score, Dialect(encoding, delimiter, header, lines_above, mark))
    if best is None:
        raise InputError(f"{name}: is not a table, or has a quote that is never closed.")
    return best[1]
