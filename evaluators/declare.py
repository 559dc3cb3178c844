"""How inputs and outputs are declared.

An input is one field of a frozen dataclass. Checking, error messages, the reference pages, the JSON
Schema and the comments of a new study file are all made from that field. Outputs likewise.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from functools import cache, reduce
from typing import Any, Literal

import numpy as np

from evaluators.arrays import SHARED, Array

ESTIMATE = "estimate"
CONVENTION = "convention"  # a neutral value or a definition, which needs no source


@dataclass(frozen=True)
class Choice:
    """One of several names for each design, held as an integer code."""

    code: Array
    names: tuple[str, ...] = field(metadata=SHARED)

    @property
    def name(self) -> str:
        """The name, for a choice that splits batches and so is the same for all designs."""
        return self.names[int(self.code)]

    def is_(self, *names: str) -> Array:
        """Where the choice is one of `names`."""
        matches = [np.equal(self.code, at) for at, name in enumerate(self.names) if name in names]
        return reduce(np.logical_or, matches) if matches else np.zeros_like(self.code, bool)[()]

    def look_up(self, values: Mapping[str, float]) -> Array:
        """The value that belongs to each design's choice; NaN for a name that has none."""
        return np.array([values.get(name, np.nan) for name in self.names])[self.code]


@dataclass(frozen=True, eq=False)
class Table:
    """A user's table, the same for all designs. A missing optional cell is NaN."""

    columns: Mapping[str, Array] = field(metadata=SHARED)

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]


@dataclass(frozen=True)
class Column:
    """One column of a table input."""

    name: str
    unit: str
    low: float
    high: float
    required: bool = True


@dataclass(frozen=True)
class Condition:
    """When an input has an effect. `holds` takes the whole `Inputs` and looks at choices only."""

    text: str
    holds: Callable[[Any], Array]


@dataclass(frozen=True)
class Rule:
    """A combination of inputs that cannot be built or computed, and what to do about it."""

    key: str  # the input that the message points at
    message: str  # may name other inputs as {section.name}, which shows their value
    broken: Callable[[Any], Array]


@dataclass(frozen=True, kw_only=True)
class Input:
    """The declaration of one input. A default of None means that it may stay unset."""

    kind: Literal["number", "whole", "switch", "choice", "table"]
    meaning: str
    unit: str = ""
    default: Any = None
    low: float = -math.inf
    high: float = math.inf
    source: str = ESTIMATE  # of the default
    likely: tuple[float, float] | None = None  # low and high values for an uncertainty analysis
    choices: tuple[str, ...] = ()
    shelf: str = ""  # the part of the catalogue whose items are further choices
    aliases: Mapping[str, Any] = field(default_factory=dict)  # other words for a value
    columns: tuple[Column, ...] = ()
    grid: tuple[str, ...] = ()  # columns that the table is interpolated over; it is sorted by them
    reader: str = ""  # a module of `problems.readers`, for a file that is not a plain table
    used_with: Condition | None = None
    replaces: tuple[str, ...] = ()  # inputs of the same section that say the same thing another way
    sized_as: str = ""  # the output that reports this quantity when the engine sizes it
    splits: bool = False  # it changes equations, so that each value needs a batch of its own


@dataclass(frozen=True)
class Output:
    """The declaration of one result column."""

    label: str
    unit: str
    meaning: str
    kind: Literal["number", "switch", "text"] = "number"


def _declared(declaration: Input) -> Any:
    return field(default=None, metadata={"declaration": declaration})


def number(default: Any, unit: str, low: float, high: float, meaning: str, **more: Any) -> Any:
    """A real number from `low` to `high`."""
    return _declared(
        Input(
            kind="number", default=default, unit=unit, low=low, high=high, meaning=meaning, **more
        )
    )


def integer(default: int | None, low: int, high: int, meaning: str, **more: Any) -> Any:
    """A whole number from `low` to `high`."""
    return _declared(
        Input(kind="whole", default=default, low=low, high=high, meaning=meaning, **more)
    )


def switch(default: bool, meaning: str, **more: Any) -> Any:
    """True or false."""
    more.setdefault("source", CONVENTION)
    return _declared(Input(kind="switch", default=default, meaning=meaning, **more))


def choice(default: str, choices: tuple[str, ...], meaning: str, **more: Any) -> Any:
    """One of `choices`, or of the items on a catalogue `shelf`."""
    more.setdefault("source", CONVENTION)
    return _declared(
        Input(kind="choice", default=default, choices=choices, meaning=meaning, **more)
    )


def table(columns: tuple[Column, ...], meaning: str, **more: Any) -> Any:
    """A table, given as a file name or as rows in the study file. None when unset."""
    return _declared(Input(kind="table", columns=columns, meaning=meaning, **more))


def output(label: str, unit: str, meaning: str, kind: Any = "number") -> Any:
    """A result. It stays blank for designs that it does not apply to. Text is a `Choice`."""
    return field(default=None, metadata={"declaration": Output(label, unit, meaning, kind)})


@cache
def declarations(holder: type) -> dict[str, Any]:
    """The declarations among a dataclass's fields, by field name."""
    return {
        f.name: f.metadata["declaration"] for f in fields(holder) if "declaration" in f.metadata
    }
