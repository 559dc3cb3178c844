"""Tables as CSV that a spreadsheet opens safely."""

import os
import uuid
from pathlib import Path

import pandas as pd

from problems.errors import InputError

_FORMULA_STARTS = tuple("=+-@\t\r")


def csv_text(table: pd.DataFrame) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    safe = table.rename(
        columns=lambda name: f"'{name}" if str(name).startswith(_FORMULA_STARTS) else name
    )
    for name, cells in safe.items():
        if pd.api.types.is_string_dtype(cells) or cells.dtype == object:
            risky = {
                c: f"'{c}"
                for c in cells.dropna().unique()
                if isinstance(c, str) and c.startswith(_FORMULA_STARTS)
            }
            if risky:
                safe[name] = cells.replace(risky)
    return safe.to_csv(index=False, lineterminator="\n")


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write the file whole or not at all."""
    scratch = path.with_name(f".{path.name}-{uuid.uuid4().hex[:8]}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            scratch.write_text(csv_text(table), encoding="utf-8")
            os.replace(scratch, path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from None
