"""The fuel as bought: a pathway blended with its fossil twin."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from evaluators.arrays import Array, given_or, is_given, pick
from evaluators.inputs import Inputs
from evaluators.power.inputs import PATHWAYS
from evaluators.power.items import Supply

DOUBTS = ("known", "estimated", "missing")  # how well upstream NOx and SOx are known
KNOWN, ESTIMATED, MISSING = range(3)
FUELEU_CH4_GWP, FUELEU_N2O_GWP = 25, 298


@dataclass(frozen=True)
class Blend:
    """A fuel's price and factors, all of which mix by energy. A missing factor counts as 0."""

    price_eur_per_mwh: Array
    upstream_g_co2e_per_mj: Array
    upstream_nox_g_per_mj: Array
    upstream_sox_g_per_mj: Array
    co2_g_per_mj: Array
    fossil_co2_g_per_mj: Array
    ch4_g_per_mj: Array
    n2o_g_per_mj: Array
    sox_g_per_mj: Array
    fueleu_g_per_mj: Array  # well to wake, without slip
    funnel_g_per_mj: Array  # the exhaust's part of it, before any credit for its carbon
    green_share: Array
    upstream_doubt: Array  # the worse of the two

    @classmethod
    def of(cls, supply: Supply) -> "Blend":
        """One pathway alone."""
        fossil_co2 = supply.co2_g_per_mj * supply.fossil_carbon_share
        traces = FUELEU_CH4_GWP * supply.ch4_g_per_mj + FUELEU_N2O_GWP * supply.n2o_g_per_mj
        nox, sox = supply.upstream_nox_g_per_mj, supply.upstream_sox_g_per_mj
        doubt = pick(supply.upstream_nox_sox_known, KNOWN, ESTIMATED)
        return cls(
            price_eur_per_mwh=supply.price_eur_per_mwh,
            upstream_g_co2e_per_mj=supply.upstream_g_co2e_per_mj,
            upstream_nox_g_per_mj=given_or(nox, 0.0),
            upstream_sox_g_per_mj=given_or(sox, 0.0),
            co2_g_per_mj=supply.co2_g_per_mj,
            fossil_co2_g_per_mj=fossil_co2,
            ch4_g_per_mj=supply.ch4_g_per_mj,
            n2o_g_per_mj=supply.n2o_g_per_mj,
            sox_g_per_mj=supply.sox_g_per_mj,
            fueleu_g_per_mj=given_or(
                supply.fueleu_g_per_mj, supply.upstream_g_co2e_per_mj + fossil_co2 + traces
            ),
            funnel_g_per_mj=supply.co2_g_per_mj + traces,
            green_share=0.0,
            upstream_doubt=pick(is_given(nox + sox), doubt, MISSING),
        )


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


def oil_supply(inputs: Inputs) -> Blend:
    """The fossil diesel of pilot flames and heaters."""
    return Blend.of(inputs.catalogue.supply.item("diesel.fossil"))


def blended_supply(inputs: Inputs) -> Blend:
    """The main fuel."""
    shelf, share = inputs.catalogue.supply, inputs.plant.blend_share
    own_code, fossil_code = supply_code(inputs), supply_code(inputs, "fossil")
    own = replace(Blend.of(shelf.items(own_code)), green_share=inputs.plant.pathway.is_("green"))
    if np.all(share == 1):
        return own
    fossil = Blend.of(shelf.items(pick(fossil_code < 0, own_code, fossil_code)))
    rest = 1 - share
    mixed = {
        name: share * value + rest * getattr(fossil, name) for name, value in vars(own).items()
    }
    doubt = np.maximum(own.upstream_doubt * (share > 0), fossil.upstream_doubt * (rest > 0))
    return Blend(**{**mixed, "upstream_doubt": doubt})
