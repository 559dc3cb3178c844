"""Evaluated designs, reduced to what a search needs of them."""

from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np


@dataclass(frozen=True, eq=False)
class Pool:
    """One row a design in every array."""

    ids: np.ndarray  # the order in which they were evaluated
    keys: np.ndarray  # equal where the designs are
    points: np.ndarray  # in the study's unit box
    values: np.ndarray  # the objectives, to minimize
    violation: np.ndarray  # 0 is feasible
    combination: np.ndarray
    fuel: np.ndarray
    kind: np.ndarray  # the combination, with the number of ships and whether there is a battery

    @classmethod
    def empty(cls, variables: int, objectives: int) -> Self:
        """A pool without designs."""
        whole = np.zeros(0, dtype=np.int64)
        return cls(
            ids=whole,
            keys=whole,
            points=np.zeros((0, variables)),
            values=np.zeros((0, objectives)),
            violation=np.zeros(0),
            combination=whole,
            fuel=whole,
            kind=whole,
        )

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, rows: Any) -> Self:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))

    def __add__(self, other: Self) -> Self:
        names = [field.name for field in fields(self)]
        return type(self)(*(np.concatenate([getattr(self, n), getattr(other, n)]) for n in names))

    @property
    def feasible(self) -> Self:
        """Those that break no constraint."""
        return self[self.violation == 0]

    def distinct(self) -> Self:
        """Each design once, where it first stands."""
        return self[first_of_each(self.keys)]

    def by_fuel(self) -> list[Self]:
        """One pool for each fuel that occurs."""
        return [self[self.fuel == fuel] for fuel in np.unique(self.fuel)]


def first_of_each(labels: np.ndarray) -> np.ndarray:
    """The row where each label first stands, in order."""
    return np.sort(np.unique(labels, return_index=True)[1])


def places_in_group(sorted_labels: np.ndarray) -> np.ndarray:
    """0 for the first row of each run of equal labels, 1 for the second, and so on."""
    return np.arange(len(sorted_labels)) - np.searchsorted(sorted_labels, sorted_labels)
