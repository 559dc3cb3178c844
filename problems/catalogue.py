"""The bundled catalogue, and a study's changes to it.

A key is `catalogue.SHELF.ITEM.QUANTITY`, or `catalogue.fuel.FUEL.PATHWAY.QUANTITY` for a supply.
`catalogue.SHELF.ITEM.like` starts a new item as a copy of another.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args, get_type_hints

import numpy as np

from evaluators import data
from evaluators.declare import Input, declarations
from evaluators.inputs import Catalogue
from evaluators.power.inputs import PATHWAYS
from evaluators.shelves import Shelf
from problems.errors import InputError, did_you_mean

ITEM_TYPES: dict[str, type] = {
    shelf: get_args(hint)[0] for shelf, hint in get_type_hints(Catalogue).items()
}
NO_ITEM = "none"
LIKE = "like"
# Shelves whose items are fixed, since each needs equations of its own.
_CLOSED = ("propulsor",)
# Quantities without a default that may stay unset.
_OPTIONAL = ("module_", "tank_unit_", "max_", "upstream_nox", "upstream_sox", "fueleu_")


@dataclass(frozen=True)
class Entry:
    """One bundled figure, with its provenance."""

    value: Any
    basis: str  # sourced, estimate or convention
    source: str
    likely: tuple[float, float] | None


@dataclass(frozen=True)
class Address:
    """Where a catalogue key points."""

    shelf: str
    item: str
    quantity: str

    @property
    def key(self) -> str:
        """The dotted key."""
        shelf = "fuel" if self.shelf == "supply" else self.shelf
        return f"catalogue.{shelf}.{self.item}.{self.quantity}"


def quantities(shelf: str) -> dict[str, Input]:
    """What each item of a shelf has."""
    return declarations(ITEM_TYPES[shelf])


@cache
def bundled() -> dict[Address, Entry]:
    """Every figure that ships with the package."""
    entries = {}
    for shelf in ITEM_TYPES:
        for row in data.records(f"catalogue/{shelf}"):
            kind, text = quantities(shelf)[row["quantity"]].kind, row["base"]
            value = (
                text if kind == "choice" else text == "true" if kind == "switch" else float(text)
            )
            likely = (float(row["low"]), float(row["high"])) if row["low"] else None
            address = Address(shelf, row["item"], row["quantity"])
            entries[address] = Entry(value, row["basis"], row["source"], likely)
    return entries


def address_of(key: str) -> Address:
    """Split a catalogue key, or say what is wrong with it."""
    parts = key.split(".")[1:]
    shelves = [shelf for shelf in ITEM_TYPES if shelf != "supply"]
    if parts and parts[0] not in shelves:
        raise InputError(f"is not in the catalogue, whose shelves are {', '.join(shelves)}.")
    if len(parts) == 4 and parts[0] == "fuel":
        if parts[2] not in PATHWAYS:
            raise InputError(f"names no pathway. They are {', '.join(PATHWAYS)}.")
        address = Address("supply", f"{parts[1]}.{parts[2]}", parts[3])
    elif len(parts) == 3:
        address = Address(*parts)
    else:
        raise InputError(
            "is not a catalogue key. Write one like catalogue.battery.nmc.price_eur_per_kwh or "
            "catalogue.fuel.diesel.fossil.price_eur_per_mwh."
        )
    known = quantities(address.shelf)
    if address.quantity not in known and (address.quantity != LIKE or address.shelf == "supply"):
        if address.shelf == "fuel" and address.quantity in quantities("supply"):
            fix = Address("supply", f"{address.item}.fossil", address.quantity).key
            raise InputError(f"belongs to a pathway. Did you mean {fix}?")
        options = (Address(address.shelf, address.item, name).key for name in known)
        raise InputError(f"is not a known key.{did_you_mean(key, options)}")
    return address


@dataclass(frozen=True)
class Stock:
    """A study's catalogue as plain values: shelf, then item, then quantity."""

    items: dict[str, dict[str, dict[str, Any]]]

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> "Stock":
        """The bundled catalogue with the `catalogue.` keys among `values` applied."""
        items: dict[str, dict[str, dict[str, Any]]] = {shelf: {} for shelf in ITEM_TYPES}
        for address, entry in bundled().items():
            items[address.shelf].setdefault(address.item, {})[address.quantity] = entry.value
        changes = {
            address_of(key): value for key, value in values.items() if key.startswith("catalogue.")
        }
        for address, model in changes.items():
            if address.quantity == LIKE:
                _copy_item(items, address, model)
        for address, value in changes.items():
            if address.quantity != LIKE:
                items[address.shelf].setdefault(address.item, {})[address.quantity] = value
        return cls(items)

    def names(self, shelf: str) -> tuple[str, ...]:
        """The items on a shelf, in the order of their codes."""
        return tuple(self.items[shelf])

    def value(self, address: Address) -> Any:
        """One quantity, or its default."""
        declaration = quantities(address.shelf)[address.quantity]
        return self.items[address.shelf][address.item].get(address.quantity, declaration.default)

    def keys(self) -> Iterable[str]:
        """The key of every quantity of every item."""
        for shelf, items in self.items.items():
            for item in items:
                yield from (Address(shelf, item, name).key for name in quantities(shelf))

    def check_complete(self, address: Address) -> None:
        """Refuse a new item that lacks figures, which is most often a misspelt name."""
        shelf, item = address.shelf, address.item
        known = {entry.item for entry in bundled() if entry.shelf == shelf}
        if item in known:
            return
        if shelf in _CLOSED:
            raise InputError(f"names no {shelf}. They are {', '.join(sorted(known))}.")
        if shelf == "supply" and (fuel := item.partition(".")[0]) not in self.items["fuel"]:
            raise InputError(f"names no fuel.{did_you_mean(fuel, self.items['fuel'])}")
        lacking = [
            name
            for name, declaration in quantities(shelf).items()
            if declaration.default is None
            and not name.startswith(_OPTIONAL)
            and self.items[shelf][item].get(name) is None
        ]
        if lacking:
            hint = did_you_mean(item, known)
            copy = (
                "" if shelf == "supply" else f', or start from another with {LIKE} = "{min(known)}"'
            )
            raise InputError(
                f"starts a new item, {item}.{hint} A new item needs {', '.join(lacking)}{copy}."
            )

    def to_engine(self) -> Catalogue:
        """The shelves as look-up arrays."""
        shelves: dict[str, Any] = {}
        for shelf, item_type in ITEM_TYPES.items():
            values = {
                name: self._array(shelf, name, declaration)
                for name, declaration in quantities(shelf).items()
            }
            shelves[shelf] = Shelf(item_type, self.names(shelf), values, {})
        return Catalogue(**shelves)

    def _array(self, shelf: str, name: str, declaration: Input) -> np.ndarray:
        values = [item.get(name, declaration.default) for item in self.items[shelf].values()]
        if declaration.kind == "choice":
            names = self.names(declaration.shelf)
            return np.array([-1 if value == NO_ITEM else names.index(value) for value in values])
        return np.array(values, dtype=bool if declaration.kind == "switch" else float)


def _copy_item(items: dict[str, dict[str, dict[str, Any]]], address: Address, model: Any) -> None:
    shelf = items[address.shelf]
    if not isinstance(model, str) or model not in shelf:
        raise InputError(f"{address.key} must be one of {', '.join(shelf)}.")
    shelf[address.item] = dict(shelf[model])
    if address.shelf == "fuel":
        for pathway in PATHWAYS:
            if (supply := items["supply"].get(f"{model}.{pathway}")) is not None:
                items["supply"][f"{address.item}.{pathway}"] = dict(supply)
