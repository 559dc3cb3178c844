import json
import shutil
from dataclasses import replace

import numpy as np
import optuna
import pandas as pd
import pytest
from openpyxl import load_workbook

from optimizer import evaluate, export, load_run, load_study, optimize
from problems.examples import bundled_studies
from problems.seed import design_study
from problems.writing import write_study
from results.json_text import plain
from tests.helpers import SMALL_STUDY, written

HOSTILE = "</script><b>x"
OWN = """known_speed_kn = 20
known_power_kw = 900
[catalogue.fuel."=1+1"]
like = "diesel"
[vary]
service.speed_kn = { min = 14, max = 24 }
plant.fuel = ["=1+1", "electricity"]
plant.pathway = ["bio"]
plant.blend_share = { min = 0, max = 1 }
"""


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    run = optimize(
        load_study(written(folder, f'name = "{HOSTILE}"\n' + SMALL_STUDY + OWN)), evaluations=3000
    )
    return run, export(run, folder / "seed", "cheapest")


@pytest.mark.parametrize("name", bundled_studies())
def test_any_design_is_the_baseline_of_its_own_study(name, tmp_path):
    study = load_study(name)
    results = evaluate(study, study.sample(200, seed=3)).sort_values("feasible", kind="stable")
    for _, design in results.tail(2).iterrows():
        write_study(design_study(study, plain(design)), tmp_path / "study.toml")
        again = evaluate(load_study(tmp_path / "study.toml")).iloc[0]
        names = ["lifetime_cost_eur", "gwp_t", "displacement_t"]
        assert again[names].tolist() == pytest.approx(design[names].tolist(), rel=1e-6)


def test_an_exported_retrofit_costs_the_same(ferry, tmp_path):
    study = ferry.with_overrides({"economics.retrofit": True})
    design = evaluate(study, study.sample(40, seed=3)).dropna(subset="gwp_t").iloc[-1]
    write_study(design_study(study, plain(design)), tmp_path / "study.toml")
    again = evaluate(load_study(tmp_path / "study.toml"))["lifetime_cost_eur"].item()
    assert again == pytest.approx(design["lifetime_cost_eur"], rel=1e-6)


def test_the_seed_evaluates_to_the_design_from_another_folder(exported, wakefront, tmp_path):
    run, folder = exported
    shutil.copytree(folder, tmp_path / "moved")
    again = json.loads(wakefront("evaluate", "moved/study.toml", "--json").stdout)
    for name in ("lifetime_cost_eur", "gwp_t"):
        assert again[name] == pytest.approx(run.design("cheapest")[name], rel=1e-6)
    seed = load_study(folder / "study.toml")
    assert seed.values["hull.platform_t"] == run.study.derived["hull.platform_t"]
    assert "hull.known_power_kw" not in seed.values
    speed = seed.vary["service.speed_kn"]
    assert speed.low <= seed.value("service.speed_kn") <= speed.high <= speed.low + 2.01


def test_the_curves_pass_through_the_design(exported):
    run, folder = exported
    design = run.design("cheapest")
    speed, screw, cash = (
        pd.read_csv(folder / f"{n}.csv") for n in ("speed_power", "open_water", "cash_flow")
    )
    for name in ("resistance_n", "brake_power_kw", "propulsor_rpm"):
        assert np.interp(
            design["service.speed_kn"], speed["speed_kn"], speed[name]
        ) == pytest.approx(design[name], rel=1e-5)
    assert screw.query("is_operating_point")["efficiency"].item() == pytest.approx(
        design["open_water_efficiency"]
    )
    assert cash["present_value_eur"].sum() == pytest.approx(design["lifetime_cost_eur"])
    assert "tank_level_pct" in pd.read_csv(folder / "day.csv")


def test_the_front_reaches_the_workbook_and_optuna_with_names_as_text(exported):
    run, folder = exported
    book = load_workbook(folder / "front.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value in ("=1+1", HOSTILE)} == {"s"}
    assert pd.read_excel(folder / "front.xlsx")["gwp_t"].tolist() == pytest.approx(
        run.front["gwp_t"].tolist()
    )
    assert HOSTILE not in (folder / "datasheet.html").read_text(encoding="utf-8")
    stored = optuna.load_study(study_name=None, storage=f"sqlite:///{folder / 'optuna.db'}")
    assert len(stored.best_trials) == len(run.front)
    assert stored.metric_names == ["lifetime_cost_eur", "gwp_t"]


def test_export_and_uncertainty_from_the_command_line(exported, wakefront, tmp_path):
    run = exported[0]
    replace(run, front=run.front.head(5)).save(tmp_path / "run")
    assert "Stays feasible" in wakefront("uncertainty", "run", "--scenarios", 50).stdout
    assert len(load_run(tmp_path / "run").uncertainty["designs"]) == 5
    assert "Sobol" in (tmp_path / "run/report.html").read_text(encoding="utf-8")
    assert (
        "999999" in wakefront("export", "run", "--design", 999_999, "--out", "x", status=2).stderr
    )
    assert (
        "something else"
        in wakefront("export", "run", "--out", "run", "--overwrite", status=2).stderr
    )
