"""What the benchmarks of the search share: a study's reference front."""

import numpy as np

from optimizer import Study
from optimizer.search.rounds import State, rounds
from optimizer.search.starts import starting_points
from optimizer.search.task import Task
from results.fronts import non_dominated

REFERENCE_SEED = 1000  # none of the runs that are judged has it


def task_of(study: Study, **settings: object) -> Task:
    """The study with some `[search]` settings."""
    return Task(study.with_overrides({f"search.{key}": value for key, value in settings.items()}))


def found_by(task: Task) -> np.ndarray:
    """The objectives of the whole front that a search finds."""
    for state in rounds(task, State.first(task), starting_points(task.study)):
        front = state.archive.front.values
    return front


def union(*fronts: np.ndarray) -> np.ndarray:
    """The best of some fronts."""
    values = np.concatenate(fronts)
    return values[non_dominated(values)]


def reference_front(study: Study, *, quick: bool) -> np.ndarray:
    """The union of a long run of every method and a large random sample."""
    usual = Task(study).budget
    budgets = {"auto": 5 * usual, "nsga2": usual // 8, "nsga3": usual // 8}
    budgets |= {"sms-emoa": usual // 8, "optuna-nsga2": usual // 100}
    if quick:
        budgets = {"auto": 3 * usual, "nsga2": usual // 20}
    fronts = [
        found_by(task_of(study, algorithm=algorithm, evaluations=budget, seed=REFERENCE_SEED))
        for algorithm, budget in budgets.items()
    ]
    points = study.space.random(usual // (4 if quick else 1), np.random.default_rng(REFERENCE_SEED))
    return union(*fronts, Task(study).evaluate(points, 0)[0].feasible.values)
