"""Inputs that are tables: given as rows in the study file, or as the name of a file."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from evaluators.declare import Column, Input, Table
from problems.errors import InputError, did_you_mean, is_near, shown, warn_user
from problems.readers.tables import Sheet, parse_sheet
from problems.readers.text import named_file, read_bytes
from problems.readers.units import ColumnNames


@dataclass(frozen=True, eq=False)
class TableValue:
    """A checked table, with the file or the rows that it came from, so that it can be saved."""

    table: Table
    file_name: str = ""
    content: bytes = b""
    rows: tuple[Mapping[str, float], ...] = ()


def load_table(value: Any, declaration: Input, folder: Path) -> TableValue:
    """Read and check a table. A file name is relative to `folder`."""
    if isinstance(value, TableValue):
        return value
    if isinstance(value, str | PathLike):
        path = named_file(folder, value)
        try:
            content = read_bytes(path)
            if declaration.reader:
                reader = import_module(f"problems.readers.{declaration.reader}")
                table = reader.parse(content, str(path))
            else:
                table = table_from_sheet(
                    parse_sheet(content, str(path), _names(declaration).recognizes), declaration
                )
        except InputError as error:
            raise InputError(f"names {error}") from None
        return TableValue(table, path.name, content)
    if isinstance(value, list | tuple) and value and all(isinstance(row, Mapping) for row in value):
        headings = dict.fromkeys(heading for row in value for heading in row)
        cells = {heading: [str(row.get(heading, "")) for row in value] for heading in headings}
        sheet = Sheet("has a table", cells, list(range(1, len(value) + 1)))
        return TableValue(table_from_sheet(sheet, declaration), rows=tuple(value))
    example = ", ".join(f"{column.name} = ..." for column in declaration.columns if column.required)
    raise InputError(
        f"is {shown(value)}. Give a file name in quotes, or rows like [{{ {example} }}]."
    )


def table_from_sheet(sheet: Sheet, declaration: Input) -> Table:
    """Check every cell, and sort a table that is interpolated."""
    names, found = _names(declaration), {}
    for heading, cells in sheet.columns.items():
        try:
            match = names.match(heading, sheet.units.get(heading, ""))
        except InputError as error:
            raise InputError(f"{sheet.name}: {error}") from None
        if match and match[0] in found:
            raise InputError(f"{sheet.name}: two columns give {match[0]}. Remove one.")
        if match:
            found[match[0]] = (heading, cells, match[1])
    known = [column.name for column in declaration.columns]
    absent = [name for name in known if name not in found]
    for heading in sheet.columns.keys() - {heading for heading, _, _ in found.values()}:
        if is_near(heading, absent):
            raise InputError(
                f"{sheet.name}: the column {heading} is unknown.{did_you_mean(heading, absent)}"
            )
        warn_user(
            f"{sheet.name}: the column {heading} is not used. The columns are {', '.join(known)}."
        )
    columns = {}
    for column in declaration.columns:
        if column.required and column.name not in found:
            raise InputError(
                f"{sheet.name}: the column {column.name} is missing. The columns are "
                f"{', '.join(known)}."
            )
        _, cells, factor = found.get(column.name, ("", [], 1.0))
        columns[column.name] = _numbers(sheet, column, cells, factor)
    if declaration.grid:
        columns = _sorted_grid(sheet, columns, declaration.grid)
    return Table(columns)


def _names(declaration: Input) -> ColumnNames:
    return ColumnNames({column.name: column.unit for column in declaration.columns})


def _numbers(sheet: Sheet, column: Column, cells: list[str], factor: float) -> np.ndarray:
    numbers = np.full(len(sheet.row_numbers), np.nan)
    for index, cell in enumerate(cells):
        if not cell and not column.required:
            continue
        try:
            numbers[index] = float(cell) * factor
        except ValueError:
            numbers[index] = math.nan
        if not column.low <= numbers[index] <= column.high:
            raise InputError(
                f"{sheet.name}, row {sheet.row_numbers[index]}: {column.name} is {shown(cell)}. "
                f"Give a number from {column.low:,.10g} to {column.high:,.10g}."
            )
    return numbers


def _sorted_grid(
    sheet: Sheet, columns: dict[str, np.ndarray], axes: tuple[str, ...]
) -> dict[str, np.ndarray]:
    used = [name for name in axes if not np.isnan(columns[name]).all()]
    for name in used:
        if (blank := np.isnan(columns[name])).any():
            row = sheet.row_numbers[blank.argmax()]
            raise InputError(
                f"{sheet.name}, row {row}: {name} is blank. Fill it in every row or in none."
            )
    order = np.lexsort([columns[name] for name in reversed(used)])
    nodes = np.stack([columns[name][order] for name in used], axis=1)
    if (repeats := (nodes[1:] == nodes[:-1]).all(axis=1)).any():
        first, second = (sheet.row_numbers[order[repeats.argmax() + step]] for step in (0, 1))
        raise InputError(
            f"{sheet.name}: rows {first} and {second} have the same {' and '.join(used)}. "
            "Remove one."
        )
    sizes = [len(np.unique(columns[name])) for name in used]
    if sizes[0] < 2:
        raise InputError(f"{sheet.name}: needs at least two values of {used[0]}.")
    if math.prod(sizes) != len(nodes):
        raise InputError(
            f"{sheet.name}: has {len(nodes)} rows for {' by '.join(map(str, sizes))} values of "
            f"{' and '.join(used)}. Give a row for every pair."
        )
    return {name: values[order] for name, values in columns.items()}
