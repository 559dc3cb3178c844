import io

import numpy as np
import pandas as pd
import pytest

from optimizer import evaluate, load_study, optimize
from optimizer.search.moves import switches
from optimizer.search.task import Task
from results.fronts import hypervolume, non_dominated, objective_values, thinned, thinned_faithfully
from tests.helpers import SMALL_STUDY, written


@pytest.fixture(scope="module")
def run(ferry):
    return optimize(ferry, evaluations=60_000)


def test_no_design_of_a_fine_grid_beats_the_front(small):
    speed, share = np.meshgrid(np.linspace(12, 26, 281), np.linspace(0, 1, 101))
    grid = pd.DataFrame({"service.speed_kn": speed.ravel(), "plant.blend_share": share.ravel()})
    table = evaluate(small, grid.assign(**{"plant.pathway": "bio"}))
    best = objective_values(small, table[table["feasible"]])
    best = best[non_dominated(best)]
    run = optimize(small, evaluations=40_000)
    front = objective_values(small, run.front)
    assert run.info["converged"]
    assert run.info["evaluations"] < 40_000
    assert (front.min(axis=0) <= best.min(axis=0) * (1 + 1e-9)).all()
    assert (1 - best / front[:, None]).min(axis=2).max() < 1e-4
    assert hypervolume(front, best) > 0.999 * hypervolume(best, best)


def test_front_comes_through_a_spreadsheet_unchanged(ferry, run):
    saved = run.front[list(ferry.vary)].to_csv(index=False, float_format="%.10g")
    again = evaluate(ferry, pd.read_csv(io.StringIO(saved)))
    assert again["feasible"].all()
    assert np.allclose(objective_values(ferry, again), objective_values(ferry, run.front), 1e-12)


def test_archive_holds_each_design_once_and_none_that_beats_the_front(ferry, run):
    assert not run.designs.duplicated(list(ferry.vary)).any()
    assert len(run.designs) < 15_000 < run.info["evaluations"]
    feasible = run.designs[run.designs["feasible"]]
    unbeaten = feasible.iloc[non_dominated(objective_values(ferry, feasible))]
    whole, shown = (objective_values(ferry, table) for table in (unbeaten, run.front))
    assert 100 <= len(run.front) <= 1_000
    assert hypervolume(shown, whole) > 0.999 * hypervolume(whole, whole)
    assert run.front["id"].isin(unbeaten["id"]).all()
    assert run.front["id"].iloc[[0, -1]].tolist() == unbeaten["id"].iloc[[0, -1]].tolist()


def test_every_fuel_has_its_own_front_or_its_nearest_miss(ferry, run):
    assert set(run.designs["plant.fuel"]) == set(ferry.vary["plant.fuel"].options)
    for _, designs in run.designs[run.designs["feasible"]].groupby("plant.fuel"):
        own = designs[designs["on_fuel_front"]]
        assert len(non_dominated(objective_values(ferry, own))) == len(own)
        for name in ("lifetime_cost_eur", "gwp_t"):
            assert own[name].min() == pytest.approx(designs[name].min(), rel=1e-11)


def test_winners_carry_no_token_blend(run):
    share = run.front["plant.blend_share"].dropna()
    assert not share.between(0, 0.003).any()


@pytest.mark.parametrize("budget", [10, 37, 500])
def test_budget_is_an_upper_bound_and_its_end_is_told(small, budget):
    run = optimize(small, evaluations=budget)
    assert len(run.designs) == run.info["evaluations"] <= budget
    assert not run.info["converged"]
    assert "budget" in run.info["stop_reason"]
    broken = (run.designs.filter(like="margin.") < 0).mean()
    assert run.info["blocking"] == pytest.approx(
        {name.removeprefix("margin."): share for name, share in broken.items() if share}
    )


@pytest.mark.parametrize(
    ("vary", "designs"),
    [("service.speed_kn = [16, 18, 20]", 3), ("service.crew = { min = 3, max = 3 }", 1)],
)
def test_a_finite_space_is_evaluated_once(tmp_path, vary, designs):
    run = optimize(load_study(written(tmp_path, f"{SMALL_STUDY}\n[vary]\n{vary}\n")))
    assert run.info["evaluations"] == designs
    assert run.info["converged"]


def test_a_needle_of_feasible_designs_is_found(small):
    minutes = evaluate(small)["trip_minutes"][0]
    narrow = small.with_overrides(
        {"limits.trip_minutes.min": minutes - 2.0002, "limits.trip_minutes.max": minutes - 2}
    )
    front = optimize(narrow, evaluations=20_000).front
    assert len(front) >= 20
    assert np.allclose(front["trip_minutes"], minutes - 2, atol=3e-4)


def test_thinning_is_even_and_keeps_ends_and_corner():
    x = np.sort(np.r_[0, 0.2, 1, np.random.default_rng(1).random(5000) ** 3])
    front = 1 + np.column_stack([x, np.interp(x, [0, 0.2, 1], [1, 0.1, 0])])
    rows = thinned(front, 60)
    gaps = np.linalg.norm(np.diff(front[rows], axis=0), axis=1)
    assert len(rows) == 60
    assert {0, 0.2, 1} <= set(x[rows])
    assert gaps.max() < 2.2 * gaps.min()


def test_a_front_keeps_as_many_designs_as_its_steps_call_for():
    x = np.linspace(0, 1, 20_001)
    kinds = np.zeros(len(x), dtype=int)

    def kept(corner):
        front = 1 + np.column_stack([x, np.interp(x, [0, corner, 1], [1, corner, 0])])
        return front[thinned_faithfully(front, 200, 1_000, kinds)]

    # With the corner at c, n even steps lose 2c(1 - c) / n of a volume of 1.21 - c. For c = 0.2
    # that is 0.05 % at 634 steps. Gaps that differ twofold need up to an eighth more.
    front = kept(0.2)
    gaps = np.linalg.norm(np.diff(front, axis=0), axis=1)
    assert 0.95 * 634 < len(front) < 1.125 * 634
    assert 0.001 < gaps.min() < gaps.max() < 2.3 * gaps.min()
    assert len(kept(0.02)) == 200


def test_front_size_shortens_the_front_and_keeps_its_ends(small):
    run = optimize(small.with_overrides({"search.front_size": 12}), evaluations=3_000)
    whole = objective_values(small, run.designs[run.designs["feasible"]])
    assert 10 <= len(run.front) <= 12
    assert objective_values(small, run.front).min(axis=0) == pytest.approx(whole.min(axis=0))


def test_a_choice_is_switched_with_a_small_share_of_what_it_frees(small):
    task = Task(small)
    fossil, _ = task.evaluate(np.array([[0.3, 0.25, 0.5]]), 0)
    points = switches(task, fossil, 1_000, np.random.default_rng(1))
    assert (points[:, :2] == [0.3, 0.75]).all()
    assert (points[:, 2] < 0.05).mean() > 0.15


def test_hypervolume_by_hand():
    front = np.array([[10.0, 7.0], [15.0, 5.0], [20.0, 3.0]])
    assert hypervolume(front, front) == pytest.approx((0.5 * 0.1 + 0.5 * 0.6 + 0.1 * 1.1) / 1.21)
