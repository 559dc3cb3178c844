"""Expected values were computed apart from this code, from the equations of the sources."""

import numpy as np
import pandas as pd
import pytest

from evaluators.constants import M_S_PER_KNOT, RAD_S_PER_RPM
from evaluators.propulsion import machines, waterjet
from evaluators.propulsion.cavitation import keller_area_ratio
from evaluators.propulsion.open_water import wageningen_b
from optimizer import evaluate
from tests.helpers import design


def test_b_series_point():
    curves = wageningen_b(pitch_ratio=1.4, area_ratio=1.05, blades=5)
    assert (curves.kt(1), curves.kq(1)) == pytest.approx((0.24206, 0.057562), rel=3e-5)


def test_matching_finds_the_root_everywhere_in_the_series():
    rng = np.random.default_rng(1)
    curves = wageningen_b(
        pitch_ratio=rng.uniform(0.5, 1.4, 50_000),
        area_ratio=rng.uniform(0.3, 1.05, 50_000),
        blades=rng.integers(2, 8, 50_000),
    )
    loading = 10 ** rng.uniform(-3, 3, 50_000)
    j = curves.advance_ratio(loading)
    assert ((j > 0) & (j < 1.7)).all()
    assert np.abs(curves.kt(j) - loading * j**2).max() < 1e-7


def test_keller_in_the_example_of_holtrop_and_mennen():
    pressure_pa = 99_047 + 1025 * 9.81 * 5.8
    ratio = keller_area_ratio(
        thrust_n=2_172_750, diameter_m=8, blades=4, pressure_pa=pressure_pa, allowance=0.2
    )
    assert ratio == pytest.approx(0.7393, abs=2e-4)


def test_waterjet():
    area_m2, speed_m_s = np.array([0.1, 0.2, 0.5]), 30 * M_S_PER_KNOT
    jet = waterjet.momentum_jet(thrust_n=40e3, inflow_m_s=0.95 * speed_m_s, nozzle_area_m2=area_m2)
    figure = waterjet.suction_figure(
        pump_rad_s=jet.pump_rad_s, flow_m3_s=jet.flow_m3_s, inflow_m_s=0.95 * speed_m_s
    )
    mass_kg = waterjet.waterjet_mass_kg(rating_kw=jet.power_kw, nozzle_area_m2=area_m2)
    assert 40 * speed_m_s / jet.power_kw == pytest.approx([0.5624, 0.5996, 0.5722], abs=1e-4)
    assert jet.pump_rad_s / RAD_S_PER_RPM == pytest.approx([1312, 680, 290], abs=1)
    assert figure == pytest.approx([4.72, 3.12, 1.90], abs=0.01)
    assert mass_kg == pytest.approx([1152, 2809, 9128], abs=1)


@pytest.mark.parametrize(
    ("rating_kw", "rpm", "mass_kg", "efficiency"),
    [(20, 1500, 57, 0.9340), (500, 1500, 775, 0.9726), (5000, 150, 32_750, 0.9714)],
)
def test_motor(rating_kw, rpm, mass_kg, efficiency):
    speed_rad_s = rpm * RAD_S_PER_RPM
    torque_nm = 1000 * rating_kw / speed_rad_s
    found_kg = machines.motor_mass_kg(
        rated_torque_nm=torque_nm, rating_kw=rating_kw, mass_factor=1.1, w_per_kg=1500
    )
    loss_w = machines.motor_loss_w(
        torque_nm=torque_nm, speed_rad_s=speed_rad_s, rated_torque_nm=torque_nm
    )
    assert found_kg == pytest.approx(mass_kg, rel=0.01)
    assert rating_kw / (rating_kw + loss_w / 1000) == pytest.approx(efficiency, abs=1e-4)


def test_gearbox_mass():
    mass_kg = machines.gearbox_mass_kg(output_torque_nm=1e4, ratio=np.array([2.0, 4, 6, 9]))
    assert mass_kg == pytest.approx([566, 742, 940, 920], abs=1)


@pytest.mark.parametrize("fuel", ["diesel", "liquid-hydrogen"])
@pytest.mark.parametrize(
    ("key", "bad", "good"),
    [
        ("propulsor.pitch_ratio", 0.8, 1.3),
        ("propulsor.gear_ratio", 1.2, 3.0),
        ("propulsor.gear_ratio", 12, 3.0),
    ],
)
def test_a_bad_match_costs_more_than_a_good_one(ferry, fuel, key, bad, good):
    table = pd.DataFrame({key: [bad, good], "plant.fuel": fuel, "storage.range_nm": 250})
    worse, better = evaluate(ferry, table)["lifetime_cost_eur"]
    assert worse > better


def test_too_high_a_gear_ratio_overspeeds_the_engine():
    assert design(propulsor__gear_ratio=5)["violated"] == "overspeed"


def test_small_propeller_cavitates():
    assert "cavitation" in design(propulsor__diameter_m=1.1)["violated"]


def test_direct_drive_trades_gear_loss_for_motor_mass():
    electric = {"plant__fuel": "liquid-hydrogen", "storage__range_nm": 50}
    geared, direct = design(**electric), design(**electric, propulsor__direct_drive=True)
    assert direct["brake_power_kw"] == pytest.approx(direct["delivered_power_kw"] / 0.98)
    assert geared["brake_power_kw"] > 1.01 * geared["delivered_power_kw"] / 0.98
    assert direct["mass.drive_t"] > geared["mass.drive_t"]


def test_given_motor_is_never_capped_silently():
    result = design(plant__fuel="liquid-hydrogen", drive__motor_kw=500, drive__motor_torque_nm=2000)
    assert {"motor_power", "motor_torque"} <= set(result["violated"].split(", "))
