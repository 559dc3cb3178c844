"""NSGA-II, NSGA-III and SMS-EMOA: pymoo's own survival and mating, one generation at a time."""

import warnings
from functools import cache
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.core.population import Population
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.util.ref_dirs import get_reference_directions

from optimizer.search.archive import Archive
from optimizer.search.pool import Pool
from optimizer.search.task import Task
from problems.design_problem import DesignProblem
from results.fronts import scaled

POPULATION = 400
FIRST_GENERATIONS = 10  # the random start is this many populations, since few designs are feasible
_PARTITIONS = {2: 199, 3: 20, 4: 9}  # about 200 reference directions


def next_points(
    task: Task, population: Pool, archive: Archive, rng: np.random.Generator
) -> tuple[np.ndarray, Pool]:
    """The offspring of the survivors, and those survivors."""
    size = int(np.clip(task.budget // 40, 4, POPULATION))
    if len(population) == 0:
        return task.space.random(FIRST_GENERATIONS * size, rng), population
    problem, algorithm = DesignProblem(task.study), _algorithm(task)
    algorithm.random_state = rng  # which NSGA-II's tournament takes from here
    front = archive.front.values
    individuals = Population.new(
        X=population.points,
        F=scaled(population.values, front) if len(front) else population.values,
        G=population.violation[:, None],
        row=np.arange(len(population)),
    )
    with warnings.catch_warnings():  # NSGA-III would switch off every warning for good
        parents = algorithm.survival.do(problem, individuals, n_survive=size, random_state=rng)
        offspring = algorithm.mating.do(
            problem, parents, size, algorithm=algorithm, random_state=rng
        )
    return offspring.get("X"), population[parents.get("row")]


def _algorithm(task: Task) -> Any:
    search = task.study.search
    if search.algorithm == "nsga3":
        selection = TournamentSelection(func_comp=_less_violation)
        directions = _directions(len(search.objectives))
        return NSGA3(directions, selection=selection, eliminate_duplicates=False)
    return (NSGA2 if search.algorithm == "nsga2" else SMSEMOA)(eliminate_duplicates=False)


@cache
def _directions(objectives: int) -> np.ndarray:
    return get_reference_directions("das-dennis", objectives, n_partitions=_PARTITIONS[objectives])


def _less_violation(population: Any, pairs: np.ndarray, **_: Any) -> np.ndarray:
    """NSGA-III's tournament. A tie goes to the first of a pair, which is drawn by the seed.

    The one in pymoo 0.6.2 settles a tie between infeasible designs without the seed.
    """
    violation = population.get("CV")[pairs, 0]
    return np.take_along_axis(pairs, violation.argmin(axis=1)[:, None], axis=1)
