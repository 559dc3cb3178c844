"""Expected values were computed apart from this code, from the equations of the sources."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from evaluators.constants import M_S_PER_KNOT
from evaluators.hull import shallow_water, weather
from evaluators.hull.curves import hull_curve
from optimizer import evaluate, load_study
from problems.errors import InputError
from tests.helpers import written
from tests.published import holtrop

FERRY = """\
format = 1
[service]
distance_nm = 8
speed_kn = 11
trips_per_day = 10
[hull]
length_m = 60
beam_m = 12
draught_m = 2.6
displacement_t = 1100
"""


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return load_study(written(tmp_path_factory.mktemp("ship"), FERRY))


def rows(study, **columns):
    return evaluate(study, pd.DataFrame({k.replace("__", "."): v for k, v in columns.items()}))


def test_the_ship_of_1982_by_the_regression_of_1984():
    result = evaluate(holtrop.study("1982", 25)).iloc[0]
    found = result[["resistance_n", "wake_fraction", "thrust_deduction"]].tolist()
    assert found == pytest.approx([1_815_330, 0.2749, 0.19838], rel=3e-4)
    assert "holtrop" not in result["outside_validity"]


@pytest.mark.parametrize(("speed_kn", "expected_kn"), [(15, 136.7), (20, 402.2)])
def test_slow_branch_and_the_way_between_the_branches(speed_kn, expected_kn):
    assert holtrop.results("1984", speed_kn)["resistance"] == pytest.approx(expected_kn, abs=0.1)


def test_draught_and_wetted_area_follow_the_mass(ship):
    light, heavy = rows(ship, hull__platform_t=[None, ship.derived["hull.platform_t"] + 50]).iloc
    assert light["draught_m"] == pytest.approx(2.6)
    # 50 t on a waterplane of about 0.72 of 60 by 12 m; the wetted sides grow by as much.
    sinkage_m = heavy["draught_m"] - 2.6
    assert sinkage_m == pytest.approx(50 / 1.025 / (0.72 * 720), rel=0.05)
    grown_m2 = heavy["wetted_area_m2"] - light["wetted_area_m2"]
    assert grown_m2 == pytest.approx(2 * 62 * sinkage_m, rel=0.25)


def test_more_mass_never_lowers_the_resistance(ship):
    rng, count = np.random.default_rng(1), 2000
    beam_m = 60 / rng.uniform(2.5, 12, count)
    draught_m = beam_m / rng.uniform(2, 7, count)
    design_t = 60 * beam_m * draught_m * rng.uniform(0.4, 0.88, count)
    sizes = {"beam_m": beam_m, "draught_m": draught_m, "design_displacement_t": design_t}
    hull = replace(ship.baseline_inputs.hull, **sizes)
    curve = hull_curve(hull, np.linspace(1, 8, 8)[:, None])
    light_n, heavy_n = curve.resistance_n(design_t), curve.resistance_n(1.1 * design_t)
    assert np.isfinite(heavy_n).all()
    assert (heavy_n > light_n).all()


def test_a_hull_far_beyond_the_regression_is_infeasible_and_a_wide_one_is_flagged(ship):
    assert "holtrop" in evaluate(ship)["outside_validity"][0]
    assert "hull_range" in rows(ship, hull__length_m=[22], hull__draught_m=6)["violated"][0]


def test_a_mass_that_the_dimensions_cannot_float_is_an_error(ship):
    with pytest.raises(InputError, match=r"more than a box of 60 by 12 by 2\.6 m"):
        ship.with_overrides({"hull.displacement_t": 2000})


def test_planing_hull_in_the_example_of_savitsky(tmp_path):
    text = FERRY.partition("[hull]")[0].replace("speed_kn = 11", "speed_kn = 40\nsea_margin = 0")
    text += """[hull]
length_m = 20
beam_m = 5
displacement_t = 27.216
vessel_type = "planing"
chine_beam_m = 4.267
lcg_m = 8.839
deadrise_deg = 10
frontal_area_m2 = 0
"""
    result = evaluate(load_study(written(tmp_path, text))).iloc[0]
    assert result[["trim_deg", "resistance_n"]].tolist() == pytest.approx([2.227, 40_690], rel=5e-4)


def test_a_square_law_table_is_met_exactly_down_to_rest(tmp_path):
    table = ", ".join(f"{{speed_kn = {v}, resistance_n = {400 * v * v}}}" for v in (12, 0, 4))
    text = f"{FERRY}resistance_table = [{table}]\nmass_exponent = 0\nfrontal_area_m2 = 0\n"
    speeds = np.array([1, 4, 7.3, 12, 12.1])
    found = rows(
        load_study(written(tmp_path, text)), service__speed_kn=speeds, service__sea_margin=0
    )
    assert found["resistance_n"][:4].tolist() == pytest.approx(400 * speeds[:4] ** 2)
    assert found["violated"].str.contains("resistance_table").tolist() == [False] * 4 + [True]


def test_raven_in_a_third_partys_check_case():
    volume_m3 = 0.8 * 180 * 32 * 11
    sinkage_m = shallow_water.sinkage_m(
        speed_m_s=12 * M_S_PER_KNOT, depth_m=30, length_m=180, volume_m3=volume_m3
    )
    factor = shallow_water.sinkage_factor(
        sinkage_m=sinkage_m, waterplane_m2=0.88 * 180 * 32, volume_m3=volume_m3
    )
    viscous = shallow_water.viscous_increase(draught_m=11, depth_m=30)
    assert (sinkage_m, factor, viscous) == pytest.approx((0.146, 1.0097, 0.0946), abs=5e-4)


def test_water_gets_dearer_as_it_shoals_until_it_is_too_shallow(ship):
    found = rows(ship, service__water_depth_m=[None, 500, 12, 7, 5, 4, 2.6])
    power_kw = found["brake_power_kw"]
    assert power_kw[1] == pytest.approx(power_kw[0], rel=1e-4)
    assert power_kw[1:6].is_monotonic_increasing
    assert power_kw[4] > 1.25 * power_kw[0]
    assert found["feasible"].tolist() == [True] * 5 + [False] * 2
    assert found["violated"][5] == "critical_speed"
    assert "keel_clearance" in found["violated"][6]
    assert found["outside_validity"].str.contains("shallow").tolist() == [False] * 3 + [True] * 4


def test_weather_formulas():
    waves_n = weather.stawave_1_n(wave_height_m=1, beam_m=12, bow_length_m=12, density_kg_m3=1025)
    assert waves_n == pytest.approx(7541, abs=1)
    # 0.044 (0.1 - 0.053133) / 4.6416
    assert weather.fouling_friction(roughness_m=1e-3, length_m=100) == pytest.approx(4.443e-4, 1e-3)
    wind_n = weather.wind_drag_n(
        speed_m_s=10,
        wind_m_s=10,
        angle_rad=np.radians([0, 90, 180]),
        frontal_area_m2=100,
        lateral_area_m2=400,
        coefficient=0.6,
    )
    # From abeam the apparent wind is at 45 degrees: N = 1 - 0.3 (1 - 60 / 360) = 0.75.
    assert wind_n == pytest.approx([14_700, 36.75 * 200 * 0.70711 / 0.75, 0], abs=1)


@pytest.mark.parametrize("hydrofoils", [False, True])
def test_wind_counts_once_as_the_mean_of_both_legs(ferry, hydrofoils):
    found = rows(
        ferry,
        hull__hydrofoils=hydrofoils,
        hull__frontal_area_m2=50,
        service__wind_kn=[None, 0, 20],
        service__sea_margin=[0.10, 0.15, 0.15],
        drive__kg_per_kw=0,
        plant__power_kw=6000,
        storage__capacity_kwh=50_000,
    )["resistance_n"]
    assert found[1] == pytest.approx(found[0])
    # The mean of (V + W)^2 and (V - W)^2, less V^2, is W^2.
    assert found[2] - found[1] == pytest.approx(0.5 * 1.225 * 30 * (20 * M_S_PER_KNOT) ** 2, 1e-3)


def test_machinery_is_sized_for_the_leg_against_the_weather(ship):
    gale = rows(ship, service__wind_kn=[40], service__wave_height_m=1.5).iloc[0]
    assert gale["installed_power_kw"] > 1.3 * gale["brake_power_kw"]


def test_conditions_of_one_design_do_not_touch_another(ship):
    mixed = rows(
        ship,
        service__wind_kn=[None, 30, None, None],
        service__wave_height_m=[None, 1, None, None],
        service__water_depth_m=[None, None, 6, None],
        service__hull_roughness_um=[None, None, None, 2000],
    )["lifetime_cost_eur"]
    assert mixed[0] == pytest.approx(evaluate(ship)["lifetime_cost_eur"][0], rel=1e-12)
    assert (mixed[1:] > mixed[0]).all()


def test_a_known_power_is_that_in_calm_deep_water(tmp_path):
    known = FERRY + "known_speed_kn = 11\nknown_power_kw = 500\n[propulsor]\n"
    known += "diameter_m = 1.8\npitch_ratio = 1\narea_ratio = 0.6\n"
    rough = known.replace("[hull]", "wind_kn = 25\nwater_depth_m = 6\n[hull]")
    calm, other = (load_study(written(tmp_path, text)).derived for text in (known, rough))
    key = "hull.resistance_factor"
    assert other[key] == pytest.approx(calm[key], rel=0.01)  # the gearboxes differ
