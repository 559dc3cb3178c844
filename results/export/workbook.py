"""The front as an .xlsx workbook."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font

from evaluators.vocabulary import OUTPUTS
from problems.keys import INPUTS
from results.labels import label_and_unit
from results.run import Run


def write_workbook(run: Run, path: Path) -> None:
    """Three sheets: the front, the baseline, and what each column means."""
    book = Workbook(write_only=True)
    declared: dict[str, Any] = {**INPUTS, **OUTPUTS}
    legend = [
        (name, *label_and_unit(name), declared[name].meaning)
        for name in run.front
        if name in declared
    ]
    sheets: dict[str, tuple[Iterable[Any], Iterable[Iterable[Any]]]] = {
        "front": (run.front.columns, run.front.astype(object).itertuples(index=False)),
        "baseline": (("study", run.study.name), run.baseline.items()),
        "columns": (("column", "label", "unit", "meaning"), legend),
    }
    for title, (headings, rows) in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        sheet.sheet_format.defaultColWidth = 24
        top = [_cell(sheet, heading) for heading in headings]
        for cell in top:
            cell.font = Font(bold=True)
        sheet.append(top)
        for row in rows:
            sheet.append(
                [
                    _cell(sheet, value)
                    if isinstance(value, str)
                    else None
                    if pd.isna(value)
                    else value
                    for value in row
                ]
            )
    book.save(path)


def _cell(sheet: Any, text: str) -> Any:
    """Text that stays text, even if it starts like a formula."""
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", text))
    cell.data_type = "s"
    return cell
