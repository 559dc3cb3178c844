"""What a study asks for: its variables, limits, objectives and search settings."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from evaluators.arrays import Array
from evaluators.declare import Input, Output
from evaluators.vocabulary import OUTPUTS
from problems.catalogue import Stock
from problems.errors import InputError, did_you_mean, shown
from problems.values import checked, declaration_of

STATISTIC = r"mean|p[1-9]\d?"
_ANY_NUMBER = Input(kind="number", meaning="", low=-1e15, high=1e15)
_NO_STOCK = Stock({})


@dataclass(frozen=True)
class Variable:
    """An input that may change: over a range, or among `options`."""

    key: str
    low: float = 0.0
    high: float = 0.0
    is_whole: bool = False
    options: tuple[Any, ...] = ()

    def as_toml(self) -> Any:
        """As it stands under `[vary]`."""
        return list(self.options) if self.options else {"min": self.low, "max": self.high}


def parse_variable(key: str, given: Any, stock: Stock) -> Variable:
    """Check one line of `[vary]`."""
    declaration = declaration_of(key, stock)
    if declaration.kind == "table":
        raise InputError("is a table, which cannot vary. Run one study for each table.")
    if isinstance(given, list | tuple):
        options = tuple(dict.fromkeys(checked(option, declaration, stock) for option in given))
        if not options or None in options:
            raise InputError("needs a list of values. Name at least one, and no unset one.")
        return Variable(key, options=options)
    if declaration.kind in ("choice", "switch") or not isinstance(given, Mapping):
        example = {"choice": '["a", "b"]', "switch": "[false, true]"}.get(
            declaration.kind, "{ min = ..., max = ... } or a list of values"
        )
        raise InputError(f"is {shown(given)}. Write {example}.")
    low, high = _bounds(given, declaration, stock)
    if not (isinstance(low, int | float) and isinstance(high, int | float)):
        raise InputError("needs a number for both ends. Write { min = ..., max = ... }.")
    return Variable(key, low, high, declaration.kind == "whole")


def _bounds(given: Mapping[str, Any], declaration: Input, stock: Stock) -> tuple[Any, Any]:
    ends = []
    for end in ("min", "max"):
        try:
            ends.append(checked(given.get(end), declaration, stock))
        except InputError as error:
            raise InputError(f"has a {end} that {error}") from None
    low, high = ends
    if isinstance(low, int | float) and isinstance(high, int | float) and low > high:
        raise InputError(f"has its min ({shown(low)}) above its max ({shown(high)}). Swap them.")
    return low, high


@dataclass(frozen=True)
class Limit:
    """A bound on an output."""

    output: str
    low: float | None = None
    high: float | None = None

    def margin(self, value: Array) -> Array:
        """Slack relative to the bound. An output that is blank does not apply, and so holds."""
        margin = np.ones(np.shape(value))
        if self.low is not None:
            margin = np.fmin(margin, (value - self.low) / (abs(self.low) or 1))
        if self.high is not None:
            margin = np.fmin(margin, (self.high - value) / (abs(self.high) or 1))
        return np.where(np.abs(margin) < 1e-12, 0.0, margin)

    def as_toml(self) -> dict[str, float]:
        """As it stands under `[limits]`."""
        ends = {"min": self.low, "max": self.high}
        return {end: value for end, value in ends.items() if value is not None}


def numeric_output(name: str) -> Output:
    """The declaration of an output that can be limited or optimized."""
    if name not in OUTPUTS:
        raise InputError(f"is not an output.{did_you_mean(name, OUTPUTS)}")
    if OUTPUTS[name].kind == "text":
        raise InputError("is text. Choose an output that is a number.")
    return OUTPUTS[name]


def parse_limit(name: str, given: Any) -> Limit:
    """Check one line of `[limits]`."""
    numeric_output(name)
    if not (isinstance(given, Mapping) and given):
        raise InputError(f"is {shown(given)}. Write {{ max = ... }}, {{ min = ... }} or both.")
    return Limit(name, *_bounds(given, _ANY_NUMBER, _NO_STOCK))


@dataclass(frozen=True)
class Objective:
    """An output to minimize, or with `max:` to maximize.

    With `mean:` or a percentile such as `p90:`, it is that statistic over a fixed set of scenarios.
    """

    output: str
    maximize: bool = False
    statistic: str = ""

    def __str__(self) -> str:
        return ":".join(filter(None, ("max" * self.maximize, self.statistic, self.output)))

    @property
    def column(self) -> str:
        """Where the result tables hold it."""
        return f"{self.statistic}.{self.output}" if self.statistic else self.output

    @property
    def sign(self) -> int:
        """The factor that turns it into something to minimize."""
        return -1 if self.maximize else 1


def parse_objectives(given: Any) -> tuple[Objective, ...]:
    """Check a list of objectives, or their names joined by commas."""
    names = given.split(",") if isinstance(given, str) else given
    if not isinstance(names, list | tuple) or not 2 <= len(names) <= 4:
        raise InputError('needs two to four outputs, such as ["lifetime_cost_eur", "gwp_t"].')
    objectives = []
    for name in (str(name).strip().casefold() for name in names):
        parts = re.fullmatch(rf"(?:(max|min):)?(?:({STATISTIC}):)?(.*)", name, flags=re.DOTALL)
        assert parts is not None
        objective = Objective(parts[3], parts[1] == "max", parts[2] or "")
        try:
            numeric_output(objective.output)
        except InputError as error:
            raise InputError(f"names {shown(objective.output)}, which {error}") from None
        objectives.append(objective)
    if len({objective.column for objective in objectives}) < len(objectives):
        raise InputError("names an output twice. Name each once.")
    return tuple(objectives)
