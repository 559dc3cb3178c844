import json

import numpy as np
import pandas as pd
import pytest

from evaluators.hull.curves import hull_curve
from evaluators.sailing.turbine import PITCH_RATIOS, series_curves
from optimizer import evaluate, load_study
from problems import DesignProblem
from problems.errors import InputError
from problems.evaluation import evaluate_columns
from problems.hardware import with_hardware_fixed
from problems.notes import study_notes
from tests.helpers import design, written
from tests.sailing import brute_force

SMALL_YACHT = """\
format = 1

[service]
distance_nm = 600
speed_kn = 5.5
trips_per_year = 4
hotel_kw = 0.3
sea_margin = 0

[hull]
length_m = 10.3
beam_m = 3.4
displacement_t = 8

[propulsor]
diameter_m = 0.42

[storage]
capacity_kwh = 10

[sailing]
polar = "boat.pol"
wind = [{ wind_angle_deg = 90, wind_speed_kn = 15, share = 1 }]
"""


@pytest.fixture(scope="module")
def yacht():
    return load_study("sailing-yacht")


@pytest.fixture(scope="module")
def thesis():
    return load_study("van-der-plas-2023")


@pytest.fixture
def small(tmp_path):
    (tmp_path / "boat.pol").write_text("TWA\\TWS\t10\t20\n60\t6\t7\n120\t7\t8\n")
    return written(tmp_path, SMALL_YACHT)


def rows(study, **columns):
    return evaluate(study, pd.DataFrame({k.replace("__", "."): v for k, v in columns.items()}))


@pytest.mark.parametrize(
    "overrides",
    [
        {"sailing.quadrant": "third"},
        {"sailing.generating_threshold": 0.9, "propulsor.diameter_m": 1.08},
        {"sailing.wind_concentration": 0, "sailing.wind_shape": 2, "sailing.sail_area_m2": 560},
    ],
)
def test_the_wind_cells_agree_with_a_fine_grid(thesis, overrides):
    study = thesis.with_overrides({"sailing.wind": None, **overrides})
    ours = evaluate(study).iloc[0]
    for name, fine in brute_force.modes(study, angle_step=2.5).items():
        assert ours[name] == pytest.approx(fine, rel=0.01), name


def test_a_binned_wind_table_is_spread_over_its_bins(thesis):
    ours = evaluate(thesis.with_overrides({"sailing.wind_is_binned": True})).iloc[0]
    for name, fine in brute_force.modes(thesis).items():
        assert ours[name] == pytest.approx(fine, rel=0.005), name


def test_the_thesis_study_follows_battery_and_hotel_load(thesis):
    # Sec. 9.1.3, to the tolerances of the published rows.
    results = rows(
        thesis,
        storage__capacity_kwh=[400, 800, 2500, 2870, 200],
        service__hotel_kw=[15.15] * 4 + [10.605],
    )
    hours, success = results["empty_battery_hours"], results["crossing_success_pct"]
    assert list(hours[:2]) == pytest.approx([211, 166], rel=0.01)
    assert success[2] == pytest.approx(80, rel=0.03)
    assert success[3] == pytest.approx(99, rel=0.005)
    assert hours[4] == pytest.approx(211, rel=0.03)


def test_a_hull_from_its_main_dimensions_resists_as_the_full_stand_in(yacht):
    # Eq. 6.5 of the thesis has 36.262 kN at 14 kn.
    curve = hull_curve(yacht.baseline_inputs.hull, np.array([[14 * 1852 / 3600]]))
    assert curve.resistance_n(117.875).item() == pytest.approx(36_262, rel=0.01)


def test_fuel_follows_unserved_energy(thesis):
    results = rows(thesis, sailing__backup_efficiency=[0.25, 0.2], sailing__tank_kwh=90_000)
    # Two crossings, and 2,978 h at anchor in stays of 72 h that each start on 200 kWh.
    hotel_kwh = 2 * results["unserved_kwh"][0] + 2978 * (15.15 - 200 / 72)
    assert np.diff(results["fuel_kwh_per_year"])[0] == pytest.approx(hotel_kwh * (5 - 4))


def test_the_rest_of_the_year_is_on_shore_power(thesis):
    result = rows(thesis, storage__capacity_kwh=[0], service__port_hotel_kw=10).iloc[0]
    harbour_hours = 8760 - 2978 - 2 * (315 + 5 / 60)
    assert result["grid_kwh_per_year"] == pytest.approx(10 * harbour_hours / 0.95)
    assert result["cost.shore_eur"] == 0


def test_a_yacht_that_always_motors_never_runs_empty_and_loses(yacht):
    sails, motors = rows(yacht, sailing__wind_scale_kn=[16, 1]).to_dict("records")
    assert motors["feasible"]
    assert motors["motoring_pct"] == pytest.approx(100)
    assert motors["crossing_success_pct"] == pytest.approx(100)
    assert motors["trip_energy_kwh"] == pytest.approx(
        (motors["drive_input_kw"] + 15.15) * 3200 / 9.55, rel=1e-3
    )
    assert motors["gwp_t"] > 1.2 * sails["gwp_t"]
    assert motors["lifetime_cost_eur"] > sails["lifetime_cost_eur"]


def test_battery_mass_adds_resistance_and_slows_the_yacht(yacht):
    results = rows(yacht, storage__capacity_kwh=[100, 1000, 2000, 3000])
    assert (np.diff(results["displacement_t"]) > 900 / 109).all()
    assert (np.diff(results["resistance_n"]) > 0).all()
    assert (np.diff(results["motoring_pct"]) > 0).all()
    assert (np.diff(results["generating_pct"]) < 0).all()


def test_results_are_smooth_in_the_threshold(yacht):
    shares = rows(yacht, sailing__generating_threshold=np.linspace(1, 1.05, 51))["generating_pct"]
    steps = np.diff(shares)
    assert 0.8 * steps.mean() > steps.max() > steps.min() > 1.2 * steps.mean()


def test_the_turbine_table_is_met_at_its_nodes():
    # Third quadrant, P/D 1, 35 degrees: CT' 0.174 and CQ' 0.0236.
    power, drag = (curve[np.abs(PITCH_RATIOS - 1).argmin(), 400] for curve in series_curves(3))
    assert drag == pytest.approx(0.174 / 0.328990, rel=1e-5)
    assert power == pytest.approx(2 * 0.0236 / (0.7 * 0.700208 * 0.328990), rel=1e-5)


def test_pitch_and_quadrant_rank_as_the_series_does_and_are_paid_for(yacht):
    results = rows(
        yacht,
        sailing__pitch=["fixed", "controllable", "controllable"],
        sailing__quadrant=["first", "first", "third"],
    )
    assert (np.diff(results["generated_kw"] * results["generating_pct"]) > 0).all()
    assert (np.diff(results["cost.drive_eur"]) > 0).all()


def test_the_motor_limits_what_is_generated(small):
    weak = design(small, drive__motor_kw=0.1, sailing__generating_efficiency=0.8)
    assert weak["generated_kw"] == pytest.approx(0.08)
    assert weak["turbine_peak_kw"] > 0.2


def test_a_hotel_saving_is_paid_for(yacht):
    results = rows(yacht, service__hotel_kw=[15.15, 0.7 * 15.15, 0.85 * 15.15])
    paid_eur = results["cost.hull_eur"] - results["cost.hull_eur"][0]
    assert list(paid_eur[1:]) == pytest.approx([15_000 * 4.545, 7500 * 4.545 / 2])


def test_a_polar_gives_its_own_speed_and_generating_costs_some(small):
    free = design(small, sailing__generating_threshold=3)
    assert free["mean_speed_kn"] == pytest.approx(7)
    assert free["unserved_kwh"] == pytest.approx(0.3 * 600 / 7 - 10 * 0.8 * 0.8, rel=1e-6)
    setting = [{"quadrant": 1, "power_coefficient": 0.25, "efficiency": 0.5}]
    slowed = design(small, sailing__generating_threshold=1, sailing__turbine_table=setting)
    assert slowed["mean_speed_kn"] + slowed["speed_loss_kn"] == pytest.approx(7)
    inflow_m_s = 0.95 * slowed["mean_speed_kn"] * 1852 / 3600
    hub_w = 0.25 * 0.5 * 1025 * np.pi / 4 * 0.42**2 * inflow_m_s**3
    assert slowed["generated_kw"] == pytest.approx(0.85 * hub_w / 1000)
    # The hull sheds what the turbine adds: 0.5 of blades, less half the feathered 0.161.
    speeds_m_s = np.array([[7], [slowed["mean_speed_kn"]]]) * 1852 / 3600
    hull_n = hull_curve(load_study(small).baseline_inputs.hull, speeds_m_s).resistance_n(8.0)[:, 0]
    disc_n = 0.5 * 1025 * np.pi / 4 * 0.42**2 * (0.95 * 1852 / 3600) ** 2
    added_n = disc_n * (0.5805 * slowed["mean_speed_kn"] ** 2 - 0.161 * 7**2)
    assert hull_n[0] - hull_n[1] == pytest.approx(added_n, rel=0.03)


def test_against_its_polar_a_heavier_yacht_or_a_larger_propeller_is_slower(small):
    study = load_study(small, {"sailing.generating_threshold": 3})
    results = rows(
        study, storage__capacity_kwh=[10, 100, 10], propulsor__diameter_m=[0.42, 0.42, 0.5]
    )
    assert (results["mean_speed_kn"][1:] < 6.99).all()


def test_hardware_once_fixed_gives_the_same_yacht(yacht):
    columns = yacht.space.decode(yacht.space.random(40, np.random.default_rng(2)))
    sized = evaluate_columns(yacht, columns, 40)
    fixed = evaluate_columns(yacht, with_hardware_fixed(columns, sized.record), 40)
    for name in ("lifetime_cost_eur", "gwp_t", "displacement_t", "unserved_kwh", "battery_kwh"):
        assert fixed.record.output(name) == pytest.approx(sized.record.output(name), rel=1e-5)


def test_the_search_meets_only_finite_numbers(yacht):
    wide = {
        "vary.service.hotel_kw": {"min": 0, "max": 200},
        "vary.storage.capacity_kwh": {"min": 0, "max": 50_000},
        "vary.sailing.sail_area_m2": {"min": 1, "max": 5000},
        "vary.sailing.wind_scale_kn": {"min": 1, "max": 50},
        "vary.hull.length_m": {"min": 25, "max": 38},
    }
    problem = DesignProblem(yacht.with_overrides(wide))
    points = np.random.default_rng(1).random((400, problem.n_var))
    points[:200] = points[:200].round()
    values, violation = problem.evaluate(points)
    assert (np.abs(values) < 1e12).all()
    assert np.isfinite(violation).all()


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"plant.fuel": "electricity"}, "needs a fuel to motor"),
        ({"sailing.pitch": "fixed", "sailing.quadrant": "third"}, "only on a pod"),
        ({"sailing.generating_threshold": 0.5}, "already motors"),
        ({"storage.range_nm": 100}, "sailing.motoring_range_nm"),
        ({"hull.model": "holtrop"}, "delft"),
        ({"propulsor.type": "waterjet"}, "no turbine data"),
    ],
)
def test_what_cannot_sail_is_explained(yacht, overrides, words):
    with pytest.raises(InputError, match=words):
        yacht.with_overrides(overrides)


def test_other_vessels_leave_the_sailing_columns_blank():
    assert design()[["crossing_success_pct", "empty_battery_hours"]].isna().all()


def test_the_output_owns_up_to_the_stand_ins(wakefront):
    result = wakefront(
        "evaluate", "van-der-plas-2023", "--set", "storage.capacity_kwh=800", "--json"
    )
    row = json.loads(result.stdout)
    assert row["empty_battery_hours"] == pytest.approx(166, rel=0.01)
    assert row["outside_validity"] == "stand_in_hull, turbine_diameter"
    assert "stand-ins" in result.stderr
    assert "diameter on generating is not validated" in result.stderr


def test_a_yacht_that_never_generates_is_pointed_out(small):
    notes = study_notes(load_study(small, {"service.speed_kn": 6.5}), searching=False)
    assert any("seldom holds 7.8 kn" in note for note in notes)
