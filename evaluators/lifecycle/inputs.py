"""The `[economics]` and `[emissions]` sections."""

from dataclasses import dataclass

from evaluators import data
from evaluators.arrays import Array
from evaluators.declare import (
    CONVENTION,
    Choice,
    Column,
    Table,
    choice,
    integer,
    number,
    switch,
    table,
)

GRID_G_PER_KWH = {
    row[name].casefold(): float(row["g_per_kwh"])
    for name in ("country", "iso3")
    for row in data.records("grid_intensity")
}
_PERCIC = "Percic et al. 2022 (J. Mar. Sci. Eng. 10, 613)"
_FITZ = "Fitz et al. 2022"
# Years and EUR/t. The first three are the World Energy Outlook 2019 scenarios as Perčić (2022) uses
# them. The forecast is BloombergNEF's to 2035, deflated, and extrapolated beyond.
CARBON_PATHS = {
    "current-policies": ((2020, 2030, 2040), (0, 24.84, 34.96)),
    "stated-policies": ((2020, 2030, 2040), (0, 30.36, 39.56)),
    "sustainable-development": ((2020, 2030, 2040), (0, 69, 115)),
    "eu-ets-forecast": ((2025, 2030, 2035, 2040, 2050), (73, 126, 149, 185, 260)),
}
# Over 100 years. AR6 is for fossil methane.
IPCC_CH4_GWP = {"ar4": 25, "ar5": 28, "ar5-feedback": 34, "ar6": 29.8}
IPCC_N2O_GWP = {"ar4": 298, "ar5": 265, "ar5-feedback": 298, "ar6": 273}


def _escalation(what: str) -> Array:
    return number(0, "1/year", -0.2, 0.2, f"Real yearly rise of {what}.", source=CONVENTION)


def _damage(default: float, gas: str) -> Array:
    return number(default, "EUR/t", 0, 1e7, f"External cost of {gas}.", source=_FITZ)


@dataclass(frozen=True)
class EconomicsInputs:
    """Money is in euros of 2024, without VAT, fuel duty or subsidy."""

    lifetime_years: Array = number(
        30, "year", 1, 100, "Years of service.", source="Danish Energy Agency, ferries"
    )
    discount_rate: Array = number(
        0.05, "1/year", 0, 0.5, "Real rate; 0 gives a plain sum.", likely=(0.03, 0.08)
    )
    start_year: Array = integer(2027, 1990, 2100, "First year of service.", source=CONVENTION)
    residual_value: Array = switch(True, "Credit what is left of a component's life at the end.")
    crew_eur_per_hour: Array = number(
        45, "EUR/h", 0, 1000, "Per person and hour on duty.", likely=(17, 70)
    )
    passenger_eur_per_hour: Array = number(
        0,
        "EUR/h",
        0,
        1000,
        "What a passenger's time on board is worth: about 12, from 6 for leisure to 30 for "
        "business. At 0 nothing but crew and timetable speaks for speed.",
        source=CONVENTION,
    )
    insurance_share: Array = number(
        0.008, "1/year", 0, 0.5, "Of the ship's price.", likely=(0.004, 0.015)
    )
    upkeep_share: Array = number(
        0.015, "1/year", 0, 0.5, "Of the price of hull, outfit and drive.", likely=(0.008, 0.03)
    )
    carbon_price: Choice = choice(
        "none",
        ("none", *CARBON_PATHS),
        "A named path of prices on exhaust CO2-equivalent, unless the EU ETS applies.",
        aliases={
            "nt": "none",
            "no-tax": "none",
            "cp": "current-policies",
            "sp": "stated-policies",
            "np": "stated-policies",
            "new-policies": "stated-policies",
            "sd": "sustainable-development",
        },
    )
    carbon_path: Table | None = table(
        (Column("year", "-", 1990, 2200), Column("eur_per_t", "EUR/t", 0, 10_000)),
        "A path of your own, in place of a named one. Its first and last prices are held.",
        grid=("year",),
    )
    carbon_eur_per_t: Array = number(
        None, "EUR/t", 0, 10_000, "A constant carbon price, in place of either path."
    )
    fuel_escalation: Array = _escalation("fuel prices")
    electricity_escalation: Array = _escalation("what electricity is bought and sold for")
    wage_escalation: Array = _escalation("wages")
    retrofit: Array = switch(
        False, "The vessel exists. A design pays only for the parts that it changes or enlarges."
    )
    retrofit_surcharge: Array = number(
        0.25, "-", 0, 5, "On new parts in a retrofit: removal, yard work and approval."
    )
    grant_share: Array = number(
        0,
        "-",
        0,
        1,
        "Of the first price of batteries, fuel cells and their tanks, renewables and shore works.",
        source=CONVENTION,
    )
    grant_cap_eur: Array = number(None, "EUR", 0, 1e11, "Largest grant. Unset, there is no cap.")
    count_external_cost: Array = switch(
        False, "Add the external cost to the lifetime cost, in place of carbon price and penalty."
    )
    external_co2e_eur_per_t: Array = _damage(260, "CO2-equivalent")
    external_nox_eur_per_t: Array = _damage(12_600, "NOx")
    external_sox_eur_per_t: Array = _damage(4300, "SOx")
    external_pm_eur_per_t: Array = _damage(70_000, "particles")


@dataclass(frozen=True)
class EmissionsInputs:
    """How emissions are counted."""

    grid: Array = number(
        300, "g/kWh", 0, 2000, "CO2-equivalent of grid power, or a country.", aliases=GRID_G_PER_KWH
    )
    grid_path: Table | None = table(
        (Column("year", "-", 1990, 2200), Column("factor", "-", 0, 5)),
        "A factor on the grid's emissions over the years. Its first and last values are held.",
        grid=("year",),
    )
    grid_nox_g_per_kwh: Array = number(
        None, "g/kWh", 0, 20, "NOx of grid power. Unset, estimated from its CO2."
    )
    grid_sox_g_per_kwh: Array = number(
        None, "g/kWh", 0, 20, "SOx of grid power. Unset, estimated from its CO2."
    )
    ipcc_report: Choice = choice(
        "ar6",
        tuple(IPCC_CH4_GWP),
        "Whose 100-year warming potentials weigh the exhaust.",
        source="IPCC AR6",
    )
    ch4_gwp: Array = number(None, "-", 0, 200, "That of methane, in place of the report's.")
    n2o_gwp: Array = number(None, "-", 0, 500, "That of N2O, in place of the report's.")
    eei_gwp_weight: Array = number(0.095, "-", 0, 1000, "EEI weight of warming.", source=_PERCIC)
    eei_acidification_weight: Array = number(
        18.3, "-", 0, 1000, "EEI weight of acidification.", source=_PERCIC
    )
    eei_eutrophication_weight: Array = number(
        21.1, "-", 0, 1000, "EEI weight of eutrophication.", source=_PERCIC
    )
