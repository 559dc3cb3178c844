"""Fuels, converters, exhaust tiers, warm-up, sun and wind, against hand calculations."""

import numpy as np
import pandas as pd
import pytest

from optimizer import InputError, evaluate, load_study
from tests.helpers import SMALL_STUDY, design, written

# 830.53 kW for an hour, 3480 times a year, for 20 years.
PAPER, POWER_KW, TRIPS = "percic-2020-fuels", 830.531, 3480
FERRY_YEARS, FERRY_TRIPS = 25, 3500


def ferry(**keys):
    return design("island-ferry", **keys)


def test_pilot_oil_and_slip_are_each_counted_once():
    ship = ferry(plant__fuel="lng", service__days_per_year=365)
    gas_mj = ship["fuel_kwh_per_year"] * 3.6 * FERRY_YEARS
    oil_mj = gas_mj * 0.015 / 0.985
    assert ship["exhaust_ch4_t"] == pytest.approx(0.035 * gas_mj / 49.1e3, rel=1e-4)
    co2_kg = 0.965 * gas_mj / 49.1 * 2.75 + oil_mj / 42.7 * 3.206
    assert ship["exhaust_co2_t"] == pytest.approx(co2_kg / 1000, rel=1e-5)


def test_boil_off_of_idle_days_is_bought_and_counts_as_methane():
    keys = {"plant__fuel": "lng", "service__days_per_year": 300}
    venting, tight = ferry(**keys), ferry(**keys, catalogue__fuel__lng__boil_off_per_day=0)
    lost_kwh = venting["fuel_kwh"] * 0.003 * 65
    assert venting["fuel_kwh_per_year"] - tight["fuel_kwh_per_year"] == pytest.approx(lost_kwh)
    vented_t = venting["exhaust_ch4_t"] - tight["exhaust_ch4_t"]
    assert vented_t == pytest.approx(lost_kwh * 3.6 / 49.1e3 * FERRY_YEARS)


def test_a_hybrid_splits_its_energy_between_tank_and_grid():
    hybrid = design(PAPER, plant__battery_share=0.25)
    assert hybrid["grid_kwh_per_year"] == pytest.approx(0.25 * POWER_KW * TRIPS)
    assert hybrid["trip_fuel_kg"] == pytest.approx(0.75 * POWER_KW * 0.215, rel=1e-5)


@pytest.mark.parametrize(
    ("tier", "speed_kn", "nox", "pm", "eur_per_kw"),
    [
        ("tier-3", 11, 2.0, 0.19, 100),
        ("stage-5", 13, 1.8, 0.015, 180),
        ("stage-5", 9.5, 2.1, 0.1, 100),
    ],
)
def test_exhaust_tiers_clean_at_a_price(tier, speed_kn, nox, pm, eur_per_kw):
    plain = ferry(service__speed_kn=speed_kn)
    clean = ferry(service__speed_kn=speed_kn, plant__exhaust_tier=tier)
    made_gwh = clean["trip_energy_kwh"] * FERRY_TRIPS * FERRY_YEARS / 1e6
    assert plain["exhaust_nox_t"] == pytest.approx(7.8 * made_gwh)
    assert clean["exhaust_nox_t"] == pytest.approx(nox * made_gwh)
    assert clean["exhaust_pm_t"] == pytest.approx(pm * made_gwh)
    extra_eur = clean["cost.plant_eur"] - plain["cost.plant_eur"]
    assert extra_eur == pytest.approx(eur_per_kw * clean["installed_power_kw"])


def test_a_gas_engine_meets_tier_3_as_it_is():
    plain, clean = (ferry(plant__fuel="lng", plant__exhaust_tier=t) for t in ("tier-2", "tier-3"))
    assert clean["lifetime_cost_eur"] == plain["lifetime_cost_eur"]


SOFC = {"plant__fuel": "liquid-hydrogen", "plant__converter": "sofc"}


def test_warm_up_from_shore_takes_heat_once_a_day_or_every_trip():
    daily, each = design(PAPER, **SOFC), design(PAPER, **SOFC, plant__cell_stops_in_port=True)
    assert daily["grid_kwh_per_year"] == pytest.approx(0.1005 * POWER_KW * 365)
    assert each["grid_kwh_per_year"] == pytest.approx(0.1005 * POWER_KW * TRIPS)


def test_a_warm_up_battery_drives_the_ship_for_twenty_minutes():
    """Ship 2 of Perčić et al. (2022), whose cells carry 10 % more: 594.5 kWh of battery."""
    stint = {"storage__trips_between_refills": 1, "storage__reserve_share": 0.5}
    ashore = design(PAPER, **SOFC, **stint)
    aboard = design(PAPER, **SOFC, **stint, plant__warm_up="battery")
    assert 1.1 * aboard["battery_kwh"] == pytest.approx(594.5, abs=0.1)
    assert aboard["trip_fuel_kg"] == pytest.approx(ashore["trip_fuel_kg"] * 2 / 3)
    assert aboard["converter_kw"] == pytest.approx(POWER_KW)
    short = design(PAPER, **SOFC, plant__warm_up="battery", service__distance_nm=2)
    assert "warm_up" in short["violated"]


def test_panels_save_shore_power_and_weigh_and_must_fit():
    plain, sunny = (
        ferry(plant__fuel="electricity", storage__range_nm=30, renewables__solar_m2=area)
        for area in (0, 300)
    )
    used_kwh = 300 * 1100 * 0.2 * 0.77 * 350 / 365
    assert sunny["renewable_kwh_per_year"] == pytest.approx(used_kwh)
    assert used_kwh * 0.9 < plain["grid_kwh_per_year"] - sunny["grid_kwh_per_year"] < used_kwh * 1.2
    assert sunny["mass.plant_t"] == pytest.approx(300 * 0.0119)
    assert sunny["cost.renewables_eur"] == pytest.approx(300 * 460)
    assert "deck" in ferry(renewables__solar_m2=361)["violated"]


def test_panels_beside_shaft_engines_feed_only_the_hotel():
    ship = design(PAPER, service__hotel_kw=1, renewables__solar_m2=500)
    assert ship["renewable_kwh_per_year"] == pytest.approx(1 * TRIPS)


def test_turbines_take_a_real_share_of_the_wind_at_the_berth():
    ship = ferry(renewables__wind_turbines=2, renewables__rotor_diameter_m=8)
    power_kw = 2 * np.pi * 16 * 0.150 * 0.3
    assert ship["renewable_kwh_per_year"] == pytest.approx(power_kw * FERRY_TRIPS / 3)


def test_river_legs_lake_and_stationary_work():
    river = design(PAPER, service__current_kn=2)
    assert river["trip_minutes"] == pytest.approx(30 * 8.15 * (1 / 6.15 + 1 / 10.15))
    assert river["trip_energy_kwh"] == pytest.approx(POWER_KW * river["trip_minutes"] / 60)
    one_leg = {"storage__trips_between_refills": 1, "storage__reserve_share": 0}
    upstream = design(PAPER, service__current_kn=2, plant__fuel="electricity", **one_leg)
    assert upstream["battery_kwh"] == pytest.approx(POWER_KW * 8.15 / 6.15)
    dredger = design(PAPER, service__distance_nm=0, service__work_minutes=90, service__work_kw=200)
    assert dredger["trip_energy_kwh"] == pytest.approx(1.5 * 620)
    assert np.isnan(dredger["cost_eur_per_nm"])


ETHANOL = """
[plant]
fuel = "ethanol"
pathway = "bio"

[catalogue.fuel.ethanol]
lhv_mj_per_kg = 27
tank_eur_per_kwh = 0.3
tank_kg_per_kwh = 0.17
tank_m3_per_kwh = 0.00025
bunkering_mw = 150
high_speed_engine = "ethanol-engine"

[catalogue.fuel.ethanol.bio]
price_eur_per_mwh = 120
upstream_g_co2e_per_mj = 25
co2_g_per_mj = 71
fossil_carbon_share = 0

[catalogue.converter.ethanol-engine]
like = "methanol-high-speed"
pilot_share = 0
"""


def test_a_fuel_of_ones_own_is_priced_counted_and_searched(tmp_path):
    path = written(tmp_path, SMALL_STUDY + ETHANOL + '[vary]\nplant.fuel = ["diesel", "ethanol"]\n')
    ship = design(path, economics__discount_rate=0)
    fuel_mwh = ship["fuel_kwh_per_year"] * 30 / 1000
    assert ship["cost.energy_eur"] == pytest.approx(120 * fuel_mwh)
    assert ship["gwp.upstream_t"] == pytest.approx(fuel_mwh * 3.6 * 25 / 1000)
    assert (ship["gwp.exhaust_t"], ship["upstream_nox_sox"]) == (0, "missing")
    assert ship["fueleu_g_per_mj"] == pytest.approx(25)
    assert set(load_study(path).sample(20, seed=1)["plant.fuel"]) == {"diesel", "ethanol"}


@pytest.mark.parametrize(
    ("study", "keys", "words"),
    [
        ("island-ferry", {"plant.converter": "pem"}, "cannot run on diesel"),
        ("island-ferry", {"plant.fuel": "lng", "plant.pathway": "green"}, "no such lng"),
        ("island-ferry", {"catalogue.fuel.lpg.lhv_mj_per_kg": 46}, "A new item needs"),
        ("river-cargo", {"service.current_kn": 9}, "never gets upstream"),
        (PAPER, {"search.objectives": "gwp_t,eei_kg_per_eur"}, "EEI divides by profit"),
    ],
)
def test_what_cannot_be_says_why(study, keys, words):
    with pytest.raises(InputError, match=words):
        load_study(study, keys)


def test_every_option_gives_the_same_alone_as_in_a_batch():
    options = {
        "plant.converter": ["engine", "genset", "pem", "sofc"],
        "plant.warm_up": ["shore", "battery"],
        "plant.exhaust_tier": ["tier-2", "tier-3", "stage-5"],
        "plant.battery_share": [0, 0.3],
        "renewables.solar_m2": [0, 200],
        "renewables.wind_turbines": [0, 1],
        "economics.retrofit": [False, True],
        "economics.grant_share": [0, 0.3],
        "economics.start_year": [2022, 2033],
        "economics.lifetime_years": [12.5, 30],
        "economics.fuel_escalation": [0, 0.02],
        "economics.count_external_cost": [False, True],
        "rules.gross_tonnage": [900, 6000],
    }
    study, rng = load_study("island-ferry"), np.random.default_rng(1)
    designs = study.sample(400, seed=1)
    designs = designs.assign(**{key: rng.choice(values, 400) for key, values in options.items()})
    together = evaluate(study, designs)
    assert not together["violated"].str.contains("computable").any()
    rows = np.flatnonzero(together["gwp_t"].notna())[:25]
    alone = pd.concat([evaluate(study, designs.iloc[[row]]) for row in rows])
    pd.testing.assert_frame_equal(alone, together.iloc[rows], rtol=1e-8, atol=1e-8)
