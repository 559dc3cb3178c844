"""The costs that come back every year."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, pick, some
from evaluators.inputs import Inputs
from evaluators.lifecycle.carbon import carbon_eur_per_t
from evaluators.lifecycle.discounting import Horizon
from evaluators.lifecycle.emissions import Gases, Purchases, warming_factors
from evaluators.lifecycle.holdings import Holdings
from evaluators.lifecycle.outputs import RuleOutputs
from evaluators.lifecycle.rules import FuelEuAccount, ets_applies, ets_eur, fueleu_applies
from evaluators.power.supplies import oil_supply
from evaluators.service.duty import Duty


@dataclass(frozen=True)
class Running:
    """A year of service at the prices of the first, and what it comes to over a horizon."""

    energy_eur_per_year: Array
    exhaust_t_per_year: Array  # CO2-equivalent
    parts_eur: dict[str, Array]  # present values, by field of `CostParts`
    external_eur: Array
    rules: RuleOutputs


def running_costs(
    inputs: Inputs, duty: Duty, held: Holdings, bought: Purchases, gases: Gases, horizon: Horizon
) -> Running:
    """Weigh each year's costs as `horizon` says."""
    economics, rules, shore = inputs.economics, inputs.rules, bought.shore
    annuity, calendar_years = horizon.present_value(), economics.start_year + horizon.years - 1

    def rising(rate: Array) -> Array:
        if not some(rate != 0):
            return annuity
        return horizon.present_value(np.exp((horizon.years - 1) * np.log1p(rate)))

    power_eur = shore.grid_kwh * (inputs.shore.electricity_eur_per_mwh / 1000)
    power_eur = power_eur + shore.other_energy_eur
    fuel_eur = bought.oil_kwh * (oil_supply(inputs).price_eur_per_mwh / 1000)
    if bought.supply is not None:
        fuel_eur = fuel_eur + shore.fuel_bought_kwh * bought.supply.price_eur_per_mwh / 1000
    exhaust_t = gases.exhaust_co2e(**warming_factors(inputs.emissions)) / 1000

    account = FuelEuAccount.of(inputs, bought)
    regulated = RuleOutputs(
        fueleu_g_per_mj=account.intensity_in(economics.start_year),
        fueleu_penalty_eur=account.penalty_eur(calendar_years, horizon) * rules.eu_share,
        eu_ets_eur=ets_eur(rules, gases, calendar_years, horizon),
    )
    carbon_eur = exhaust_t * horizon.present_value(carbon_eur_per_t(economics, calendar_years))
    carbon_eur = pick(ets_applies(rules), regulated.eu_ets_eur, carbon_eur)
    external_eur = annuity * external_cost_eur(
        co2e_t=exhaust_t + gases.upstream_co2e / 1000,
        nox_t=gases.all_nox / 1000,
        sox_t=gases.all_sox / 1000,
        pm_t=gases.pm / 1000,
        co2e_eur_per_t=economics.external_co2e_eur_per_t,
        nox_eur_per_t=economics.external_nox_eur_per_t,
        sox_eur_per_t=economics.external_sox_eur_per_t,
        pm_eur_per_t=economics.external_pm_eur_per_t,
    )
    penalty_eur = pick(fueleu_applies(rules), regulated.fueleu_penalty_eur, 0.0)
    unpaid_eur: Array = 0.0
    if some(economics.count_external_cost):
        unpaid_eur = economics.count_external_cost * (external_eur - carbon_eur - penalty_eur)
    wage_eur = economics.crew_eur_per_hour * rising(economics.wage_escalation)
    time_eur: Array = 0.0
    if some(economics.passenger_eur_per_hour > 0):
        carried = inputs.service.passengers * inputs.service.occupancy * duty.trips_per_year
        time_eur = carried * duty.trip_hours * economics.passenger_eur_per_hour * annuity
    parts_eur = {
        "energy_eur": fuel_eur * rising(economics.fuel_escalation)
        + power_eur * rising(economics.electricity_escalation),
        "crew_eur": duty.crew_hours_per_year * wage_eur,
        "passenger_time_eur": time_eur,
        "maintenance_eur": held.upkeep_eur_per_year * annuity,
        "insurance_eur": held.ships_eur * (economics.insurance_share * annuity),
        "carbon_eur": carbon_eur,
        "fueleu_eur": penalty_eur,
        "external_eur": unpaid_eur,
    }
    return Running(fuel_eur + power_eur, exhaust_t, parts_eur, external_eur, regulated)


def external_cost_eur(
    *,
    co2e_t: Array,
    nox_t: Array,
    sox_t: Array,
    pm_t: Array,
    co2e_eur_per_t: Array,
    nox_eur_per_t: Array,
    sox_eur_per_t: Array,
    pm_eur_per_t: Array,
) -> Array:
    """The damage that emissions do to others: each mass times its unit cost."""
    pollution_eur = nox_t * nox_eur_per_t + sox_t * sox_eur_per_t + pm_t * pm_eur_per_t
    return co2e_t * co2e_eur_per_t + pollution_eur
