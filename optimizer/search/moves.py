"""Ways to make new points from good ones, thousands at a time."""

import numpy as np
from pymoo.operators.crossover.binx import mut_binomial
from pymoo.operators.crossover.dex import de_differential

from optimizer.search.niches import MEMBERS, Niches
from optimizer.search.pool import Pool
from optimizer.search.task import Task
from results.fronts import REFERENCE, ends_of_kinds, scaled

OVERHANG = 0.04  # of the screening points lie on each bound, where many optima are


def screening_points(task: Task, count: int, rng: np.random.Generator) -> np.ndarray:
    """A quasi-random sample of every combination, or of as many as `count` allows.

    The sequence is the additive one of Roberts (2018), shifted at random for each combination.
    """
    space = task.space
    combinations, variables = len(space.combinations), len(space.variables)
    ranges = max(len(space.range_axes), 1)
    root = 2.0
    for _ in range(40):
        root = (1 + root) ** (1 / (ranges + 1))
    stride = np.zeros(variables)
    stride[space.range_axes] = root ** -np.arange(1.0, len(space.range_axes) + 1)
    turn, place = np.divmod(np.arange(count), combinations)
    points = (rng.random((combinations, variables))[place] + turn[:, None] * stride) % 1
    points = np.clip((points - OVERHANG) / (1 - 2 * OVERHANG), 0, 1)
    return space.placed(points, rng.permutation(combinations)[place])


def niche_moves(
    task: Task, population: Pool, niches: Niches, count: int, rng: np.random.Generator
) -> np.ndarray:
    """Differential evolution within each niche, mostly from its best members."""
    niche = rng.choice(len(niches.weight), count, p=niches.weight / niches.weight.sum())
    base = (MEMBERS * rng.random(count) ** 3).astype(int)
    first = rng.integers(MEMBERS, size=count)
    second = (first + rng.integers(1, MEMBERS, size=count)) % MEMBERS
    # Half the steps lead from a worse member to a better, which follows a ridge.
    downhill = (rng.random(count) < 0.5) & (second < first)
    first, second = np.where(downhill, second, first), np.where(downhill, first, second)
    rows = niches.members[niche, np.stack([base, first, second])]
    parents = population.points[rows]
    points = _crossed(parents[0], _stepped(parents, rng.uniform(0.3, 1.4, count), rng), rng)
    is_stuck = (rng.random(count) < 0.2) | (rows[1] == rows[2])
    points[is_stuck] = _nudged(task, population[rows[0, is_stuck]], rng)
    return task.space.placed(np.clip(points, 0, 1), population.combination[rows[0]])


def front_moves(
    task: Task, parents: Pool, mates: Pool, front: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Fill a front's gaps and push it forward, by steps between near designs of one kind."""
    count, mates = len(parents), parents.distinct() + mates
    near, other = (_neighbours(parents, mates, front, rng) for _ in range(2))
    move = rng.random(count)
    # Towards or away from one neighbour, or else along the line between two.
    other = np.where(move[:, None] < 0.5, parents.points, other)
    stepped = _stepped(np.stack([parents.points, near, other]), rng.uniform(-1, 1, count), rng)
    points = _crossed(parents.points, stepped, rng)
    # A limit curves away from a straight step, so some steps get a small push to one side.
    push = np.abs(points - parents.points).max(axis=1) * 10 ** rng.uniform(-3, -0.5, count)
    points = _shifted(task, points, parents.combination, push * (rng.random(count) < 0.4), rng)
    is_stuck = (move > 0.8) | (near == other).all(axis=1)
    points[is_stuck] = _nudged(task, parents[is_stuck], rng)
    return task.space.placed(np.clip(points, 0, 1), parents.combination)


def axis_moves(
    task: Task, parents: Pool, mates: Pool, front: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """One range of each parent moved towards a neighbour's value, past it, or away from it.

    This settles a variable whose effect is too weak to show beside that of the others.
    """
    count = len(parents)
    near = _neighbours(parents, parents.distinct() + mates, front, rng)
    factor = np.where(rng.random(count) < 0.4, 1, rng.uniform(-1, 1.5, count))
    rows, axis = np.arange(count), _free_axis(task, parents.combination, rng)
    points = parents.points.copy()
    points[rows, axis] += factor * (near - parents.points)[rows, axis]
    return task.space.placed(np.clip(points, 0, 1), parents.combination)


def roomy(front: Pool, count: int, rng: np.random.Generator) -> Pool:
    """Designs drawn from a front, mostly where it is sparse or breaks off."""
    import moocore

    position = scaled(front.values, front.values)
    if position.shape[1] == 2:
        gaps = np.sqrt(np.abs(np.diff(position, axis=0).prod(axis=1)))
        room = np.r_[0, gaps] + np.r_[gaps, 0]
    elif position.shape[1] == 3:
        room = np.sqrt(moocore.hv_contributions(position, ref=REFERENCE))
    else:  # where the exact shares cost more than they save
        room = np.ones(len(front))
    room = np.minimum(room, 0.02 * room.sum()) + 1e-12
    ends = ends_of_kinds(front.values, front.kind)
    room[ends] += 0.15 * room.sum() / len(ends)
    return front[rng.choice(len(front), count, p=room / room.sum())]


def migrations(task: Task, good: Pool, count: int, rng: np.random.Generator) -> np.ndarray:
    """Good designs with a variable or two drawn anew, or with some taken from another."""
    parents, donors = (good.points[rng.integers(len(good), size=count)] for _ in range(2))
    is_mixed = rng.random(count) < 0.4
    points = np.where(is_mixed[:, None] & (rng.random(parents.shape) < 0.3), donors, parents)
    for is_redrawn in (~is_mixed, rng.random(count) < 0.4):
        rows = np.flatnonzero(is_redrawn)
        fresh = np.clip(rng.uniform(-0.1, 1.1, len(rows)), 0, 1)
        points[rows, rng.integers(points.shape[1], size=len(rows))] = fresh
    return task.space.placed(points, task.space.combination_of(points))


def switches(task: Task, good: Pool, count: int, rng: np.random.Generator) -> np.ndarray:
    """Good designs with one choice drawn anew, and any range that this frees mostly near an end.

    There the new design is most like the old, as a small share of biofuel is like fossil fuel.
    """
    if not task.space.choice_axes:
        return good.points[:0]
    parents = good[rng.integers(len(good), size=count)]
    points = parents.points
    points[np.arange(count), rng.choice(task.space.choice_axes, count)] = rng.random(count)
    combination = task.space.combination_of(points)
    is_freed = task.free[combination] & ~task.free[parents.combination]
    points = np.where(is_freed, rng.beta(0.3, 0.3, points.shape), points)
    return task.space.placed(points, combination)[combination != parents.combination]


def _stepped(parents: np.ndarray, factor: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    return de_differential(parents, factor, jitter=False, random_state=rng)


def _crossed(base: np.ndarray, donor: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Mostly the whole step, which keeps to a slanted limit; at times only some of its axes."""
    share = np.where(rng.random(len(base)) < 0.6, 1.0, 0.5)
    taken = mut_binomial(*base.shape, share, at_least_once=False, random_state=rng)
    return np.where(taken, donor, base)


def _nudged(task: Task, parents: Pool, rng: np.random.Generator) -> np.ndarray:
    """One or two ranges of each parent moved, by a step of any size from tiny to large."""
    count = len(parents)
    size = 10 ** rng.uniform(-4, -0.3, count)
    points = _shifted(task, parents.points, parents.combination, size, rng)
    return _shifted(task, points, parents.combination, size * (rng.random(count) < 0.4), rng)


def _shifted(
    task: Task,
    points: np.ndarray,
    combination: np.ndarray,
    size: np.ndarray,
    rng: np.random.Generator,
) -> np.ndarray:
    """The points, each moved by about its `size` along one range that has an effect."""
    axis = _free_axis(task, combination, rng)
    step = np.where(size > 0, np.maximum(size, task.space.least_steps[axis]), 0)
    moved = points.copy()
    moved[np.arange(len(points)), axis] += step * rng.standard_normal(len(points))
    return moved


def _free_axis(task: Task, combination: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    free = task.free[combination]
    return (rng.random(free.shape) * free).argmax(axis=1)


def _neighbours(
    parents: Pool, mates: Pool, front: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """For each parent, the nearest of a few or of many random mates of its kind."""
    count, most = len(parents), 24
    order = np.argsort(mates.kind, kind="stable")
    low, high = (
        np.searchsorted(mates.kind[order], parents.kind, side=side) for side in ("left", "right")
    )
    drawn = order[low + (rng.random((most, count)) * (high - low)).astype(int)]
    distance = sum(
        np.abs(column[drawn] - own)
        for column, own in zip(
            scaled(mates.values, front).T, scaled(parents.values, front).T, strict=True
        )
    )
    is_out = (np.arange(most)[:, None] >= most ** rng.random(count)) | (distance == 0)
    return mates.points[drawn[np.where(is_out, np.inf, distance).argmin(axis=0), np.arange(count)]]
