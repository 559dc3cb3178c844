"""The design space as a unit box, with one axis a variable."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from evaluators.power.inputs import has_battery
from evaluators.vocabulary import impossible
from problems.checks import broken_rule
from problems.engine_inputs import Columns, has_effect, with_columns
from problems.errors import InputError
from problems.goals import Variable
from problems.size_limits import COMBINATIONS
from problems.values import declaration_of, encoded

if TYPE_CHECKING:
    from problems.study import Study

DIGITS = 6
LOGARITHMIC_FROM = 10  # a range with max over min of this or more is spread evenly in ratios


class DesignSpace:
    """Maps points of the unit box to designs.

    The choices of any point map to the nearest possible combination. Combinations that differ only
    in a choice without effect count as one.
    """

    def __init__(self, study: "Study") -> None:
        self.study = study
        self.variables: tuple[Variable, ...] = tuple(study.vary.values())
        self.choice_axes = [axis for axis, v in enumerate(self.variables) if v.options]
        self.range_axes = [axis for axis, v in enumerate(self.variables) if not v.options]
        # How far a point must move along each axis to make another design.
        self.least_steps = np.array(
            [1 / (v.high - v.low + 1) if v.is_whole else 0.0 for v in self.variables]
        )
        self._choices = [self.variables[axis] for axis in self.choice_axes]
        self._sizes = np.array([len(variable.options) for variable in self._choices], dtype=int)
        self._numbers = [
            np.array(
                [encoded(o, declaration_of(v.key, study.stock), study.stock) for o in v.options]
            )
            for v in self._choices
        ]
        if (total := math.prod(self._sizes.tolist())) > COMBINATIONS:
            raise InputError(
                f"{study.origin}: the lists under [vary] make {total:,} combinations, and the most "
                f"is {COMBINATIONS:,}. Shorten them, or give numbers as {{ min, max }}."
            )
        # Each distinct possible combination as option indices, shape (combinations, choices).
        self.combinations, self._nearest, self.active = self._enumerate(total)

    @property
    def unused_options(self) -> list[tuple[str, Any]]:
        """Options that no possible combination holds, among choices that have an effect."""
        return [
            (variable.key, option)
            for place, (axis, variable) in enumerate(
                zip(self.choice_axes, self._choices, strict=True)
            )
            for index, option in enumerate(variable.options)
            if self.active[:, axis].any()
            and index not in self.combinations[self.active[:, axis], place]
        ]

    def _enumerate(self, total: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        every = np.indices(self._sizes.tolist()).reshape(len(self._sizes), total).T
        middle = np.full((total, len(self.variables)), 0.5)
        inputs = with_columns(
            self.study.baseline_inputs, self._columns(middle, every), self.study.stock
        )
        active = np.stack(
            [np.broadcast_to(has_effect(inputs, v.key), total) for v in self.variables], axis=1
        )
        # Only the choices decide here: a range that breaks a rule in part is left to the search.
        choices = {
            v.key: self._numbers[place][every[:, place]] for place, v in enumerate(self._choices)
        }
        chosen = with_columns(self.study.baseline_inputs, choices, self.study.stock)
        possible = np.flatnonzero(~np.broadcast_to(impossible(chosen), total))
        if len(possible) == 0:
            key, message = broken_rule(chosen, self.study) or ("", "")
            raise InputError(
                f"{self.study.origin}: [vary] allows no possible design: {key} {message}"
            )
        telling = np.where(active[:, self.choice_axes], every, -1)[possible]
        padded = np.column_stack([np.zeros(len(telling), dtype=int), telling])
        _, first, same = np.unique(padded, axis=0, return_index=True, return_inverse=True)
        nearest = np.full(total, -1)
        nearest[possible] = same.ravel()
        grid = nearest.reshape(self._sizes)
        while (grid < 0).any():  # spread outward, changing the last-named choice first
            for axis in reversed(range(grid.ndim)):
                for shift in range(1, grid.shape[axis]):
                    grid = np.where(grid < 0, np.roll(grid, shift, axis), grid)
        return every[possible[first]], grid.ravel(), active[possible[first]]

    def combination_of(self, points: np.ndarray) -> np.ndarray:
        """Each point's row in `combinations`."""
        flat = np.zeros(len(points), dtype=int)
        for axis, size in zip(self.choice_axes, self._sizes, strict=True):
            flat = flat * size + np.clip((points[:, axis] * size).astype(int), 0, size - 1)
        combination: np.ndarray = self._nearest[flat]
        return combination

    def placed(self, points: np.ndarray, combination: np.ndarray) -> np.ndarray:
        """`points` moved into the given combinations, their ranges untouched."""
        moved = points.copy()
        moved[:, self.choice_axes] = (self.combinations[combination] + 0.5) / self._sizes
        return moved

    def random(self, count: int, rng: np.random.Generator) -> np.ndarray:
        """Random points, spread evenly over the possible combinations."""
        points = rng.random((count, len(self.variables)))
        return self.placed(points, rng.integers(len(self.combinations), size=count))

    def decode(self, points: np.ndarray, *, rounded: bool = False) -> dict[str, np.ndarray]:
        """The columns of the designs at `points`, shape (designs, variables).

        With `rounded`, a value has about six digits, and more only where its range is narrow.
        """
        columns = self._columns(points, self.combinations[self.combination_of(points)])
        for axis in self.range_axes if rounded else ():
            variable = self.variables[axis]
            columns[variable.key] = _rounded(variable, columns[variable.key])
        return self._with_one_name_for_hybrids(columns)

    def _with_one_name_for_hybrids(self, columns: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        """A hybrid's engine drives a generator, so `engine` and `genset` are then the same ship."""
        key, stock = "plant.converter", self.study.stock
        if key not in columns or not {"engine", "genset"} <= set(self.study.vary[key].options):
            return columns
        engine, genset = (
            encoded(n, declaration_of(key, stock), stock) for n in ("engine", "genset")
        )
        is_hybrid = has_battery(with_columns(self.study.baseline_inputs, columns, stock))
        return {
            **columns,
            key: np.where(is_hybrid & (columns[key] == engine), genset, columns[key]),
        }

    def encode(self, columns: Columns, count: int) -> np.ndarray:
        """The points nearest to some designs. What is blank or absent goes to the middle."""
        points = np.full((count, len(self.variables)), 0.5)
        for axis, variable in enumerate(self.variables):
            if (column := columns.get(variable.key)) is None:
                continue
            if variable.options:
                numbers = self._numbers[self.choice_axes.index(axis)]
                position = (
                    np.abs(np.nan_to_num(column)[:, None] - numbers).argmin(axis=1) + 0.5
                ) / len(numbers)
            else:
                position = _position(variable, column)
            points[:, axis] = np.where(np.isnan(column), 0.5, position)
        return points

    def _columns(self, points: np.ndarray, options: np.ndarray) -> dict[str, np.ndarray]:
        columns = {}
        for axis, variable in enumerate(self.variables):
            if variable.options:
                place = self.choice_axes.index(axis)
                columns[variable.key] = self._numbers[place][options[:, place]]
            else:
                columns[variable.key] = _value(variable, points[:, axis])
        return columns


def _is_logarithmic(variable: Variable) -> bool:
    return variable.low > 0 and variable.high >= LOGARITHMIC_FROM * variable.low


def _value(variable: Variable, position: np.ndarray) -> np.ndarray:
    low, high = variable.low, variable.high
    if variable.is_whole:
        value = np.floor(low + position * (high - low + 1))
    elif _is_logarithmic(variable):
        value = low * (high / low) ** position
    else:
        value = low + position * (high - low)
    return np.clip(value, low, high)


def _rounded(variable: Variable, value: np.ndarray) -> np.ndarray:
    low, high = variable.low, variable.high
    if variable.is_whole or high == low:
        return value
    size = value if _is_logarithmic(variable) else high - low
    decimals = DIGITS - 1 - np.floor(np.log10(size))
    up, down = 10.0 ** np.clip(decimals, 0, 22), 10.0 ** np.maximum(-decimals, 0)
    neat = np.clip(np.round(value * up / down) * down / up, low, high)
    return np.where((value == low) | (value == high), value, neat)


def _position(variable: Variable, value: np.ndarray) -> np.ndarray:
    low, high = variable.low, variable.high
    value = np.clip(value, low, high)
    if variable.is_whole:
        return (value - low + 0.5) / (high - low + 1)
    if _is_logarithmic(variable):
        return np.log(value / low) / math.log(high / low)
    return (value - low) / (high - low or 1)
