"""Catalogue items of fuels and converters. Energy is lower heating value."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import CONVENTION, choice, integer, number, switch


def _converter(meaning: str) -> Array:
    return choice("none", (), meaning, shelf="converter")


@dataclass(frozen=True)
class Fuel:
    """A fuel and its tank. Tank figures are per kWh held."""

    lhv_mj_per_kg: Array = number(None, "MJ/kg", 1, 150, "Lower heating value.")
    tank_eur_per_kwh: Array = number(None, "EUR/kWh", 0, 1000, "Price of the tank, installed.")
    tank_kg_per_kwh: Array = number(None, "kg/kWh", 0, 20, "Mass of the full tank.")
    tank_m3_per_kwh: Array = number(None, "m3/kWh", 0, 1, "Room that the tank takes.")
    tank_kg_co2e_per_kwh: Array = number(0, "kg CO2e/kWh", 0, 1000, "Emissions of making it.")
    tank_upkeep_share: Array = number(0, "1/year", 0, 1, "Of its price.")
    tank_unit_kwh: Array = number(None, "kWh", 0.1, 1e8, "Size of one tank, for whole tanks only.")
    max_tanks: Array = integer(None, 1, 10_000, "Most whole tanks on board.")
    usable_share: Array = number(1, "-", 0.1, 1, "Share of the content that can be drawn.")
    boil_off_per_day: Array = number(0, "1/day", 0, 1, "Lost unless the plant uses it.")
    methane_share: Array = number(0, "-", 0, 1, "Of its mass; counted where the fuel is vented.")
    bunkering_mw: Array = number(None, "MW", 0.001, 1e5, "Rate of refuelling.")
    bunkering_loss_share: Array = number(0, "-", 0, 1, "Vented while refuelling, and paid for.")
    refills_each_stay: Array = switch(False, "Refilled at every stay, unless the study says when.")
    high_speed_engine: Array = _converter("Its high-speed engine.")
    medium_speed_engine: Array = _converter("Its medium-speed engine.")
    pem: Array = _converter("Its PEM fuel cell.")
    pem_reformer: Array = _converter("What makes hydrogen of it for that cell.")
    sofc: Array = _converter("Its solid-oxide fuel cell.")


@dataclass(frozen=True)
class Supply:
    """A fuel from one pathway."""

    price_eur_per_mwh: Array = number(None, "EUR/MWh", 0, 10_000, "Delivered on board, untaxed.")
    upstream_g_co2e_per_mj: Array = number(
        None, "g/MJ", -500, 1000, "Supply chain, without credit for biogenic or captured carbon."
    )
    upstream_nox_g_per_mj: Array = number(None, "g/MJ", 0, 10, "NOx of the supply chain.")
    upstream_sox_g_per_mj: Array = number(None, "g/MJ", 0, 10, "SOx of the supply chain.")
    upstream_nox_sox_known: Array = switch(False, "Those two are data, and not estimates.")
    fueleu_g_per_mj: Array = number(
        None, "g/MJ", -500, 1000, "FuelEU's well-to-wake value without slip. Unset, from these."
    )
    co2_g_per_mj: Array = number(0, "g/MJ", 0, 200, "CO2 in the exhaust, of any origin.")
    fossil_carbon_share: Array = number(1, "-", 0, 1, "Share of that CO2 which counts.")
    ch4_g_per_mj: Array = number(0, "g/MJ", 0, 20, "Methane in an engine's exhaust, without slip.")
    n2o_g_per_mj: Array = number(0, "g/MJ", 0, 5, "Nitrous oxide in an engine's exhaust.")
    sox_g_per_mj: Array = number(0, "g/MJ", 0, 5, "SOx in the exhaust.")


@dataclass(frozen=True)
class Converter:
    """An engine, fuel cell, generator or cracker. Figures are per kW or MWh of its output."""

    price_eur_per_kw: Array = number(None, "EUR/kW", 0, 100_000, "Installed, without tanks.")
    efficiency_25: Array = number(None, "-", 0.05, 1, "At a quarter load, pilot fuel included.")
    efficiency_50: Array = number(None, "-", 0.05, 1, "At half load.")
    efficiency_75: Array = number(None, "-", 0.05, 1, "At three quarters.")
    efficiency_100: Array = number(None, "-", 0.05, 1, "At full load.")
    ageing_factor: Array = number(1, "-", 0.3, 1, "Mean efficiency over its life, against new.")
    kg_per_kw: Array = number(None, "kg/kW", 0, 500, "Mass.")
    m3_per_kw: Array = number(None, "m3/kW", 0, 2, "Room that it takes.")
    least_kw: Array = number(
        0,
        "kW",
        0,
        100_000,
        "The smallest that is built; a sized one is no smaller.",
        source=CONVENTION,
    )
    module_kw: Array = number(
        None, "kW", 0.1, 100_000, "Size of a module, for whole modules only, as many to each shaft."
    )
    life_hours: Array = number(None, "h", 100, 1e7, "Running time between replacements.")
    replacement_share: Array = number(1, "-", 0, 2, "Of the price and emissions of a new one.")
    upkeep_eur_per_mwh: Array = number(0, "EUR/MWh", 0, 1000, "Maintenance.")
    upkeep_share: Array = number(0, "1/year", 0, 1, "Further maintenance, of its price.")
    start_minutes: Array = number(0, "min", 0, 1500, "Time that a fuel cell takes to warm up.")
    start_kwh_per_kw: Array = number(0, "kWh/kW", 0, 20, "Electricity that this takes.")
    kg_co2e_per_kw: Array = number(0, "kg CO2e/kW", 0, 10_000, "Emissions of making it.")
    pilot_share: Array = number(0, "-", 0, 0.9, "Share of the fuel energy that is fossil diesel.")
    methane_slip_share: Array = number(0, "-", 0, 0.5, "Share of the fuel's mass left unburned.")
    fueleu_slip_share: Array = number(None, "-", 0, 0.5, "What FuelEU assumes. Unset, the same.")
    nox_g_per_kwh: Array = number(0, "g/kWh", 0, 100, "NOx in the exhaust.")
    pm_g_per_kwh: Array = number(0, "g/kWh", 0, 10, "Particles in the exhaust.")
