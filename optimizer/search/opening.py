"""The greedy part of the default search, which works on the front of two objectives alone.

It opens the search with a few small rounds, and then takes a share of later batches.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from optimizer.search.pool import Pool
from optimizer.search.probes import challengers, probes
from optimizer.search.slides import grafts, offshoots, slides
from optimizer.search.task import Task

SMALLEST_SAMPLE = 120  # goes with an effort of 1, as do the next four
ROUNDS = 14
STEPS = 4  # in a cut
USUAL_ROUND = 300  # designs
FIRST_SLIDES = 4  # they grow with the square of the turn, as the front gets better worth filling
LARGEST_SHARE = 0.15  # of the budget
PAUSE = 4.5  # rounds for each further unit of effort
LATER_SLIDES, LATER_OFFSHOOTS, LATER_GRAFTS = 0.04, 0.15, 0.2  # of a batch


@dataclass(frozen=True)
class Opening:
    """Where designs are cheap beside a call of the engine, it has fewer and larger rounds."""

    sample: int  # the designs screened in its first round
    effort: float
    rounds: int  # with that first one; 0 where the study has no opening

    @classmethod
    def of(cls, task: Task, batch: int) -> Self:
        """The opening of a search whose later rounds have `batch` designs."""
        sample = max(min(task.designs_per_call, batch), SMALLEST_SAMPLE)
        effort = (sample / SMALLEST_SAMPLE) ** (1 / 3)
        rounds = round(min(ROUNDS / effort, LARGEST_SHARE * task.budget / USUAL_ROUND / effort**2))
        if len(task.study.search.objectives) > 2 or not task.free.any() or rounds < 2:
            return cls(0, effort, 0)
        return cls(max(sample, len(task.space.combinations)), effort, rounds)

    @property
    def pause(self) -> int:
        """Rounds without its moves after the screening, when refining gains more than they do."""
        return round(PAUSE * (self.effort - 1))

    def points(
        self, task: Task, known: Pool, front: Pool, turn: int, rng: np.random.Generator
    ) -> np.ndarray:
        """The batch of one of its rounds after the first."""
        count = round(FIRST_SLIDES * self.effort**3 * turn**2)
        steps = round(STEPS * self.effort**2)
        probed = probes(task, known + front, front.values, self.effort, steps, rng)
        return np.concatenate([probed, slides(task, front, count, rng)])

    def later_points(
        self, task: Task, known: Pool, front: Pool, turn: int, batch: int, rng: np.random.Generator
    ) -> np.ndarray:
        """Its share of a later batch."""
        steps = round(STEPS * self.effort)
        parts = (
            probes(task, known + front, front.values, self.effort, steps, rng),
            challengers(task, known, front, turn, steps, rng),
            slides(task, front, int(LATER_SLIDES * batch), rng),
            offshoots(task, front, int(LATER_OFFSHOOTS * batch / self.effort), rng),
            grafts(task, front, int(LATER_GRAFTS * batch / self.effort), rng),
        )
        return np.concatenate(parts)
