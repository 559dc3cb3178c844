"""A table of lines: each row sets some keys of a study."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from problems.errors import InputError, warn_user
from problems.examples import bundled_studies
from problems.frames import is_label, is_result_column, read_designs
from problems.keys import INPUTS
from problems.loading import PROFILE
from problems.size_limits import SEARCHES
from problems.study import Study
from problems.values import declaration_of
from problems.without_effect import block_faults

BESIDE_THE_STUDY = "lines.csv"
_SETTINGS = ("vary.", "limits.", "search.", "uncertain.")
_NAMES = ("name", "line", "route", "label", "ship", "vessel", "id")
_TOTALS = ("total", "totals", "sum", "grand total")
_TAKEN = ("status", "message", "front_size", "converged")  # by the summary


@dataclass(frozen=True)
class Lines:
    """A table split into what names its rows and what they set."""

    labels: pd.DataFrame
    overrides: list[dict[str, Any]]


def lines_beside(study: Study) -> Path:
    """The table that lies beside a study's file."""
    file = Path(study.origin)
    file = file if file.is_file() else bundled_studies().get(study.origin, file)
    if not (path := file.with_name(BESIDE_THE_STUDY)).is_file():
        raise InputError(
            f"{study.origin}: has no {BESIDE_THE_STUDY} beside it. Name a table with one row a "
            "line and study keys as headings, such as name,service.distance_nm."
        )
    return path


def read_lines(study: Study, path: Path) -> Lines:
    """The lines in a file. File names in its cells are relative to it."""
    table = read_designs(study, path, also=(*_NAMES, PROFILE))
    return lines_of(study, table, str(path), path.parent)


def lines_of(study: Study, table: pd.DataFrame, source: str, folder: Path) -> Lines:
    """Check the headings. The cells are checked line by line, so that one fault spoils one line."""
    if not 1 <= len(table) <= SEARCHES:
        raise InputError(
            f"{source}: has {len(table):,} lines. Give from 1 to the limit of {SEARCHES:,}."
        )
    table = table.rename(columns=str)
    if table.columns.has_duplicates:
        twice = table.columns[table.columns.duplicated()][0]
        raise InputError(f"{source}: the column {twice} stands twice. Remove one.")
    labels = [heading for heading in table.columns if heading in _NAMES or is_label(heading)]
    keys = [h for h in table.columns if h not in labels and not is_result_column(h)]
    if not keys:
        raise InputError(
            f"{source}: no heading is a study key, so all lines would be the same. Use headings "
            "such as service.distance_nm."
        )
    for key in keys:
        try:
            if key != PROFILE and not key.startswith(_SETTINGS):
                declaration_of(key, study.stock)
        except InputError as error:
            raise InputError(f"{source}: the column {key} {error}") from None
    for key, message in block_faults(study, keys):
        warn_user(f"{source}: the column {key} {message}")
    last = _named(table[labels])["name"].iloc[-1]
    if last.strip(" :").casefold() in _TOTALS and len(table) > 1:
        warn_user(f"{source}: the last row holds totals, so it is not a line.")
        table = table.iloc[:-1]
    overrides = [
        {key: _value(key, cell, folder) for key, cell in row.items() if not _is_blank(cell)}
        for row in table[keys].to_dict("records")
    ]
    return Lines(_named(table[labels]), overrides)


def _is_blank(cell: Any) -> bool:
    return not cell.strip() if isinstance(cell, str) else pd.isna(cell) is True


def _value(key: str, cell: Any, folder: Path) -> Any:
    if not isinstance(cell, str) or cell == "unset":
        return cell
    if key == PROFILE or (key in INPUTS and INPUTS[key].kind == "table"):
        return str(folder / cell)
    if key.startswith("vary.") and not key.endswith((".min", ".max")):
        return [option.strip(" \"'") for option in cell.strip("[]").split(",")]
    return cell


def _named(labels: pd.DataFrame) -> pd.DataFrame:
    """The labels with `name` first: the likeliest column, or the row's number where it is blank."""
    heading = next((name for name in (*_NAMES, *labels.columns) if name in labels), None)
    cells = [None] * len(labels) if heading is None else labels[heading]
    names = [
        f"row {row}" if _is_blank(cell) else str(cell)
        for row, cell in zip(labels.index, cells, strict=True)
    ]
    others = labels.drop(columns="name", errors="ignore")
    others = others.rename(columns={name: f"given_{name}" for name in _TAKEN})
    return others.assign(name=names)[["name", *others.columns]]
