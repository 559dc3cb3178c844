"""Ducted and podded propellers, full scale, a user's curves, and the match of an unset one."""

import numpy as np
import pandas as pd
import pytest

from evaluators.arrays import polynomial
from evaluators.propulsion.open_water import ka_in_nozzle, reynolds_correction, wageningen_b
from optimizer import evaluate, load_study
from problems.errors import InputError
from tests.engine.test_displacement_hulls import FERRY, rows
from tests.helpers import written
from tests.published import REFERENCE

BARGE = FERRY.partition("length_m")[0].replace("speed_kn = 11", "speed_kn = 8")
BARGE += "length_m = 110\nbeam_m = 11.4\ndraught_m = 3.2\n"
CHECK_VALUES = list(pd.read_csv(REFERENCE / "wageningen_b_check_values.csv").itertuples())


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return load_study(written(tmp_path_factory.mktemp("ship"), FERRY))


@pytest.mark.parametrize("row", CHECK_VALUES, ids=lambda row: f"B{row.Z}-J{row.J}")
def test_b_series_check_values(row):
    geometry = {"pitch_ratio": row.PD, "area_ratio": row.AEA0, "blades": row.Z}
    curves, more = wageningen_b(**geometry), reynolds_correction(**geometry, reynolds=2e7)
    kt, kq = curves.kt(row.J), curves.kq(row.J)
    assert (kt, more.kt(row.J)) == pytest.approx((row.KT, row.dKT_Rn2e7), abs=1e-6)
    assert (kq, more.kq(row.J)) == pytest.approx((row.KQ, row.dKQ_Rn2e7), abs=1e-7)
    assert row.J * kt / (2 * np.pi * kq) == pytest.approx(row.eta0, abs=1e-4)


def test_full_scale_saves_a_few_percent(ship):
    model_kw, full_kw = rows(ship, propulsor__reynolds_correction=[False, True])["brake_power_kw"]
    assert 0.96 < full_kw / model_kw < 0.995


@pytest.mark.parametrize(
    ("j", "expected"), [(0, (0.5257, 0.2688, 0.0442)), (0.6, (0.1847, 0.0199, 0.0308))]
)
def test_ka_4_70_in_nozzle_19a(j, expected):
    curves = ka_in_nozzle(pitch_ratio=1.0, blades=4)
    found = (curves.kt(j), polynomial(curves.nozzle_terms, j), curves.kq(j))
    assert found == pytest.approx(expected, abs=1e-4)


def test_the_ducted_root_is_found_everywhere_in_the_series():
    rng = np.random.default_rng(1)
    curves = ka_in_nozzle(pitch_ratio=rng.uniform(0.6, 1.4, 5000), blades=rng.integers(4, 6, 5000))
    loading = 10 ** rng.uniform(-3, 3, 5000)
    j = curves.advance_ratio(loading)
    assert (j > 0).all()
    assert np.abs(curves.kt(j) - loading * j**2).max() < 1e-7


def test_a_nozzle_pays_on_a_barge_and_not_on_a_ferry(ship, tmp_path):
    kinds = ["propeller", "ducted"]
    barge = rows(load_study(written(tmp_path, BARGE)), propulsor__type=kinds)["brake_power_kw"]
    ferry = rows(ship, propulsor__type=kinds)["brake_power_kw"]
    assert 0.75 < barge[1] / barge[0] < 0.92
    assert ferry[1] > ferry[0]


def test_a_pod_costs_and_weighs_more_than_a_shaft(ship):
    shaft, pod = rows(ship, propulsor__type=["propeller", "pod"]).iloc
    assert pod["feasible"]
    assert pod["cost.drive_eur"] > 2 * shaft["cost.drive_eur"]
    assert pod["mass.drive_t"] > 1.5 * shaft["mass.drive_t"]


def measured(ship, advance_ratios, kq_factor=1):
    curves = wageningen_b(pitch_ratio=1.0, area_ratio=0.6, blades=4)
    table = [
        {"advance_ratio": j, "kt": curves.kt(j), "kq": kq_factor * curves.kq(j)}
        for j in advance_ratios
    ]
    return ship.with_overrides({"propulsor.diameter_m": 1.8, "propulsor.open_water_table": table})


def test_a_table_of_the_series_gives_what_the_series_gives(ship):
    by_table = evaluate(measured(ship, np.linspace(1.1, 0, 23)))
    by_series = rows(
        ship, propulsor__diameter_m=[1.8], propulsor__pitch_ratio=1, propulsor__area_ratio=0.6
    )
    for name in ("delivered_power_kw", "propulsor_rpm"):
        assert by_table[name][0] == pytest.approx(by_series[name][0], rel=1e-3)
    assert by_table["feasible"][0]


@pytest.mark.parametrize("advance_ratios", [(0, 0.2, 0.5), (0.85, 0.95, 1.05)])
def test_beyond_an_open_water_table_is_a_violation(ship, advance_ratios):
    assert evaluate(measured(ship, advance_ratios))["violated"][0] == "open_water_table"


def test_mistakes_in_an_open_water_table(ship):
    with pytest.raises(InputError, match="not 10 KQ"):
        measured(ship, (0, 0.4, 0.8), kq_factor=10)
    with pytest.raises(InputError, match=r"propulsor\.diameter_m is missing"):
        measured(ship, (0, 0.4, 0.8)).with_overrides({"propulsor.diameter_m": None})
    rising = [{"advance_ratio": j, "kt": 0.2 + j / 10, "kq": 0.04} for j in (0.2, 0.6)]
    with pytest.raises(InputError, match="fall from row to row"):
        ship.with_overrides({"propulsor.diameter_m": 1.8, "propulsor.open_water_table": rising})


@pytest.mark.parametrize("kind", ["propeller", "ducted"])
def test_the_matched_pitch_is_within_a_percent_of_the_best(ship, kind):
    pitch_ratios = [None, *np.linspace(0.6, 1.4, 41)]
    power_kw = rows(
        ship, propulsor__type=kind, propulsor__diameter_m=1.6, propulsor__pitch_ratio=pitch_ratios
    )["delivered_power_kw"]
    assert power_kw[0] < 1.01 * power_kw[1:].min()


@pytest.mark.parametrize("fuel", ["diesel", "electricity"])
def test_an_unset_propeller_suits_a_given_gear_ratio(ship, fuel):
    found = rows(ship, plant__fuel=fuel, propulsor__gear_ratio=[3, 5, 8, 12, 14])
    assert found["feasible"].all()


def test_diameter_has_an_optimum_where_it_has_room(ship):
    diameters_m = np.linspace(1.2, 5, 39)
    found = rows(ship, propulsor__diameter_m=diameters_m, propulsor__max_diameter_m=5)
    assert 2 < diameters_m[found["lifetime_cost_eur"].argmin()] < 3.5
    assert found["mass.drive_t"].is_monotonic_increasing
