"""The loop that every method shares: propose a batch, evaluate it, keep the best.

A round depends only on the state before it and on the seed. So a search that is taken up from a
stored state ends as an unbroken one does.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from importlib import import_module
from typing import TypeAlias

import numpy as np

from optimizer.search import polish
from optimizer.search.archive import Archive
from optimizer.search.pool import Pool, first_of_each
from optimizer.search.settling import Milestone, has_settled, with_milestone
from optimizer.search.task import Task

# From the designs carried on and those just evaluated: the next batch, and what to carry on.
Method: TypeAlias = Callable[[Task, Pool, Archive, np.random.Generator], tuple[np.ndarray, Pool]]

SETTLED = "the hypervolume settled"
EXHAUSTED = "no new design was left to try"
OUT_OF_BUDGET = "the budget ended before the hypervolume settled"
NOTHING_FEASIBLE = "the budget ended without a feasible design"
MOST_IDLE_ROUNDS = 6


@dataclass(frozen=True, eq=False)
class State:
    """A search between two rounds."""

    archive: Archive
    population: Pool  # the method's own; while polishing, the designs to show
    history: tuple[Milestone, ...] = ()
    idle_rounds: int = 0  # that proposed hardly anything new
    stop_reason: str = ""  # set once only polishing is left
    polish_rounds: int = 0

    @classmethod
    def first(cls, task: Task) -> "State":
        """The state before anything is evaluated."""
        return cls(Archive.empty(task), task.no_designs())


def rounds(task: Task, state: State, starts: np.ndarray) -> Iterator[State]:
    """The state after each further round. The `starts` go first in the first batch."""
    method = _method(task.study.search.algorithm)
    while state.polish_rounds < polish.POLISH_ROUNDS:
        rng = np.random.default_rng([task.study.search.seed, state.archive.batches])
        if not state.stop_reason:
            state = _searched(task, state, method, starts, rng)
        elif len(state.population):
            state = _polished(task, state, rng)
        else:
            return
        yield state


def _method(algorithm: str) -> Method:
    family = algorithm.partition("-")[0]
    module = {"auto": "auto", "optuna": "with_optuna"}.get(family, "with_pymoo")
    return import_module(f"optimizer.search.{module}").next_points


def _searched(
    task: Task, state: State, method: Method, starts: np.ndarray, rng: np.random.Generator
) -> State:
    proposed, population = method(task, state.population, state.archive, rng)
    if state.archive.batches == 0:
        proposed = np.concatenate([starts, proposed])
    elif state.idle_rounds:  # the method is stuck, or else the space is used up
        proposed = np.concatenate([proposed, task.space.random(6**state.idle_rounds, rng)])
    allowed = polish.searching_budget(task)
    new, archive = _evaluated(task, state, proposed, allowed - state.archive.evaluations)
    archive = archive.trimmed(task)
    history = with_milestone(task, state.history, archive)
    idle_rounds = state.idle_rounds + 1 if len(new) <= 0.01 * len(proposed) else 0
    is_complete = not task.free.any() and state.archive.batches == 0 and len(new) == len(task.free)
    if is_complete or idle_rounds >= MOST_IDLE_ROUNDS:
        reason = EXHAUSTED
    elif has_settled(task, history):
        reason = SETTLED
    elif archive.evaluations >= allowed:
        reason = OUT_OF_BUDGET if len(archive.front) else NOTHING_FEASIBLE
    else:
        reason = ""
    if reason:
        archive = archive.whole(task)
    population = polish.chosen(task, archive) if reason else population + new
    return State(archive, population, history, idle_rounds, reason)


def _polished(task: Task, state: State, rng: np.random.Generator) -> State:
    left = polish.POLISH_ROUNDS - state.polish_rounds
    points = polish.trials(task, state.population, state.archive, left, rng)
    most = min(task.budget - state.archive.evaluations, polish.round_budget(task))
    _, archive = _evaluated(task, state, points, most)
    return replace(
        state,
        archive=archive,
        population=polish.improved(task, state.population, archive),
        history=with_milestone(task, state.history, archive),
        polish_rounds=state.polish_rounds + 1,
    )


def _evaluated(task: Task, state: State, points: np.ndarray, most: int) -> tuple[Pool, Archive]:
    """Evaluate up to `most` of the points, passing over designs that are known."""
    archive, keys = state.archive, task.keys(points)
    known = [pool.keys for pool in (state.population, archive.fronts, archive.sample)]
    rows = first_of_each(np.concatenate([*known, keys])) - sum(map(len, known))
    new, broken = task.evaluate(points[rows[rows >= 0][:most]], archive.evaluations)
    return new, archive.with_designs(task, new, broken)
