"""Array conventions and helpers that every stage shares.

The last axis of an array runs over designs. A quantity that is the same for all of them stays a
scalar (or has a last axis of one) and is broadcast. Operating points lie along the first axis.
NaN marks an optional input that was not given.
"""

from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, TypeAlias, TypeVar

import numpy as np

# A number or a numpy array of them. Type checkers cannot follow broadcasting, hence Any.
Array: TypeAlias = Any
Tree = TypeVar("Tree")

SHARED = {"shared": True}  # field metadata: look-up data whose axes do not run over designs
UNLIMITED = 1e15  # finite, so that a product with zero is zero
TINY = 1e-12


def given_or(given: Array, otherwise: Array) -> Array:
    """`given` where it is set, else `otherwise`."""
    if np.ndim(given) == 0:
        return otherwise if given != given else given
    return np.where(np.isnan(given), otherwise, given)


def is_given(value: Array) -> Array:
    """Where an optional input is set. Never a plain bool, whose `~` is true either way."""
    return np.equal(value, value)


def some(condition: Array) -> bool:
    """Whether any design meets `condition`, and so whether a piece of work is needed at all."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def pick(condition: Array, if_true: Array, if_false: Array) -> Array:
    """`np.where` that costs nothing when the condition is the same for all designs."""
    if np.ndim(condition) == 0:
        return if_true if condition else if_false
    return np.where(condition, if_true, if_false)


def slack(capacity: Array, demand: Array) -> Array:
    """Relative room between two non-negative quantities: 1 is all room, below 0 is broken."""
    return (capacity - demand) / np.maximum(np.maximum(capacity, demand), TINY)


def whole(count: Array) -> Array:
    """Round up, without letting rounding noise add a unit."""
    return np.ceil(count - 1e-9)


def in_whole_units(amount: Array, unit: Array) -> Array:
    """`amount` rounded up to a multiple of `unit`, where a unit is given."""
    if not some(is_given(unit)):
        return amount
    return given_or(whole(amount / unit) * unit, amount)


def outside(value: Array, low: Array, high: Array) -> Array:
    """Where `value` lies outside a range."""
    return (value < low) | (value > high)


def points(values: Sequence[Array]) -> Array:
    """Stack per-design values into operating points, shape (points, designs)."""
    return np.stack(np.broadcast_arrays(*(np.atleast_1d(value) for value in values)))


def join_points(*groups: Array) -> Array:
    """Join groups of operating points; a group may be a single per-design value."""
    blocks = [np.atleast_2d(group) for group in groups]
    joined = np.empty((sum(len(block) for block in blocks), max(b.shape[1] for b in blocks)))
    start = 0
    for block in blocks:
        joined[start : start + len(block)] = block
        start += len(block)
    return joined


def peak(values: Array) -> Array:
    """The largest value over the operating points."""
    return values[0] if len(values) == 1 else values.max(axis=0)


def total(values: Array) -> Array:
    """The sum over the operating points."""
    return values[0] if len(values) == 1 else values.sum(axis=0)


def polynomial(coefficients: Sequence[Array], x: Array) -> Array:
    """Horner's rule, lowest power first, for coefficients that differ by design."""
    result = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        result = result * x + coefficient
    return result


def take(tree: Tree, rows: Array) -> Tree:
    """The same nest of dataclasses, tuples and dicts, holding only the designs in `rows`."""

    def select(array: Array) -> Array:
        return array.take(rows, axis=-1) if array.ndim and array.shape[-1] > 1 else array

    return map_arrays(tree, select)


def map_arrays(tree: Any, change: Callable[[Array], Array]) -> Any:
    """Apply `change` to every per-design array in a nest. Untouched branches are not copied."""
    if isinstance(tree, np.ndarray):
        return change(tree)
    if isinstance(tree, tuple):
        return tuple(map_arrays(item, change) for item in tree)
    if isinstance(tree, dict):
        return {key: map_arrays(item, change) for key, item in tree.items()}
    changed = {}
    for name in _per_design_fields(type(tree)):  # type: ignore[arg-type]
        value = getattr(tree, name)
        if not isinstance(value, _LEAVES) and (new := map_arrays(value, change)) is not value:
            changed[name] = new
    if not changed:
        return tree
    twin = object.__new__(type(tree))
    twin.__dict__.update(tree.__dict__, **changed)
    return twin


_LEAVES = (float, int, str, np.generic, type(None))


@cache
def _per_design_fields(kind: type) -> tuple[str, ...]:
    if not is_dataclass(kind):
        return ()
    return tuple(field.name for field in fields(kind) if not field.metadata.get("shared"))
