import numpy as np
import pytest

from evaluators.power.cell import temperature_factor, terminal_voltage_v
from optimizer import evaluate, load_study, simulate_day
from problems.examples import bundled_studies

SLOWER = {"service.speed_kn": 24, "storage.range_nm": 35}
DESIGNS = [
    ("jacobs-2015", {}),
    ("jacobs-2015", {"propulsor.direct_drive": True, "propulsor.pitch_ratio": 0.55}),
    ("canal-boat", {"propulsor.type": "ducted"}),
    ("doornebos-2023", {}),
    ("fast-ferry", {}),
    ("fast-ferry", {"hull.hydrofoils": True, "service.wind_kn": 15}),
    ("fast-ferry", {**SLOWER, "propulsor.type": "waterjet", "plant.fuel": "liquid-hydrogen"}),
    ("fast-ferry", {**SLOWER, "plant.battery_share": 0.3, "service.work_minutes": 10}),
]


@pytest.fixture(scope="module")
def canal():
    return load_study("jacobs-2015")


@pytest.mark.parametrize(("name", "overrides"), DESIGNS)
def test_the_simulation_agrees_with_the_block_model(name, overrides):
    study = load_study(name, overrides)
    blocks, day = evaluate(study).iloc[0], simulate_day(study)
    trip = day[day["trip"] == 1]
    assert trip["energy_kwh"].iloc[-1] == pytest.approx(blocks["trip_energy_kwh"], rel=0.03)
    if "fuel_kw" in day:
        burned_kwh = blocks["trip_fuel_kg"] * blocks["fuel_kwh"] / blocks["fuel_kg"]
        assert trip["fuel_kw"] @ trip["duration_s"] / 3600 == pytest.approx(burned_kwh, rel=0.03)
    assert np.isfinite(day.drop(columns="phase").to_numpy(float)).all()


@pytest.mark.parametrize("name", list(bundled_studies()))
def test_every_bundled_study_has_a_day(name):
    day = simulate_day(load_study(name))
    assert np.isfinite(day.drop(columns="phase").to_numpy(float)).all()
    assert day["time_h"].is_monotonic_increasing
    assert day["duration_s"].sum() >= 86_399
    levels = day.filter(regex="state_of_charge|tank_level")
    assert 0 < levels.min().min() < levels.max().max() <= 100


def test_the_ship_makes_its_way_and_pays_for_its_kinetic_energy(canal):
    # Ideal propulsion for an hour at 2 m/s against 400.7 V^2, with 63 t of ship and added mass.
    ideal = {"propulsor.efficiency": 1, "drive.efficiency": 1, "service.hotel_kw": 0}
    run = [{"speed_kn": 2 / 0.514444, "minutes": 60}]
    study = canal.with_overrides({**ideal, "service.blocks": run}, new_baseline=True)
    trip = simulate_day(study).query("trip == 1")
    speed_m_s, seconds = trip["speed_kn"] * 0.514444, trip["duration_s"]
    assert speed_m_s @ seconds == pytest.approx(7200, rel=2e-4)
    start = trip.index < speed_m_s.idxmax()
    drag_j = (400.7 * speed_m_s**3 * seconds)[start].sum()
    spent_j = 1000 * (trip["power_kw"] * seconds)[start].sum()
    assert spent_j - drag_j == pytest.approx(0.5 * 63_000 * 2**2, rel=0.01)


def test_the_battery_through_the_day(canal):
    day = simulate_day(canal)
    assert day["trip"].max() == 6
    assert day["state_of_charge_pct"].min() == pytest.approx(20, abs=3)
    assert day["state_of_charge_pct"].iloc[-1] == pytest.approx(100)
    assert day["charger_kw"].max() == pytest.approx(evaluate(canal)["charger_kw"][0])
    assert day["voltage_v"].between(280, 450).all()  # the thesis's bus
    assert day["drive_load_pct"].max() <= 101
    assert (day["charger_kw"][day["speed_kn"] > 0] == 0).all()


def test_a_weak_drive_shows_as_an_overload(canal):
    assert simulate_day(canal.with_overrides({"drive.motor_kw": 10}))["drive_load_pct"].max() > 140


def test_cell_voltage_by_hand(canal):
    module = canal.baseline_inputs.catalogue.cell.item("lmp")
    # Full, 100 A take 5 milliohm's worth off 13.45 V; at 70 % of the curve, at rest, it has 13 V.
    power_w, depth = np.array([100 * 12.95, 0]), np.array([0, 0.7 * 7.6 / 7.1])
    assert terminal_voltage_v(module, power_w=power_w, depth=depth) == pytest.approx([12.95, 13])
    cold = temperature_factor(depth=np.zeros(1), temperature_c=0)
    assert cold == pytest.approx(12.76 / (0.7 * 13.09 + 0.3 * 13.16), rel=1e-4)
