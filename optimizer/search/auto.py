"""The default search: screen every combination, refine the best of each, and fill the front."""

import numpy as np

from optimizer.search.archive import Archive
from optimizer.search.moves import front_moves, migrations, niche_moves, roomy, screening_points
from optimizer.search.niches import Niches, niches_of, survivors
from optimizer.search.pool import Pool
from optimizer.search.task import Task

ROUNDS = 60  # in a whole budget
LARGEST_BATCH = 30_000
WIDE_AT_FIRST, WIDE_EVERY = 4, 3  # rounds in which every combination has a part
SCREENED_PER_COMBINATION = 20  # at least, as far as a third of the budget goes


def next_points(
    task: Task, population: Pool, archive: Archive, rng: np.random.Generator
) -> tuple[np.ndarray, Pool]:
    """The next batch, and the designs to carry on with."""
    batch = int(np.clip(task.budget // ROUNDS, min(task.budget // 12 + 1, 400), LARGEST_BATCH))
    if len(population) == 0:
        combinations = len(task.space.combinations)
        wanted = min(SCREENED_PER_COMBINATION * combinations, task.budget // 3, 10 * LARGEST_BATCH)
        return screening_points(task, max(2 * batch, wanted, combinations), rng), population
    population = survivors(population.distinct(), archive)
    niches = niches_of(population, archive)
    # Each set of equations in a batch costs the engine time, so outsiders take turns.
    is_wide = archive.batches < WIDE_AT_FIRST or archive.batches % WIDE_EVERY == 0
    is_hopeful = niches.weight >= min(niches.weight.max(), 0.2)
    parts = []
    if is_wide:
        hopeful = population[niches.members[is_hopeful, 0]]
        if len(archive.front):
            hopeful += roomy(archive.front, len(hopeful), rng)
        parts.append(migrations(task, hopeful, batch // 6, rng))
    else:
        niches = Niches(niches.members, niches.weight * (is_hopeful | (niches.weight > 0.04)))
    if len(archive.front):
        guides = population[np.unique(niches.members[:, :4])].feasible
        # The front takes over the batch as the niches finish.
        count = batch * (0.25 + 0.55 / (1 + niches.weight.sum() / 12))
        fronts = archive.fronts.by_fuel()
        shares = [(archive.front, 0.75), *((front, 0.25 / len(fronts)) for front in fronts)]
        for front, share in shares:
            parents = roomy(front, int(share * count), rng)
            parts.append(front_moves(task, parents, front + guides, front.values, rng))
    parts.append(niche_moves(task, population, niches, batch - sum(map(len, parts)), rng))
    return np.concatenate(parts), population
