"""The `[shore]` section."""

from dataclasses import dataclass
from typing import Any

from evaluators.arrays import Array
from evaluators.declare import (
    CONVENTION,
    Choice,
    Column,
    Condition,
    Table,
    choice,
    integer,
    number,
    switch,
    table,
)
from evaluators.power.inputs import BATTERY, has_battery, has_fuel

_PYPSA = "PyPSA technology-data 2025"
_FITZ = "Fitz et al. 2022 (Energies 15, 3482)"


def _burns_compressed_hydrogen(inputs: Any) -> Array:
    return inputs.plant.fuel.is_("compressed-hydrogen") & has_fuel(inputs)


def makes_hydrogen(inputs: Any) -> Array:
    """Where the fuel comes from the service's own electrolyser."""
    return _burns_compressed_hydrogen(inputs) & inputs.shore.hydrogen_supply.is_("made")


def draws_power(inputs: Any) -> Array:
    """Where chargers or an electrolyser take electricity."""
    return has_battery(inputs) | makes_hydrogen(inputs)


HYDROGEN = Condition("compressed hydrogen", _burns_compressed_hydrogen)
MADE = Condition("hydrogen made ashore", makes_hydrogen)
POWER = Condition("a battery, or hydrogen made ashore", draws_power)


@dataclass(frozen=True)
class ShoreInputs:
    """Chargers, the grid, a hydrogen station and a wind farm."""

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

    hydrogen_supply: Choice = choice(
        "bought",
        ("bought", "made"),
        "Compressed hydrogen is bought, delivered on board, or made in an electrolyser ashore.",
        used_with=HYDROGEN,
    )
    electrolyser: Choice = choice(
        "pem", (), "Kind of electrolyser.", shelf="electrolyser", used_with=MADE
    )
    electrolyser_kw: Array = number(
        None,
        "kW",
        0,
        1e7,
        "Electrical rating. Unset, it is sized on the hardest run of storage_days days.",
        used_with=MADE,
        sized_as="electrolyser_kw",
    )
    electrolyser_load: Array = number(
        0.75,
        "-",
        0.1,
        1,
        "Share of a sized electrolyser's rating that those days take.",
        used_with=MADE,
        source=_FITZ,
    )
    electrolyser_follows_wind: Array = switch(
        True,
        "Fill the store on windy days and draw on it on calm ones. False makes each day's "
        "hydrogen on that day.",
        used_with=MADE,
    )
    hydrogen_store: Choice = choice(
        "low-pressure",
        (),
        "What holds the hydrogen between electrolyser and berth.",
        shelf="hydrogen_store",
        used_with=MADE,
    )
    storage_days: Array = number(
        2,
        "day",
        1,
        60,
        "Size of that store, in peak days' hydrogen.",
        used_with=MADE,
        source=_FITZ,
    )
    hydrogen_store_kg: Array = number(
        None,
        "kg",
        0,
        1e8,
        "Size of that store, in place of storage_days.",
        used_with=MADE,
        sized_as="hydrogen_store_kg",
    )
    dispensers: Array = integer(
        None,
        1,
        100,
        "In all ports together. Unset, as few as refuel the ships in time.",
        used_with=MADE,
        sized_as="dispensers",
    )
    dispenser_kg_s: Array = number(
        0.05, "kg/s", 0.001, 5, "Flow of one dispenser.", used_with=MADE, source=_FITZ
    )
    dispenser_bar: Array = number(
        450,
        "bar",
        100,
        1000,
        "Pressure that the compressor delivers; 450 fills a 350 bar tank.",
        used_with=MADE,
    )
    compressor_efficiency: Array = number(
        0.8, "-", 0.2, 1, "Isentropic.", used_with=MADE, source=_FITZ, likely=(0.65, 0.85)
    )
    compressor_eur: Array = number(
        30_000,
        "EUR",
        0,
        1e7,
        "Price of a compressor of 1 kg/h; it goes with flow to the 0.5202.",
        used_with=MADE,
        source=f"{_FITZ}, with inflation",
        likely=(20_000, 50_000),
    )
    station_eur_per_kg_day: Array = number(
        2000,
        "EUR/(kg/day)",
        0,
        100_000,
        "Buffer, cooling, dispensers and works, by the peak day's hydrogen.",
        used_with=MADE,
        likely=(900, 4500),
    )
    station_auxiliary_share: Array = number(
        0.1,
        "-",
        0,
        2,
        "Further electricity, over that of compressor and cooling.",
        used_with=MADE,
        source=_FITZ,
    )
    station_upkeep_share: Array = number(
        0.022,
        "1/year",
        0,
        1,
        "Of the price of station, compressor and store.",
        used_with=MADE,
        source=_PYPSA,
        likely=(0.015, 0.05),
    )
    station_life_years: Array = number(
        15,
        "year",
        1,
        200,
        "Time between replacements of station and compressor.",
        used_with=MADE,
        source=_PYPSA,
        likely=(10, 25),
    )

    wind_kw: Array = number(
        0, "kW", 0, 1e7, "Rating of the service's wind farm.", used_with=POWER, source=CONVENTION
    )
    wind_site: Choice = choice(
        "onshore", (), "Kind of wind farm.", shelf="wind_farm", used_with=POWER
    )
    wind_series: Table | None = table(
        (
            Column("day", "-", 0, 100_000),
            Column("wind_speed_m_s", "m/s", 0, 80, required=False),
            Column("capacity_factor", "-", 0, 1, required=False),
        ),
        "The site's wind at hub height, or its capacity factor; a fraction of a day is allowed. "
        "Unset, a generated year with the wind site's mean capacity factor.",
        grid=("day",),
        used_with=POWER,
    )
    feed_in_eur_per_mwh: Array = number(
        35,
        "EUR/MWh",
        0,
        5000,
        "Price of the wind power that is sold.",
        used_with=POWER,
        source=_FITZ,
        likely=(20, 70),
    )
    feed_in_premium_eur_per_mwh: Array = number(
        0,
        "EUR/MWh",
        0,
        5000,
        "Paid on top of that in the first year.",
        used_with=POWER,
        source=CONVENTION,
    )
    premium_decay_per_year: Array = number(
        0.5,
        "1/year",
        0,
        10,
        "The premium falls as exp(-decay x years).",
        used_with=POWER,
        source=_FITZ,
    )
    wind_as_business: Array = switch(
        False,
        "True lets sales make a profit and leaves their emissions to the buyer. False pays at "
        "most what the power cost to make, and counts the emissions of all of it.",
        used_with=POWER,
    )
