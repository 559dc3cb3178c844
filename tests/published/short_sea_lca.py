"""Short-sea ferries. The cases of 2020b come out of `evaluate`; the rest use model functions."""

import math
import re

import numpy as np

from evaluators.hull.reference_power import cube_law_power_kw
from evaluators.lifecycle.carbon import path_eur_per_t
from evaluators.lifecycle.comparison import payback_years
from evaluators.lifecycle.discounting import Horizon, renewals
from evaluators.lifecycle.emissions import Gases
from evaluators.power.renewables import solar_kwh, wind_power_kw
from tests.published.percic import B20, CO2_KG_PER_KWH, VALBISKA, VIS, YEARS, cut_pct, vessel

TITLE = "Short-sea ferries: life-cycle emissions and cost (Perčić 2022)"
NOT_REPRODUCED = (
    "The fleet totals of Ančić et al. (2020), whose trip counts are not published.",
    "The totals that appear only in charts, and the cases on other grids and on bio-methanol.",
    "Acidification, aerosols and fossil energy demand of fuel cells: no factors are given.",
)
ERRATA = {
    ("a1-vis", "wind_saving"): (142.3, 1, "91 t follows from 8 m rotors; the text says 10 m."),
    ("a2-diesel", "aux_electric"): (306, 1, "Two sets of 360 kVA at half load and 0.85 give 306."),
    ("a2-battery", "p_propulsion"): (763.3, 1, "1.1 times 694 kW."),
    ("a3-s1-diesel", "ptw_annual"): (207.1, 1, "Its B20 entry is 0.8 of 207.1 t."),
    ("a3-s1-diesel", "carbon_cost_sd"): (250_000, 1, "It follows from the misprinted 201.9 t."),
    ("a3-s3-battery-roundtrip", "capital_increase"): (100, 1, "Twice the battery costs twice."),
    ("a3-s2-fh", "fuel_cell_power"): (1730.3, 1, "830.53 kW over 0.48."),
    ("a6-s2-sofc-green-nh3", "battery_share"): (1 / 3, 1, "It is 20 of 60 minutes."),
}
GJ_PER_KWH = 0.0036
# Main and auxiliary kW, design speed, minutes, miles, return trips a year, trips on a charge.
SHIPS = {
    "s1": (792, 84, 8.0, 15, 1.61, 1590, 2),
    "s2": (1764, 840, 12.3, 60, 8.15, 1740, 2),
    "s3": (3600, 1944, 15.75, 140, 30.2, 800, 1),
}
SYSTEMS = {
    "b20": B20,
    "battery": {"plant.fuel": "electricity"},
    "fh": {"plant.fuel": "liquid-hydrogen"},
}


def screening(line, wind_w_per_m2, rotor_m, sun_mj_per_m2, panels_m2):
    """The paper takes all the power in the wind, all year, and credits the panels' shade."""
    wind_kw = wind_power_kw(
        turbines=2, diameter_m=rotor_m, wind_w_per_m2=wind_w_per_m2, power_coefficient=1
    )
    sun_kwh = solar_kwh(
        area_m2=panels_m2, irradiation_kwh_per_m2=sun_mj_per_m2 / 3.6, efficiency=0.125
    )
    auxiliary_kwh = 0.9 * line.trip_kwh * line.trips / 11
    cut = 0.25 + sun_kwh / auxiliary_kwh
    slowed_t = line.slowed.co2_t * 88 / (60 * line.distance_nm / 10.5)  # it rounds up to 88 minutes
    slow_t, lng_t = line.co2_t - slowed_t, 0.2 * line.co2_t
    wind_t, sun_t = wind_kw * 8760 * CO2_KG_PER_KWH / 1000, cut * line.co2_t / 11
    return {
        "p_total": line.power_kw,
        "fuel_per_trip": 0.215 * line.trip_kwh,
        "co2_annual": line.co2_t,
        "co2_index": line.index(),
        "slow_p_main": line.slowed.main_kw,
        "slow_saving": slow_t,
        "lng_saving": lng_t,
        "slow_lng_saving": line.co2_t - 0.8 * slowed_t,
        "wind_power": wind_kw,
        "wind_saving": wind_t,
        "pv_energy": sun_kwh * GJ_PER_KWH,
        "aux_energy_shaded": 0.75 * auxiliary_kwh * GJ_PER_KWH,
        "pv_aux_cut": 100 * cut,
        "pv_saving": sun_t,
        "co2_index_slow_wind": line.index(slow_t + wind_t),
        "co2_index_lng_pv": line.index(lng_t + sun_t),
    }


def retrofit(system):
    """Perčić et al. (2020a), which prices panels on their mean power."""
    miles_nm = 1740 * 16.3
    main_kw = cube_law_power_kw(design_power_kw=1440, design_speed=12.5, speed=9.8)
    diesel_kw = main_kw + 308 / 0.95
    fuel_kg = 0.215 * diesel_kw / 9.8
    gases = Gases(0, 0, 0, 0, co2=3.206 * fuel_kg, ch4=0.019e-3 * fuel_kg, n2o=0.142e-3 * fuel_kg)
    exhaust_kg = gases.exhaust_co2e(ch4_gwp=25, n2o_gwp=298)
    horizon = Horizon.of(lifetime_years=YEARS, discount_rate=0)
    carbon_eur = {
        name: horizon.present_value(np.interp(2018 + horizon.years, (2019, 2025, 2040), prices))
        * (exhaust_kg * miles_nm / 1000)
        for name, prices in {"cp": (0, 20, 34), "np": (0, 22, 38), "sd": (0, 56, 125)}.items()
    }
    fuel_eur, upkeep_eur = fuel_kg * miles_nm * 0.66 / 0.84, 1_195_600 * 2448 / 24_000 * 0.89
    diesel_eur = horizon.present_value(fuel_eur + upkeep_eur)
    if system == "diesel":
        return {
            "p_main": main_kw,
            "p_ave": diesel_kw,
            "ec": diesel_kw / 9.8,
            "fuel_per_nm": fuel_kg,
            "ptw_per_nm": exhaust_kg,
            "wtp_per_nm": 0.3175 * fuel_kg,
            "ghg_per_nm": exhaust_kg + 0.3175 * fuel_kg,
            "ptw_annual": exhaust_kg * miles_nm / 1000,
            "energy_cost_annual": fuel_eur,
            "maintenance_annual": upkeep_eur,
            **{f"carbon_cost_{name}": eur for name, eur in carbon_eur.items()},
            "lcc_nt": diesel_eur,
            "lcc_sd": diesel_eur + carbon_eur["sd"],
            "aux_electric": 2 * 360 * 0.5 * 0.85,
        }
    panels_m2 = 900 * (system == "pv")
    sun_kwh = solar_kwh(area_m2=panels_m2, irradiation_kwh_per_m2=5557 / 3.6, efficiency=0.17)
    power_kw, sun_kw, panels_kg = 1.1 * main_kw + 308, sun_kwh / 2900, panels_m2 / 1.64 * 19.5
    grid_kwh_per_nm, panels_eur = (power_kw - sun_kw) / 9.8, 1300 * 0.89 * sun_kw
    grid_eur, investment_eur = 0.078 * grid_kwh_per_nm * miles_nm, 244 * 3600 / 0.45 + panels_eur
    packs = renewals(life_years=10, lifetime_years=YEARS, discount_rate=0).paid
    per_nm = {
        "wtp_per_nm": 0.2165 * grid_kwh_per_nm,
        "battery_make_per_nm": 340 * 3600 * (1 + packs) / (YEARS * miles_nm),
        "pv_make_per_nm": 310 * panels_kg / (YEARS * miles_nm),
    }
    running_eur = grid_eur + 0.2 * panels_eur
    saving_eur = (diesel_eur + carbon_eur["sd"]) / YEARS - running_eur
    return {
        **per_nm,
        "ghg_per_nm": sum(per_nm.values()),
        "p_ave": power_kw,
        "p_propulsion": 1.1 * main_kw,
        "ec": power_kw / 9.8,
        "round_trip_energy": 16.3 * power_kw / 9.8,
        "pv_energy": sun_kwh * GJ_PER_KWH,
        "pv_power": sun_kw,
        "pv_mass": panels_kg / 1000,
        "pv_capex": panels_eur,
        "energy_cost_annual": grid_eur,
        "capex": investment_eur,
        "replacement_cost": 169 * 3600 * packs,
        "lcc_nt": investment_eur + 169 * 3600 * packs + horizon.present_value(running_eur),
        "payback": math.ceil(
            payback_years(extra_investment_eur=investment_eur, saving_eur_per_year=saving_eur)
        ),
    }


def ferry(ship, system="diesel", **more):
    """One of the three ferries in `percic-2020-fuels`."""
    main_kw, auxiliary_kw, design_kn, minutes, distance_nm, returns, stint = SHIPS[ship]
    keys = {
        "hull.installed_power_kw": main_kw,
        "hull.design_speed_kn": design_kn,
        "service.hotel_kw": auxiliary_kw / 2,
        "service.distance_nm": distance_nm,
        "service.speed_kn": distance_nm * 60 / minutes,
        "service.trips_per_year": 2 * returns,
        "storage.trips_between_refills": stint,
        "storage.reserve_share": 0.2 * stint,
    }
    return vessel("percic-2020-fuels", keys | SYSTEMS.get(system, {"plant.fuel": system}) | more)


def fuels(ship, system, variant, quantity):
    if quantity.startswith("carbon_cost_"):
        return ferry(ship, system, **{"economics.carbon_price": quantity[-2:]})["cost.carbon_eur"]
    more = {
        "": {},
        "5y": {"economics.lifetime_years": 5},
        "roundtrip": {"storage.trips_between_refills": 2, "storage.reserve_share": 0.4},
    }[variant]
    design, diesel = ferry(ship, system, **more), ferry(ship, **more)
    if quantity == "capital_increase":
        parts = ["investment_eur", "cost.replacement_eur"]
        return -cut_pct(design[parts].sum(), ferry(ship, system)[parts].sum())
    return {
        "v_ave": SHIPS[ship][4] * 60 / design["trip_minutes"],
        "p_main": design["brake_power_kw"],
        "p_ave": design["installed_power_kw"],
        "lifetime_mileage": design["lifetime_cost_eur"] / design["cost_eur_per_nm"],
        "ec": design["energy_kwh_per_nm"],
        "ptw_annual": design["gwp.exhaust_t"] / YEARS,
        "lcc_reduction_sd": cut_pct(design["lifetime_cost_eur"], diesel["lifetime_cost_eur"]),
        "ghg_reduction": cut_pct(design["gwp_t"], diesel["gwp_t"]),
        "fuel_cell_power": design["installed_power_kw"] / 0.48,
    }[quantity]


# EUR and kg CO2e per kg.
CELL_FUELS = {
    "grey-h2": (3.3, 15.7),
    "blue-h2": (3.88, 3.41),
    "blue-nh3": (0.43, 0.98),
    "green-nh3": (0.62, 0.41),
}


def fuel_cells(ship, cell, fuel, *, on_board=True):
    """Perčić et al. (2022), which spreads replacements evenly and counts shore power as clean."""
    diesel = ferry(ship, **{"economics.discount_rate": 0.05, "emissions.ch4_gwp": 36})
    *_, minutes, _, returns, _ = SHIPS[ship]
    is_ammonia, trips, hours = fuel.endswith("nh3"), 2 * returns, minutes / 60
    load, efficiency, start_h, heat, eur_per_kw, equipment, kg_per_kw = (
        (1.1, 0.65, 20 / 60, 0.015 * 6.7, 2200, 1.2, 415)
        if cell == "sofc"
        else (1.15, 0.55 * 0.72, 3 / 60, 0.019, 420, 1.3, 50)
        if is_ammonia
        else (1.1, 0.55, 3 / 60, 0.015, 420, 1.2, 50)
    )
    power_kw, share = load * diesel["installed_power_kw"], on_board * start_h / hours
    trip_kg = power_kw * hours / (efficiency * 33.33 * (0.178 if is_ammonia else 1))
    battery_kwh = on_board * 1.5 * power_kw * (start_h + heat)
    fuel_kg, grid_kwh = (1 - share) * trip_kg * trips, trips * power_kw * (share * hours + heat)
    stacks, packs = (
        round(float(renewals(life_years=life, lifetime_years=YEARS, discount_rate=0).paid))
        for life in (20_000 / (trips * hours * (1 - share)), 9000 / trips)
    )
    tank_eur = 0 if is_ammonia else 1.2 * 2 * trip_kg * 33.33 * 5
    investment_eur = equipment * eur_per_kw * power_kw + 200 * battery_kwh + tank_eur
    renewed_eur = 0.75 * (stacks * eur_per_kw * power_kw + packs * 200 * battery_kwh)
    price, upstream = CELL_FUELS[fuel]
    running_eur = fuel_kg * price + 0.078 * grid_kwh + (0.1 * investment_eur + renewed_eur) / YEARS
    horizon = Horizon.of(lifetime_years=YEARS, discount_rate=0.05)
    cost_eur = investment_eur + horizon.present_value(running_eur)
    made_kg = power_kw * ((1 + stacks) * kg_per_kw + 11.1) + (1 + packs) * 100 * battery_kwh
    gwp_t = (YEARS * fuel_kg * upstream + made_kg) / 1000
    untaxed_eur = diesel["lifetime_cost_eur"] - diesel["cost.carbon_eur"]
    prices = path_eur_per_t("sustainable-development", 2019 + horizon.years)
    tax_eur = diesel["exhaust_co2_t"] / YEARS * horizon.present_value(prices)
    return {
        "gwp_t": gwp_t,
        "npv_increase": -cut_pct(cost_eur, untaxed_eur),
        "npv_ratio_sd": cost_eur / (untaxed_eur + tax_eur),
        "ghg_reduction": cut_pct(gwp_t, diesel["gwp_t"]),
        "stack_replacements": stacks,
        "battery_replacements": packs,
        "battery_share": share,
    }


def compute(case, quantity):
    if case == "a1-valbiska":
        return screening(VALBISKA, 350, 8, 4807, 450)[quantity]
    if case == "a1-vis":
        return screening(VIS, 150, 10, 5705, 900)[quantity]
    if case.startswith("a2-"):
        return retrofit(case[3:])[quantity]
    if found := re.fullmatch(r"a3-(s\d)-(\w+)-?(\w*)", case):
        return fuels(*found.groups(), quantity)
    if case == "a6-prices":  # grey, and 60 EUR/t on the nine tenths of its CO2 that are captured
        grey_eur, co2_kg = {"blue_h2": (3.3, 10.7), "blue_nh3": (0.31, 2.29)}[quantity]
        return grey_eur + 0.9 * 0.06 * co2_kg
    ship, cell, fuel, ashore = re.fullmatch(r"a6-(\w+)-(\w+)-(\w+-\w+)(-onshore)?", case).groups()
    if ship == "all":
        ships = ("s2", "s3") if cell == "sofc" else SHIPS  # on the first, it is never warm in time
        values = [fuel_cells(one, cell, fuel)[quantity[:-4]] for one in ships]
        return min(values) if quantity.endswith("min") else max(values)
    if quantity == "ghg_cut_vs_onshore":
        return cut_pct(*(fuel_cells(ship, cell, fuel, on_board=b)["gwp_t"] for b in (True, False)))
    return fuel_cells(ship, cell, fuel, on_board=not ashore)[quantity]
