"""The service's own wind farm: what it covers, and what is sold."""

from dataclasses import dataclass, field, replace

import numpy as np

from evaluators.arrays import TINY, Array, given_or, pick
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.lifecycle.inputs import EconomicsInputs
from evaluators.shore.balance import daily_balance
from evaluators.shore.hydrogen import Production, busy_share
from evaluators.shore.outputs import WindOutputs
from evaluators.shore.series import DAYS, demand_year, wind_year
from evaluators.shore.works import horizon_of, levelized_eur_per_year, renewed


def grid_feed_in_kwh(*, produced_kwh: Array, used_kwh: Array, bought_kwh: Array) -> Array:
    """The wind power that is left over."""
    return np.maximum(produced_kwh - used_kwh + bought_kwh, 0)


def feed_in_price(*, spot: Array, premium: Array, decay_per_year: Array, year: Array) -> Array:
    """The price of sold power, in the unit of `spot`. The first `year` is 0 (Fitz et al. 2022)."""
    return spot + premium * np.exp(-decay_per_year * year)


@dataclass(frozen=True)
class Harvest:
    """A year of the wind farm."""

    bought_kwh: Array
    findings: Findings = field(default_factory=Findings)
    assets: list[Asset] = field(default_factory=list)
    sales_eur: Array = 0.0
    upstream_t: Array = 0.0
    self_supplied_share: Array = 0.0  # of the days


def harvest_wind(inputs: Inputs, wind_kw: Array, used_kwh: Array, made: Production) -> Harvest:
    """Balance a farm of `wind_kw` against the electricity that the shore uses in a year."""
    shore, wind = inputs.shore, wind_year(inputs.shore.wind_series)
    farm = inputs.catalogue.wind_farm.items(shore.wind_site.code)
    produced_kwh = wind_kw * (24 * DAYS * given_or(wind.capacity_factor, farm.capacity_factor))
    busy = busy_share(inputs)
    balance = daily_balance(
        demand_days=demand_year(inputs.service.daily_demand).days,
        wind_days=wind.days,
        wind_kwh=produced_kwh / DAYS,
        fixed_kwh=(used_kwh - made.electrolysis_kwh) / (DAYS * busy),
        electrolysis_kwh=made.electrolysis_kwh / (DAYS * busy),
        capacity_kwh=made.capacity_kwh,
        room_kwh=made.room_kwh,
    )
    has_farm = wind_kw > 0
    bought_kwh = pick(has_farm, np.minimum(balance.bought_kwh * busy, used_kwh), used_kwh)
    sold_kwh = grid_feed_in_kwh(produced_kwh=produced_kwh, used_kwh=used_kwh, bought_kwh=bought_kwh)

    asset = renewed(
        wind_kw * farm.price_eur_per_kw,
        0.0,  # building it is in the factor per kWh
        upkeep_eur_per_year=wind_kw * farm.upkeep_eur_per_kw_year,
        life_years=farm.life_years,
    )
    horizon = horizon_of(inputs.economics)
    prices = feed_in_price(
        spot=shore.feed_in_eur_per_mwh,
        premium=shore.feed_in_premium_eur_per_mwh,
        decay_per_year=shore.premium_decay_per_year,
        year=horizon.years - 1,
    )
    eur_per_kwh = horizon.present_value(prices) / (1000 * horizon.present_value())
    # A farm that earned more than it cost would be built as large as allowed, whatever the ship.
    cost_eur = _break_even_eur(asset, inputs.economics)
    at_cost = np.minimum(eur_per_kwh, cost_eur / np.maximum(produced_kwh, TINY))
    sales_eur = sold_kwh * pick(shore.wind_as_business, eur_per_kwh, at_cost)
    counted_kwh = produced_kwh - shore.wind_as_business * sold_kwh

    shown = pick(has_farm, 1.0, np.nan)
    outputs = WindOutputs(
        wind_kwh_per_year=shown * produced_kwh,
        sold_kwh_per_year=shown * sold_kwh,
        sales_eur_per_year=shown * sales_eur,
    )
    upstream_t = counted_kwh * (farm.g_co2e_per_kwh / 1e6)
    covered = has_farm * balance.self_supplied_share
    return Harvest(bought_kwh, Findings((outputs,)), [asset], sales_eur, upstream_t, covered)


def _break_even_eur(farm: Asset, economics: EconomicsInputs) -> Array:
    """The sales, at the first year's prices, that would pay for what a grant leaves of the farm."""
    horizon = horizon_of(economics)
    granted = replace(farm, price_eur=farm.price_eur * (1 - economics.grant_share))
    cost_eur = levelized_eur_per_year([granted], economics) * horizon.present_value()
    rising = (1 + economics.electricity_escalation) ** (horizon.years - 1)
    return np.maximum(cost_eur, 0) / horizon.present_value(rising)
