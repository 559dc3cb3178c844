import numpy as np
import pandas as pd
import pytest

from optimizer import evaluate, load_study, optimize
from optimizer.robustness import mean_regret, uncertainty
from optimizer.sensitivity import break_even_of, sobol_indices
from problems.evaluation import evaluate_columns
from problems.examples import bundled_studies
from problems.frames import columns_of
from problems.scenarios import Built, Uncertain, uncertain_inputs
from tests.helpers import design

DIESEL = "catalogue.fuel.diesel.fossil.price_eur_per_mwh"
HVO = "catalogue.fuel.diesel.bio.price_eur_per_mwh"
WAGE = "economics.crew_eur_per_hour"
COST = "lifetime_cost_eur"


@pytest.mark.parametrize("name", bundled_studies())
def test_fixing_the_hardware_changes_nothing_by_itself(name):
    study = load_study(name)
    columns = columns_of(study, study.sample(400, seed=2))
    sized = evaluate_columns(study, columns, 400)
    rows = np.argsort(sized.violation, kind="stable")[: max((sized.violation == 0).sum(), 1)]
    fixed = Built.of(study, columns, 400).only(rows).under({}, [COST, "gwp_t"])
    for output in (COST, "gwp_t"):
        assert fixed[output][:, 0] == pytest.approx(sized.record.output(output)[rows], rel=1e-4)
    assert (fixed["feasible"][:, 0] == (sized.violation[rows] == 0)).all()


def test_an_input_that_matters_to_one_design_of_many_is_found(ferry):
    pathways = ["fossil"] * 100
    pathways[3] = "bio"
    columns = columns_of(ferry, pd.DataFrame({"plant.pathway": pathways}))
    keys = [HVO, "catalogue.fuel.methanol.fossil.price_eur_per_mwh", DIESEL]
    inputs = [Uncertain(key, 50, 100, 200) for key in keys]
    found = Built.of(ferry, columns, 100).sensitive_to(inputs, [COST])
    assert [one.key for one in found] == [HVO, DIESEL]


def test_fixed_hardware_does_not_grow_with_resistance(ferry):
    sizes = ["storage_kwh", "converter_kw", "range_nm"]
    found = Built.of(ferry, {}, 1).under(
        {"hull.resistance_factor": np.array([1, 1.05, 1.5])}, sizes
    )
    assert np.ptp(found["storage_kwh"]) == np.ptp(found["converter_kw"]) == 0
    assert found["range_nm"][0, 1] < 0.97 * found["range_nm"][0, 0]
    assert not found["feasible"][0, 2]


def test_sobol_indices_of_a_sum_are_its_shares_of_variance(ferry):
    inputs = [
        Uncertain(DIESEL, 40, 67, 100, is_uniform=True),
        Uncertain(WAGE, 20, 45, 80, is_uniform=True),
    ]
    baseline = design()
    spans = np.array([baseline["cost.energy_eur"] / 67, baseline["cost.crew_eur"] / 45]) * 60
    found = sobol_indices(Built.of(ferry, {}, 1), inputs, [COST, "gwp_t"], seed=1)
    assert list(found) == [COST]
    for index, share in zip(found[COST], spans**2 / (spans**2).sum(), strict=True):
        assert (index["first_order"], index["total"]) == pytest.approx((share, share), abs=0.005)


def test_sobol_indices_of_a_product(ferry):
    # For a product of two uniform factors from 0, each has 3/7 alone and 4/7 in all.
    inputs = [
        Uncertain("service.crew", 0, 5, 10, is_uniform=True),
        Uncertain(WAGE, 0, 45, 90, is_uniform=True),
    ]
    for index in sobol_indices(Built.of(ferry, {}, 1), inputs, [COST], seed=1)[COST]:
        assert (index["first_order"], index["total"]) == pytest.approx((3 / 7, 4 / 7), abs=0.01)


def test_hvo_breaks_even_at_the_price_of_diesel(ferry):
    pair = Built.of(ferry, {"plant.pathway": np.array([2, np.nan])}, 2)
    assert break_even_of(pair, HVO)["value"] == pytest.approx(67, rel=1e-5)
    assert break_even_of(pair, WAGE)["value"] is None


def test_regret_by_hand():
    cost = np.array([[1.0, 3], [2, 2], [3, 1]])
    feasible = np.array([[True, True], [True, True], [True, False]])
    assert mean_regret([cost], feasible) == pytest.approx([0.25, 0.25, 1])


def test_a_triangle_peaks_at_its_base():
    values = Uncertain("x", 0, 1, 4).at((np.arange(10_000) + 0.5) / 10_000)
    assert (values.mean(), (values < 1).mean()) == pytest.approx((5 / 3, 0.25), abs=1e-3)


def test_a_studys_own_price_moves_its_range(ferry):
    ranges = {one.key: one for one in uncertain_inputs(ferry.with_overrides({DIESEL: 134}))}
    assert (ranges[DIESEL].low, ranges[DIESEL].high) == pytest.approx((100, 190))


def test_bands_and_chances_by_hand(ferry):
    blends = {f"vary.{key}": None for key in ferry.vary if key != "plant.blend_share"}
    study = ferry.with_overrides(
        {**blends, f"uncertain.{HVO}": {"min": 47, "max": 147}, "vary.plant.pathway": ["bio"]}
    )
    run = optimize(study, evaluations=600)
    cleanest, result = run.design("cleanest"), uncertainty(run, scenarios=500)
    row = next(row for row in result["designs"] if row["id"] == cleanest["id"])
    energy_eur = cleanest["cost.energy_eur"]
    assert row[f"p90.{COST}"] == pytest.approx(
        cleanest[COST] + energy_eur * (137 / 145 - 1), rel=3e-3
    )
    assert (row["beats_baseline_pct"], row["feasible_pct"]) == pytest.approx((20, 100), abs=0.3)


def test_an_objective_over_scenarios(ferry):
    study = ferry.with_overrides(
        {
            f"uncertain.{DIESEL}": {"min": 34, "max": 100},
            "search.objectives": [f"mean:{COST}", f"p90:{COST}", "gwp_t"],
            "search.scenarios": 200,
        }
    )
    result = evaluate(study).iloc[0]
    assert result[f"mean.{COST}"] == pytest.approx(result[COST], rel=1e-3)
    dearer_eur = result["cost.energy_eur"] * (93.4 / 67 - 1)
    assert result[f"p90.{COST}"] == pytest.approx(result[COST] + dearer_eur, rel=5e-3)
