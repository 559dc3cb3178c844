import json

import numpy as np
import pandas as pd
import pytest

from optimizer import evaluate, load_run, optimize
from tests.helpers import SMALL_STUDY, written


def test_optimize_writes_a_run_that_show_and_evaluate_read(wakefront, tmp_path):
    printed = wakefront("optimize", "fast-ferry", "--out", "run", "--evaluations", 20_000).stdout
    assert all(word in printed for word in ("baseline", "cheapest", "knee", "cleanest"))
    names = {path.name for path in (tmp_path / "run").iterdir()}
    assert {"study.toml", "front.csv", "designs.parquet", "run.json", "pareto.png"} <= names

    front = pd.read_csv(tmp_path / "run" / "front.csv")
    assert len(front) >= 20
    assert front["feasible"].all()
    assert (np.diff(front["lifetime_cost_eur"]) > 0).all()
    assert (np.diff(front["gwp_t"]) < 0).all()

    wakefront("evaluate", "run/study.toml", "--designs", "run/front.csv", "--out", "again.csv")
    assert np.allclose(pd.read_csv(tmp_path / "again.csv")["gwp_t"], front["gwp_t"], rtol=1e-9)
    cheapest = json.loads(wakefront("show", "run", "--design", "cheapest", "--json").stdout)
    assert cheapest["id"] == front["id"][0] == load_run(tmp_path / "run").front["id"][0]
    assert "--overwrite" in wakefront("optimize", "fast-ferry", "--out", "run", status=2).stderr


@pytest.mark.parametrize(
    "objectives", ["lifetime_cost_eur,eei_kg_per_eur", "lifetime_cost_eur,gwp_t,trip_minutes"]
)
def test_other_objectives_and_the_same_seed(ferry, objectives):
    first, second = (
        optimize(ferry, seed=3, objectives=objectives, evaluations=20_000) for _ in range(2)
    )
    pd.testing.assert_frame_equal(first.front, second.front)
    assert len(first.front) >= 20
    assert evaluate(first.study, first.front)["feasible"].all()
    assert first.front[objectives.split(",")].notna().all(axis=None)


def test_nothing_feasible_exits_1_and_says_what_blocks(wakefront):
    impossible = ("--set", "limits.displacement_t.max=50", "--evaluations", 2000)
    printed = wakefront("optimize", "fast-ferry", *impossible, status=1).stdout
    assert "100%  displacement_t" in printed
    assert "nearest" in printed


def test_new_copy_evaluates_like_its_example(wakefront):
    assert "fast-ferry" in wakefront("examples").stdout
    wakefront("new", "doornebos-2023", "mine/ferry.toml")
    result = json.loads(wakefront("evaluate", "mine/ferry.toml", "--json").stdout)
    assert result["displacement_t"] == pytest.approx(119.99, abs=0.01)
    assert "exists" in wakefront("new", "fast-ferry", "mine/ferry.toml", status=2).stderr


def test_bad_input_exits_2(wakefront, tmp_path):
    written(tmp_path, SMALL_STUDY.replace("[hull]", "[hull"))
    assert "study.toml, line 9" in wakefront("evaluate", "study.toml", status=2).stderr
    message = wakefront("evaluate", "fast-ferry", "--set", "service.speed_kn=-1", status=2).stderr
    assert "--set: service.speed_kn is -1" in message
