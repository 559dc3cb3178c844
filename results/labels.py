"""Names and numbers as a reader wants them."""

import math
from typing import Any

import numpy as np

from evaluators.vocabulary import OUTPUTS
from problems.keys import INPUTS

_PREFIXED = {"EUR": ((1e6, "million EUR"), (1e3, "thousand EUR")), "t CO2e": ((1e3, "kt CO2e"),)}


def label_and_unit(column: str) -> tuple[str, str]:
    """An output's label, or an input's key, and its unit. A pure number has none."""
    if column in OUTPUTS:
        label, unit = OUTPUTS[column].label, OUTPUTS[column].unit
    else:
        label, unit = column, INPUTS[column].unit if column in INPUTS else ""
    return label, "" if unit == "-" else unit


def axis(column: str, typical: float) -> tuple[str, float]:
    """An axis title with its unit, and what to divide values of a `typical` size by."""
    label, unit = label_and_unit(column)
    for divisor, larger in _PREFIXED.get(unit, ()):
        if abs(typical) >= divisor:
            return f"{label} ({larger})", divisor
    return f"{label} ({unit})" if unit else label, 1.0


def readable(value: Any) -> str:
    """A cell: about four significant digits, yes or no, or nothing where it is blank."""
    if value is None or str(value) == "<NA>" or value != value:
        return ""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    if float(value).is_integer() or not math.isfinite(value) or abs(value) >= 1000:
        return f"{value + 0:,.0f}"
    return f"{value:.4g}"
