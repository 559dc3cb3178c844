"""Split designs into batches that share their equations and fit the processor's cache."""

from collections.abc import Iterator
from dataclasses import fields

import numpy as np

from evaluators.arrays import Array, map_arrays
from evaluators.declare import Choice, declarations
from evaluators.inputs import Inputs
from evaluators.power.inputs import has_battery, has_fuel, is_mechanical
from evaluators.propulsion.inputs import has_fixed_efficiency

BATCH_ROWS = 32_768
BATCH_CELLS = 20 * BATCH_ROWS  # designs times blocks, so that a long table of them fits in memory
# Traits that change equations without being one input. Inputs that do are declared with `splits`.
_TRAITS = (has_fuel, has_battery, is_mechanical, has_fixed_efficiency)


def _kinds(inputs: Inputs) -> Array:
    """A number for each design that is equal where the equations are."""
    kind: Array = np.int64(0)
    for trait in _TRAITS:
        kind = 2 * kind + trait(inputs)
    for section in fields(inputs):
        values = getattr(inputs, section.name)
        for name, declaration in declarations(type(values)).items():  # type: ignore[arg-type]
            if declaration.splits:
                value = getattr(values, name)
                is_choice = isinstance(value, Choice)
                kind = len(value.names) * kind + value.code if is_choice else 2 * kind + value
    return kind


def alike_batches(inputs: Inputs, wanted: Array) -> Iterator[tuple[Array, Inputs]]:
    """The rows of each batch among the `wanted` designs, and their inputs."""
    blocks = len(inputs.service.blocks["speed_kn"]) if inputs.service.blocks else 1
    kinds = np.broadcast_to(_kinds(inputs), len(wanted))
    most = max(min(BATCH_ROWS, BATCH_CELLS // blocks), 1)
    for kind in np.flatnonzero(np.bincount(kinds[wanted])):
        alike = np.flatnonzero((kinds == kind) & wanted)
        for rows in np.array_split(alike, -(-len(alike) // most)):
            yield rows, _select(inputs, rows)


def _select(inputs: Inputs, rows: Array) -> Inputs:
    def select(array: Array) -> Array:
        if array.ndim == 0:
            return array[()]
        picked = array.take(rows) if len(array) > 1 else array
        # A choice or switch that the whole batch shares becomes a scalar.
        return picked[0] if picked.dtype.kind != "f" and (picked == picked[0]).all() else picked

    selected: Inputs = map_arrays(inputs, select)
    return selected
