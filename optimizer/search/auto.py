"""The default search: screen every combination, refine the best of each, and fill the front."""

import numpy as np

from optimizer.search.archive import Archive
from optimizer.search.moves import (
    front_moves,
    migrations,
    niche_moves,
    roomy,
    screening_points,
    switches,
)
from optimizer.search.niches import Niches, niches_of, survivors
from optimizer.search.opening import Opening
from optimizer.search.pool import Pool
from optimizer.search.task import Task
from results.fronts import ends_of_kinds

ROUNDS = 60  # in a whole budget
LARGEST_BATCH = 30_000
WIDE_AT_FIRST, WIDE_EVERY = 4, 3  # rounds in which every combination has a part
SCREENED_PER_COMBINATION = 20  # at least, as far as a third of the budget goes
ROOMY_BATCH, GREEDY_EVERY = 1_000, 5  # in smaller batches the opening's moves would starve the rest
LEAST_REFINING = 0.6  # of a batch, however much the opening's moves take


def next_points(
    task: Task, population: Pool, archive: Archive, rng: np.random.Generator
) -> tuple[np.ndarray, Pool]:
    """The next batch, and the designs to carry on with."""
    batch = int(np.clip(task.budget // ROUNDS, min(task.budget // 12 + 1, 400), LARGEST_BATCH))
    opening, front = Opening.of(task, batch), archive.front
    turn = archive.batches - opening.rounds
    if turn == 0:
        combinations = len(task.space.combinations)
        wanted = min(SCREENED_PER_COMBINATION * combinations, task.budget // 3, 10 * LARGEST_BATCH)
        count = max(max(2 * batch, wanted) - opening.sample, combinations)
        return screening_points(task, count, rng), population
    if archive.batches == 0:
        return screening_points(task, opening.sample, rng), population
    greedy = population.points[:0]
    if opening.rounds and len(front):
        if turn < 0:
            if archive.batches == 1:  # of the first sample, the cuts need only the best
                population = survivors(population, archive)
            return opening.points(task, population, front, archive.batches, rng), population
        if turn >= opening.pause and (batch >= ROOMY_BATCH or turn % GREEDY_EVERY == 0):
            greedy = opening.later_points(task, population, front, turn, batch, rng)
    population = survivors(population.distinct(), archive)
    count = max(batch - len(greedy), int(LEAST_REFINING * batch))
    # Each set of equations in a batch costs the engine time, so outsiders take turns.
    is_wide = turn < WIDE_AT_FIRST or turn % WIDE_EVERY == 0
    refined = _refined(task, population, archive, count, rng, is_wide=is_wide)
    return np.concatenate([greedy, refined]), population


def _refined(
    task: Task,
    population: Pool,
    archive: Archive,
    batch: int,
    rng: np.random.Generator,
    *,
    is_wide: bool,
) -> np.ndarray:
    """Moves within the niches and along every fuel's front, and if wide also between them."""
    niches, best = niches_of(population, archive), archive.front
    is_hopeful = niches.weight >= min(niches.weight.max(), 0.2)
    parts = []
    if is_wide:
        hopeful = population[niches.members[is_hopeful, 0]]
        if len(best):
            hopeful += roomy(best, len(hopeful), rng)
            ends = best[ends_of_kinds(best.values, best.kind)]
            parts.append(switches(task, ends, batch // 8, rng))
        parts.append(migrations(task, hopeful, batch // 6, rng))
    else:
        niches = Niches(niches.members, niches.weight * (is_hopeful | (niches.weight > 0.04)))
    if len(best):
        guides = population[np.unique(niches.members[:, :4])].feasible
        # The front takes over the batch as the niches finish.
        count = batch * (0.25 + 0.55 / (1 + niches.weight.sum() / 12))
        fronts = archive.fronts.by_fuel()
        shares = [(best, 0.75), *((front, 0.25 / len(fronts)) for front in fronts)]
        for front, share in shares:
            parents = roomy(front, int(share * count), rng)
            parts.append(front_moves(task, parents, front + guides, front.values, rng))
    left = max(batch - sum(map(len, parts)), batch // 10)
    return np.concatenate([*parts, niche_moves(task, population, niches, left, rng)])
