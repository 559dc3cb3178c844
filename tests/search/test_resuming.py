import errno
import os
import signal
import subprocess
import sys
import time

import numpy as np
import pandas as pd
import pytest

from optimizer import InputError, load_run, optimize
from optimizer.optimizing import SearchInterrupted
from optimizer.search.resuming import resume_in, search_into
from problems.errors import InputWarning
from results.folder import CHECKPOINT, reserved
from results.fronts import hypervolume, objective_values


def ignore(done, total):
    pass


def ctrl_c_after(share):
    def progress(done, total):
        if done >= share * total:
            raise KeyboardInterrupt

    return progress


def interrupted_in(folder, study):
    return search_into(study, folder, overwrite=False, start_from=None, progress=ctrl_c_after(0.3))


def resumed_in(folder, study, given=()):
    return resume_in(study, folder, given=given, start_from=None, progress=ignore)


@pytest.mark.parametrize(
    ("algorithm", "budget"),
    [
        ("auto", 2000),
        ("nsga2", 120),
        ("nsga3", 120),
        ("sms-emoa", 120),
        ("optuna", 40),
        ("optuna-nsga2", 80),
    ],
)
def test_resumed_search_equals_an_unbroken_one(small, tmp_path, algorithm, budget):
    # Infeasible designs that tie are what NSGA-III would settle without the seed.
    study = small.with_overrides({"limits.ships.max": 1, "service.hours_per_day": 7})
    settings = {"algorithm": algorithm, "evaluations": budget, "seed": 5}
    whole, path = optimize(study, **settings), tmp_path / "state.npz"
    with pytest.raises(SearchInterrupted) as stop:
        optimize(study, **settings, checkpoint=path, progress=ctrl_c_after(0.5))
    assert 0 < stop.value.run.info["evaluations"] < whole.info["evaluations"] <= budget
    seen = []
    resumed = optimize(study, **settings, checkpoint=path, progress=lambda n, _: seen.append(n))
    assert seen[0] >= stop.value.run.info["evaluations"]
    assert len(whole.front)
    pd.testing.assert_frame_equal(resumed.designs, whole.designs, check_exact=True)
    pd.testing.assert_frame_equal(resumed.front, whole.front, check_exact=True)
    assert resumed.info == whole.info


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_resume_after_a_kill(small, wakefront, tmp_path):
    arguments = ["optimize", "study.toml", "--out", "run"]
    command = [sys.executable, "-P", "-m", "optimizer", *arguments, "--evaluations", "30000"]
    with subprocess.Popen([*command, "--seed", "4"], cwd=tmp_path) as process:
        while process.poll() is None and not (tmp_path / "run" / CHECKPOINT).exists():
            time.sleep(0.005)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    with pytest.raises(InputError, match="--resume"):
        load_run(tmp_path / "run")
    wakefront(*arguments, "--resume")
    whole = optimize(small, evaluations=30_000, seed=4)
    pd.testing.assert_frame_equal(load_run(tmp_path / "run").front, whole.front, check_exact=True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["run", "study.toml"]
    assert not (tmp_path / "run" / CHECKPOINT).exists()


def test_ctrl_c_saves_a_run_that_only_its_own_search_resumes(small, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study = small.with_overrides({"search.evaluations": 1000})
    _, folder = interrupted_in(None, study)
    early = load_run(folder)
    assert len(early.front)
    assert not early.info["converged"]
    (folder / "notes.txt").write_text("mine")
    with pytest.raises(InputError, match="unfinished"):
        interrupted_in(folder, study)
    with pytest.raises(InputError, match="hotel_kw was 30 and is now 31"):
        resumed_in(folder, study.with_overrides({"service.hotel_kw": 31}))
    with pytest.raises(InputError, match="seed was 1 and is now 2"):
        resumed_in(folder, study.with_overrides({"search.seed": 2}), ["seed"])

    run, found = resumed_in(None, small)
    assert found == folder
    assert run.info["evaluations"] > early.info["evaluations"]
    assert (folder / "notes.txt").read_text() == "mine"
    with pytest.warns(InputWarning, match="already finished"):
        resumed_in(folder, small)


def test_full_disk_leaves_the_earlier_run_whole(small, tmp_path, monkeypatch):
    def full(*args, **kwargs):
        raise OSError(errno.ENOSPC, "full")

    study, folder = small.with_overrides({"search.evaluations": 200}), tmp_path / "run"
    interrupted_in(folder, study)
    before = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    monkeypatch.setattr(os, "fsync", full)
    monkeypatch.setattr(pd.DataFrame, "to_parquet", full)
    with pytest.warns(InputWarning), pytest.raises(InputError, match=r"No space.*--resume"):
        resumed_in(folder, study)
    assert before == {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}


def test_folder_trouble_is_found_before_the_search(small, tmp_path):
    with reserved(small, tmp_path / "run", overwrite=False):  # noqa: SIM117
        with pytest.raises(InputError, match="another process"):
            interrupted_in(tmp_path / "run", small)
    with pytest.raises(InputError, match="cannot be written"):
        interrupted_in(tmp_path / "study.toml" / "run", small)
    assert [path.name for path in tmp_path.iterdir()] == ["study.toml"]


def test_damaged_or_pickled_checkpoint_is_refused(small, tmp_path):
    path = tmp_path / "state.npz"
    np.savez(path, note=np.array([{}], dtype=object))
    for content in (path.read_bytes(), path.read_bytes()[:50], b""):
        path.write_bytes(content)
        with pytest.raises(InputError, match="damaged"):
            optimize(small, checkpoint=path)


def test_start_from_keeps_what_an_earlier_run_found(small, tmp_path):
    earlier = optimize(small, evaluations=3000)
    front = objective_values(small, earlier.front)
    earlier.front.to_csv(tmp_path / "front.csv", index=False)
    for source in (earlier, tmp_path / "front.csv"):
        run = optimize(small, evaluations=1200, seed=2, start_from=source)
        found = objective_values(small, run.designs[run.designs["feasible"]])
        assert hypervolume(found, front) >= hypervolume(front, front) - 1e-12

    with pytest.warns(InputWarning, match="room for only 49 of"):
        few = optimize(small, evaluations=50, start_from=earlier.front)
    assert objective_values(small, few.front).min(axis=0) == pytest.approx(front.min(axis=0))
    with pytest.warns(InputWarning, match=r"outside \[vary\] in service.speed_kn"):
        optimize(small, evaluations=10, start_from=pd.DataFrame({"service.speed_kn": [30]}))
    with pytest.raises(InputError, match="no design with a variable"):
        optimize(small, start_from=pd.DataFrame({"name": ["a"]}))
