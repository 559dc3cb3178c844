"""The catalogue item of a battery."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import number


@dataclass(frozen=True)
class Battery:
    """A battery chemistry. Figures are per nameplate kWh of the racked system."""

    price_eur_per_kwh: Array = number(None, "EUR/kWh", 0, 10_000, "What a replacement costs today.")
    installation_factor: Array = number(1, "-", 1, 5, "On the first price: room, cooling, safety.")
    price_decline_per_year: Array = number(0, "1/year", 0, 0.5, "Fall of the replacement price.")
    upkeep_share: Array = number(0, "1/year", 0, 1, "Of the price.")
    wh_per_kg: Array = number(None, "Wh/kg", 5, 2000, "Specific energy.")
    wh_per_l: Array = number(None, "Wh/L", 5, 3000, "Energy density.")
    module_kwh: Array = number(None, "kWh", 0.01, 1e5, "Size of a module, for whole modules only.")
    usable_share: Array = number(None, "-", 0.05, 1, "Window of charge that may be used.")
    end_of_life_share: Array = number(0.8, "-", 0.3, 1, "Capacity left when it is replaced.")
    charge_rate_c: Array = number(None, "1/h", 0.01, 50, "Fastest continuous charge.")
    discharge_rate_c: Array = number(None, "1/h", 0.01, 50, "Fastest continuous discharge.")
    round_trip_efficiency: Array = number(None, "-", 0.3, 1, "Energy out over energy in.")
    cycles_at_80_pct: Array = number(None, "cycles", 10, 1e7, "Cycle life at 80 % depth.")
    depth_exponent: Array = number(1, "-", 0, 4, "Wear of a cycle goes with depth to this power.")
    calendar_life_years: Array = number(None, "year", 0.5, 200, "Life when little used.")
    kg_co2e_per_kwh: Array = number(0, "kg CO2e/kWh", 0, 2000, "Emissions of making it.")
