"""The shore stage: what is built ashore, and what energy is bought."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.power.inputs import has_battery
from evaluators.power.loads import YearlyUse
from evaluators.service.duty import Duty
from evaluators.shore.outputs import ShoreOutputs


@dataclass(frozen=True)
class ShoreSide:
    """What the ledger needs to know of the shore. Amounts are a year's, for the whole service."""

    findings: Findings
    assets: list[Asset]
    fuel_bought_kwh: Array  # at the price and upstream factors of the fuel's pathway
    grid_kwh: Array  # at the grid's price and factors
    other_energy_eur: Array = 0.0  # demand charges, less sales
    other_upstream_t: Array = 0.0  # of energy from neither of those two


def supply_from_shore(inputs: Inputs, duty: Duty, use: YearlyUse) -> ShoreSide:
    """Build the chargers and their grid connection, and buy the energy."""
    shore = inputs.shore
    fuel_kwh, grid_kwh = use.fuel_kwh + use.lost_fuel_kwh, use.charge_kwh / shore.charger_efficiency
    if not has_battery(inputs).all():
        outputs = ShoreOutputs(grid_kwh_per_year=grid_kwh, fuel_kwh_per_year=fuel_kwh)
        return ShoreSide(Findings((outputs,)), [], fuel_kwh, grid_kwh)

    chargers = given_or(shore.chargers, use.charging_berths)
    connection_kw = chargers * use.charger_kw / shore.charger_efficiency
    automatic = np.clip(use.stay_charger_kw / 500 - 1, 0, 1)
    price_eur = chargers * (
        use.charger_kw * shore.charger_eur_per_kw + automatic * shore.connector_eur
    )
    manufacture_t = chargers * use.charger_kw * (shore.charger_kg_co2e_per_kw / 1000)
    assets = [
        Asset(
            "shore",
            price_eur,
            manufacture_t,
            upkeep_eur_per_year=price_eur * shore.charger_upkeep_share,
            life_years=shore.charger_life_years,
            replacement_eur=price_eur,
            replacement_t=manufacture_t,
        ),
        Asset("shore", connection_kw * shore.grid_eur_per_kw),
    ]
    outputs = ShoreOutputs(chargers, connection_kw, grid_kwh, fuel_kwh)
    demand_eur = connection_kw * shore.demand_eur_per_kw_year
    return ShoreSide(Findings((outputs,)), assets, fuel_kwh, grid_kwh, demand_eur)
