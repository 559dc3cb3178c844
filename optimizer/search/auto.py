"""The default search: screen every combination, refine the best of each, and fill the front."""

import numpy as np

from optimizer.search.archive import Archive
from optimizer.search.moves import front_moves, migrations, niche_moves, screening_points
from optimizer.search.niches import niches_of, survivors
from optimizer.search.pool import Pool
from optimizer.search.task import Task

ROUNDS = 60  # in a whole budget
LARGEST_BATCH = 30_000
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
    leaders = population[niches.members[:, 0]]
    hopeful = leaders[niches.weight >= min(niches.weight.max(), 0.2)]
    parts = [migrations(task, hopeful, batch // 10, rng)]
    if len(archive.front):
        guides = population[np.unique(niches.members[:, :4])].feasible
        # The front takes over the batch as the niches finish.
        share = 0.2 + 0.55 / (1 + niches.weight.sum() / 12)
        fronts = archive.fronts.by_fuel()
        parts.append(front_moves(task, archive.front, guides, int(0.7 * share * batch), rng))
        for front in fronts:
            parts.append(
                front_moves(task, front, guides, int(0.3 * share * batch / len(fronts)), rng)
            )
    parts.append(niche_moves(task, population, niches, batch - sum(map(len, parts)), rng))
    return np.concatenate(parts), population
