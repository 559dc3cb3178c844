"""The one reader of users' tables."""

import csv
import io
from dataclasses import dataclass
from pathlib import Path

from problems.errors import InputError
from problems.readers.text import decode, read_bytes


@dataclass(frozen=True)
class Sheet:
    """A table as text. Numbers have a decimal point and no separators; a blank cell is empty."""

    name: str
    columns: dict[str, list[str]]  # by heading, in lower case
    row_numbers: list[int]  # where each row stands in the file, counted from 1


def parse_sheet(content: bytes, name: str) -> Sheet:
    """The table in a file called `name`."""
    reader = csv.reader(io.StringIO(decode(content, name), newline=""))
    try:
        rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader if any(row)]
    except csv.Error as error:
        raise InputError(f"{name}, row {reader.line_num}: {error}.") from None
    if len(rows) < 2:
        raise InputError(f"{name}: holds no table. It needs a row of headings and a row of values.")
    headings = [heading.casefold() for heading in rows[0][1]]
    for heading in headings:
        if headings.count(heading) > 1:
            raise InputError(f"{name}: the column {heading} stands twice. Remove one.")
    for number, cells in rows[1:]:
        if len(cells) != len(headings):
            raise InputError(
                f"{name}, row {number}: has {len(cells)} cells under {len(headings)} headings."
            )
    columns = {heading: [cells[i] for _, cells in rows[1:]] for i, heading in enumerate(headings)}
    return Sheet(name, columns, [number for number, _ in rows[1:]])


def read_sheet(path: Path) -> Sheet:
    """The table in a file."""
    return parse_sheet(read_bytes(path), str(path))
