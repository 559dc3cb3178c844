"""The catalogue: shelves of named items (fuels, batteries, ...) that are looked up by code."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import numpy as np

from evaluators.arrays import SHARED, Array

Item = TypeVar("Item")


@dataclass(frozen=True)
class Shelf(Generic[Item]):
    """Items of one kind. A quantity that names another item holds its code, or -1 for none."""

    item_type: type[Item] = field(metadata=SHARED)
    names: tuple[str, ...] = field(metadata=SHARED)
    values: Mapping[str, Array] = field(metadata=SHARED)  # quantity -> one value an item
    per_design: dict[tuple[int, str], Array]  # (item, quantity) -> one value a design

    def quantity(self, name: str, code: Array) -> Array:
        """One quantity of each design's item."""
        value = self.values[name][code]
        for (item, quantity), column in self.per_design.items():
            if quantity == name and np.any(code == item):
                value = np.where(code == item, column, value)
        return value

    def items(self, code: Array) -> Item:
        """Each design's item. The quantities are scalars when all designs share it."""
        if np.ndim(code) and code.min() == code.max():
            code = code.flat[0]
        return self.item_type(**{name: self.quantity(name, code) for name in self.values})

    def item(self, name: str) -> Item:
        """The item of that name."""
        return self.items(self.names.index(name))
