"""The fuel as bought: a pathway blended with its fossil twin."""

from dataclasses import fields
from functools import cache

import numpy as np

from evaluators.arrays import Array
from evaluators.inputs import Inputs
from evaluators.power.inputs import PATHWAYS
from evaluators.power.items import Supply


@cache
def _codes(fuels: tuple[str, ...], supplies: tuple[str, ...]) -> Array:
    index = {name: code for code, name in enumerate(supplies)}
    return np.array([[index.get(f"{fuel}.{way}", -1) for way in PATHWAYS] for fuel in fuels])


def supply_code(inputs: Inputs, pathway: str | None = None) -> Array:
    """Each design's place on the supply shelf, or -1 where its fuel has no such pathway."""
    way = inputs.plant.pathway.code if pathway is None else PATHWAYS.index(pathway)
    return _codes(inputs.plant.fuel.names, inputs.catalogue.supply.names)[
        inputs.plant.fuel.code, way
    ]


def blended_supply(inputs: Inputs) -> Supply:
    """Price and factors of the blend, by energy. A factor that is missing stays NaN."""
    shelf, share = inputs.catalogue.supply, inputs.plant.blend_share
    own_code, fossil_code = supply_code(inputs), supply_code(inputs, "fossil")
    own = shelf.items(own_code)
    if np.all(share == 1):
        return own
    fossil = shelf.items(np.where((fossil_code < 0) | (share == 1), own_code, fossil_code))
    mixed = {
        field.name: share * getattr(own, field.name) + (1 - share) * getattr(fossil, field.name)
        for field in fields(Supply)
    }
    counted = share * own.co2_g_per_mj * own.fossil_carbon_share
    counted = counted + (1 - share) * fossil.co2_g_per_mj * fossil.fossil_carbon_share
    mixed["fossil_carbon_share"] = counted / np.maximum(mixed["co2_g_per_mj"], 1e-12)
    return Supply(**mixed)
