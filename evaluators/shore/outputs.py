"""What the shore stage reports."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from evaluators.arrays import Array
from evaluators.declare import Rule, output
from evaluators.findings import Vocabulary


@dataclass(frozen=True)
class ShoreOutputs:
    """The shore side of the whole service."""

    chargers: Array = output("Chargers", "-", "In all ports together.")
    grid_connection_kw: Array = output(
        "Grid connection", "kW", "In all ports together; the larger of draw and wind farm."
    )
    electricity_kwh_per_year: Array = output(
        "Electricity used", "kWh/year", "For charging and making hydrogen, from grid and wind."
    )
    grid_kwh_per_year: Array = output("Electricity bought", "kWh/year", "At the meter.")
    fuel_kwh_per_year: Array = output("Fuel bought", "kWh/year", "With losses, without pilot oil.")
    self_supply_pct: Array = output(
        "Self-supply", "%", "Share of the electricity used that comes from the own wind farm."
    )
    self_supplied_days_pct: Array = output(
        "Self-supplied days", "%", "Share of the working days on which no electricity is bought."
    )


@dataclass(frozen=True)
class HydrogenOutputs:
    """The chain that makes hydrogen ashore."""

    hydrogen_made_kg_per_year: Array = output("Hydrogen made", "kg/year", "For all ships.")
    hydrogen_eur_per_kg: Array = output(
        "Cost of made hydrogen",
        "EUR/kg",
        "Its works and its electricity, levelized; before grants and escalation.",
    )
    peak_day_hydrogen_kg: Array = output("Peak day's hydrogen", "kg", "For all ships.")
    electrolyser_kw: Array = output("Electrolyser", "kW", "Electrical rating.")
    hydrogen_store_kg: Array = output("Hydrogen store ashore", "kg", "When full.")
    dispensers: Array = output("Dispensers", "-", "In all ports together.")
    compressor_kw: Array = output("Compressor", "kW", "With all dispensers and a near-empty store.")


@dataclass(frozen=True)
class WindOutputs:
    """The wind farm."""

    wind_kwh_per_year: Array = output("Wind power made", "kWh/year", "By the own wind farm.")
    sold_kwh_per_year: Array = output("Wind power sold", "kWh/year", "Fed into the grid.")
    sales_eur_per_year: Array = output(
        "Sales of wind power", "EUR/year", "Levelized, and taken off the cost of energy."
    )


def _wind_has_gaps(inputs: Any) -> Array:
    series = inputs.shore.wind_series
    if series is None:
        return np.False_
    return np.isnan(np.fmax(series["wind_speed_m_s"], series["capacity_factor"])).any()


VOCABULARY = Vocabulary(
    outputs=(ShoreOutputs, HydrogenOutputs, WindOutputs),
    constraints={
        "electrolyser": "The given electrolyser cannot keep up on the hardest days. Raise "
        "shore.electrolyser_kw or shore.storage_days.",
        "hydrogen_store": "The given store ashore holds less than a peak day's hydrogen. Raise "
        "shore.hydrogen_store_kg.",
        "dispensers": "The given dispensers cannot refuel the ships in time. Raise "
        "shore.dispensers or shore.dispenser_kg_s.",
    },
    rules=(
        Rule(
            "shore.wind_series",
            "has a row without wind. Give wind_speed_m_s or capacity_factor in every row.",
            _wind_has_gaps,
        ),
    ),
)
