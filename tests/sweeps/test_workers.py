import os
import signal
import socket
import sys

import pandas as pd
import pytest

from optimizer import InputError, evaluate, evaluating, fleet, load_study, workers
from optimizer.workers import Workers
from problems.errors import InputWarning
from tests.conftest import ROOT

LINES = pd.DataFrame({"service.distance_nm": range(3, 9)})


@pytest.fixture(scope="module")
def quick():
    return load_study("percic-2022-eei", {"search.evaluations": 200})


@pytest.fixture(scope="module")
def alone(quick):
    return fleet(quick, LINES).fronts


@pytest.fixture(autouse=True)
def importable(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))


def test_local_workers_need_no_dask_and_change_no_result(quick, alone, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.setitem(sys.modules, "dask", None)
    pd.testing.assert_frame_equal(fleet(quick, LINES, workers=2).fronts, alone, check_exact=True)

    monkeypatch.setattr(evaluating, "PART_ROWS", 70)
    designs = quick.sample(300, seed=1).assign(name="a").set_index(pd.RangeIndex(5, 305))
    pd.testing.assert_frame_equal(
        evaluate(quick, designs, workers=2), evaluate(quick, designs), rtol=1e-9, atol=1e-9
    )
    with pytest.raises(InputError, match=r"wakefront\[cluster\]"):
        fleet(quick, LINES, scheduler="tcp://127.0.0.1:0")


def test_the_work_of_a_dead_local_worker_is_done_again(tmp_path):
    def square(number):
        if number == 3 and not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            os._exit(1)
        return number**2

    with pytest.warns(InputWarning, match="worker process died"):
        assert list(Workers(2).each(square, range(6))) == [0, 1, 4, 9, 16, 25]


def test_a_dask_cluster_gives_the_same_though_a_worker_is_killed(quick, alone):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        killed = []

        def kill_a_busy_worker(done, total):
            busy = [worker for worker in cluster.scheduler.workers.values() if worker.processing]
            if done and busy and not killed:
                killed.append(cluster.workers[busy[0].name].pid)
                os.kill(killed[0], signal.SIGKILL)

        address = cluster.scheduler_address
        shared = fleet(quick, LINES, scheduler=address, progress=kill_a_busy_worker)
    assert killed
    pd.testing.assert_frame_equal(shared.fronts, alone, check_exact=True)


def test_a_scheduler_that_does_not_answer_is_named(quick, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "WAIT_S", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(InputError, match=f"{address}: no Dask scheduler answers"):
            fleet(quick, LINES, scheduler=address)


@pytest.mark.parametrize(("count", "scheduler"), [(0, None), (9999, None), (2, "somewhere")])
def test_impossible_workers_are_refused(count, scheduler):
    with pytest.raises(InputError, match="workers"):
        Workers(count, scheduler)
