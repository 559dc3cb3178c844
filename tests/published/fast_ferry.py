"""Doornebos et al. (2023), through `evaluate` on the bundled study."""

import re
from functools import cache

import numpy as np
import pandas as pd

from optimizer import evaluate, load_study

TITLE = "Fast emission-free ferry (Doornebos et al. 2023)"
NOT_REPRODUCED = (
    "The curves of Figs 4-12, beyond the values that the text quotes.",
    "The take-off hump, the three weight savings one by one, and the choice of motor and gearbox.",
    "The diesel ferry's column of Table 5, which needs more power than that ferry has.",
)
FUELS = {"battery": "electricity", "ch2": "compressed-hydrogen", "lh2": "liquid-hydrogen"}
NO_FOILS = {"hull.hydrofoils": False, "propulsor.type": "waterjet"}
VARIANTS = {"": {}, "nofoils": NO_FOILS, "nowsm": {"hull.platform_t": 112.7}}
COLUMNS = {
    "total_mass": "displacement_t",
    "installed_power": "installed_power_kw",
    "energy_per_nm": "energy_kwh_per_nm",
    "carrier_volume": "power_volume_m3",
    "tanks": "tanks",
    "hydrogen_stored": "fuel_kg",
    "range_on_full_store": "range_nm",
    "fuel_cells": "converter_modules",
    "battery_modules": "battery_modules",
}


@cache
def study():
    return load_study("doornebos-2023")


def designs(carrier, speed_kn, range_nm, **more):
    speeds, ranges = np.broadcast_arrays(np.atleast_1d(speed_kn), range_nm)
    table = {"plant.fuel": FUELS[carrier], "service.speed_kn": speeds, "storage.range_nm": ranges}
    return evaluate(study(), pd.DataFrame({**table, **more}))


def at_mass(mass_t, speed_kn, **more):
    """The ferry held at one mass, by making its power system weightless."""
    weightless = {
        "hull.platform_t": mass_t,
        "hull.air_drag_coefficient": 0.9,
        "drive.kg_per_kw": 0,
        "catalogue.converter.pem.kg_per_kw": 0,
        "catalogue.fuel.compressed-hydrogen.tank_kg_per_kwh": 0,
        **more,
    }
    if more.get("hull.hydrofoils", True):
        weightless["hull.platform_t"] = mass_t * (0.98 - 0.031 * (mass_t / 100) ** 0.5)
    design = designs("ch2", speed_kn, 30, **weightless).iloc[0]
    assert abs(design["displacement_t"] - mass_t) < 1e-3
    return design


def crossover_nm(speed_kn):
    """The paper sizes the rivals for the compressed-hydrogen ship, without their own mass."""
    ranges = np.arange(30, 121)
    ship, value = designs("ch2", speed_kn, ranges), study().value
    energy_kwh = ship["energy_kwh_per_nm"] * ranges
    module_kwh = value("catalogue.battery.nmc.module_kwh")
    modules = np.ceil(energy_kwh / module_kwh)
    battery_m3 = modules * module_kwh / value("catalogue.battery.nmc.wh_per_l")
    tank_kwh = value("catalogue.fuel.liquid-hydrogen.tank_unit_kwh")
    tanks = np.ceil(energy_kwh / value("catalogue.converter.fcwave.efficiency_75") / tank_kwh)
    liquid_m3 = tanks * tank_kwh * value("catalogue.fuel.liquid-hydrogen.tank_m3_per_kwh")
    liquid_m3 += ship["converter_kw"] * value("catalogue.converter.fcwave.m3_per_kw")
    return ranges[np.argmax(battery_m3 > liquid_m3)]


def refuelled_kg(minutes):
    """What a tank of one trip's fuel falls short by tells what a stay transfers."""
    more = {"service.port_minutes": minutes + 5, "service.distance_nm": 60}
    design = designs("ch2", 30, 60, **more).iloc[0]
    deepest_kg = design["fuel_kg"] * (1 - design["lowest_charge_pct"] / 100)
    trips = np.ceil(9 / design["ships"])
    return (trips * design["trip_fuel_kg"] - deepest_kg) / (trips - 1)


def compute(case, quantity):
    if found := re.fullmatch(r"foil-(\d+)kn-([\d.]+)t", case):
        design = at_mass(float(found[2]), int(found[1]), **{"hull.air_drag_coefficient": 0})
        return design["resistance_n"] / 9810
    if case == "charge-73":  # the battery ferry at 30 kn, scaled to the rounded 73 kWh/NM
        design = designs("battery", 30, 30).iloc[0]
        value = (
            design["trip_energy_kwh"] if quantity == "trip_energy" else design["charger_kw"] / 1000
        )
        return value * 73 / design["energy_kwh_per_nm"]
    if found := re.fullmatch(r"refuel-(\d+)min", case):
        return refuelled_kg(int(found[1]))
    if found := re.fullmatch(r"crossover-(\d+)kn", case):
        return crossover_nm(int(found[1]))
    if found := re.fullmatch(r"envelope-(\w+)-?(\w*)", case):
        speeds, ranges = (axis.ravel() for axis in np.meshgrid(range(30, 41, 2), range(30, 91)))
        feasible = designs(found[1], speeds, ranges, **VARIANTS[found[2]])["feasible"]
        return (
            ranges[feasible].max()
            if quantity == "max_range"
            else speeds[feasible & (ranges == 30)].max()
        )
    carrier, speed, range_nm, variant = re.fullmatch(r"(\w+)-(\d+)kn-(\d+)nm-?(\w*)", case).groups()
    design = designs(carrier, int(speed), int(range_nm), **VARIANTS[variant]).iloc[0]
    if quantity == "carrier_mass":
        return design["mass.plant_t"] + design["mass.storage_t"]
    if quantity == "foil_resistance_saving":
        afloat = at_mass(design["displacement_t"], int(speed), **NO_FOILS)
        return 100 * (1 - design["resistance_n"] / afloat["resistance_n"])
    return design[COLUMNS[quantity]]
