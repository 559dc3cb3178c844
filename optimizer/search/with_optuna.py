"""Optuna's TPE and NSGA-II, told a batch with its constraint and then asked for the next."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution

from optimizer.search.archive import Archive
from optimizer.search.pool import Pool
from optimizer.search.task import Task

POPULATION = 200
TPE_BATCH = 25
TPE_MEMORY = 400  # designs; a suggestion takes time in proportion to them
TPE_EVALUATIONS = 400  # after which `optuna` turns to NSGA-II, whose suggestions cost far less
_GENERATION = "NSGAIISampler:generation"


def next_points(
    task: Task, population: Pool, archive: Archive, rng: np.random.Generator
) -> tuple[np.ndarray, Pool]:
    """The sampler's next batch, and the designs that it is to remember."""
    size = int(np.clip(task.budget // 20, 4, POPULATION))
    if len(population) == 0:
        return task.space.random(size, rng), population
    algorithm, seed = task.study.search.algorithm, int(rng.integers(2**32))
    is_early = algorithm == "optuna" and archive.evaluations < TPE_EVALUATIONS
    uses_tpe = is_early or algorithm == "optuna-tpe"
    distributions = distributions_of(task)
    with quiet_optuna():
        elite = optuna.samplers.NSGAIISampler(
            population_size=max(min(TPE_MEMORY if uses_tpe else size, len(population)), 2),
            seed=seed,
        )
        study = optuna.create_study(
            directions=["minimize"] * population.values.shape[1],
            sampler=optuna.samplers.TPESampler(seed=seed) if uses_tpe else elite,
        )
        study.add_trials(_trials(task, population, distributions))
        kept = sorted(trial.number for trial in elite.select_parent(study, 1))
        asked = [
            study.ask(distributions) for _ in range(min(TPE_BATCH, size) if uses_tpe else size)
        ]
    return points_of(task, [trial.params for trial in asked]), population[kept]


def distributions_of(task: Task) -> dict[str, BaseDistribution]:
    """A choice as the index of its option, and a range as its axis of the unit box."""
    return {
        v.key: CategoricalDistribution(range(len(v.options)))
        if v.options
        else FloatDistribution(0, 1)
        for v in task.space.variables
    }


def points_of(task: Task, suggestions: list[dict[str, Any]]) -> np.ndarray:
    """The points that some suggestions from those distributions stand for."""
    return np.array(
        [
            [
                (params[v.key] + 0.5) / len(v.options) if v.options else params[v.key]
                for v in task.space.variables
            ]
            for params in suggestions
        ]
    )


@contextmanager
def quiet_optuna() -> Iterator[None]:
    """Keep Optuna from announcing every study and trial."""
    verbosity = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        yield
    finally:
        optuna.logging.set_verbosity(verbosity)


def _trials(
    task: Task, pool: Pool, distributions: dict[str, BaseDistribution]
) -> Iterator[optuna.trial.FrozenTrial]:
    points = task.space.placed(pool.points, pool.combination).tolist()
    for point, values, violation in zip(points, pool.values, pool.violation, strict=True):
        yield optuna.trial.create_trial(
            params={
                v.key: int(position * len(v.options)) if v.options else position
                for v, position in zip(task.space.variables, point, strict=True)
            },
            distributions=distributions,
            values=values.tolist(),
            constraints={"violation": float(violation)},
            system_attrs={_GENERATION: 0},
        )
