"""Names and numbers as a reader wants them."""

import math
import re
import zlib
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from evaluators.vocabulary import OUTPUTS
from problems.cells import is_blank
from problems.goals import STATISTIC
from results.input_labels import input_label_and_unit

UNCERTAINTY = "uncertainty."  # in front of the columns that `wakefront uncertainty` adds
BREAKDOWNS = {"cost.": "lifetime_cost_eur", "gwp.": "gwp_t", "mass.": "displacement_t"}

_PREFIXED = {"EUR": ((1e6, "million EUR"), (1e3, "thousand EUR")), "t CO2e": ((1e3, "kt CO2e"),)}
_PART_OF = {"cost.": "Cost", "gwp.": "GWP", "mass.": "Mass"}
_OTHERS = {
    "id": ("Design", ""),
    "feasible": ("Feasible", ""),
    "feasible_pct": ("Chance of staying feasible", "%"),
    "beats_baseline_pct": ("Chance of beating the baseline", "%"),
    "payback_years": ("Payback, 100 for never", "year"),
    "regret": ("Regret", ""),
}


def label_and_unit(column: str) -> tuple[str, str]:
    """What a reader calls any column or input key, and its unit. A pure number has none."""
    column = column.removeprefix(UNCERTAINTY)
    first, _, rest = column.partition(".")
    if column in _OTHERS:
        label, unit = _OTHERS[column]
    elif column in OUTPUTS:
        label, unit = OUTPUTS[column].label, OUTPUTS[column].unit
        if part_of := _PART_OF.get(f"{first}."):
            label = f"{part_of}: {in_sentence(label)}"
    elif rest and re.fullmatch(STATISTIC, first):
        label, unit = label_and_unit(rest)
        label = f"{label}, {'mean' if first == 'mean' else first.upper()}"
    elif first == "beats_baseline_pct":
        label, unit = f"Chance of a better {in_sentence(label_and_unit(rest)[0])}", "%"
    elif first == "margin":
        label, unit = f"Margin: {rest}", ""
    else:
        label, unit = input_label_and_unit(column)
    return label, "" if unit == "-" else unit


def label_of(column: str) -> str:
    """The label without its unit."""
    return label_and_unit(column)[0]


def in_sentence(label: str) -> str:
    """A label in the middle of a sentence. An abbreviation keeps its capitals."""
    return label[0].lower() + label[1:] if re.match(r"[A-Z][a-z]+\b", label) else label


def scaled_unit(column: str, typical: float) -> tuple[str, float]:
    """The unit that suits values of a `typical` size, and what to divide them by."""
    unit = label_and_unit(column)[1]
    for divisor, larger in _PREFIXED.get(unit, ()):
        if abs(typical) >= 0.9995 * divisor:
            return larger, divisor
    return unit, 1.0


def axis(column: str, typical: float = 0) -> tuple[str, float]:
    """An axis title with its unit, and what to divide values of a `typical` size by."""
    unit, divisor = scaled_unit(column, typical)
    return f"{label_of(column)} ({unit})" if unit else label_of(column), divisor


def largest(values: Iterable[Any]) -> float:
    """The greatest size among the cells that are numbers."""
    sizes = (abs(v) for v in values if not (is_blank(v) or isinstance(v, str)))
    return float(max(sizes, default=0))


def readable(value: Any, digits: int = 4) -> str:
    """A cell: about four significant digits, yes or no, or nothing where it is blank."""
    if is_blank(value):
        return ""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    if float(value).is_integer() or not math.isfinite(value) or abs(value) >= 10 ** (digits - 1):
        return f"{value + 0:,.0f}"
    return f"{value:.{digits}g}"


def value_text(key: str, value: Any, digits: int = 6) -> str:
    """An input's value, whatever its kind. A checksum tells tables of one size apart."""
    if hasattr(value, "table"):
        columns = [np.asarray(cells, dtype=float) for cells in value.table.columns.values()]
        checksum = zlib.crc32(b"".join(cells.tobytes() for cells in columns))
        return f"{value.file_name or 'table'}, {len(columns[0])} rows, checksum {checksum:08x}"
    return str(value) if key.endswith(("start_year", "cii_year")) else readable(value, digits)


def amount(column: str, value: Any) -> str:
    """A value with its unit, for a sentence."""
    if is_blank(value):
        return ""
    unit, divisor = scaled_unit(column, largest([value]))
    return f"{readable(value / divisor if divisor > 1 else value, 3)} {unit}".strip()


def change(value: Any, base: Any) -> float | None:
    """How far `value` lies above `base`, as a share of it."""
    if is_blank(value) or is_blank(base) or not base:
        return None
    return float((value - base) / abs(base))


def percent(share: float) -> str:
    """The size of a share, with a decimal where it would round to none or all."""
    size = 100 * abs(share)
    return f"{size:.1f} %" if size < 0.95 or 99.5 <= size < 100 else f"{size:,.0f} %"


def listing(items: Iterable[str]) -> str:
    """`a, b and c`."""
    *leading, last = items
    return f"{', '.join(leading)} and {last}" if leading else last


def grouped(variables: Iterable[str], columns: Iterable[str]) -> dict[str, list[str]]:
    """A design's variables and results under headings, leaving out what `columns` lacks."""
    have = list(columns)
    groups = {
        "Variables": [key for key in variables if key in have],
        "Totals": [name for name in have if re.match(rf"({STATISTIC})\.", name)],
        **{f"{part_of} in parts": [] for part_of in _PART_OF.values()},
        "Particulars": [],
    }
    heading = "Totals"  # the outputs declared before the first breakdown
    for name in filter(set(have).__contains__, OUTPUTS):
        if part_of := _PART_OF.get(f"{name.partition('.')[0]}."):
            groups[f"{part_of} in parts"].append(name)
            heading = "Particulars"
        else:
            groups["Totals" if name in BREAKDOWNS.values() else heading].append(name)
    return {heading: names for heading, names in groups.items() if names}


def breakdown_parts(prefix: str, designs: Iterable[Mapping[str, Any]]) -> list[str]:
    """The parts of a breakdown that are not nothing in all of `designs`."""
    rows = list(designs)
    return [
        name
        for name in OUTPUTS
        if name.startswith(prefix) and largest(row.get(name) for row in rows) > 1e-9
    ]
