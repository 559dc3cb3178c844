"""The designs to show: an even choice from each front, moved onto the bounds that they are near."""

import numpy as np

from optimizer.search.archive import Archive
from optimizer.search.moves import axis_moves, front_moves
from optimizer.search.pool import Pool
from optimizer.search.task import Task
from results.fronts import (
    NEAR,
    NEAREST,
    hypervolume,
    landmarks,
    non_dominated,
    scaled,
    thinned,
    thinned_faithfully,
)

FRONT_SIZE = 200
LARGEST_FRONT_SIZE = 1_000  # with two objectives; a surface would need far more to lose as little
FUEL_FRONT_SIZE = 50
POLISH_ROUNDS = 6
NEAR_BOUND = 0.005  # of a range
TOKEN_LOSS = 5e-5  # of the hypervolume, for all token designs together


def round_budget(task: Task) -> int:
    """The evaluations that are held back for each round of polishing."""
    return min(task.budget // 60, 8_000)


def searching_budget(task: Task) -> int:
    """The evaluations before polishing. Without ranges there is nothing to polish."""
    return task.budget - POLISH_ROUNDS * round_budget(task) * bool(task.free.any())


def chosen(task: Task, archive: Archive) -> Pool:
    """An even spread of the front and of each fuel's own."""
    best = archive.front
    picks = best[thinned_faithfully(best.values, FRONT_SIZE, _largest_size(task), best.kind)]
    for front in archive.fronts.by_fuel():
        picks += _spread(front[~np.isin(front.ids, archive.front.ids)], FUEL_FRONT_SIZE)
    return picks


def trials(
    task: Task, picks: Pool, archive: Archive, rounds_left: int, rng: np.random.Generator
) -> np.ndarray:
    """Neighbours of the picks that may beat them, the likeliest first."""
    if 1 < rounds_left < POLISH_ROUNDS:  # the fuels that lose have the first round and the last
        picks = picks[np.isin(picks.ids, archive.front.ids)] or picks
    parts = [_on_near_bounds(picks.points)]
    free = task.free[picks.combination]
    for axis in task.space.range_axes:
        points = picks.points[free[:, axis] & (np.abs(picks.points[:, axis] - 0.5) > 0.45)]
        points[:, axis] = np.round(points[:, axis])
        parts.append(points)
    # The same design may go by a plainer name: a blend with none of its pathway is fossil.
    for place, axis in enumerate(task.space.choice_axes):
        options = len(task.space.variables[axis].options)
        for option in np.unique(task.space.combinations[:, place])[:8]:
            points = _on_near_bounds(picks.points)
            points[:, axis] = (option + 0.5) / options
            combination = task.space.combination_of(points)
            is_plainer = task.free[combination].sum(axis=1) < free.sum(axis=1)
            is_plainer &= task.fuel_of[combination] == picks.fuel
            parts.append(task.space.placed(points, combination)[is_plainer])
    if rounds_left > 1:
        parents = picks[np.resize(rng.permutation(len(picks)), round_budget(task))]
        moves = (archive.fronts, archive.front.values, rng)
        along_one = axis_moves(task, parents, *moves)
        is_single = rng.random((len(parents), 1)) < 0.6
        parts.append(np.where(is_single, along_one, front_moves(task, parents, *moves)))
    return np.concatenate(parts)


def improved(task: Task, picks: Pool, archive: Archive) -> Pool:
    """Each pick's successor on its fuel's front: itself on its bounds, or one that beats it."""
    fronts, rows = archive.fronts, []
    position = scaled(fronts.values, archive.front.values).sum(axis=1)
    on_bounds = task.keys(_on_near_bounds(picks.points))
    columns = fronts.values.T.copy()
    for key, values, fuel in zip(on_bounds, picks.values, picks.fuel, strict=True):
        heirs = np.flatnonzero(fronts.keys == key)
        if len(heirs) == 0:
            heirs = np.flatnonzero((fronts.fuel == fuel) & (columns <= values[:, None]).all(axis=0))
        rows.append(heirs[position[heirs].argmin()])
    return fronts[np.unique(rows).astype(int)]


def final_fronts(task: Task, picks: Pool, archive: Archive) -> tuple[Pool, Pool]:
    """The front to show, and all fuels' fronts, each with its true ends."""

    def shown(front: Pool, most: int, near: float) -> Pool:
        wanted = np.isin(front.ids, picks.ids)
        if len(front):
            wanted[wanted] = ~_is_token(task, front[wanted], front.values)
            wanted[landmarks(front.values)[:-1]] = True
        return _spread(front[wanted], most, near)

    front = shown(archive.front, _largest_size(task), NEAREST)
    own = (shown(own, FUEL_FRONT_SIZE, NEAR) for own in archive.fronts.by_fuel())
    return front[non_dominated(front.values)], sum(own, front)


def _is_token(task: Task, picks: Pool, front: np.ndarray) -> np.ndarray:
    """Designs with a mere trace of something, such as a blend, that the front can do without."""
    from_none = [not variable.options and variable.low == 0 for variable in task.space.variables]
    is_trace = (picks.points > 0) & (picks.points < NEAR_BOUND) & np.array(from_none)
    is_token = np.zeros(len(picks), dtype=bool)
    enough = (1 - TOKEN_LOSS) * hypervolume(picks.values, front)
    for row in np.flatnonzero((is_trace & task.free[picks.combination]).any(axis=1)):
        is_token[row] = True
        is_token[row] = hypervolume(picks.values[~is_token], front) >= enough
    return is_token


def _largest_size(task: Task) -> int:
    search = task.study.search
    return search.front_size or (LARGEST_FRONT_SIZE if len(search.objectives) == 2 else FRONT_SIZE)


def _spread(front: Pool, most: int, near: float = NEAR) -> Pool:
    return front[thinned(front.values, most, front.kind, near=near)]


def _on_near_bounds(points: np.ndarray) -> np.ndarray:
    return np.where(np.abs(points - 0.5) > 0.5 - NEAR_BOUND, np.round(points), points)
