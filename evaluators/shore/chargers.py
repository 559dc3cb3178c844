"""The chargers of a service with batteries."""

import numpy as np

from evaluators.arrays import given_or
from evaluators.findings import Findings
from evaluators.power.loads import YearlyUse
from evaluators.shore.inputs import ShoreInputs
from evaluators.shore.outputs import ShoreOutputs
from evaluators.shore.works import Works, renewed


def build_chargers(shore: ShoreInputs, use: YearlyUse) -> Works:
    """One charger at each berth where the ships charge."""
    chargers = given_or(shore.chargers, use.charging_berths)
    automatic = np.clip(use.stay_charger_kw / 500 - 1, 0, 1)
    price_eur = chargers * (
        use.charger_kw * shore.charger_eur_per_kw + automatic * shore.connector_eur
    )
    asset = renewed(
        price_eur,
        chargers * use.charger_kw * (shore.charger_kg_co2e_per_kw / 1000),
        upkeep_eur_per_year=price_eur * shore.charger_upkeep_share,
        life_years=shore.charger_life_years,
    )
    return Works(
        Findings((ShoreOutputs(chargers=chargers),)),
        [asset],
        kwh_per_year=use.charge_kwh / shore.charger_efficiency,
        peak_kw=chargers * use.charger_kw / shore.charger_efficiency,
    )
