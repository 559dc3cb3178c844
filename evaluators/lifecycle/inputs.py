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
    insurance_share: Array = number(
        0.008, "1/year", 0, 0.5, "Of the ship's price.", likely=(0.004, 0.015)
    )
    upkeep_share: Array = number(
        0.015, "1/year", 0, 0.5, "Of the price of hull, outfit and drive.", likely=(0.008, 0.03)
    )
    carbon_price: Choice = choice(
        "none", ("none", "eu-ets-forecast"), "A named path of prices on exhaust CO2-equivalent."
    )
    carbon_path: Table | None = table(
        (Column("year", "-", 1990, 2200), Column("eur_per_t", "EUR/t", 0, 10_000)),
        "A path of your own, in place of a named one. Its first and last prices are held.",
        grid=("year",),
    )


@dataclass(frozen=True)
class EmissionsInputs:
    """How emissions are counted."""

    grid: Array = number(
        300, "g/kWh", 0, 2000, "CO2-equivalent of grid power, or a country.", aliases=GRID_G_PER_KWH
    )
    ch4_gwp: Array = number(29.8, "-", 0, 200, "Warming potential of methane.", source="IPCC AR6")
    n2o_gwp: Array = number(273, "-", 0, 500, "Warming potential of N2O.", source="IPCC AR6")
    eei_gwp_weight: Array = number(0.095, "-", 0, 1000, "EEI weight of warming.", source=_PERCIC)
    eei_acidification_weight: Array = number(
        18.3, "-", 0, 1000, "EEI weight of acidification.", source=_PERCIC
    )
    eei_eutrophication_weight: Array = number(
        21.1, "-", 0, 1000, "EEI weight of eutrophication.", source=_PERCIC
    )
