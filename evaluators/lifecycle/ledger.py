"""The ledger stage: lifetime cost by part, GWP by phase, and the EEI."""

from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from evaluators.arrays import Array, given_or, is_given, pick, whole
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle import indices
from evaluators.lifecycle.assets import POWER_SYSTEM, Asset, Part
from evaluators.lifecycle.carbon import carbon_eur_per_t
from evaluators.lifecycle.discounting import Horizon, renewals
from evaluators.lifecycle.emissions import yearly_gases
from evaluators.lifecycle.inputs import EconomicsInputs
from evaluators.lifecycle.outputs import CostParts, GwpParts, LedgerOutputs
from evaluators.power.inputs import has_fuel
from evaluators.power.loads import YearlyUse
from evaluators.power.supplies import blended_supply
from evaluators.service.duty import Duty
from evaluators.shore.supply import ShoreSide


@dataclass
class _Holdings:
    """Running sums over the assets."""

    price_eur: dict[Part, Array] = field(default_factory=lambda: dict.fromkeys(get_args(Part), 0.0))
    upkeep_eur_per_year: Array = 0.0
    replacement_eur: Array = 0.0
    residual_eur: Array = 0.0
    manufacture_t: Array = 0.0
    power_system_eur: Array = 0.0  # undiscounted, over the life

    def add(self, asset: Asset, count: Array, economics: EconomicsInputs) -> None:
        years, credits = economics.lifetime_years, economics.residual_value
        plain_eur = asset.price_eur + asset.upkeep_eur_per_year * years
        manufacture_t = asset.manufacture_t
        if asset.life_years is not None:
            present, plain = (
                renewals(
                    life_years=asset.life_years,
                    lifetime_years=years,
                    discount_rate=rate,
                    price_decline=asset.price_decline_per_year,
                )
                for rate in (economics.discount_rate, 0.0)
            )
            all_eur = count * asset.replacement_eur
            self.replacement_eur = self.replacement_eur + all_eur * present.paid
            self.residual_eur = self.residual_eur - all_eur * (credits * present.residual)
            plain_eur = plain_eur + asset.replacement_eur * (plain.paid - credits * plain.residual)
            lives = years / asset.life_years
            further = np.maximum(pick(credits, lives, whole(lives)) - 1, 0)
            manufacture_t = manufacture_t + further * asset.replacement_t
        self.price_eur[asset.part] = self.price_eur[asset.part] + count * asset.price_eur
        self.upkeep_eur_per_year = self.upkeep_eur_per_year + count * asset.upkeep_eur_per_year
        self.manufacture_t = self.manufacture_t + count * manufacture_t
        if asset.part in POWER_SYSTEM:
            self.power_system_eur = self.power_system_eur + count * plain_eur


def revenue_eur_per_year(inputs: Inputs, duty: Duty) -> Array:
    """As given, or from the seats sold. NaN where it is unknown."""
    service = inputs.service
    fares_eur = service.fare_eur * service.passengers * service.occupancy * duty.trips_per_year
    return given_or(service.revenue_eur_per_year, fares_eur)


def keep_ledger(
    inputs: Inputs, duty: Duty, ship_assets: list[Asset], use: YearlyUse, shore: ShoreSide
) -> Findings:
    """Add up what the service costs and emits over its life."""
    economics, counting, years = inputs.economics, inputs.emissions, inputs.economics.lifetime_years
    held = _Holdings()
    for asset in ship_assets:
        held.add(asset, duty.ships, economics)
    ships_eur = sum(held.price_eur.values())
    for asset in shore.assets:
        held.add(asset, 1.0, economics)

    supply = blended_supply(inputs) if has_fuel(inputs).all() else None
    energy_eur = (
        shore.grid_kwh * (inputs.shore.electricity_eur_per_mwh / 1000) + shore.other_energy_eur
    )
    if supply is not None:
        pilot_price = inputs.catalogue.supply.item("diesel.fossil").price_eur_per_mwh
        fuel_eur = shore.fuel_bought_kwh * supply.price_eur_per_mwh + use.pilot_kwh * pilot_price
        energy_eur = energy_eur + fuel_eur / 1000
    gases = yearly_gases(inputs, supply, use, shore)
    exhaust_t = gases.exhaust_co2e(ch4_gwp=counting.ch4_gwp, n2o_gwp=counting.n2o_gwp) / 1000

    horizon = Horizon.of(lifetime_years=years, discount_rate=economics.discount_rate)
    annuity = horizon.present_value()
    carbon_prices = carbon_eur_per_t(economics, economics.start_year + horizon.years - 1)
    cost = CostParts(
        **{f"{part}_eur": price_eur for part, price_eur in held.price_eur.items()},
        energy_eur=energy_eur * annuity,
        crew_eur=duty.crew_hours_per_year * (economics.crew_eur_per_hour * annuity),
        maintenance_eur=held.upkeep_eur_per_year * annuity,
        insurance_eur=ships_eur * (economics.insurance_share * annuity),
        replacement_eur=held.replacement_eur,
        residual_eur=held.residual_eur,
        carbon_eur=exhaust_t * horizon.present_value(carbon_prices),
    )
    gwp = GwpParts(gases.upstream_co2e * (years / 1000), exhaust_t * years, held.manufacture_t)

    revenue_eur = revenue_eur_per_year(inputs, duty)
    profit_eur = revenue_eur - energy_eur - held.power_system_eur / years
    nox_kg, sox_kg = gases.upstream_nox + gases.nox, gases.upstream_sox + gases.sox
    eei = None
    if np.any(is_given(revenue_eur)):
        eei_exhaust_kg = gases.exhaust_co2e(
            ch4_gwp=indices.EEI_CH4_GWP, n2o_gwp=indices.EEI_N2O_GWP
        )
        eei = indices.eei_kg_per_eur(
            gwp_kg=gases.upstream_co2e + eei_exhaust_kg,
            nox_kg=nox_kg,
            sox_kg=sox_kg,
            profit_eur=profit_eur,
            gwp_weight=counting.eei_gwp_weight,
            acidification_weight=counting.eei_acidification_weight,
            eutrophication_weight=counting.eei_eutrophication_weight,
        )
    totals = LedgerOutputs(
        lifetime_cost_eur=sum(vars(cost).values()),
        gwp_t=sum(vars(gwp).values()),
        eei_kg_per_eur=eei,
        investment_eur=ships_eur + held.price_eur["shore"],
        revenue_eur_per_year=revenue_eur,
        profit_eur_per_year=profit_eur,
        nox_t=nox_kg * (years / 1000),
        sox_t=sox_kg * (years / 1000),
    )
    return Findings((totals, cost, gwp))
