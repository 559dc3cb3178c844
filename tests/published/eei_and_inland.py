"""The EEI and the inland vessels. All but the two screened lines come out of `evaluate`."""

import math
import re
from functools import cache

import numpy as np
import pandas as pd

from optimizer import evaluate
from tests.published.percic import VALBISKA, VIS, YEARS, cut_pct, lines_of, study, vessel

TITLE = "The EEI and inland vessels (Perčić 2022)"
NOT_REPRODUCED = (
    "Absolute values of the EEI, and the bar charts of the inland vessels, which are only plotted.",
    "The EEI on the Chinese and Norwegian grids, whose NOx and SOx are not given.",
    "Methanol's GWP cuts of 28 and 30 % inland: the stated model gives 33 % for all three ships.",
    "Electricity as the cheapest on every line: methanol is cheaper on three little-used ones.",
)
_BOTH_LEGS = "The paper applies the upstream rate to both legs."
ERRATA = {
    ("a8-ship1-electric-slow", "gwp_reduction"): (78, 1, "55 % is the effect of slowing alone."),
    ("a4-cargo-bat", "annual_shore_energy"): (501_346, 1, _BOTH_LEGS),
    ("a4-cargo-pvbat", "annual_shore_energy"): (431_612, 1, _BOTH_LEGS),
    ("a4-dredger-diesel", "carbon_cost_np"): (100_491, 1, "A stray digit."),
    ("a5-cargo-diesel", "mean_one_way_time"): (16.5, 1, "33 hours is the round trip."),
}
EEI, INLAND = "percic-2022-eei", "percic-2021-inland"
KM_PER_NM = 1.852
SHIPS = {"1": "Prizna-Žigljen", "2": "Ploče-Trpanj", "3": "Split-Vis"}
FUELS = ["diesel", "electricity", "methanol", "lng", "liquid-hydrogen", "ammonia"]
CUTS = {
    "cost": "lifetime_cost_eur",
    "npv": "lifetime_cost_eur",
    "gwp": "gwp_t",
    "eei": "eei_kg_per_eur",
    "nox": "nox_t",
    "sox": "sox_t",
    "battery": "battery_kwh",
}


def change(design, base, quantity):
    """A reduction, increase or change in percent."""
    column = CUTS[quantity.partition("_")[0]]
    return cut_pct(design[column], base[column]) * (1 if "reduction" in quantity else -1)


@cache
def line(name):
    return study(EEI).with_overrides(lines_of(EEI)[name], new_baseline=True)


@cache
def on_each_fuel(name):
    return evaluate(line(name), pd.DataFrame({"plant.fuel": FUELS})).set_index("plant.fuel")


@cache
def slow_electric(name):
    """The cheapest of five speeds."""
    shares = np.array([1, 0.8, 0.6, 0.4, 0.2])
    speeds_kn = shares * line(name).value("hull.design_speed_kn")
    table = pd.DataFrame({"plant.fuel": "electricity", "service.speed_kn": speeds_kn})
    designs = evaluate(line(name), table).assign(share=shares)
    return designs.loc[designs["lifetime_cost_eur"].idxmin()]


def fleet_count(quantity):
    eei = pd.DataFrame([on_each_fuel(name)["eei_kg_per_eur"] for name in lines_of(EEI)])
    eei = eei.dropna(subset="diesel").fillna(np.inf).reset_index(drop=True)
    return {
        "lines_profitable_on_diesel": len(eei),
        "lines_where_electric_has_lowest_eei": (eei.idxmin(axis=1) == "electricity").sum(),
        "lines_where_diesel_has_highest_eei": (eei.idxmax(axis=1) == "diesel").sum(),
        "lines_where_hydrogen_eei_exceeds_ammonia": (eei["liquid-hydrogen"] > eei["ammonia"]).sum(),
    }[quantity]


def ferries(ship, variant, quantity):
    fuels = on_each_fuel(SHIPS[ship])
    if variant == "green-hydrogen":
        green = vessel(EEI, {"plant.fuel": "liquid-hydrogen", "plant.pathway": "green"})
        return change(green, fuels.loc["liquid-hydrogen"], quantity)
    design = fuels.loc["electricity"] if variant == "electric" else slow_electric(SHIPS[ship])
    if quantity == "best_speed_fraction":
        return design["share"]
    if quantity == "trip_time_increase":
        return design["trip_minutes"] - fuels.loc["diesel", "trip_minutes"]
    return change(design, fuels.loc["diesel"], quantity)


def inland_keys(kind):
    return next(keys for name, keys in lines_of(INLAND).items() if kind in name)


# All of the cargo ship's mean power as propulsion, which the papers' speed studies cube.
ALL_CUBED = {"service.hotel_kw": 0, "hull.installed_power_kw": 691.25, "hull.design_load": 1}


def inland_fuels(kind, system, variant, quantity):
    """Perčić et al. (2021b)."""
    fuel = {"electric": "electricity", "hydrogen": "liquid-hydrogen"}.get(system, system)
    keys = inland_keys(kind) | {"plant.fuel": fuel}
    if variant.startswith("v"):
        keys |= ALL_CUBED | {"economics.discount_rate": 0.05}
        faster = keys | {"service.speed_factor": int(variant[1:]) / 100}
        return change(vessel(INLAND, faster), vessel(INLAND, keys), quantity)
    if variant == "3eur":
        keys["catalogue.fuel.liquid-hydrogen.fossil.price_eur_per_mwh"] = 3000 / 33.3
    design = vessel(INLAND, keys)
    if system != "diesel":
        return change(design, vessel(INLAND, inland_keys(kind)), quantity)
    per_km = design["energy_kwh_per_nm"] / KM_PER_NM
    return {
        "energy_per_km": per_km,
        "fuel_per_km": per_km * design["trip_fuel_kg"] / design["trip_energy_kwh"],
        # To the kilometre, since the study holds its distance in rounded miles.
        "lifetime_distance": np.round(
            design["lifetime_cost_eur"] / design["cost_eur_per_nm"] * KM_PER_NM
        ),
        "mean_one_way_time": design["trip_minutes"] / 60,
        "annual_energy": design["trip_energy_kwh"] * float(keys["service.trips_per_year"]),
    }[quantity]


# Price of the new engines, panels in m2, and sunshine in MJ/m2.
RETROFITS = {
    "cargo": (159_000, 360, 4499),
    "passenger": (138_000, 12, 5190),
    "dredger": (231_000, 330, 4544),
}
CARBON_SUMS = {"cp": 511.7, "np": 580.3, "sd": 1324.6}  # EUR/t over 20 years, back-solved
LEG_HOURS = {"upstream": 20.5, "downstream": 12.5}


def retrofit_keys(kind, system, variant):
    """Perčić et al. (2021a) as inputs."""
    keys = inland_keys(kind)
    engines_eur, panels_m2, sun_mj_per_m2 = RETROFITS[kind]
    engine, battery = "catalogue.converter.diesel-high-speed", "catalogue.battery.nmc"
    diesel_eur_per_l = 1.18 if "policy" in variant else 0.66
    keys = keys | {
        "plant.fuel": "diesel" if system == "diesel" else "electricity",
        "storage.reserve_share": 0.25 * int(keys["storage.trips_between_refills"]),
        "emissions.grid": 251,
        "economics.carbon_eur_per_t": CARBON_SUMS["sd"] / YEARS * ("policy" in variant),
        "economics.grant_share": 0.4 * ("policy" in variant),
        "catalogue.fuel.diesel.fossil.price_eur_per_mwh": 1000 * diesel_eur_per_l / 0.845 / 11.83,
        f"{engine}.price_eur_per_kw": 1.4
        * engines_eur
        / vessel(INLAND, keys)["installed_power_kw"],
        f"{engine}.upkeep_eur_per_mwh": 0,
        f"{engine}.upkeep_share": 0.075,
        f"{battery}.wh_per_kg": 250,
        f"{battery}.usable_share": 0.91,
        f"{battery}.round_trip_efficiency": 0.91,
        f"{battery}.slow_loss_factor": 1,
        f"{battery}.fast_loss_factor": 1,
        "renewables.solar_m2": panels_m2 * (system == "pvbat"),
        "renewables.irradiation_kwh_per_m2": sun_mj_per_m2 / 3.6,
        "renewables.solar_efficiency": 0.155,
        # The paper takes the yield off the energy at the meter, before the battery's loss.
        "renewables.solar_performance_ratio": 0.91,
        "renewables.solar_eur_per_m2": 165,
        "renewables.solar_kg_co2e_per_m2": 150,
        "renewables.upkeep_share": 0.05,
        "renewables.life_years": YEARS,
    }
    if "asprinted" in variant:
        upstream_kn = 223 / KM_PER_NM / LEG_HOURS["upstream"]
        return keys | {"service.speed_kn": upstream_kn, "hull.design_speed_kn": upstream_kn}
    if variant == "slow":
        river = {"service.current_kn": 3.6, "service.speed_kn": 5.4, "hull.design_speed_kn": 14.4}
        return keys | ALL_CUBED | {key: kmh / KM_PER_NM for key, kmh in river.items()}
    return keys | {
        "service.peak_trip_factor": LEG_HOURS["upstream"] / 16.5 if kind == "cargo" else 1
    }


def best_upstream_m_s(keys):
    speeds_m_s = np.arange(1.1, 4, 0.005)
    table = pd.DataFrame({"service.speed_kn": speeds_m_s * 3.6 / KM_PER_NM})
    designs = evaluate(study(INLAND).with_overrides(keys, new_baseline=True), table)
    return speeds_m_s[designs["battery_kwh"].argmin()]


def inland_retrofits(kind, system, variant, quantity):
    keys = retrofit_keys(kind, system, variant)
    design, trips = vessel(INLAND, keys), float(keys["service.trips_per_year"])
    hours = design["trip_minutes"] / 60
    if found := re.fullmatch(r"tailpipe_([^_]+)_?(\w*)", quantity):
        gas, leg = found[1].removesuffix("10"), found[2]
        g_per_hour = 1e6 * design[f"exhaust_{gas}_t"] / (YEARS * trips * hours)
        km = float(keys["service.distance_nm"]) * KM_PER_NM
        return g_per_hour * LEG_HOURS.get(leg, hours) / km if km else g_per_hour
    if quantity.startswith("carbon_cost_"):
        price = {"economics.carbon_eur_per_t": CARBON_SUMS[quantity[-2:]] / YEARS}
        return vessel(INLAND, keys | price)["cost.carbon_eur"]
    if quantity == "best_upstream_speed":
        return best_upstream_m_s(keys)
    if "reduction" in quantity:
        base = retrofit_keys(kind, "bat" if variant == "slow" else "diesel", "")
        return change(design, vessel(INLAND, base), quantity)
    mean_kw = design["trip_energy_kwh"] / hours
    return {
        "average_power": mean_kw,
        "annual_hours": hours * trips,
        "annual_energy": design["trip_energy_kwh"] * trips,
        "annual_fuel": design["trip_fuel_kg"] * trips / 0.845,
        "battery_power": mean_kw / 0.91,
        "battery_capacity": design["battery_kwh"],
        "battery_mass": design["mass.storage_t"],
        "annual_shore_energy": design["grid_kwh_per_year"],
        "pv_yield": design["renewable_kwh_per_year"] / 0.91 * 0.0036,
        "pv_mass": math.ceil(keys["renewables.solar_m2"] / 1.64) * 0.0195,  # in whole modules
        "investment_cost": design["investment_eur"],
        "energy_cost": design["cost.energy_eur"],
        "maintenance_cost": design["cost.maintenance_eur"] + design["cost.replacement_eur"],
        "total_cost": design["lifetime_cost_eur"],
        "total_cost_nt": design["lifetime_cost_eur"],
    }[quantity]


def small_passenger_ship_kw():
    """Vladimir et al. (2022), with the resistance back-solved."""
    keys = {
        "hull.model": "table",
        "hull.resistance_table": [{"speed_kn": kn, "resistance_n": 49_600} for kn in (13, 15)],
        "hull.frontal_area_m2": 0,
        "service.speed_kn": 14,
        "service.sea_margin": 0.2,
        "propulsor.efficiency": 0.6,
        "plant.max_load": 0.85,
    }
    return evaluate(study(EEI).with_overrides(keys, new_baseline=True))["converter_kw"][0]


def compute(case, quantity):
    if case == "a8-fleet":
        return fleet_count(quantity)
    if found := re.fullmatch(r"a8-ship(\d)-(.+)", case):
        return ferries(*found.groups(), quantity)
    if found := re.fullmatch(r"a([45])-(\w+)-(\w+)-?(.*)", case):
        return (inland_retrofits if found[1] == "4" else inland_fuels)(
            *found.groups()[1:], quantity
        )
    if case == "a7-passenger-45m":
        return small_passenger_ship_kw()
    screened = VIS if "vis-" in case else VALBISKA.slowed if case.endswith("slow") else VALBISKA
    return {
        "average_power": screened.power_kw,
        "fuel_per_trip": 0.215 * screened.trip_kwh,
        "tailpipe_co2": screened.co2_t,
        "co2_index": screened.index(),
    }[quantity]
