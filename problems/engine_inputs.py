"""From dotted keys to the engine's inputs, and back."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from evaluators.arrays import Array
from evaluators.declare import Choice, Input, declarations
from evaluators.inputs import Inputs
from problems.catalogue import Stock, address_of
from problems.keys import INPUTS, SECTIONS, replaced_by
from problems.values import choices_of, encoded

# One float array a key: a choice as its code, a switch as 0 or 1, and NaN for "as the baseline".
Columns: TypeAlias = Mapping[str, np.ndarray]


def build_inputs(values: Mapping[str, Any], stock: Stock) -> Inputs:
    """The inputs of one design, from checked values and the declared defaults."""
    sections = {}
    for section, holder in SECTIONS.items():
        fields = {}
        for name, declaration in declarations(holder).items():
            value = values.get(f"{section}.{name}", declaration.default)
            if declaration.kind == "table":
                fields[name] = None if value is None else value.table
            else:
                number = np.float64(encoded(value, declaration, stock))
                fields[name] = _typed(number, declaration, stock)
        sections[section] = holder(**fields)
    return Inputs(**sections, catalogue=stock.to_engine())


def _typed(numbers: Array, declaration: Input, stock: Stock) -> Any:
    if declaration.kind == "choice":
        return Choice(numbers.astype(np.intp), choices_of(declaration, stock))
    return numbers.astype(bool) if declaration.kind == "switch" else numbers


def numbers_of(inputs: Inputs, key: str) -> Array:
    """The value of `key` in `inputs`, encoded as in `Columns`."""
    if key not in INPUTS:
        address = address_of(key)
        shelf = getattr(inputs.catalogue, address.shelf)
        return shelf.quantity(address.quantity, shelf.names.index(address.item)).astype(float)
    section, _, name = key.partition(".")
    value = getattr(getattr(inputs, section), name)
    return np.asarray(value.code if isinstance(value, Choice) else value, dtype=float)[()]


def with_columns(inputs: Inputs, columns: Columns, stock: Stock) -> Inputs:
    """`inputs` with a column under each key. This is the one mechanism for varying anything."""
    merged: dict[str, Array] = {}
    for key, column in columns.items():
        is_blank = np.isnan(column)
        for rival in replaced_by(key):
            if rival not in columns:
                kept: Array = merged.get(rival, numbers_of(inputs, rival))
                merged[rival] = (
                    np.where(is_blank, kept, np.nan) if is_blank.any() else np.float64("nan")
                )
        if is_blank.any():
            usual = numbers_of(inputs, key)
            for rival in columns.keys() & replaced_by(key):
                usual = np.where(np.isnan(columns[rival]), usual, np.nan)
            column = np.where(is_blank, usual, column)
        merged[key] = column

    changes: dict[str, dict[str, Any]] = {}
    for key, column in merged.items():
        if key in INPUTS:
            section, _, name = key.partition(".")
            changes.setdefault(section, {})[name] = _typed(column, INPUTS[key], stock)
            continue
        address = address_of(key)
        shelves = changes.setdefault("catalogue", {})
        shelf = shelves.get(address.shelf, getattr(inputs.catalogue, address.shelf))
        typed = column.astype(shelf.values[address.quantity].dtype)
        per_design = {
            **shelf.per_design,
            (shelf.names.index(address.item), address.quantity): typed,
        }
        shelves[address.shelf] = replace(shelf, per_design=per_design)
    return replace(
        inputs,
        **{section: replace(getattr(inputs, section), **new) for section, new in changes.items()},
    )


def has_effect(inputs: Inputs, key: str) -> Array:
    """Where `key` changes a design at all."""
    condition = INPUTS[key].used_with if key in INPUTS else None
    return np.True_ if condition is None else condition.holds(inputs)
