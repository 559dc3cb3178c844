"""Fitz et al. (2022), through `evaluate` on the bundled study wherever it can express the case."""

import csv
from functools import cache

from evaluators.lifecycle.running import external_cost_eur
from evaluators.shore.hydrogen import shore_store_kg
from evaluators.shore.wind import grid_feed_in_kwh
from optimizer import evaluate, load_study
from problems.examples import bundled_studies

TITLE = "RoPax ferries on hydrogen from wind (Fitz et al. 2022)"
NOT_REPRODUCED = (
    "Yearly energy and diesel from AIS, and Table 3: the tracks and the weather are not published.",
    "The sizes of the wind farms, since the daily series exist only as figures.",
    "The running cost of the Frisia III, the cost shares of Fig. 6 and the LCOT of Fig. 7.",
)
_ROUNDED = "The paper divides cells that it has rounded to 0.001 million EUR."
ERRATA = {
    ("earl-thorfinn-ledger", "co2_tax_saving"): (85.0, 1, _ROUNDED),
    ("frisia-iii-ledger", "co2_tax_saving"): (85.3, 1, _ROUNDED),
    ("frisia-iii-eq14", "station_storage"): (1368, 1, "Eq 14 gives two days of 684 kg."),
}
YEARS = 20
CO2_TAX_EUR_PER_T = 25
# Tables 5 and 6: MWh produced, used and bought; tonnes of diesel, CO2, NOx, SOx and PM2.5.
POWER_MWH = {"earl-thorfinn": (18474, 7816, 1203), "frisia-iii": (20164, 7943, 1053)}
DIESEL_T = {
    "earl-thorfinn": (430, 1409.1, 71.1, 0.6, 1.0),
    "frisia-iii": (468, 1463, 58.2, 0.7, 1.1),
}
GASES = ("co2e", "nox", "sox", "pm")
COLUMNS = {
    "hydrogen_use": ("hydrogen_made_kg_per_year", 1e3),
    "system_energy": ("electricity_kwh_per_year", 1e3),
    "onboard_hydrogen": ("fuel_kg", 1),
    "station_storage": ("hydrogen_store_kg", 1),
    "electrolyser_power": ("electrolyser_kw", 1e3),
    "compressor_power": ("compressor_kw", 1e3),
    "capex": ("investment_eur", 1e6),
    "wind_production": ("wind_kwh_per_year", 1e3),
    "grid_purchase": ("grid_kwh_per_year", 1e3),
}


@cache
def study(ship):
    folder = bundled_studies()["fitz-2022"].parent
    with (folder / "lines.csv").open(encoding="utf-8") as file:
        rows = {row.pop("name").lower().replace(" ", "-"): row for row in csv.DictReader(file)}
    keys = {key: str(folder / c) if c.endswith(".csv") else c for key, c in rows[ship].items()}
    return load_study("fitz-2022").with_overrides(keys, new_baseline=True)


@cache
def design(ship):
    return evaluate(study(ship)).iloc[0]


def scaled(ship, factor, **more):
    """The ship on a longer or shorter day."""
    distance_nm = study(ship).value("service.distance_nm") * factor
    overrides = {"service.distance_nm": distance_nm, **more}
    return evaluate(study(ship).with_overrides(overrides)).iloc[0]


@cache
def at_published_use(ship):
    return scaled(ship, 1000 * POWER_MWH[ship][1] / design(ship)["electricity_kwh_per_year"])


def diesel_co2_t(ship):
    """A year's exhaust of the same ship when it burns the published mass of diesel."""
    diesel = {"plant.fuel": "diesel", "plant.battery_share": 0, "emissions.ch4_gwp": 0}
    diesel["emissions.n2o_gwp"] = 0
    trips = 365 * study(ship).value("service.trips_per_day")
    burned_t = scaled(ship, 1, **diesel)["trip_fuel_kg"] * trips / 1000
    return scaled(ship, DIESEL_T[ship][0] / burned_t, **diesel)["gwp.exhaust_t"] / YEARS


def ledger(ship, quantity):
    """The paper taxes upstream CO2, and starts from totals that no design gives exactly."""
    produced, used, bought = POWER_MWH[ship]
    emitted_t, value = DIESEL_T[ship][1:], study(ship).value
    if quantity == "co2_from_diesel_mass":
        return diesel_co2_t(ship)
    co2_t = at_published_use(ship)["gwp_t"] / YEARS
    base_eur = external_cost_eur(
        **{f"{gas}_t": mass_t for gas, mass_t in zip(GASES, emitted_t, strict=True)},
        **{f"{gas}_eur_per_t": value(f"economics.external_{gas}_eur_per_t") for gas in GASES},
    )
    hydrogen_eur = at_published_use(ship)["external_cost_eur"] / YEARS
    sold = grid_feed_in_kwh(produced_kwh=produced, used_kwh=used, bought_kwh=bought)
    net_eur = sold * value("shore.feed_in_eur_per_mwh")
    net_eur -= bought * value("shore.electricity_eur_per_mwh")
    return {
        "external_cost_base": base_eur / 1e6,
        "co2_tax_base": emitted_t[0] * CO2_TAX_EUR_PER_T / 1e6,
        "co2_hydrogen": co2_t,
        "external_cost_hydrogen": hydrogen_eur / 1e6,
        "co2_tax_hydrogen": co2_t * CO2_TAX_EUR_PER_T / 1e6,
        "external_cost_saving": 100 * (1 - hydrogen_eur / base_eur),
        "co2_tax_saving": 100 * (1 - co2_t / emitted_t[0]),
        "grid_feed_in": sold,
        "net_grid_revenue": net_eur / 1e6,
        "use_over_production": 100_000 * used / design(ship)["wind_kwh_per_year"],
    }[quantity]


def compute(case, quantity):
    ship = next(name for name in POWER_MWH if case.startswith(name))
    if case.endswith("-eq14"):
        return shore_store_kg(peak_day_kg=684, storage_days=2)
    if case.endswith("-ledger"):
        return ledger(ship, quantity)
    row = at_published_use(ship) if case.endswith("-year") else design(ship)
    if quantity == "opex":
        return (row["cost.maintenance_eur"] + row["cost.insurance_eur"]) / YEARS / 1e6
    if quantity == "ship_extras_over_fuel_cell_cost":
        return 100 * (row["cost.storage_eur"] + row["cost.drive_eur"]) / row["cost.plant_eur"]
    column, unit = COLUMNS[quantity]
    return row[column] / unit
