"""A coordinate search from the leaders along a front of two objectives.

A probe is a centre, with cuts through it that each change one variable. The next round's centre
takes the best value from every cut at once, so a round improves all variables together.
"""

import numpy as np

from optimizer.search.pool import Pool, first_of_each
from optimizer.search.stations import Stations, places_of
from optimizer.search.task import Task
from results.fronts import scaled

STATIONS, RIVALS = 7, 2  # for an effort of 1
SHORTEST_STEP, LONGEST_STEP = 0.025, 1.3  # of a range; the longest always reaches the bound
PULL = 0.03  # weak, so that a station's leader is the best design of a whole stretch
FARTHEST_CUT = 0.5  # from a leader, summed over the other ranges, that still speaks for it
MOST_COMBINATIONS = 8  # in which each centre is tried
NEAR_LEADER = 0.3  # in score: a combination that is farther behind everywhere is not tried
CHALLENGERS, CHALLENGE_TURNS, CHALLENGE_REACH = 4, 3, 0.1  # the reach is in places, to either side
UNLIKE = 0.15  # of a range; a challenger differs from the front by this much in two of them
_GOLDEN_SHARE = 0.618034  # steps of this size cover a circle most evenly


def probes(
    task: Task, known: Pool, front: np.ndarray, effort: float, steps: int, rng: np.random.Generator
) -> np.ndarray:
    """The next probes, with `steps` in a cut. The `known` designs hold the last and the front."""
    inner = round(STATIONS * effort) - 2
    place = np.r_[-2, 2 * (np.arange(inner) + rng.random(inner)) / inner - 1, 2]
    position = scaled(known.values, front)
    scores = Stations.on(scaled(front, front), place, PULL).scores(
        places_of(position), position.sum(axis=1)
    )
    scores[:, known.violation > 0] = np.inf
    stations, rows = _leaders(scores, known.combination, round(RIVALS * effort), rng)
    others = _hopeful_combinations(scores, known.combination, NEAR_LEADER / effort)
    return _around(task, known, rows, scores[stations], steps, others, rng)


def challengers(
    task: Task, known: Pool, front: Pool, turn: int, steps: int, rng: np.random.Generator
) -> np.ndarray:
    """Probes from good designs that are unlike the front beside them, for a second optimum.

    They keep to a few stretches for some turns, and may not come to resemble the front.
    """
    position, best = scaled(known.values, front.values), scaled(front.values, front.values)
    places = places_of(position)
    beside = np.minimum(np.searchsorted(places_of(best), places), len(front) - 1)
    is_free = task.free[known.combination] & task.free[front.combination[beside]]
    unlike = (is_free & (np.abs(known.points - front.points[beside]) > UNLIKE)).sum(axis=1)
    behind = position.sum(axis=1) - np.interp(places, places_of(best), best.sum(axis=1))
    shift = turn // CHALLENGE_TURNS * _GOLDEN_SHARE % 1
    middles = 2 * (np.arange(CHALLENGERS)[:, None] + shift) / CHALLENGERS - 1
    may_lead = (np.abs(places - middles) < CHALLENGE_REACH) & (unlike >= 2) & (known.violation == 0)
    scores = np.where(may_lead, behind, np.inf)[may_lead.any(axis=1)]
    others = np.unique(front.combination)[:MOST_COMBINATIONS]
    return _around(task, known, scores.argmin(axis=1), scores, steps, others, rng)


def _around(
    task: Task,
    known: Pool,
    rows: np.ndarray,
    scores: np.ndarray,
    steps: int,
    others: np.ndarray,
    rng: np.random.Generator,
) -> np.ndarray:
    """For each leader's row: its new centre, the cuts, and the centre in `others` combinations."""
    leaders, centres = known[rows], _centres(task, known, rows, scores)
    parts = [centres]
    for axis in task.space.range_axes:
        is_free = task.free[leaders.combination, axis]
        # The leader's own value is tried too, in case the joint step went astray.
        values = np.c_[_cut(centres[is_free, axis], steps, rng), leaders.points[is_free, axis]]
        parts.append(np.repeat(centres[is_free], steps + 1, axis=0))
        parts[-1][:, axis] = values.ravel()
    moved = task.space.placed(np.repeat(centres, len(others), axis=0), np.tile(others, len(rows)))
    return np.concatenate([*parts, moved])


def _leaders(
    scores: np.ndarray, combination: np.ndarray, rivals: int, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """Stations and rows: the best at each, and the closest seconds from other combinations."""
    best = scores.argmin(axis=1)
    behind = scores - scores.min(axis=1, keepdims=True)
    behind[combination == combination[best, None]] = np.inf
    closest = np.argsort(behind.min(axis=1) + 0.02 * rng.random(len(best)))[:rivals]
    closest = closest[np.isfinite(behind[closest].min(axis=1))]
    stations = np.r_[np.arange(len(best)), closest]
    rows = np.r_[best, behind[closest].argmin(axis=1)]
    first = first_of_each(rows)
    return stations[first], rows[first]


def _hopeful_combinations(scores: np.ndarray, combination: np.ndarray, near: float) -> np.ndarray:
    """Those with a design within `near` of some station's best, the nearest first."""
    behind = (scores - scores.min(axis=1, keepdims=True)).min(axis=0)
    rows = np.flatnonzero(behind < near)
    in_turn = combination[rows[np.argsort(behind[rows], kind="stable")]]
    return in_turn[first_of_each(in_turn)][:MOST_COMBINATIONS]


def _centres(task: Task, known: Pool, leaders: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """Each leader with every range set to the best value on the nearest cut along it."""
    centres = known.points[leaders]
    ranges = known.points * task.free[known.combination]
    terms = ranges * np.sqrt(np.arange(2, 2 + ranges.shape[1]) + np.pi)
    for axis in task.space.range_axes:
        # Designs lie on one cut where this number, made of all their other settings, is equal.
        label = np.delete(terms, axis, axis=1).sum(axis=1) + np.e * known.combination
        _, one, sizes = np.unique(label, return_index=True, return_counts=True)
        one = one[(sizes >= 3) & task.free[known.combination[one], axis]]
        apart = np.delete(ranges[leaders, None] - ranges[one], axis, axis=2)
        distance = np.abs(apart).sum(axis=2)
        distance[known.combination[leaders, None] != known.combination[one]] = np.inf
        for turn in np.flatnonzero(distance.min(axis=1, initial=np.inf) < FARTHEST_CUT):
            rows = np.flatnonzero(label == label[one[distance[turn].argmin()]])
            if np.isfinite(scores[turn, rows].min()):
                centres[turn, axis] = lowest_place(ranges[rows, axis], scores[turn, rows])
    return centres


def lowest_place(places: np.ndarray, scores: np.ndarray) -> float:
    """Where the parabola through the best score and its two neighbours is lowest.

    At an end, or beside an infinite score, it is the place of the best score itself.
    """
    places, first = np.unique(places, return_index=True)
    scores = scores[first]
    best = int(scores.argmin())
    if not 0 < best < len(places) - 1 or np.isinf(scores[[best - 1, best + 1]]).any():
        return float(places[best])
    left, right = np.diff(places[best - 1 : best + 2])
    fall, rise = np.abs(np.diff(scores[best - 1 : best + 2]))
    return float(
        places[best] + (right**2 * fall - left**2 * rise) / (right * fall + left * rise) / 2
    )


def _cut(centre: np.ndarray, steps: int, rng: np.random.Generator) -> np.ndarray:
    """Values around each centre, at distances spread evenly in ratios, shape (centres, steps)."""
    centre = centre[:, None]
    share = (np.arange(steps) + rng.random((len(centre), steps))) / steps

    def step(share: np.ndarray) -> np.ndarray:
        return SHORTEST_STEP * (LONGEST_STEP / SHORTEST_STEP) ** share

    around = centre + np.sign(share - 0.5) * step(np.abs(2 * share - 1))
    # What has come to a bound mostly stays there, so it gets half the steps.
    inward = np.abs(centre - step(share) * (rng.random(share.shape) < 0.5))
    return np.clip(np.where(centre % 1 == 0, inward, around), 0, 1)
