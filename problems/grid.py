"""A grid over some inputs of a study."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from problems.errors import InputError, shown
from problems.keys import replaced_by
from problems.readers.toml_file import folded_key
from problems.size_limits import SWEEP_CELLS
from problems.study import Study
from problems.values import checked, declaration_of
from problems.without_effect import block_faults

USUAL_POINTS = 21
MOST_AXES = 8


@dataclass(frozen=True)
class Grid:
    """Every combination of the axes' values, the last axis running fastest."""

    axes: dict[str, tuple[Any, ...]]

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of values on each axis."""
        return tuple(len(values) for values in self.axes.values())

    @property
    def numeric(self) -> list[str]:
        """The axes along which something grows: those with two numbers or more."""
        return [
            key
            for key, values in self.axes.items()
            if len(values) > 1 and all(map(_is_number, values))
        ]

    def cells(self) -> pd.DataFrame:
        """One row a cell."""
        places = np.indices(self.shape).reshape(len(self.axes), -1)
        return pd.DataFrame(
            {
                key: pd.Series(values).take(place).reset_index(drop=True)
                for (key, values), place in zip(self.axes.items(), places, strict=True)
            }
        )


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def build_grid(study: Study, over: Mapping[str, Any], *, most: int = SWEEP_CELLS) -> Grid:
    """Check the axes: each a list, text as `--over` takes it, or None for its `[vary]` range."""
    if not 1 <= len(over) <= MOST_AXES:
        raise InputError(
            f"A sweep takes 1 to {MOST_AXES} inputs, such as --over service.speed_kn=10:14:0.5."
        )
    if len(folded := {folded_key(key): given for key, given in over.items()}) < len(over):
        raise InputError("--over names a key twice. Give all its values at once: KEY=A,B.")
    for key, message in block_faults(study, folded):
        raise InputError(f"--over: {key} {message}")
    axes = {}
    for key, given in folded.items():
        try:
            axes[key] = _axis(study, key, given)
            for rival in axes.keys() & replaced_by(key):
                raise InputError(f"and {rival} say the same thing in two ways. Keep one.")
        except InputError as error:
            raise InputError(f"--over: {key} {error}") from None
    grid = Grid(axes)
    if (count := math.prod(grid.shape)) > most:
        raise InputError(
            f"--over: the grid has {' by '.join(f'{n:,}' for n in grid.shape)} values, {count:,} "
            f"in all, and the limit is {most:,}. Take larger steps."
        )
    return grid


def _axis(study: Study, key: str, given: Any) -> tuple[Any, ...]:
    declaration = declaration_of(key, study.stock)
    if declaration.kind == "table":
        raise InputError("is a table, which cannot be swept. Use `fleet`, with one row a file.")
    is_whole = declaration.kind == "whole"
    if given is None:
        if (variable := study.vary.get(key)) is None:
            raise InputError(f"has no range under [vary]. Write {key}=LOW:HIGH:STEP or {key}=A,B.")
        given = variable.options or _evenly(variable.low, variable.high, is_whole)
    elif isinstance(given, str) and ":" in given:
        given = _stepped(given, is_whole)
    elif isinstance(given, str):
        given = [value.strip(" \"'") for value in given.strip("[]").split(",")]
    elif not isinstance(given, Iterable):
        given = [given]
    values = tuple(dict.fromkeys(checked(value, declaration, study.stock) for value in given))
    if not values or None in values:
        raise InputError("needs values. Name at least one, and no unset one.")
    return tuple(sorted(values)) if all(map(_is_number, values)) else values


def _stepped(text: str, is_whole: bool) -> list[float]:
    """`LOW:HIGH:STEP`, which includes HIGH if a step lands on it, or `LOW:HIGH`."""
    try:
        low, high, *steps = numbers = [float(part) for part in text.split(":")]
    except ValueError:
        numbers = []
    if len(numbers) not in (2, 3) or not all(map(math.isfinite, numbers)):
        raise InputError(f"is {shown(text)}. Write LOW:HIGH:STEP with three numbers, or LOW:HIGH.")
    if low > high or min(steps, default=1) <= 0:
        raise InputError(f"is {shown(text)}. Put the lower end first, and take a step above 0.")
    if not steps:
        return _evenly(low, high, is_whole)
    if (count := (high - low) / steps[0] + 1e-9) >= SWEEP_CELLS:
        raise InputError(f"has more than the limit of {SWEEP_CELLS:,} values. Take larger steps.")
    return _tidy(low + steps[0] * np.arange(int(count) + 1))


def _evenly(low: float, high: float, is_whole: bool) -> list[float]:
    values = np.linspace(low, high, USUAL_POINTS)
    return _tidy(values.round() if is_whole else values)


def _tidy(values: np.ndarray) -> list[float]:
    """Without the noise of binary fractions, so that three steps of 0.1 are 0.3."""
    return [float(f"{value:.12g}") for value in values]
