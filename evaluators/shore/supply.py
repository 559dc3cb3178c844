"""The shore stage: what is built ashore, and what energy is bought."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import TINY, Array, pick, some
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.power.inputs import has_battery
from evaluators.power.loads import YearlyUse
from evaluators.service.duty import Duty
from evaluators.shore.chargers import build_chargers
from evaluators.shore.hydrogen import Production, make_hydrogen
from evaluators.shore.inputs import makes_hydrogen
from evaluators.shore.outputs import HydrogenOutputs, ShoreOutputs
from evaluators.shore.wind import Harvest, harvest_wind
from evaluators.shore.works import Works, levelized_eur_per_year


@dataclass(frozen=True)
class ShoreSide:
    """What the ledger needs to know of the shore. Amounts are a year's, for the whole service."""

    findings: Findings
    assets: list[Asset]
    fuel_bought_kwh: Array  # at the price and upstream factors of the fuel's pathway
    grid_kwh: Array  # at the grid's price and factors
    other_energy_eur: Array = 0.0  # demand charges and haulage, less sales
    other_upstream_t: Array = 0.0  # of energy from neither of those two
    made_fuel_upstream_t: Array = 0.0  # the part of grid and other emissions that made the fuel


def supply_from_shore(inputs: Inputs, duty: Duty, use: YearlyUse) -> ShoreSide:
    """Build chargers, hydrogen chain and wind farm, connect them, and buy what is lacking."""
    shore, charges, makes = inputs.shore, has_battery(inputs).all(), makes_hydrogen(inputs)
    fuel_kwh = use.fuel_kwh + use.lost_fuel_kwh
    chargers = Works(kwh_per_year=use.charge_kwh / shore.charger_efficiency)
    if charges:
        chargers = build_chargers(shore, use)
    elif not some(makes):
        grid_kwh = chargers.kwh_per_year
        outputs = ShoreOutputs(grid_kwh_per_year=grid_kwh, fuel_kwh_per_year=fuel_kwh)
        return ShoreSide(Findings((outputs,)), [], fuel_kwh, grid_kwh)

    made = make_hydrogen(inputs, duty, fuel_kwh) if some(makes) else Production(Works())
    draws = charges | makes
    used_kwh = chargers.kwh_per_year + made.works.kwh_per_year
    wind_kw = draws * shore.wind_kw
    wind = harvest_wind(inputs, wind_kw, used_kwh, made) if some(wind_kw > 0) else Harvest(used_kwh)
    # A calm day takes the whole draw from the grid, and a windy one sends the farm's rating to it.
    draw_kw = chargers.peak_kw + made.works.peak_kw
    connection_kw = np.maximum(draw_kw, wind_kw)
    connection = Asset("shore", connection_kw * shore.grid_eur_per_kw)
    tariff_eur = draw_kw * shore.demand_eur_per_kw_year - wind.sales_eur

    shown = pick(draws, 1.0, np.nan)
    bought_fuel_kwh = pick(makes, 0.0, fuel_kwh)
    outputs = ShoreOutputs(
        grid_connection_kw=shown * connection_kw,
        electricity_kwh_per_year=shown * used_kwh,
        grid_kwh_per_year=wind.bought_kwh,
        fuel_kwh_per_year=bought_fuel_kwh,
        self_supply_pct=shown * 100 * (used_kwh - wind.bought_kwh) / np.maximum(used_kwh, TINY),
        self_supplied_days_pct=shown * 100 * wind.self_supplied_share,
    )
    findings = Findings((outputs,)) + chargers.findings + made.works.findings + wind.findings
    made_t: Array = 0.0
    if some(makes):
        share = made.works.kwh_per_year / np.maximum(used_kwh, TINY)
        made_t = share * (wind.upstream_t + wind.bought_kwh * (inputs.emissions.grid / 1e6))
        power_eur = levelized_eur_per_year([connection, *wind.assets], inputs.economics)
        power_eur = power_eur + tariff_eur + wind.bought_kwh * shore.electricity_eur_per_mwh / 1000
        own_eur = levelized_eur_per_year(made.works.assets, inputs.economics) + made.haulage_eur
        eur_per_kg = (own_eur + share * power_eur) / pick(makes, made.kg_per_year, np.nan)
        findings += Findings((HydrogenOutputs(hydrogen_eur_per_kg=eur_per_kg),))
    return ShoreSide(
        findings,
        [*chargers.assets, *made.works.assets, *wind.assets, connection],
        fuel_bought_kwh=bought_fuel_kwh,
        grid_kwh=wind.bought_kwh,
        other_energy_eur=tariff_eur + made.haulage_eur,
        other_upstream_t=wind.upstream_t,
        made_fuel_upstream_t=made_t,
    )
