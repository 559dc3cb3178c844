"""Files written by a release open, whole, in every later one. Never edit those beside this test."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

from optimizer import InputError, evaluate, export, load_run, load_study

FORMATS = sorted(Path(__file__).parent.glob("format-*"))


@pytest.mark.parametrize("stored", FORMATS, ids=lambda path: path.name)
def test_a_stored_study_opens(stored):
    study = load_study(stored / "study.toml")
    assert study.value("catalogue.battery.own.wh_per_kg") == 150
    assert list(study.vary) == ["service.speed_kn", "plant.fuel", "storage.chemistry"]
    assert evaluate(study)["displacement_t"].item() == pytest.approx(90)


@pytest.mark.filterwarnings("ignore::problems.errors.InputWarning")  # a result may be corrected
@pytest.mark.parametrize("stored", FORMATS, ids=lambda path: path.name)
def test_a_stored_run_opens_whole(stored, tmp_path):
    run, front = load_run(stored / "run"), pd.read_csv(stored / "run/front.csv")
    assert run.front["gwp_t"].tolist() == pytest.approx(front["gwp_t"].tolist())
    assert run.study.value("service.hotel_kw") == 35
    assert len(run.uncertainty["designs"]) == len(front)
    # Every column of then is still written.
    assert set(front) <= set(evaluate(run.study, run.front))
    assert run.write_report(tmp_path / "report.html").stat().st_size > 0
    assert (export(run, tmp_path / "seed") / "study.toml").is_file()


def test_a_newer_run_is_refused(tmp_path):
    record = shutil.copytree(FORMATS[-1] / "run", tmp_path / "run") / "run.json"
    record.write_text(json.dumps({**json.loads(record.read_text("utf-8")), "format": 99}))
    with pytest.raises(InputError, match=r"format 99.*Upgrade"):
        load_run(tmp_path / "run")
