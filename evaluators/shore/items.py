"""Catalogue items of the shore side."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import number


@dataclass(frozen=True)
class Electrolyser:
    """An electrolyser. Figures are per kW of electricity."""

    price_eur_per_kw: Array = number(None, "EUR/kW", 0, 100_000, "Installed.")
    efficiency: Array = number(None, "-", 0.2, 0.846, "Lower heating value out over power in.")
    auxiliary_share: Array = number(0, "-", 0, 2, "Further electricity that efficiency leaves out.")
    upkeep_share: Array = number(0, "1/year", 0, 1, "Of its price.")
    life_years: Array = number(None, "year", 1, 200, "Life of the plant around the stacks.")
    stack_life_hours: Array = number(None, "h", 100, 1e7, "Full-load hours between new stacks.")
    replacement_share: Array = number(0, "-", 0, 1, "The stacks' share of price and emissions.")
    kg_co2e_per_kw: Array = number(0, "kg CO2e/kW", 0, 10_000, "Emissions of making it.")


@dataclass(frozen=True)
class HydrogenStore:
    """A way to hold hydrogen ashore. Figures are per kg."""

    price_eur_per_kg: Array = number(None, "EUR/kg", 0, 100_000, "Of capacity, installed.")
    module_kg: Array = number(None, "kg", 1, 1e7, "Size of a trailer or vessel, for whole ones.")
    lowest_bar: Array = number(None, "bar", 1, 1000, "Pressure at which it counts as empty.")
    filling_kwh_per_kg: Array = number(0, "kWh/kg", 0, 50, "Compression from the electrolyser.")
    haulage_eur_per_kg: Array = number(0, "EUR/kg", 0, 100, "Trucking, or a pipeline's tariff.")
    connection_eur: Array = number(0, "EUR", 0, 1e10, "Paid once, whatever the size.")
    included_days: Array = number(0, "day", 0, 60, "Peak days that it holds at no further cost.")
    life_years: Array = number(None, "year", 1, 200, "Time between replacements.")
    kg_co2e_per_kg: Array = number(0, "kg CO2e/kg", 0, 10_000, "Emissions of making the capacity.")


@dataclass(frozen=True)
class WindFarm:
    """A kind of wind farm. Figures are per kW of rating."""

    price_eur_per_kw: Array = number(None, "EUR/kW", 0, 100_000, "Installed.")
    upkeep_eur_per_kw_year: Array = number(0, "EUR/kW/year", 0, 10_000, "Maintenance.")
    capacity_factor: Array = number(None, "-", 0.01, 0.6, "Yearly mean, without a wind series.")
    life_years: Array = number(None, "year", 1, 200, "Time between replacements.")
    g_co2e_per_kwh: Array = number(0, "g/kWh", 0, 1000, "Life-cycle emissions, building included.")
