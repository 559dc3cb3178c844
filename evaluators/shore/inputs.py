"""The `[shore]` section."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import integer, number
from evaluators.power.inputs import BATTERY

_PYPSA = "PyPSA technology-data 2025"


@dataclass(frozen=True)
class ShoreInputs:
    """Chargers and the grid."""

    electricity_eur_per_mwh: Array = number(
        140,
        "EUR/MWh",
        0,
        5000,
        "Price at the meter. For an all-in price, set the demand charge to 0.",
        likely=(70, 230),
    )
    demand_eur_per_kw_year: Array = number(
        60, "EUR/kW/year", 0, 2000, "Charge on the peak draw.", likely=(20, 200)
    )
    grid_eur_per_kw: Array = number(
        300, "EUR/kW", 0, 20_000, "Price of the grid connection.", likely=(100, 650)
    )
    charger_kw: Array = number(
        None,
        "kW",
        0,
        200_000,
        "Output of each charger. Unset, the least that does the service.",
        used_with=BATTERY,
        sized_as="charger_kw",
    )
    chargers: Array = integer(
        None,
        0,
        200,
        "Unset, one at each berth where the ship charges, and at least one a ship.",
        used_with=BATTERY,
        sized_as="chargers",
    )
    charger_eur_per_kw: Array = number(
        450,
        "EUR/kW",
        0,
        20_000,
        "With transformer and works.",
        used_with=BATTERY,
        likely=(220, 800),
    )
    connector_eur: Array = number(
        700_000,
        "EUR",
        0,
        1e8,
        "An automatic connector for charging between trips; phased in from 0.5 to 1 MW.",
        used_with=BATTERY,
        likely=(250_000, 1_500_000),
    )
    charger_efficiency: Array = number(
        0.95, "-", 0.5, 1, "From the meter to the battery.", used_with=BATTERY, source="Jacobs 2015"
    )
    charger_upkeep_share: Array = number(
        0.016,
        "1/year",
        0,
        1,
        "Of its price.",
        used_with=BATTERY,
        source=_PYPSA,
        likely=(0.01, 0.04),
    )
    charger_life_years: Array = number(
        15, "year", 1, 200, "Time between replacements.", used_with=BATTERY, likely=(10, 25)
    )
    charger_kg_co2e_per_kw: Array = number(
        45, "kg CO2e/kW", 0, 2000, "Emissions of making it.", used_with=BATTERY, likely=(20, 90)
    )
