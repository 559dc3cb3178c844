import numpy as np
import pytest

from tests.helpers import SMALL_STUDY, design, written

HOTEL_ONLY = {  # 100 kW for a one-hour cycle, and next to nothing for the drive
    "plant__fuel": "electricity",
    "service__distance_nm": 0.25,
    "service__speed_kn": 0.5,
    "service__manoeuvring_minutes": 0,
    "service__port_minutes": 30,
    "service__hotel_kw": 100,
    "storage__connect_minutes": 0,
    "catalogue__battery__nmc__slow_loss_factor": 1,  # 95 % at every charge rate
    "catalogue__battery__nmc__fast_loss_factor": 1,
}


@pytest.fixture
def boat(tmp_path):
    return lambda **more: design(written(tmp_path), **{**HOTEL_ONLY, **more})


def test_overnight_battery_holds_the_day_and_its_reserve_when_aged(boat):
    result = boat(storage__charge_rate_c=0)
    assert result["battery_kwh"] == pytest.approx(8.2 * 100 / (0.8 * 0.8), rel=1e-3)
    assert result["lowest_charge_pct"] == pytest.approx(100 * (1 - 0.8 * 8 / 8.2), rel=1e-3)


def test_the_day_agrees_with_a_walk_through_it(boat):
    result = boat(storage__capacity_kwh=700, shore__charger_kw=120)
    aged_kwh = charge_kwh = lowest_kwh = 700 * 0.8
    for _ in range(8):
        charge_kwh -= result["trip_energy_kwh"]
        lowest_kwh = min(lowest_kwh, charge_kwh)
        charge_kwh = min(aged_kwh, charge_kwh + 120 * 0.95 * 0.5)
    assert result["lowest_charge_pct"] == pytest.approx(100 * lowest_kwh / aged_kwh)
    assert "refill_time" not in result["violated"]
    assert "refill_time" in boat(storage__capacity_kwh=700, shore__charger_kw=100)["violated"]


def test_a_larger_battery_needs_a_smaller_charger_and_lasts_longer(boat):
    small, large = boat(storage__capacity_kwh=200), boat(storage__capacity_kwh=600)
    assert small["charger_kw"] > 1.3 * large["charger_kw"]
    assert small["battery_life_years"] < large["battery_life_years"] <= 10


def test_cycle_life_follows_depth(boat):
    result = boat(storage__capacity_kwh=200, storage__full_refill=True)
    assert result["battery_life_years"] == pytest.approx(5000 * 1.6**1.5 / (8 * 350), rel=2e-3)


def test_too_small_a_battery_breaks_range_and_discharge_rate(boat):
    assert {"range", "discharge_rate"} <= set(
        boat(storage__capacity_kwh=40)["violated"].split(", ")
    )


def test_electricity_pays_for_battery_and_charger_losses(boat):
    result = boat()
    expected_kwh = result["trip_energy_kwh"] * 8 * 350 / 0.95 / 0.95
    assert result["grid_kwh_per_year"] == pytest.approx(expected_kwh)
    assert result["gwp.upstream_t"] == pytest.approx(expected_kwh * 300e-6 * 30)


@pytest.mark.parametrize("fuel", ["diesel", "electricity", "compressed-hydrogen"])
def test_range_and_capacity_say_the_same(tmp_path, fuel):
    propeller = "[propulsor]\ndiameter_m = 1.3\npitch_ratio = 1.2\narea_ratio = 0.9\n"
    path = written(tmp_path, SMALL_STUDY + propeller)
    by_range = design(path, plant__fuel=fuel, storage__range_nm=25)
    by_size = design(path, plant__fuel=fuel, storage__capacity_kwh=by_range["storage_kwh"])
    assert np.allclose([by_range["range_nm"], by_size["range_nm"]], 25, rtol=1e-6)
