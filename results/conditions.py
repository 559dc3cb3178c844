"""Conditions on a table of designs, such as `investment_eur<=8e6`. They are parsed, never run."""

import math
import operator
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from problems.errors import InputError, did_you_mean, shown

_TESTS = {
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_CONDITION = re.compile(rf"([^<>=!]+)({'|'.join(_TESTS)})(.+)", flags=re.DOTALL)
# A comma or `and` starts another condition only where a name and a sign follow.
_BETWEEN = re.compile(r"(?:,|\sand\s)(?=\s*[A-Za-z][\w.-]*\s*[<>=!])")
_SWITCH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def split_conditions(where: str | Sequence[str] | None) -> list[str]:
    """The single conditions in some text, or in several."""
    texts = [where] if isinstance(where, str) else where or ()
    return [part.strip() for text in texts for part in _BETWEEN.split(str(text))]


def meets(designs: pd.DataFrame, condition: str) -> np.ndarray:
    """Where a condition holds. A blank cell meets none."""
    try:
        name, sign, text = parts_of(condition)
        if name not in designs:
            raise InputError(f"{name} is no column of the run.{did_you_mean(name, designs)}")
        cells = designs[name].dropna().infer_objects()
        held = _TESTS[sign](*_comparable(cells, sign, text))
    except InputError as error:
        raise InputError(f"The condition {shown(condition)}: {error}") from None
    return held.reindex(designs.index, fill_value=False).to_numpy(dtype=bool)


def parts_of(condition: str) -> tuple[str, str, str]:
    """The column, the sign and the value."""
    if not (parts := _CONDITION.fullmatch(condition)):
        raise InputError('write a column, a sign and a value, such as "investment_eur<=8e6".')
    return parts[1].strip(), parts[2], parts[3].strip().strip("\"'")


def _comparable(cells: pd.Series, sign: str, text: str) -> tuple[pd.Series, Any]:
    if cells.dtype.kind in "iuf":
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if math.isnan(number):
            raise InputError(f"{shown(text)} is not a number. Write one like 8e6 or 0.5.")
        return cells, number
    if _TESTS[sign] not in (operator.eq, operator.ne):
        raise InputError(f"{cells.name} is not a number. Compare it with = or !=.")
    if cells.dtype.kind == "b":
        if text.casefold() not in _SWITCH:
            raise InputError(f"{cells.name} is true or false.")
        return cells, _SWITCH[text.casefold()]
    names = cells.astype(str)
    if len(names) and not (names.str.casefold() == text.casefold()).any():
        known = ", ".join(map(shown, sorted(names.unique())[:12]))
        raise InputError(f"no design has that {cells.name}. The run has {known}.")
    return names.str.casefold(), text.casefold()
