"""Tables over true wind angle and speed, the layout of polars and of wind statistics."""

import math
import re
from dataclasses import dataclass, replace

import numpy as np

from evaluators.declare import Column, Input
from evaluators.sailing.inputs import WIND_ANGLE, WIND_SPEED
from problems.errors import InputError, shown
from problems.readers.tables import Sheet, parse_sheet
from problems.readers.units import ColumnNames, conversion
from problems.table_inputs import table_from_sheet

MOST_ANGLES, MOST_SPEEDS = 361, 121
_GAPS = ("", "-", "--", "n/a", "na", "nan", "#n/a")
_LABEL = re.compile(
    r"(?:tw[as] ?=? ?)?([-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d{1,2})?) ?([^\d]*)", re.IGNORECASE
)
_CORNER = re.compile(r"\btw[as]\b|angle")
_TOTALS = ("total", "totals", "sum", "all")
_LAYOUT = (
    "The first row holds the true wind speeds in knots, after a corner cell such as TWA\\TWS, and "
    "the first column the true wind angles."
)


@dataclass(frozen=True)
class Matrix:
    """Angles from 0 to 180 degrees, which repeat where a file gives both sides. A gap is NaN."""

    angles_deg: np.ndarray
    winds_kn: np.ndarray  # ascending
    values: np.ndarray  # (angles, winds)
    cell_names: np.ndarray  # where each value stands in the file


def parse_matrix(content: bytes, name: str, value: Column) -> Matrix:
    """A matrix either way round, or one row a cell under the names of the three columns."""
    columns = (WIND_ANGLE, WIND_SPEED, value)
    names = ColumnNames({column.name: column.unit for column in columns})
    sheet = parse_sheet(
        content, name, lambda heading: names.recognizes(heading) or _is_corner(heading)
    )
    if sum(map(names.recognizes, sheet.columns)) > 1:
        return _from_rows(sheet, columns)
    return _from_matrix(_without_totals(sheet), value)


def _without_totals(sheet: Sheet) -> Sheet:
    """Wind statistics often end in a row and a column of sums."""
    corner = next(iter(sheet.columns))
    rows = len(sheet.row_numbers) - (sheet.columns[corner][-1].casefold() in _TOTALS)
    columns = {
        heading: cells[: max(rows, 1)]
        for heading, cells in sheet.columns.items()
        if heading == corner or heading not in _TOTALS
    }
    return replace(sheet, columns=columns, row_numbers=sheet.row_numbers[: max(rows, 1)])


def _is_corner(heading: str) -> bool:
    return len(heading) < 20 and bool(_CORNER.match(heading)) and not _LABEL.fullmatch(heading)


def _from_rows(sheet: Sheet, columns: tuple[Column, ...]) -> Matrix:
    table = table_from_sheet(sheet, Input(kind="table", meaning="", columns=columns))
    angles_deg, row = np.unique(table[WIND_ANGLE.name], return_inverse=True)
    winds_kn, column = np.unique(table[WIND_SPEED.name], return_inverse=True)
    _check_size(sheet, len(angles_deg), len(winds_kn))
    values = np.full((len(angles_deg), len(winds_kn)), np.nan)
    cell_names = np.full(values.shape, "", dtype=object)
    for number, *cell, own in zip(
        sheet.row_numbers, row, column, table[columns[-1].name], strict=True
    ):
        if earlier := cell_names[*cell]:
            raise InputError(
                f"{sheet.name}, row {number}: has the same wind as {earlier}. Remove one."
            )
        values[*cell], cell_names[*cell] = own, f"row {number}"
    return Matrix(angles_deg, winds_kn, values, cell_names)


def _from_matrix(sheet: Sheet, value: Column) -> Matrix:
    corner, *headings = sheet.columns
    if not headings or (_LABEL.fullmatch(corner) and corner.strip("0.,")):
        raise InputError(f"{sheet.name}: has no row of wind speeds. {_LAYOUT}")
    across = [
        _label(sheet, f"the heading of column {place}", heading, sheet.units.get(heading, ""))
        for place, heading in enumerate(headings, 2)
    ]
    down = [
        _label(sheet, f"row {number}, column 1", cell, "")
        for number, cell in zip(sheet.row_numbers, sheet.columns[corner], strict=True)
    ]
    # Corner cells are written both ways round, so the numbers say which axis holds the angles.
    is_turned = max(own.number for own in across) > 80 >= max(own.number for own in down)
    angles, winds = (across, down) if is_turned else (down, across)
    _check_size(sheet, len(angles), len(winds))
    angles_deg = _axis(sheet, angles, "angle", -180, 360, [1.0] * len(angles))
    usual_unit = "m/s" if "m/s" in f"{corner} {sheet.units.get(corner, '')}".lower() else "kn"
    factors = [_to_knots(sheet, label, usual_unit) for label in winds]
    winds_kn = _axis(sheet, winds, "speed", WIND_SPEED.low, WIND_SPEED.high, factors)
    steps = np.diff(winds_kn)
    if (steps > 0).any() and (steps < 0).any():
        turn = winds[int(np.argmax(steps * steps[0] < 0)) + 1]
        raise InputError(f"{sheet.name}, {turn.place}: the wind speeds are out of order. {_LAYOUT}")

    values = np.empty((len(angles), len(winds)))
    cell_names = np.empty(values.shape, dtype=object)
    for i, j in np.ndindex(values.shape):
        row, column = (j, i) if is_turned else (i, j)
        cell_names[i, j] = (
            f"row {sheet.row_numbers[row]}, column {column + 2} "
            f"({angles_deg[i]:g} deg, {winds_kn[j]:g} kn)"
        )
        cell = sheet.columns[headings[column]][row]
        values[i, j] = cell_value(cell, value, f"{sheet.name}, {cell_names[i, j]}")
    order = np.argsort(winds_kn)
    folded_deg = 180 - np.abs(180 - np.abs(angles_deg))
    return Matrix(folded_deg, winds_kn[order], values[:, order], cell_names[:, order])


def cell_value(cell: object, value: Column, place: str) -> float:
    """A cell's number, or NaN for a gap."""
    text = "" if cell is None else str(cell).strip()
    if text.casefold() in _GAPS:
        return math.nan
    try:
        number = float(text.removesuffix("%").replace(",", ".") if value.unit == "-" else text)
    except ValueError:
        number = math.nan
    if not value.low <= number <= value.high:
        wanted = f"to {value.high:g} {value.unit}" if value.unit != "-" else "upwards"
        raise InputError(
            f"{place}: is {shown(cell)}. Give a number from {value.low:g} {wanted}, or leave it "
            "blank."
        )
    return number


@dataclass(frozen=True)
class _Label:
    place: str
    number: float
    unit: str


def _label(sheet: Sheet, place: str, text: str, unit: str) -> _Label:
    if not (found := _LABEL.fullmatch(text)):
        what = "blank" if not text or text.startswith("column ") else shown(text)
        raise InputError(f"{sheet.name}, {place}: is {what}, which is no number. {_LAYOUT}")
    return _Label(place, float(found[1].replace(",", ".")), unit or found[2].strip())


def _to_knots(sheet: Sheet, label: _Label, usual_unit: str) -> float:
    if (factor := conversion(label.unit or usual_unit, "kn")) is None:
        raise InputError(
            f"{sheet.name}, {label.place}: the unit {shown(label.unit)} is unknown. Give the wind "
            "in kn, m/s or km/h."
        )
    return factor


def _axis(
    sheet: Sheet, labels: list[_Label], what: str, low: float, high: float, factors: list[float]
) -> np.ndarray:
    seen: dict[float, str] = {}
    for label, factor in zip(labels, factors, strict=True):
        number, start = label.number * factor, f"{sheet.name}, {label.place}: the wind {what}"
        if what == "angle" and label.unit and conversion(label.unit, "deg") is None:
            raise InputError(f"{start} ends in {shown(label.unit)}. Give it in degrees.")
        if not low <= number <= high:
            raise InputError(f"{start} is {number:g}. Give one from {low:g} to {high:g}.")
        if number in seen:
            raise InputError(f"{start} {number:g} is also in {seen[number]}. Remove one.")
        seen[number] = label.place
    return np.array(list(seen))


def _check_size(sheet: Sheet, angles: int, winds: int) -> None:
    if angles > MOST_ANGLES or winds > MOST_SPEEDS:
        raise InputError(
            f"{sheet.name}: has {angles:,} wind angles and {winds:,} wind speeds, and the limits "
            f"are {MOST_ANGLES} and {MOST_SPEEDS}. Gather them into wider bins."
        )


def as_columns(angles_deg: np.ndarray, winds_kn: np.ndarray) -> dict[str, np.ndarray]:
    """The two axes as a table holds them: one row a cell, sorted by angle and then wind."""
    return {
        WIND_ANGLE.name: np.repeat(angles_deg, len(winds_kn)),
        WIND_SPEED.name: np.tile(winds_kn, len(angles_deg)),
    }
