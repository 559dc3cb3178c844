"""Small populations that each seek one corner of the front, within one kind of design."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from optimizer.search.archive import Archive
from optimizer.search.pool import Pool, places_in_group
from results.fronts import scaled

MEMBERS = 16
MOST_KINDS = 400
OPTIMISM = 4  # a niche may yet gain this many times the spread among its members
FINISHED = 1e-6  # the spread, in spans of the front, at which a niche has nothing more to give
_INFEASIBLE = 1e6  # ranks behind any score


@dataclass(frozen=True, eq=False)
class Niches:
    """The niches of a population."""

    members: np.ndarray  # its rows, best first, shape (niches, MEMBERS); short niches repeat
    weight: np.ndarray  # how much of the next batch each deserves


def directions(objectives: int) -> np.ndarray:
    """Weights for each objective alone, each pair, and all together."""
    groups = {
        group for size in (1, 2, objectives) for group in combinations(range(objectives), size)
    }
    # The others keep a trace of weight, to decide where the favoured ones tie.
    weights = np.array([[1 if i in g else 1e-4 for i in range(objectives)] for g in sorted(groups)])
    return weights / weights.sum(axis=1, keepdims=True)


def survivors(pool: Pool, archive: Archive) -> Pool:
    """The members of every niche, of the most promising kinds where there are very many."""
    members, scores = _ranked(pool, archive)
    kinds = pool.kind[members[:, 0]]
    if len(np.unique(kinds)) > MOST_KINDS:
        fuel, by_score = pool.fuel[members[:, 0]], np.zeros(len(members), dtype=int)
        group = fuel * len(members) + np.arange(len(members)) // len(np.unique(kinds))
        order = np.lexsort((scores[:, 0], group))
        by_score[order] = places_in_group(group[order])
        members = members[by_score < max(MOST_KINDS // len(np.unique(group)), 4)]
    return pool[np.unique(members)]


def niches_of(population: Pool, archive: Archive) -> Niches:
    """The niches, weighted by their hope of reaching the front or their own fuel's front."""
    members, scores = _ranked(population, archive)
    best = population[members[:, 0]]
    spread = scores[:, -1] - scores[:, 0]
    is_short = members[:, -1] == members[:, 0]
    is_young = is_short | ((best.violation == 0) & (scores[:, -1] >= _INFEASIBLE))
    hope = np.where(is_young, np.inf, OPTIMISM * spread)
    weight = np.where(best.violation < hope, 0.3, 0.01)
    for fuel in np.unique(best.fuel):
        own, front = best.fuel == fuel, archive.fronts[archive.fronts.fuel == fuel]
        if len(front) == 0:
            weight[own & (best.violation == best.violation[own].min())] = 1.0
            continue
        rows = np.flatnonzero(own & (best.violation == 0))
        behind_own = _behind(best.values[rows], front.values, archive.front.values)
        behind_all = _behind(best.values[rows], archive.front.values, archive.front.values)
        weight[rows] = np.select([behind_all < hope[rows], behind_own < hope[rows]], [4, 1], 0.03)
    return Niches(members, np.where((spread < FINISHED) & ~is_young, 0.05 * weight, weight))


def _ranked(pool: Pool, archive: Archive) -> tuple[np.ndarray, np.ndarray]:
    """The members of each niche and their scores, one direction after another."""
    front = archive.front.values
    position = scaled(pool.values, front) if len(front) else np.zeros_like(pool.values)
    kinds = pool.kind
    _, starts, sizes = np.unique(np.sort(kinds), return_index=True, return_counts=True)
    places = np.arange(MEMBERS)
    slots = starts[:, None] + np.where(places < sizes[:, None], places, 0)
    members, scores = [], []
    for weights in directions(pool.values.shape[1]):
        merit = np.minimum((position * weights).sum(axis=1), _INFEASIBLE / 2)
        score = np.where(pool.violation > 0, _INFEASIBLE + pool.violation, merit)
        members.append(np.lexsort((score, kinds))[slots])
        scores.append(score[members[-1]])
    return np.concatenate(members), np.concatenate(scores)


def _behind(values: np.ndarray, front: np.ndarray, scale: np.ndarray) -> np.ndarray:
    """How much each design must gain in every objective before `front` no longer beats it."""
    some = scaled(front[:: len(front) // 300 + 1], scale)
    return (scaled(values, scale)[:, None] - some).min(axis=2).max(axis=1)
