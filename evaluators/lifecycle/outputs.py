"""What the ledger reports. All of it is for the whole service, sister ships included."""

from dataclasses import dataclass
from typing import ClassVar

from evaluators.arrays import Array
from evaluators.declare import output
from evaluators.findings import Vocabulary


@dataclass(frozen=True)
class LedgerOutputs:
    """Totals and indices."""

    lifetime_cost_eur: Array = output("Lifetime cost", "EUR", "Present value of all cost parts.")
    gwp_t: Array = output("Lifetime GWP", "t CO2e", "Upstream, exhaust and manufacture.")
    eei_kg_per_eur: Array = output(
        "EEI", "kg/EUR", "Weighted yearly emissions over profit; blank without revenue or profit."
    )
    investment_eur: Array = output("Investment", "EUR", "Paid at the start, ashore too.")
    revenue_eur_per_year: Array = output("Revenue", "EUR/year", "As given, or from fares.")
    profit_eur_per_year: Array = output(
        "Profit as the EEI counts it", "EUR/year", "Revenue less power system and energy."
    )
    nox_t: Array = output("Lifetime NOx", "t", "Exhaust, and upstream where a factor is known.")
    sox_t: Array = output("Lifetime SOx", "t", "Exhaust, and upstream where a factor is known.")


@dataclass(frozen=True)
class CostParts:
    """Present values that sum to the lifetime cost."""

    PREFIX: ClassVar[str] = "cost."
    hull_eur: Array = output("Hull and outfit", "EUR", "The platform.")
    foils_eur: Array = output("Foils", "EUR", "With struts and flight control.")
    drive_eur: Array = output("Drive", "EUR", "Propulsors, gearboxes, motors and inverters.")
    plant_eur: Array = output("Plant", "EUR", "Engines, generating sets and fuel cells.")
    storage_eur: Array = output("Storage", "EUR", "Tanks and the first battery.")
    shore_eur: Array = output("Shore", "EUR", "What is built ashore.")
    energy_eur: Array = output("Energy", "EUR", "Fuel, electricity and demand charges.")
    crew_eur: Array = output("Crew", "EUR", "Wages.")
    maintenance_eur: Array = output("Maintenance", "EUR", "Upkeep of everything.")
    insurance_eur: Array = output("Insurance", "EUR", "Of the ships.")
    replacement_eur: Array = output("Replacements", "EUR", "Batteries, stacks, engines, chargers.")
    residual_eur: Array = output("Residual value", "EUR", "Life left in them at the end; a credit.")
    carbon_eur: Array = output("Carbon price", "EUR", "On the exhaust.")


@dataclass(frozen=True)
class GwpParts:
    """Phases that sum to the lifetime GWP."""

    PREFIX: ClassVar[str] = "gwp."
    upstream_t: Array = output("Upstream", "t CO2e", "Making and delivering fuel and electricity.")
    exhaust_t: Array = output("Exhaust", "t CO2e", "Fossil CO2, methane and N2O from the ship.")
    manufacture_t: Array = output("Manufacture", "t CO2e", "Ships, shore and replacements.")


VOCABULARY = Vocabulary(outputs=(LedgerOutputs, CostParts, GwpParts))
