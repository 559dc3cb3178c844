import numpy as np
import pandas as pd
import pytest

from optimizer import evaluate, load_study
from problems import DesignProblem
from problems.examples import bundled_studies
from tests.helpers import design, written


@pytest.fixture(scope="module", params=list(bundled_studies()))
def sampled(request):
    study = load_study(request.param)
    designs = study.sample(300, seed=1)
    return study, designs, evaluate(study, designs)


@pytest.mark.parametrize(
    ("total", "parts"),
    [("lifetime_cost_eur", "cost"), ("gwp_t", "gwp"), ("displacement_t", "mass")],
)
def test_parts_sum_to_their_total(sampled, total, parts):
    results = sampled[2].dropna(subset=total)
    assert len(results) > 100
    assert np.allclose(results.filter(regex=rf"^{parts}\.").sum(axis=1), results[total], rtol=1e-12)


def test_a_design_gives_the_same_alone_as_in_a_batch(sampled):
    study, designs, together = sampled
    alone = pd.concat([evaluate(study, designs.iloc[[row]]) for row in range(12)])
    pd.testing.assert_frame_equal(alone, together.head(12), rtol=1e-9, atol=1e-9)


def test_feasible_means_no_negative_margin(sampled):
    results = sampled[2]
    assert (results["feasible"] == (results.filter(like="margin.") >= 0).all(axis=1)).all()
    assert (results["feasible"] == (results["violated"] == "")).all()


def test_the_search_never_meets_nan_or_infinity(ferry):
    problem = DesignProblem(ferry.with_overrides({"search.objectives": "gwp_t,eei_kg_per_eur"}))
    points = np.random.default_rng(1).random((100_000, problem.n_var))
    points[:2000] = points[:2000].round()
    values, violation = problem.evaluate(points)
    assert np.isfinite(values).all()
    assert np.isfinite(violation).all()
    assert (violation <= 0).any()


def test_runaway_is_a_violation_that_shrinks_with_range(ferry):
    table = pd.DataFrame({"plant.fuel": "electricity", "storage.range_nm": [400, 200, 100, 5]})
    margins = evaluate(ferry, table)["margin.mass_loop"]
    assert margins.is_monotonic_increasing
    assert margins.is_unique
    assert margins[2] < 0 < margins[3]


def test_a_slower_ship_needs_crew_hours_and_then_a_sister():
    # Nine trips of 25 NM and 40 minutes, with five crew, on 350 days.
    fast, slow = design(service__speed_kn=30), design(service__speed_kn=20)
    assert fast["crew_hours_per_year"] == pytest.approx(5 * 9 * 350 * 90 / 60)
    assert slow["crew_hours_per_year"] == pytest.approx(5 * 9 * 350 * 115 / 60)
    assert (fast["ships"], slow["ships"]) == (1, 2)
    assert slow["cost.hull_eur"] == pytest.approx(2 * fast["cost.hull_eur"])
    assert "timetable" in design(service__speed_kn=20, service__ships=1)["violated"]


def test_displacement_describes_the_file_and_other_designs_add_their_difference(tmp_path):
    path = written(tmp_path)
    assert design(path)["displacement_t"] == pytest.approx(90, rel=1e-7)
    by_set = design(path, plant__fuel="electricity")
    by_row = evaluate(load_study(path), pd.DataFrame({"plant.fuel": ["electricity"]})).iloc[0]
    assert by_set["displacement_t"] > 95
    assert by_row["displacement_t"] == pytest.approx(by_set["displacement_t"], rel=1e-12)


def test_the_hulls_own_keys_describe_it_anew(tmp_path):
    study = load_study(written(tmp_path), {"plant.fuel": "electricity"})
    rows = evaluate(
        study, pd.DataFrame({"hull.displacement_t": [100, None], "hull.length_m": [None, 33]})
    )
    for row, overrides in enumerate([{"hull.displacement_t": 100}, {"hull.length_m": 33}]):
        by_set = evaluate(study.with_overrides(overrides))["displacement_t"][0]
        assert rows["displacement_t"][row] == pytest.approx(by_set, rel=1e-7)
    assert design(written(tmp_path), hull__length_m=33)["displacement_t"] == pytest.approx(90)


@pytest.mark.parametrize("hydrofoils", ["false", "true"])
def test_calibration_meets_the_known_power(tmp_path, hydrofoils):
    known = f"known_speed_kn = 26\nknown_power_kw = 1500\nhydrofoils = {hydrofoils}\n"
    text = written(tmp_path).read_text().replace("speed_kn = 20", "speed_kn = 26\nsea_margin = 0")
    assert design(written(tmp_path, text + known))["brake_power_kw"] == pytest.approx(
        1500, rel=1e-6
    )


def test_resistance_table_is_sorted_interpolated_and_never_extrapolated(tmp_path):
    (tmp_path / "tank.csv").write_text("speed_kn,resistance_n\n22,60000\n10,12000\n18,40000\n")
    text = (
        written(tmp_path).read_text().replace('"slender"', '"table"\nresistance_table = "tank.csv"')
    )
    calm = {"service__sea_margin": 0, "hull__frontal_area_m2": 0, "hull__mass_exponent": 0}
    path = written(tmp_path, text)
    assert design(path, **calm)["resistance_n"] == pytest.approx(49_489, abs=1)
    assert "resistance_table" in design(path, service__speed_kn=23)["violated"]
