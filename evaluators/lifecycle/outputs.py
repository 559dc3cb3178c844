"""What the ledger reports. All of it is for the whole service, sister ships included."""

from dataclasses import dataclass
from typing import ClassVar

from evaluators.arrays import Array
from evaluators.declare import output
from evaluators.findings import Vocabulary

NEVER_YEARS = 100.0


@dataclass(frozen=True)
class LedgerOutputs:
    """Totals and indices."""

    lifetime_cost_eur: Array = output("Lifetime cost", "EUR", "Present value of all cost parts.")
    gwp_t: Array = output("Lifetime GWP", "t CO2e", "Upstream, exhaust and manufacture.")
    eei_kg_per_eur: Array = output(
        "EEI", "kg/EUR", "Weighted yearly emissions over profit; blank without revenue or profit."
    )
    investment_eur: Array = output("Investment", "EUR", "Paid at the start, less any grant.")
    revenue_eur_per_year: Array = output("Revenue", "EUR/year", "As given, or from fares.")
    profit_eur_per_year: Array = output(
        "Profit as the EEI counts it", "EUR/year", "Revenue less power system and energy."
    )
    co2_index_g_per_eur: Array = output(
        "CO2 per revenue", "g/EUR", "Fossil exhaust CO2 over revenue."
    )
    external_cost_eur: Array = output(
        "External cost", "EUR", "Present value of the damage done by upstream and exhaust gases."
    )


@dataclass(frozen=True)
class Comparison:
    """Against the study's baseline."""

    payback_years: Array = output(
        "Payback",
        "year",
        f"Extra investment over the mean yearly saving; {NEVER_YEARS:g} stands for never.",
    )
    abatement_eur_per_t: Array = output(
        "Abatement cost", "EUR/t", "Extra lifetime cost over the GWP avoided; blank if none is."
    )
    accepted: Array = output(
        "Accepted", "", "EEI and lifetime cost are both below the baseline's.", kind="switch"
    )


@dataclass(frozen=True)
class UnitCosts:
    """The even price that has the present value of the lifetime cost."""

    cost_eur_per_nm: Array = output("Cost per mile", "EUR/NM", "Levelized, per mile sailed.")
    cost_eur_per_passenger_nm: Array = output(
        "Cost per passenger-mile", "EUR/NM", "All of the cost, over the passengers carried."
    )
    cost_eur_per_t_nm: Array = output(
        "Cost per tonne-mile", "EUR/(t NM)", "All of the cost, over the cargo carried."
    )


@dataclass(frozen=True)
class Impacts:
    """Lifetime emissions by gas, and what follows from them."""

    exhaust_co2_t: Array = output("Exhaust CO2", "t", "Its fossil part.")
    exhaust_ch4_t: Array = output("Exhaust methane", "t", "With slip and vented boil-off.")
    exhaust_n2o_t: Array = output("Exhaust N2O", "t", "From engines.")
    exhaust_nox_t: Array = output("Exhaust NOx", "t", "After any catalyst.")
    exhaust_sox_t: Array = output("Exhaust SOx", "t", "From the fuel's sulphur.")
    exhaust_pm_t: Array = output("Exhaust particles", "t", "After any filter.")
    nox_t: Array = output("Lifetime NOx", "t", "Exhaust and upstream.")
    sox_t: Array = output("Lifetime SOx", "t", "Exhaust and upstream.")
    upstream_nox_sox: Array = output(
        "Upstream NOx and SOx",
        "",
        "The weakest of their factors: known, estimated, or missing and counted as 0. They weigh "
        "on the EEI and the three impacts.",
        kind="text",
    )
    acidification_t: Array = output("Acidification", "t SO2e", "From NOx and SOx.")
    eutrophication_t: Array = output("Eutrophication", "t PO4e", "From NOx.")
    aerosol_t: Array = output("Aerosol formation", "t PM2.5e", "From particles, NOx and SOx.")


@dataclass(frozen=True)
class RuleOutputs:
    """What the EU's rules come to, whether or not they apply. The cost parts hold what is paid."""

    fueleu_g_per_mj: Array = output(
        "FuelEU intensity", "g/MJ", "Well to wake, in the first year of service."
    )
    fueleu_penalty_eur: Array = output(
        "FuelEU penalty if it applies", "EUR", "Present value; part of the cost only where it does."
    )
    eu_ets_eur: Array = output(
        "EU ETS if it applies", "EUR", "Present value; part of the cost only where it does."
    )


@dataclass(frozen=True)
class CiiOutputs:
    """The IMO's carbon intensity indicator. Blank without a gross tonnage."""

    cii_g_per_gt_nm: Array = output("Attained CII", "g/(GT NM)", "Exhaust CO2 of any origin.")
    cii_ratio: Array = output("CII over required", "-", "In the year of the rating.")
    cii_grade: Array = output("CII grade", "-", "The rating as a number, from 1 for A to 5 for E.")
    cii_rating: Array = output("CII rating", "", "From A, the best, to E.", kind="text")


@dataclass(frozen=True)
class CostParts:
    """Present values that sum to the lifetime cost."""

    PREFIX: ClassVar[str] = "cost."
    hull_eur: Array = output("Hull and outfit", "EUR", "The platform.")
    foils_eur: Array = output("Foils", "EUR", "With struts and flight control.")
    drive_eur: Array = output("Drive", "EUR", "Propulsors, gearboxes, motors and inverters.")
    plant_eur: Array = output("Plant", "EUR", "Engines, generating sets and fuel cells.")
    storage_eur: Array = output("Storage", "EUR", "Tanks and the first battery.")
    renewables_eur: Array = output("Sun and wind", "EUR", "Panels and turbines on board.")
    shore_eur: Array = output("Shore", "EUR", "What is built ashore.")
    grant_eur: Array = output("Grant", "EUR", "A credit.")
    energy_eur: Array = output("Energy", "EUR", "Fuel, electricity and demand charges.")
    crew_eur: Array = output("Crew", "EUR", "Wages.")
    passenger_time_eur: Array = output("Passengers' time", "EUR", "Berth to berth, if valued.")
    maintenance_eur: Array = output("Maintenance", "EUR", "Upkeep of everything.")
    insurance_eur: Array = output("Insurance", "EUR", "Of the ships.")
    replacement_eur: Array = output("Replacements", "EUR", "Batteries, stacks, engines, chargers.")
    residual_eur: Array = output("Residual value", "EUR", "Life left in them at the end; a credit.")
    carbon_eur: Array = output(
        "Carbon price", "EUR", "On the exhaust; the EU ETS where it applies."
    )
    fueleu_eur: Array = output("FuelEU penalty", "EUR", "Where it applies.")
    external_eur: Array = output(
        "Unpaid damage", "EUR", "External cost less those two, if counted."
    )


@dataclass(frozen=True)
class GwpParts:
    """Phases that sum to the lifetime GWP."""

    PREFIX: ClassVar[str] = "gwp."
    upstream_t: Array = output("Upstream", "t CO2e", "Making and delivering fuel and electricity.")
    exhaust_t: Array = output("Exhaust", "t CO2e", "Fossil CO2, methane and N2O from the ship.")
    manufacture_t: Array = output("Manufacture", "t CO2e", "Ships, shore and replacements.")


VOCABULARY = Vocabulary(
    outputs=(
        LedgerOutputs,
        Comparison,
        CostParts,
        UnitCosts,
        GwpParts,
        Impacts,
        RuleOutputs,
        CiiOutputs,
    )
)
