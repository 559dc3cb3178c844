"""Given motors, engines that suit their gears, and the top speed."""

import numpy as np
import pandas as pd
import pytest

from optimizer import evaluate, load_study
from tests.helpers import design

CRUISE_KN, FASTEST_KN = 4.08207, 6.41469  # of the blocks of jacobs-2015, whose resistance is a V^2


@pytest.fixture(scope="module")
def boat():
    study = load_study("jacobs-2015")
    return lambda **keys: design_of(study, keys)


def design_of(study, keys):
    dotted = {key.replace("__", "."): value for key, value in keys.items()}
    return evaluate(study.with_overrides(dotted)).iloc[0]


def test_top_speed_at_the_power_limit_follows_the_cube_law(boat):
    result = boat(drive__motor_kw=20)
    expected_kn = CRUISE_KN * np.cbrt(20 / result["brake_power_kw"])
    assert result["top_speed_kn"] == pytest.approx(expected_kn, rel=1e-4)
    assert {"motor_power", "top_speed_kn"} <= set(result["violated"].split(", "))


def test_top_speed_at_the_speed_limit_follows_the_propeller(boat):
    result = boat(drive__max_rpm=1200)
    expected_kn = CRUISE_KN * 1200 / (2 * result["propulsor_rpm"])
    assert result["top_speed_kn"] == pytest.approx(expected_kn, rel=1e-4)


@pytest.mark.parametrize(
    ("ratio", "holds"), [(1.1, False), (1.2, True), (2.35, True), (2.5, False)]
)
def test_the_torque_curve_bounds_the_gear_ratio_from_both_sides(boat, ratio, holds):
    result = boat(propulsor__gear_ratio=ratio)
    # Torque goes with speed squared; find where it crosses the curve.
    rpm = np.linspace(1, 1920, 20_000)
    cruise_rpm = ratio * result["propulsor_rpm"]
    torque_nm = 9549.3 * result["brake_power_kw"] / cruise_rpm * (rpm / cruise_rpm) ** 2
    top_rpm = rpm[torque_nm <= np.interp(rpm, (0, 1500, 1920), (410, 340, 0))][-1]
    assert result["top_speed_kn"] == pytest.approx(CRUISE_KN * top_rpm / cruise_rpm, rel=2e-3)
    assert (result["margin.motor_torque"] >= 0) == holds == (result["top_speed_kn"] >= FASTEST_KN)


def test_a_small_battery_holds_the_top_speed_down(boat):
    result = boat(storage__capacity_kwh=5, drive__efficiency=1)  # 20 kW at 4C
    expected_kn = CRUISE_KN * np.cbrt((20 - 5.57769) / result["delivered_power_kw"])
    assert result["top_speed_kn"] == pytest.approx(expected_kn, rel=1e-3)


def test_top_speed_stops_at_the_end_of_a_table_and_says_so(boat):
    rows = [{"speed_kn": 0, "resistance_n": 0}, {"speed_kn": 6.5, "resistance_n": 4480}]
    result = boat(hull__resistance_table=rows)
    assert result["top_speed_kn"] == pytest.approx(6.5)
    assert "top_speed" in result["outside_validity"]


def test_an_engine_is_flat_out_at_its_top_speed(ferry):
    sized = design_of(ferry, {"drive__find_top_speed": True})
    fixed = {"plant__power_kw": sized["converter_kw"], "drive__max_rpm": sized["max_rpm"]}
    trial = design_of(
        ferry,
        {
            **fixed,
            "service__speed_kn": sized["top_speed_kn"],
            "service__sea_margin": 0,
            "hull__platform_t": sized["displacement_t"] - sized["mass.plant_t"] - 1e-6,
            "drive__kg_per_kw": 0,
            "storage__capacity_kwh": 0,
        },
    )
    assert sized["top_speed_kn"] > 30
    assert min(trial["margin.plant_power"], trial["margin.overspeed"]) == pytest.approx(0, abs=5e-3)


def test_top_speed_is_found_on_demand_and_for_each_design_alone(ferry):
    assert np.isnan(evaluate(ferry)["top_speed_kn"][0])
    limited = ferry.with_overrides({"limits.top_speed_kn": {"min": 33}})
    designs = limited.sample(40, seed=2)
    together = evaluate(limited, designs)["top_speed_kn"]
    alone = [evaluate(limited, designs.iloc[[row]])["top_speed_kn"].iloc[0] for row in range(8)]
    assert together.notna().all()
    assert alone == pytest.approx(together.head(8).tolist(), rel=1e-9)
    some = evaluate(ferry, pd.DataFrame({"drive.find_top_speed": [True, False]}))["top_speed_kn"]
    assert some.notna().tolist() == [True, False]


def test_given_losses_and_an_efficiency_map(boat):
    result = boat()
    rad_s = 2 * result["propulsor_rpm"] * np.pi / 30
    loss_w = 0.0184 * (1000 * result["brake_power_kw"] / rad_s) ** 2 + 12.05 * rad_s
    assert result["drive_input_kw"] == pytest.approx(result["brake_power_kw"] + loss_w / 1000)
    rows = [
        {"rpm": rpm, "torque_nm": torque, "efficiency": 0.8 + rpm / 20_000}
        for rpm in (0, 2000)
        for torque in (0, 400)
    ]
    efficiency = 0.8 + 2 * result["propulsor_rpm"] / 20_000
    mapped = boat(drive__efficiency_map=rows)
    assert mapped["drive_input_kw"] == pytest.approx(result["brake_power_kw"] / efficiency)


def test_a_low_gear_ratio_gets_a_slower_heavier_engine_and_not_a_stronger_one():
    usual, low = design(), design(propulsor__gear_ratio=2.0)
    assert low["max_rpm"] < 0.7 * usual["max_rpm"]
    assert low["converter_kw"] < 1.1 * usual["converter_kw"]
    assert low["mass.drive_t"] > usual["mass.drive_t"] + 5
