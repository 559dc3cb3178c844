"""Whether a search still gains anything."""

from dataclasses import dataclass

import numpy as np

from optimizer.search.archive import Archive
from optimizer.search.task import Task
from results.fronts import extent, hypervolume

MILESTONES = 80  # the most in one budget
WINDOW = 0.08  # of the budget, over which the gain is measured
# Finding a second optimum takes evaluations, so a small budget spends more of itself on waiting.
USUAL_WINDOW, LONGEST_WINDOW = 12_000, 0.2  # evaluations, as far as this share of the budget goes
SHORTEST_WINDOW = 1_000  # evaluations; fewer can fail to gain by sheer bad luck
EARLIEST = 0.2  # of the budget, before which no search has settled
SETTLED_GAIN = {2: 2e-4, 3: 5e-4, 4: 2e-3}  # of the hypervolume, by the number of objectives
SETTLED_FUEL_GAIN = 1e-3  # of a fuel's best value of any objective
SETTLED_VIOLATION_GAIN = 0.2  # of the least violation of a fuel without a feasible design


@dataclass(frozen=True, eq=False)
class Milestone:
    """How far a search had come."""

    evaluations: int
    front: np.ndarray  # its objectives
    fuels: np.ndarray  # a row a fuel: the least violation, then the best of each objective


def with_milestone(
    task: Task, history: tuple[Milestone, ...], archive: Archive
) -> tuple[Milestone, ...]:
    """The history up to now. A last entry that followed too soon on its forerunner gives way."""
    fuels = np.full((task.fuel_of.max() + 1, 1 + archive.fronts.values.shape[1]), np.inf)
    np.minimum.at(fuels[:, 0], archive.nearest.fuel, archive.nearest.violation)
    for front in archive.fronts.by_fuel():
        fuels[front.fuel[0]] = [0, *front.values.min(axis=0)]
    step = task.budget / MILESTONES
    if len(history) > 1 and history[-1].evaluations - history[-2].evaluations < step:
        history = history[:-1]
    return (*history, Milestone(archive.evaluations, archive.front.values, fuels))


def has_settled(task: Task, history: tuple[Milestone, ...]) -> bool:
    """Whether the front, and the best that each fuel can do, have stopped moving."""
    now = history[-1]
    window = max(
        WINDOW * task.budget, min(LONGEST_WINDOW * task.budget, USUAL_WINDOW), SHORTEST_WINDOW
    )
    earlier = [m for m in history if m.evaluations <= now.evaluations - window]
    if len(earlier) < 4 or len(now.front) == 0 or now.evaluations < EARLIEST * task.budget:
        return False
    then = earlier[-1]
    if (now.fuels[:, 0] < (1 - SETTLED_VIOLATION_GAIN) * then.fuels[:, 0]).any():
        return False
    best, before = (milestone.fuels[now.fuels[:, 0] == 0, 1:] for milestone in (now, then))
    if (before - best > SETTLED_FUEL_GAIN * np.fmax(extent(now.front)[1], np.abs(best))).any():
        return False
    gain = 1 - hypervolume(then.front, now.front) / hypervolume(now.front, now.front)
    return gain < SETTLED_GAIN[now.front.shape[1]]
