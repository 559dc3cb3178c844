import numpy as np
import pytest

from optimizer import load_study, optimize
from optimizer.search.pool import Pool
from optimizer.search.probes import challengers, lowest_place, probes
from optimizer.search.slides import grafts, offshoots, slides
from optimizer.search.stations import Stations
from optimizer.search.task import Task
from results.fronts import non_dominated
from tests.helpers import SMALL_STUDY, written

THREE_RANGES = """
[vary]
service.speed_kn = { min = 12, max = 26 }
service.hotel_kw = { min = 10, max = 20 }
service.port_minutes = { min = 5, max = 10 }
"""


@pytest.fixture
def task(tmp_path):
    """It lends its unit box to objectives that the tests make up."""
    return Task(load_study(written(tmp_path, SMALL_STUDY + THREE_RANGES)))


def bowl(points):
    """The first range runs along the front, which has the others at 0.37 and 1."""
    excess = 3 * (points[:, 1] - 0.37) ** 2 + (1 - points[:, 2])
    values = 10 + np.c_[points[:, 0], 1 - points[:, 0]] + excess[:, None]
    ids, zeros = np.arange(len(points)), np.zeros(len(points), dtype=int)
    return Pool(ids, ids, points, values, 0.0 * zeros, zeros, zeros, zeros)


def front_of(pool):
    return pool[non_dominated(pool.values)]


def test_lowest_place_is_the_vertex_of_a_parabola():
    places = np.array([0.9, 0.0, 0.25, 0.5, 0.25])
    assert lowest_place(places, 7 + 2 * (places - 0.31) ** 2) == pytest.approx(0.31)


@pytest.mark.parametrize(
    ("scores", "place"), [([1, 2, 4], 0.0), ([4, 2, 1], 1.0), ([np.inf, 1, 2], 0.5), ([3, 3, 3], 0)]
)
def test_lowest_place_goes_past_neither_an_end_nor_a_limit(scores, place):
    assert lowest_place(np.array([0, 0.5, 1]), np.array(scores, dtype=float)) == place


def test_a_station_prefers_what_juts_out_and_one_beyond_an_end_prefers_that_end():
    stations = Stations.on(np.array([[0.0, 1.0], [1.0, 0.0]]), np.array([-2, 0.1, 2]), 0.1)
    places, depths = np.array([-1, -0.2, 0.1, 1]), np.array([1, 0.9, 1, 1])
    assert stations.scores(places, depths).argmin(axis=1).tolist() == [0, 1, 3]


def test_probes_find_the_bottom_of_a_bowl_and_its_bound(task):
    rng = np.random.default_rng(1)
    known = bowl(rng.random((20, 3)))
    for _ in range(4):
        known += bowl(probes(task, known, front_of(known).values, 1.0, 6, rng))
    best = known.points[known.values.sum(axis=1).argmin()]
    assert best[1:] == pytest.approx([0.37, 1], abs=1e-9)


def test_slides_fill_the_widest_gap_evenly(task):
    points = np.c_[[0, 0.05, 0.1, 0.15, 0.9, 0.95, 1], np.full(7, 0.37), np.ones(7)]
    new = slides(task, front_of(bowl(points)), 200, np.random.default_rng(1))
    in_gap = np.sort(new[(new[:, 0] > 0.15) & (new[:, 0] < 0.9), 0])
    assert len(in_gap) > 150
    assert np.diff(in_gap).max() < 0.01


def test_slides_carry_the_one_good_design_along_the_front(task):
    points = np.c_[np.linspace(0, 1, 41), np.resize([0.27, 0.47], 41), np.ones(41)]
    points[20, 1] = 0.37
    new = slides(task, front_of(bowl(points)), 400, np.random.default_rng(1))
    copies = new[new[:, 1] == 0.37, 0]
    assert copies.min() < 0.2
    assert copies.max() > 0.8


def test_offshoots_spread_a_single_find_on_a_dense_front(task):
    points = np.c_[np.linspace(0, 1, 3001), np.full(3001, 0.4), np.ones(3001)]
    points[1500, 1] = 0.37
    new = offshoots(task, front_of(bowl(points)), 200, np.random.default_rng(1))
    copies = new[new[:, 1] == 0.37, 0]
    assert len(copies) > 100
    assert copies.min() < 0.47 < 0.53 < copies.max()


def test_challengers_work_on_an_unlike_design_and_pass_over_a_better_like_one(task):
    running, rng = np.linspace(0, 1, 101), np.random.default_rng(1)
    front, like, unlike = (
        bowl(np.c_[running, np.tile(rest, (101, 1))])
        for rest in ([0.37, 1], [0.37, 0.9], [0.6, 0.8])
    )
    assert len(challengers(task, like, front, 3, 4, rng)) == 0
    new = challengers(task, like + unlike, front, 3, 4, rng)
    assert len(new) > 20
    assert ((new[:, 1] == 0.6) | (new[:, 2] == 0.8)).all()


def test_grafts_move_two_settings_together_and_leave_the_running_one(task):
    running = np.linspace(0, 1, 100)
    front = bowl(np.c_[running, np.where(running[:, None] < 0.5, [0.2, 0.3], [0.8, 0.9])])
    new = grafts(task, front, 400, np.random.default_rng(1))
    assert ((new[:, 0] > 0.6) & (new[:, 1:] == [0.2, 0.3]).all(axis=1)).mean() > 0.15


def test_the_opening_gives_way_while_nothing_is_feasible(small):
    limited = small.with_overrides({"limits.gwp_t.max": 1})
    assert optimize(limited, evaluations=8_000).front.empty
