"""What a search remembers. Its size is bounded, however many designs are evaluated."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from optimizer.search.pool import Pool, first_of_each, places_in_group
from optimizer.search.task import Task
from results.fronts import landmarks, non_dominated, scaled

NEAREST_PER_FUEL = 10
MOST_SAMPLED = 10_000
MOST_PER_FRONT = 4_000


@dataclass(frozen=True, eq=False)
class Archive:
    """It never changes, so an interrupted search always has a whole one."""

    fronts: Pool  # each fuel's non-dominated designs
    nearest: Pool  # each fuel's least infeasible designs
    sample: Pool  # every design at first; then every second, every fourth, and so on
    evaluations: int = 0
    batches: int = 0
    broken: Counter[str] = field(default_factory=Counter)  # designs, by constraint

    @classmethod
    def empty(cls, task: Task) -> "Archive":
        """The archive before anything is evaluated."""
        return cls(task.no_designs(), task.no_designs(), task.no_designs())

    @cached_property
    def front(self) -> Pool:
        """The designs that none of any fuel beats."""
        return self.fronts[non_dominated(self.fronts.values)]

    def with_designs(self, task: Task, new: Pool, broken: Counter[str]) -> "Archive":
        """The archive after one more batch."""
        evaluations = self.evaluations + len(new)
        infeasible = (self.nearest + new[new.violation > 0]).distinct()
        order = np.lexsort((infeasible.violation, infeasible.fuel))
        stride = sample_stride(task, evaluations)
        sample = self.sample + new[new.ids % stride == 0]
        return Archive(
            fronts=fuel_fronts(task, self.fronts + new.feasible),
            nearest=infeasible[order[places_in_group(infeasible.fuel[order]) < NEAREST_PER_FUEL]],
            sample=sample[sample.ids % stride == 0],
            evaluations=evaluations,
            batches=self.batches + 1,
            broken=self.broken + broken,
        )

    def trimmed(self, task: Task) -> "Archive":
        """The archive with any front that has grown too long made coarser."""
        most = MOST_PER_FRONT
        if np.bincount(self.fronts.fuel).max(initial=0) <= most:
            return self
        parts = (
            front[_coarser(front.values, most)] if len(front) > most else front
            for front in self.fronts.by_fuel()
        )
        return replace(self, fronts=sum(parts, task.no_designs()))

    def whole(self, task: Task) -> "Archive":
        """The archive with no design in its sample that beats one of its fronts."""
        return replace(self, fronts=fuel_fronts(task, self.fronts + self.sample.feasible))


def sample_stride(task: Task, evaluations: int) -> int:
    """One in how many of all evaluated designs the sample holds."""
    most = int(np.clip(task.affordable // 20, 2_000, MOST_SAMPLED))
    return 1 << (max(evaluations - 1, 0) // most).bit_length()


def fuel_fronts(task: Task, feasible: Pool) -> Pool:
    """Each fuel's front. Of designs that tie, the one with the fewest settings to state is kept."""
    free = task.free[feasible.combination]
    inside = free & (feasible.points > 0) & (feasible.points < 1)
    plainest_first = feasible[np.lexsort((inside.sum(axis=1), free.sum(axis=1)))]
    return sum(
        (own[non_dominated(own.values)] for own in plainest_first.by_fuel()), task.no_designs()
    )


def _coarser(front: np.ndarray, most: int) -> np.ndarray:
    """The landmarks, and the best design in each cell of a grid that leaves at most `most`."""
    position = scaled(front, front)
    order = np.argsort(position.sum(axis=1), kind="stable")
    objectives = front.shape[1]
    cells = 4 * most ** (1 / (objectives - 1))
    while True:
        cell = (position[order] * cells).astype(np.int64) @ (int(cells) + 1) ** np.arange(
            objectives
        )
        rows = np.union1d(order[first_of_each(cell)], landmarks(front))
        if len(rows) <= most:
            return rows
        cells *= 0.8 ** (1 / (objectives - 1))
