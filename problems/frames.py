"""Between pandas tables and the engine's columns."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import is_scalar

from evaluators.declare import Input
from evaluators.inputs import Inputs
from evaluators.vocabulary import OUTPUTS
from problems.catalogue import NO_ITEM
from problems.engine_inputs import has_effect, numbers_of
from problems.errors import InputError, is_near, warn_user
from problems.evaluation import Evaluation, evaluate_columns
from problems.goals import STATISTIC
from problems.keys import INPUTS, replaced_by
from problems.readers.tables import read_sheet
from problems.readers.toml_file import folded_key
from problems.readers.units import ColumnNames
from problems.study import Study
from problems.values import checked, choices_of, declaration_of, encoded
from problems.without_effect import block_faults

LABELS = ("id", "name", "label", "note", "on_fuel_front")
_KEY_NAMES = [key.partition(".")[2] for key in INPUTS] + ["speed", "range"]
_VERDICTS = ("feasible", "violated", "outside_validity")


def is_result_column(heading: str) -> bool:
    """Whether a column is one that evaluating writes, and so ignores when it is read back."""
    return (
        heading in OUTPUTS
        or heading in _VERDICTS
        or bool(re.match(rf"(margin|{STATISTIC})\.", heading))
    )


def read_designs(study: Study, path: Path, *, also: Iterable[str] = ()) -> pd.DataFrame:
    """A file whose headings are study keys, as text, indexed by its row numbers.

    A column that is no key, and does not look like a slip for one, is a label and stays as it is.
    `also` names further headings that are expected.
    """
    units = {key: declaration.unit for key, declaration in INPUTS.items()}
    units.update({key: declaration_of(key, study.stock).unit for key in study.stock.keys()})  # noqa: SIM118
    names, expected = ColumnNames(units), {*LABELS, *also}
    sheet = read_sheet(path, lambda heading: heading in expected or names.recognizes(heading))
    columns: dict[str, Any] = {}
    for heading, cells in sheet.columns.items():
        key, factor = heading, 1.0
        if not (heading in expected or is_result_column(heading)):
            try:
                key, factor = names.match(heading, sheet.units.get(heading, "")) or (heading, 1.0)
            except InputError as error:
                raise InputError(f"{path}: {error}") from None
            if is_label(key):
                warn_user(
                    f"{path}: the column {heading} is not a study key, so it changes nothing."
                )
        if key in columns:
            raise InputError(f"{path}: two columns give {key}. Remove one.")
        columns[key] = cells if factor == 1 else [_scaled(cell, factor) for cell in cells]
    return pd.DataFrame(columns, index=sheet.row_numbers, dtype="str")


def designs_table(designs: Any) -> pd.DataFrame:
    """Designs given in Python as a table, with its keys spelt as in a study."""
    if isinstance(designs, pd.Series) and designs.name in INPUTS:
        designs = designs.to_frame()
    elif isinstance(designs, pd.Series | Mapping) and all(is_scalar(v) for _, v in designs.items()):
        designs = [dict(designs.items())]
    try:
        table = pd.DataFrame(designs)
    except (TypeError, ValueError) as error:
        raise InputError(
            f"designs: is not a table ({error}). Give a DataFrame with study keys as columns."
        ) from None
    folded = {heading: folded_key(str(heading)) for heading in table.columns}
    table = table.rename(columns={h: key for h, key in folded.items() if key in INPUTS})
    if table.size and all(is_label(str(heading)) for heading in table.columns):
        warn_user("designs: no column is a study key, so every row is the baseline.")
    return table


def _scaled(cell: str, factor: float) -> str:
    try:
        return f"{float(cell) * factor:.15g}"
    except ValueError:
        return cell  # named with its row when the column is checked


def is_label(heading: str) -> bool:
    """Whether a column only names or annotates its rows, and is carried through untouched."""
    if heading in LABELS:
        return True
    return not ("." in heading or is_result_column(heading) or is_near(heading, _KEY_NAMES))


def columns_of(
    study: Study, designs: pd.DataFrame, source: str = "designs"
) -> dict[str, np.ndarray]:
    """Check a table whose headings are study keys. A blank cell means "as the baseline"."""
    columns: dict[str, np.ndarray] = {}
    if designs.columns.has_duplicates:
        raise InputError(
            f"{source}: the column {designs.columns[designs.columns.duplicated()][0]} "
            "stands twice. Remove one."
        )
    for heading in designs.columns:
        key = str(heading)
        if is_label(key) or is_result_column(key):
            continue
        try:
            declaration = declaration_of(key, study.stock)
            if declaration.kind == "table":
                raise InputError(
                    "is a table, which is the same for all designs. Set it in the study."
                )
        except InputError as error:
            raise InputError(f"{source}: the column {key} {error}") from None
        columns[key] = _numbers(designs[heading], declaration, study, source)
        for rival in columns.keys() & replaced_by(key):
            if (both := ~np.isnan(columns[key] + columns[rival])).any():
                row = designs.index[both.argmax()]
                raise InputError(
                    f"{source}, row {row}: {key} and {rival} say the same thing in two ways. "
                    "Leave one blank."
                )
    for key, message in block_faults(study, columns):
        warn_user(f"{source}: the column {key} {message}")
    return columns


def _numbers(cells: pd.Series, declaration: Input, study: Study, source: str) -> np.ndarray:
    if declaration.kind in ("number", "whole") and cells.dtype.kind != "b":
        try:
            text_is_blank = cells.mask(cells == "") if cells.dtype.kind not in "fiu" else cells
            numbers = text_is_blank.to_numpy(dtype=float, na_value=np.nan)
            is_sound = (numbers >= declaration.low) & (numbers <= declaration.high)
            if declaration.kind == "whole":
                is_sound &= numbers == np.round(numbers)
            if (is_sound | text_is_blank.isna().to_numpy()).all():
                return numbers
        except (TypeError, ValueError):
            pass  # the slow way below finds the cell, or reads a name
    codes, distinct = pd.factorize(cells)
    numbers = np.full(len(distinct) + 1, np.nan)  # a missing cell has the code -1
    for code, value in enumerate(distinct):
        try:
            if not (isinstance(value, str) and not value.strip()):
                numbers[code] = encoded(
                    checked(value, declaration, study.stock), declaration, study.stock
                )
        except InputError as error:
            row = cells.index[(codes == code).argmax()]
            raise InputError(f"{source}, row {row}: {cells.name} {error}") from None
    return numbers[codes]


def _text(codes: np.ndarray, words: Sequence[str]) -> Any:
    return pd.array(list(words), dtype="str").take(codes, allow_fill=True)


def _switches(numbers: np.ndarray) -> Any:
    return pd.arrays.BooleanArray(numbers == 1, np.isnan(numbers))


def _codes(numbers: np.ndarray) -> np.ndarray:
    return np.where(np.isnan(numbers), -1, numbers).astype(np.intp)


def variables_frame(study: Study, inputs: Inputs, keys: Iterable[str], count: int) -> pd.DataFrame:
    """The values that the designs have under `keys`; blank where one has no effect."""
    columns: dict[str, Any] = {}
    for key in keys:
        declaration = declaration_of(key, study.stock)
        numbers = np.where(
            np.broadcast_to(has_effect(inputs, key), count), numbers_of(inputs, key), np.nan
        )
        if declaration.kind == "choice":
            names = (*choices_of(declaration, study.stock), NO_ITEM)
            columns[key] = _text(_codes(np.where(numbers < 0, len(names) - 1, numbers)), names)
        elif declaration.kind == "switch":
            columns[key] = _switches(numbers) if declaration.used_with else numbers == 1
        else:
            columns[key] = numbers
    return pd.DataFrame(columns, index=pd.RangeIndex(count), copy=False)


def results_frame(evaluation: Evaluation, keys: Iterable[str]) -> pd.DataFrame:
    """One row a design: its variables, the verdict, every output and every margin."""
    record, count = evaluation.record, evaluation.count
    verdicts = {
        "feasible": evaluation.violation == 0,
        "violated": _text(*evaluation.violated()),
        "outside_validity": _text(*evaluation.outside_validity()),
    }
    # Whole blocks go in without a copy, and keep pandas from finding the table fragmented.
    outputs = pd.DataFrame(record.outputs.T, columns=list(OUTPUTS), copy=False)
    for name, declaration in OUTPUTS.items():
        if declaration.kind == "text":
            outputs[name] = _text(_codes(record.output(name)), record.words.get(name, ()))
        elif declaration.kind == "switch":
            outputs[name] = _switches(record.output(name))
    headings = [f"margin.{name}" for name in evaluation.margins]
    own = len(record.margins)
    limits = dict(zip(headings[own:], list(evaluation.margins.values())[own:], strict=True))
    parts = [
        variables_frame(evaluation.study, evaluation.inputs, keys, count),
        pd.DataFrame(verdicts),
        outputs,
        pd.DataFrame(evaluation.statistics, index=outputs.index),
        pd.DataFrame(record.margins.T, columns=headings[:own], copy=False),
        pd.DataFrame(limits, index=outputs.index),
    ]
    return pd.concat(parts, axis=1)


def evaluate_frame(study: Study, designs: pd.DataFrame, source: str = "designs") -> pd.DataFrame:
    """Evaluate each row of a table. The index and any label columns are kept."""
    columns = columns_of(study, designs, source)
    results = results_frame(evaluate_columns(study, columns, len(designs)), columns)
    results.index = designs.index
    labels = [heading for heading in designs.columns if is_label(str(heading))]
    return pd.concat([designs[labels], results], axis=1) if labels else results
