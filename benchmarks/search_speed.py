"""Processor time to 99.5 % of a reference front's hypervolume: the default search and its rivals.

The rivals are the libraries' own loops with their usual settings, on our evaluator, which gets each
generation as one batch. Every method is credited with all that it has evaluated, and only the time
spent in the method and the evaluator counts. Ours runs just before and after each rival, since a
machine's speed drifts, and the rival is stopped at 30 times our time. Figures are medians of seeds.
"""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import optuna
from arguments import options
from pymoo.algorithms.moo.nsga2 import NSGA2, RankAndCrowding
from pymoo.core.mixed import MixedVariableGA
from pymoo.core.problem import Problem
from pymoo.core.variable import Choice, Real
from searches import reference_front, task_of

from optimizer import load_study
from optimizer.search.rounds import State, rounds
from optimizer.search.starts import starting_points
from optimizer.search.task import Task
from optimizer.search.with_optuna import distributions_of, points_of
from problems import DesignProblem
from results.fronts import hypervolume, non_dominated

TARGET = 0.995
PATIENCE = 30
Method = Callable[[Task], Iterator[np.ndarray]]  # yields the objectives of feasible designs


def default_search(task: Task) -> Iterator[np.ndarray]:
    """Ours."""
    for state in rounds(task, State.first(task), starting_points(task.study)):
        yield state.archive.front.values


def pymoo_loop(task: Task, problem: Problem, algorithm: Any) -> Iterator[np.ndarray]:
    """Generation after generation, without end."""
    algorithm.setup(problem, termination=("n_gen", 10**9), seed=task.study.search.seed)
    while True:
        algorithm.next()
        values, violation = algorithm.off.get("F", "G")
        yield values[violation[:, 0] <= 0]


def plain_nsga2(task: Task, size: int) -> Iterator[np.ndarray]:
    """NSGA-II on the vectorized problem."""
    return pymoo_loop(task, DesignProblem(task.study), NSGA2(pop_size=size))


class MixedProblem(Problem):
    """The study with its choices as pymoo's own."""

    def __init__(self, task: Task) -> None:
        self.task, self.boxed = task, DesignProblem(task.study)
        variables = {
            v.key: Choice(options=list(range(len(v.options)))) if v.options else Real(bounds=(0, 1))
            for v in task.space.variables
        }
        super().__init__(vars=variables, n_obj=self.boxed.n_obj, n_ieq_constr=1)

    def _evaluate(self, x: Any, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        out["F"], out["G"] = self.boxed.evaluate(points_of(self.task, list(x)))


def mixed_variable_ga(task: Task) -> Iterator[np.ndarray]:
    """The mixed-variable GA, with NSGA-II's survival."""
    algorithm = MixedVariableGA(pop_size=100, survival=RankAndCrowding())
    return pymoo_loop(task, MixedProblem(task), algorithm)


def optuna_nsga2(task: Task) -> Iterator[np.ndarray]:
    """Optuna in memory, with its fastest sampler for several objectives."""
    problem, distributions = DesignProblem(task.study), distributions_of(task)
    sampler = optuna.samplers.NSGAIISampler(population_size=100, seed=task.study.search.seed)
    study = optuna.create_study(directions=["minimize"] * problem.n_obj, sampler=sampler)
    while True:
        trials = [study.ask(distributions) for _ in range(100)]
        values, violation = problem.evaluate(points_of(task, [trial.params for trial in trials]))
        for trial, own, broken in zip(trials, values.tolist(), violation[:, 0], strict=True):
            trial.set_constraint("violation", broken)
            study.tell(trial, own)
        yield values[violation[:, 0] <= 0]


RIVALS: dict[str, Method] = {
    "NSGA-II, population 100": partial(plain_nsga2, size=100),
    "NSGA-II, population 400": partial(plain_nsga2, size=400),
    "mixed-variable GA": mixed_variable_ga,
    "Optuna NSGA-II": optuna_nsga2,
}


def race(method: Method, task: Task, reference: np.ndarray, limit: float) -> tuple[float, float]:
    """The seconds to the target, infinite beyond `limit`, and the share of the volume reached."""
    whole, front, seconds, share = hypervolume(reference, reference), reference[:0], 0.0, 0.0
    start = time.process_time()
    for values in method(task):
        seconds += time.process_time() - start
        if seconds > limit:
            break
        front = np.concatenate([front, values])
        front = front[non_dominated(front)]
        if (share := hypervolume(front, reference) / whole) >= TARGET:
            return seconds, share
        start = time.process_time()
    return np.inf, share


def report(name: str, *, quick: bool) -> None:
    """Print one study's lines."""
    study = load_study(name)
    reference = reference_front(study, quick=quick)
    tasks = [task_of(study, seed=seed) for seed in range(1, 2 if quick else 6)]
    print(name)
    for label, method in RIVALS.items():
        duels = np.array([duel(method, task, reference) for task in tasks])
        ours, ratio, share = np.median(duels, axis=0)
        result = f"{_times(ratio)} times as long as our {ours:.2f} s"
        short = f", at {share:.2%} by then" if ratio == np.inf else ""
        each = ", ".join(map(_times, duels[:, 1]))
        print(f"  {label:<24} {result}{short} (seeds: {each})", flush=True)


def duel(method: Method, task: Task, reference: np.ndarray) -> tuple[float, float, float]:
    """Our seconds, the rival's over ours, and the share of the volume that the rival reached."""
    before, _ = race(default_search, task, reference, np.inf)
    if before == np.inf:
        return before, 0.0, np.nan
    theirs, share = race(method, task, reference, PATIENCE * before)
    after, _ = race(default_search, task, reference, np.inf)
    ours = (before + after) / 2
    return ours, theirs / ours, share


def _times(ratio: float) -> str:
    return f"{ratio:.1f}" if ratio < np.inf else f"over {PATIENCE}"


if __name__ == "__main__":
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    given = options(__doc__, ["fast-ferry"])
    for study_name in given.studies:
        report(study_name, quick=given.quick)
