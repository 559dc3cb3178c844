"""Tables as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from results.files import replaced_whole

_FORMULA_STARTS = tuple("=+-@\t\r")
_LARGE_ROWS = 5000  # from here on Arrow writes the rows, some ten times faster than pandas


def _as_text(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell


def _rows(table: pd.DataFrame, *, is_large: bool) -> str:
    safe = table.copy(deep=False)
    for name, cells in table.items():
        if cells.dtype.kind == "O" and (
            risky := [c for c in cells.dropna().unique() if _as_text(c) != c]
        ):
            safe[name] = cells.replace({cell: _as_text(cell) for cell in risky})
    if not is_large or any(kind == object for kind in safe.dtypes):  # noqa: E721
        return safe.to_csv(index=False, header=False, lineterminator="\n")
    import pyarrow
    import pyarrow.csv

    buffer = io.BytesIO()
    rows = pyarrow.Table.from_pandas(safe, preserve_index=False, nthreads=1)
    pyarrow.csv.write_csv(rows, buffer, pyarrow.csv.WriteOptions(include_header=False))
    return buffer.getvalue().decode()


class _Pieces:
    """Turns each part of a table into text. The first brings the headings and sets the style."""

    is_large: bool | None = None

    def __call__(self, part: pd.DataFrame) -> str:
        headings = io.StringIO()
        if self.is_large is None:
            self.is_large = len(part) >= _LARGE_ROWS
            csv.writer(headings, lineterminator="\n").writerow(map(_as_text, part.columns))
        return headings.getvalue() + _rows(part, is_large=self.is_large)


def csv_pieces(parts: Iterable[pd.DataFrame]) -> Iterator[str]:
    """The text of a table that comes in parts, so that it need not fit in memory."""
    return map(_Pieces(), parts)


def csv_text(table: pd.DataFrame) -> str:
    """The whole table."""
    return "".join(csv_pieces([table]))


@contextmanager
def csv_writer(path: Path) -> Iterator[Callable[[pd.DataFrame], object]]:
    """A function that takes a table part by part. The file is written whole or not at all."""
    piece = _Pieces()
    with replaced_whole(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
        yield lambda part: file.write(piece(part))


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write a table, whole or not at all."""
    with csv_writer(path) as write:
        write(table)
