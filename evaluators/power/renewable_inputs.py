"""The `[renewables]` section."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import CONVENTION, integer, number


@dataclass(frozen=True)
class RenewableInputs:
    """Solar panels and wind turbines on board. They save energy, and shrink no machinery."""

    solar_m2: Array = number(0, "m2", 0, 50_000, "Area of panels on one ship.", source=CONVENTION)
    deck_m2: Array = number(
        None, "m2", 0, 50_000, "Room for panels. Unset, half of length times beam."
    )
    irradiation_kwh_per_m2: Array = number(
        1100,
        "kWh/m2/year",
        0,
        3000,
        "Sunshine on a flat deck: about 800 in Norway, 1700 in the Mediterranean.",
        likely=(950, 1250),
    )
    solar_efficiency: Array = number(0.2, "-", 0.01, 0.5, "Of a module at its rating.")
    solar_performance_ratio: Array = number(
        0.77, "-", 0.1, 1, "Share of the rated yield left after shade, salt, heat and wiring."
    )
    solar_eur_per_m2: Array = number(460, "EUR/m2", 0, 10_000, "Installed.", likely=(260, 1000))
    solar_kg_per_m2: Array = number(
        11.9, "kg/m2", 0, 100, "About 3 for flexible laminate.", source="Percic et al. 2021"
    )
    solar_kg_co2e_per_m2: Array = number(
        180, "kg CO2e/m2", 0, 10_000, "Emissions of making them.", likely=(100, 300)
    )
    wind_turbines: Array = integer(0, 0, 20, "On one ship.", source=CONVENTION)
    rotor_diameter_m: Array = number(3, "m", 0.3, 40, "Of each turbine; at most the ship's beam.")
    wind_w_per_m2: Array = number(
        150, "W/m2", 0, 3000, "Mean power in the wind at the berth.", likely=(80, 300)
    )
    power_coefficient: Array = number(
        0.3, "-", 0, 1, "Share of it that becomes electricity. No real rotor exceeds 0.59."
    )
    turbine_eur_per_m2: Array = number(
        1500, "EUR/m2", 0, 50_000, "Installed, per swept area.", likely=(800, 3000)
    )
    turbine_kg_per_m2: Array = number(40, "kg/m2", 0, 1000, "With its mast, per swept area.")
    turbine_kg_co2e_per_m2: Array = number(
        200, "kg CO2e/m2", 0, 10_000, "Emissions of making it, per swept area.", likely=(100, 400)
    )
    upkeep_share: Array = number(0.02, "1/year", 0, 1, "Of their price.", likely=(0.01, 0.05))
    life_years: Array = number(15, "year", 1, 100, "Time between replacements.", likely=(8, 25))
