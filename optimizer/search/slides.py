"""Fill the gaps of a front of two objectives with copies of its best designs, slid along it.

A stretch of a front is mostly one design in which one variable runs, such as speed or a blend.
"""

import numpy as np

from optimizer.search.pool import Pool
from optimizer.search.stations import Stations, places_of
from optimizer.search.task import Task
from results.fronts import scaled

CANDIDATES = 96  # designs of the front from which each slide takes its parent
PULLS = (-2.5, 0)  # powers of ten, between which a parent is taken from far and from near
TREND_ROWS = 3  # at least, beyond the parent and the gap, over which a trend is judged


def slides(task: Task, front: Pool, count: int, rng: np.random.Generator) -> np.ndarray:
    """New points, most of them in the widest gaps."""
    if len(front) < 2:
        return front.points[:0]
    position, points = scaled(front.values, front.values), front.points
    places, last = places_of(position), len(front) - 1
    room = np.r_[0, np.cumsum(np.abs(np.diff(position, axis=0).prod(axis=1)) ** 0.75 + 1e-12)]
    row = np.interp((np.arange(count) + rng.random()) / count * room[-1], room, np.arange(last + 1))
    gap = np.minimum(row.astype(int), last - 1)
    here = points[gap] + (row - gap)[:, None] * (points[gap + 1] - points[gap])
    place = np.interp(row, np.arange(last + 1), places)

    near = _candidates(gap, last)
    stations = Stations.on(position, place, 10 ** rng.uniform(*PULLS, count))
    scores = stations.scores(places[near], position.sum(axis=1)[near])
    each = np.arange(count)
    parent = near[each, scores.argmin(axis=1)]
    slid = points[parent]
    axis = _running_axis(task, front, parent, gap, rng)
    slid[each, axis] = here[each, axis]

    # Where several variables run together, the way to the best design beyond the gap does better.
    is_beyond = (near > gap[:, None]) == (parent <= gap)[:, None]
    mate = near[each, np.where(is_beyond, scores, np.inf).argmin(axis=1)]
    way = (place - places[parent]) / (places[mate] - places[parent] + 1e-300)
    between = points[parent] + way[:, None] * (points[mate] - points[parent])
    is_joint = (rng.random(count) < 0.5) & (front.kind[parent] == front.kind[mate])
    slid = np.where(is_joint[:, None], between, slid)
    return task.space.placed(np.clip(slid, 0, 1), front.combination[parent])


def offshoots(task: Task, front: Pool, count: int, rng: np.random.Generator) -> np.ndarray:
    """Copies of the designs that alone dominate the most, slid a short or a long way.

    On a dense front these are the new finds, which so take over their stretch in a few rounds.
    """
    if len(front) < 3:
        return front.points[:0]
    steps = np.abs(np.diff(scaled(front.values, front.values), axis=0))
    # Beside a break in the front one step is long, though the design is no better than the next.
    own = np.minimum(steps[1:, 0], steps[:-1, 1]) ** 3 + 1e-300
    parent = 1 + rng.choice(len(own), count, p=own / own.sum())
    away = rng.choice([-1, 1], count) * (len(front) / 10 + 2) ** rng.random(count)
    row = np.clip(parent + away, 0, len(front) - 1.001)
    gap, each = row.astype(int), np.arange(count)
    axis = _running_axis(task, front, parent, gap, rng)
    before, after = front.points[gap, axis], front.points[gap + 1, axis]
    slid = front.points[parent]
    slid[each, axis] = before + (row - gap) * (after - before)
    return slid


def grafts(task: Task, front: Pool, count: int, rng: np.random.Generator) -> np.ndarray:
    """Designs of the front with two or three ranges, and at times the choices, of another.

    Settings that only work together, such as a diameter and its pitch, so reach other stretches.
    """
    row, donor_row = rng.integers(len(front), size=(2, count))
    parents, donors = front[row], front[donor_row]
    is_open = (np.abs(parents.points - donors.points) > 0.05) & task.free[donors.combination]
    is_open[np.arange(count), _running_axis(task, front, row, row, rng)] = False
    turn = np.argsort(np.argsort(-rng.random(is_open.shape) * is_open, axis=1), axis=1)
    is_taken = is_open & (turn < 2 + (rng.random((count, 1)) < 0.2))
    combination = np.where(rng.random(count) < 0.25, donors.combination, parents.combination)
    return task.space.placed(np.where(is_taken, donors.points, parents.points), combination)


def _candidates(gap: np.ndarray, last: int) -> np.ndarray:
    """Rows to either side of each gap: all that are near, and ever fewer farther off."""
    turn = np.arange(CANDIDATES // 2)
    away = turn + (max(last - len(turn), 0) * (turn / len(turn)) ** 3).astype(int)
    return np.clip(gap[:, None] + np.r_[-away, 1 + away], 0, last)


def _running_axis(
    task: Task, front: Pool, parent: np.ndarray, gap: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """The range that changes most steadily along the front, from each parent to its gap."""
    points = front.points
    travelled = np.cumsum(np.abs(np.diff(points, axis=0, prepend=points[:1])), axis=0)
    beyond = max(TREND_ROWS, len(front) // 100)
    low = np.maximum(np.minimum(parent, gap + 1) - beyond, 0)
    high = np.minimum(np.maximum(parent, gap + 1) + beyond, len(front) - 1)
    trend = np.abs(points[high] - points[low]) / (travelled[high] - travelled[low] + 1e-3)
    is_free = task.free[front.combination[parent]]
    return ((trend + 0.2 * rng.random(trend.shape)) * is_free).argmax(axis=1)
