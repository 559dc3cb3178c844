"""What each kind of works ashore tells the shore stage."""

from dataclasses import dataclass, field

import numpy as np

from evaluators.arrays import Array
from evaluators.findings import Findings
from evaluators.lifecycle.assets import Asset
from evaluators.lifecycle.discounting import Horizon, renewals
from evaluators.lifecycle.inputs import EconomicsInputs


@dataclass(frozen=True)
class Works:
    """Things built ashore, and the electricity that they take."""

    findings: Findings = field(default_factory=Findings)
    assets: list[Asset] = field(default_factory=list)
    kwh_per_year: Array = 0.0
    peak_kw: Array = 0.0


def renewed(
    price_eur: Array, manufacture_t: Array, *, upkeep_eur_per_year: Array, life_years: Array
) -> Asset:
    """Something ashore that is replaced whole at the end of its life."""
    return Asset(
        "shore",
        price_eur,
        manufacture_t,
        upkeep_eur_per_year=upkeep_eur_per_year,
        life_years=life_years,
        replacement_eur=price_eur,
        replacement_t=manufacture_t,
    )


def horizon_of(economics: EconomicsInputs) -> Horizon:
    """The years of the study."""
    return Horizon.of(
        lifetime_years=economics.lifetime_years, discount_rate=economics.discount_rate
    )


def levelized_eur_per_year(assets: list[Asset], economics: EconomicsInputs) -> Array:
    """The even yearly payment that has the present value of all that the assets cost."""
    capital_eur: Array = 0.0
    for asset in assets:
        capital_eur = capital_eur + asset.price_eur
        if asset.life_years is not None:
            later = renewals(
                life_years=asset.life_years,
                lifetime_years=economics.lifetime_years,
                discount_rate=economics.discount_rate,
            )
            net = later.paid - np.multiply(economics.residual_value, later.residual)
            capital_eur = capital_eur + asset.replacement_eur * net
    upkeep_eur = sum(asset.upkeep_eur_per_year for asset in assets)
    return capital_eur / horizon_of(economics).present_value() + upkeep_eur
