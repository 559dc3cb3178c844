"""Blocks, bow thruster, heating, charging and the payload indices, against hand calculations."""

import numpy as np
import pandas as pd
import pytest

from evaluators.batches import BATCH_CELLS, alike_batches
from evaluators.power.charging import ChargeEfficiency
from optimizer import InputError, evaluate, load_study

CYCLE_H, TRIPS = 90.3 / 60, 6 * 365
# The reference cabin: walls, fresh air and draught in W/K, and the floor.
CABIN_W_PER_K, FLOOR_KW = 141.84 + 1005 * (0.272 + 136 * 1.2 * 1.3 / 3600), 0.816
ALWAYS_FREEZING = {"heating.winter_c": 0, "heating.summer_c": 0}


@pytest.fixture(scope="module")
def study():
    return load_study("jacobs-2015")


@pytest.fixture(scope="module")
def plain(study):
    return evaluate(study).iloc[0]


def changed(study, overrides):
    return evaluate(study.with_overrides(overrides)).iloc[0]


def test_forty_blocks_add_up(study, plain):
    speeds_kn = np.linspace(2, 6, 40)
    rows = [{"speed_kn": float(speed), "minutes": 2} for speed in speeds_kn]
    result = changed(study, {"service.blocks": rows})
    expected_kwh = plain["brake_power_kw"] * ((speeds_kn / 4.08207) ** 3).sum() * 2 / 60
    assert result["trip_brake_kwh"] == pytest.approx(expected_kwh, rel=1e-6)
    assert result["trip_minutes"] == pytest.approx(80)


def test_many_blocks_make_the_batches_smaller(study):
    rows = [{"speed_kn": float(speed), "minutes": 0.4} for speed in np.linspace(2, 6, 200)]
    count, long_table = 20_000, study.with_overrides({"service.blocks": rows})
    inputs = long_table.inputs({"service.hotel_kw": np.linspace(1, 5, count)}, count)
    batches = [own for own, _ in alike_batches(inputs, np.ones(count, bool))]
    assert 200 * max(map(len, batches)) <= BATCH_CELLS
    assert np.concatenate(batches).tolist() == list(range(count))


def test_the_bow_thruster_runs_in_the_turns(study, plain):
    result = changed(study, {"drive.bow_thruster_kw": 8})
    assert result["trip_energy_kwh"] - plain["trip_energy_kwh"] == pytest.approx(8 * 11 / 60)
    assert result["cost.drive_eur"] - plain["cost.drive_eur"] == pytest.approx(8 * 700)


def test_the_bow_thruster_sizes_the_generating_sets_on_its_rating(ferry):
    result = changed(ferry, {"drive.bow_thruster_kw": 120})
    assert result["auxiliary_kw"] == pytest.approx((50 + 120) / 0.85)


@pytest.mark.parametrize(
    ("kind", "electric_kw"),
    [
        ("resistive", 20 * CABIN_W_PER_K / 1000 + FLOOR_KW),
        ("heat-pump", (20 * CABIN_W_PER_K / 1000 + FLOOR_KW) / 2.4),
        ("seats", 100 * 0.07),
        ("diesel", 0),
    ],
)
def test_heating_at_the_freezing_point(study, plain, kind, electric_kw):
    result = changed(study, {"heating.type": kind, **ALWAYS_FREEZING})
    added_kwh = result["trip_energy_kwh"] - plain["trip_energy_kwh"]
    assert added_kwh == pytest.approx(electric_kw * CYCLE_H, abs=1e-9)


def test_a_diesel_heater_burns_fuel_on_a_battery_boat(study, plain):
    result = changed(study, {"heating.type": "diesel", **ALWAYS_FREEZING})
    fuel_kwh = (20 * CABIN_W_PER_K / 1000 + FLOOR_KW) / 0.9 * CYCLE_H * TRIPS
    assert result["heating_kwh_per_year"] == pytest.approx(fuel_kwh)
    assert result["gwp.exhaust_t"] == pytest.approx(25 * fuel_kwh * 0.27e-3, rel=0.03)
    assert result["cost.energy_eur"] > plain["cost.energy_eur"]
    assert result["co2_index_g_per_kg_km"] > 0 == plain["co2_index_g_per_kg_km"]


@pytest.mark.parametrize("fuel", ["electricity", "compressed-hydrogen"])
def test_the_coldest_day_sizes_the_ship_and_the_mean_one_buys_the_energy(study, fuel):
    heated = {"plant.fuel": fuel, "heating.type": "resistive"}
    seasonal, freezing = changed(study, heated), changed(study, {**heated, **ALWAYS_FREEZING})
    assert seasonal["installed_power_kw"] == pytest.approx(freezing["installed_power_kw"])
    assert seasonal["storage_kwh"] == pytest.approx(freezing["storage_kwh"], rel=0.05)
    months_c = 10.75 - 7.25 * np.cos(2 * np.pi * (np.arange(12) + 0.5) / 12)
    running = np.clip((17 - months_c) / 3, 0, 1)
    mean_kw = (running * ((20 - months_c) * CABIN_W_PER_K / 1000 + FLOOR_KW)).mean()
    assert seasonal["heating_kwh_per_year"] == pytest.approx(mean_kw * CYCLE_H * TRIPS)


def test_heating_needs_something_to_heat(study):
    with pytest.raises(InputError, match=r"heating\.cabin_m3"):
        study.with_overrides({"heating.type": "heat-pump", "service.passengers": 0})


@pytest.mark.parametrize(
    ("chemistry", "rate_c", "efficiency"),
    [("lmp", 0, 0.98), ("lmp", 0.5, 0.96), ("lmp", 1, 0.92), ("lto", 2, 0.86), ("lto", 4, 0.80)],
)
def test_efficiency_follows_the_charge_rate_as_published(study, chemistry, rate_c, efficiency):
    result = changed(study, {"storage.chemistry": chemistry, "storage.charge_rate_c": rate_c})
    taken_kwh = result["grid_kwh_per_year"] * 0.95 / TRIPS
    assert result["trip_energy_kwh"] / taken_kwh == pytest.approx(efficiency, rel=1e-6)
    assert result["feasible"]


def test_the_efficiency_of_a_stored_power_is_that_of_its_charge_rate(study):
    curve = ChargeEfficiency.of(study.baseline_inputs.catalogue.battery.item("lto"))
    rates_c = np.linspace(0, 4, 41)
    assert curve.storing(rates_c * curve.at(rates_c)) == pytest.approx(curve.at(rates_c))


def test_a_given_charger_gets_the_battery_that_its_rate_would(study, plain):
    result = changed(study, {"storage.charge_rate_c": 4, "shore.charger_kw": plain["charger_kw"]})
    assert result["battery_kwh"] == pytest.approx(plain["battery_kwh"], rel=1e-6)
    assert result["feasible"]


def test_a_charge_rate_beyond_the_chemistry_is_a_violation(study):
    assert changed(study, {"storage.chemistry": "lmp"})["violated"] == "charge_rate"


def test_a_round_trip_has_one_charger(study, plain):
    assert (plain["chargers"], changed(study, {"service.round_trip": False})["chargers"]) == (1, 2)


def test_indices_of_a_battery_boat(study, plain):
    flow_kwh, kg_km = plain["trip_energy_kwh"] / 0.86, 8000 * 7.574
    index = flow_kwh * 3.6e6 / (kg_km * 9810)
    assert plain["energy_conversion_index"] == pytest.approx(index, rel=1e-5)
    to_brake = 0.86 * plain["motor_efficiency"]
    assert plain["chain_efficiency"] == pytest.approx(to_brake * plain["open_water_efficiency"])
    assert plain["break_even_plant_efficiency"] == pytest.approx(0.37 / to_brake)
    rows = evaluate(study, pd.DataFrame({"indices.upstream": True, "service.occupancy": [1, 0]}))
    expected = flow_kwh / 0.95 * 300 / kg_km
    assert rows["co2_index_g_per_kg_km"][0] == pytest.approx(expected, rel=1e-5)
    assert np.isnan(rows["energy_conversion_index"][1])
