"""The ledger stage: lifetime cost by part, emissions by gas and phase, indices and rules."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import Array, given_or, is_given, pick, some
from evaluators.declare import Choice
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle import indices
from evaluators.lifecycle.assets import Asset
from evaluators.lifecycle.comparison import compare
from evaluators.lifecycle.discounting import Horizon
from evaluators.lifecycle.emissions import Gases, Purchases
from evaluators.lifecycle.holdings import Holdings, first_outlay
from evaluators.lifecycle.outputs import CostParts, GwpParts, Impacts, LedgerOutputs, UnitCosts
from evaluators.lifecycle.payload_indices import payload_indices
from evaluators.lifecycle.rules import rate_cii
from evaluators.lifecycle.running import running_costs
from evaluators.power.loads import YearlyUse
from evaluators.power.supplies import DOUBTS
from evaluators.service.duty import Duty
from evaluators.shore.supply import ShoreSide


@dataclass(frozen=True)
class Books:
    """What the earlier stages hand to the ledger."""

    inputs: Inputs
    duty: Duty
    ship_assets: list[Asset]
    use: YearlyUse
    shore: ShoreSide

    @property
    def assets(self) -> list[tuple[Asset, Array]]:
        """Each asset, and how many there are of it."""
        afloat = [(asset, self.duty.ships) for asset in self.ship_assets]
        return afloat + [(asset, 1.0) for asset in self.shore.assets]


def revenue_eur_per_year(inputs: Inputs, duty: Duty) -> Array:
    """As given, or from the seats sold. NaN where it is unknown."""
    service = inputs.service
    fares_eur = service.fare_eur * service.passengers * service.occupancy * duty.trips_per_year
    return given_or(service.revenue_eur_per_year, fares_eur)


def keep_ledger(books: Books) -> Findings:
    """Add up what the service costs and emits over its life."""
    inputs, duty = books.inputs, books.duty
    economics, years = inputs.economics, inputs.economics.lifetime_years
    held = Holdings.of(books.assets, economics)
    outlay = first_outlay(inputs, held, duty.ships)
    bought = Purchases.of(inputs, duty, books.use, books.shore)
    gases = bought.gases(inputs)
    horizon = Horizon.of(lifetime_years=years, discount_rate=economics.discount_rate)
    running = running_costs(inputs, duty, held, bought, gases, horizon)
    cost = CostParts(
        **{f"{part}_eur": paid_eur for part, paid_eur in outlay.paid_eur.items()},
        grant_eur=0.0 - outlay.grant_eur,
        replacement_eur=held.replacement_eur,
        residual_eur=held.residual_eur,
        **running.parts_eur,
    )
    gwp = GwpParts(
        gases.upstream_co2e * (years / 1000),
        running.exhaust_t_per_year * years,
        outlay.manufacture_t + held.replacement_t,
    )
    revenue_eur = revenue_eur_per_year(inputs, duty)
    totals = LedgerOutputs(
        lifetime_cost_eur=sum(vars(cost).values()),
        gwp_t=sum(vars(gwp).values()),
        investment_eur=sum(outlay.paid_eur.values()) - outlay.grant_eur,
        revenue_eur_per_year=revenue_eur,
        external_cost_eur=running.external_eur,
    )
    if some(is_given(revenue_eur)):
        profit_eur = revenue_eur - running.energy_eur_per_year - held.power_system_eur / years
        totals = _with_indices(inputs, totals, gases, profit_eur)

    annuity = horizon.present_value()
    miles_nm = duty.trips_per_year * _positive(duty.distance_nm)
    outputs = (
        totals,
        cost,
        gwp,
        _unit_costs(inputs, totals.lifetime_cost_eur / (annuity * miles_nm)),
        _impacts(gases, years),
        running.rules,
        rate_cii(inputs, gases, miles_nm),
    )
    findings = Findings(outputs) + payload_indices(inputs, duty, books.use, gases)
    if is_given(inputs.baseline.lifetime_cost_eur):
        findings += Findings((compare(totals, inputs.baseline, annuity),))
    return findings


def _positive(amount: Array) -> Array:
    return pick(amount > 0, amount, np.nan)


def _with_indices(
    inputs: Inputs, totals: LedgerOutputs, gases: Gases, profit_eur: Array
) -> LedgerOutputs:
    counting = inputs.emissions
    exhaust_kg = gases.exhaust_co2e(ch4_gwp=indices.EEI_CH4_GWP, n2o_gwp=indices.EEI_N2O_GWP)
    return replace(
        totals,
        profit_eur_per_year=profit_eur,
        eei_kg_per_eur=indices.eei_kg_per_eur(
            gwp_kg=gases.upstream_co2e + exhaust_kg,
            nox_kg=gases.all_nox,
            sox_kg=gases.all_sox,
            profit_eur=profit_eur,
            gwp_weight=counting.eei_gwp_weight,
            acidification_weight=counting.eei_acidification_weight,
            eutrophication_weight=counting.eei_eutrophication_weight,
        ),
        co2_index_g_per_eur=indices.co2_index_g_per_eur(
            co2_kg=gases.co2, revenue_eur=totals.revenue_eur_per_year
        ),
    )


def _unit_costs(inputs: Inputs, eur_per_nm: Array) -> UnitCosts:
    service = inputs.service

    def per(capacity: Array) -> Array:
        return eur_per_nm / _positive(capacity * service.occupancy) if some(capacity > 0) else None

    return UnitCosts(eur_per_nm, per(service.passengers), per(service.cargo_t))


def _impacts(gases: Gases, years: Array) -> Impacts:
    lifetime = years / 1000  # from kilograms a year to tonnes
    nox_t, sox_t, pm_t = gases.all_nox * lifetime, gases.all_sox * lifetime, gases.pm * lifetime
    return Impacts(
        exhaust_co2_t=gases.co2 * lifetime,
        exhaust_ch4_t=gases.ch4 * lifetime,
        exhaust_n2o_t=gases.n2o * lifetime,
        exhaust_nox_t=gases.nox * lifetime,
        exhaust_sox_t=gases.sox * lifetime,
        exhaust_pm_t=pm_t,
        nox_t=nox_t,
        sox_t=sox_t,
        upstream_nox_sox=Choice(np.asarray(gases.upstream_doubt), DOUBTS),
        acidification_t=indices.acidification_kg(nox_kg=nox_t, sox_kg=sox_t),
        eutrophication_t=indices.eutrophication_kg(nox_kg=nox_t),
        aerosol_t=indices.aerosol_kg(nox_kg=nox_t, sox_kg=sox_t, pm_kg=pm_t),
    )
