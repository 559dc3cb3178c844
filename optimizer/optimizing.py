"""The main job: search a study for its Pareto front."""

from collections.abc import Callable, Sequence
from importlib.metadata import version
from typing import Any

import numpy as np

from optimizer import __version__
from problems.design_problem import DesignProblem
from problems.study import Study
from results.fronts import non_dominated
from results.run import Run

POPULATION = 400
DEFAULT_EVALUATIONS = 40_000


def optimize(
    study: Study,
    *,
    seed: int | None = None,
    objectives: str | Sequence[str] | None = None,
    algorithm: str | None = None,
    evaluations: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Run:
    """Search for the designs that no other beats. The same seed gives the same front.

    Arguments left out come from the study's `[search]`. `progress` is told the evaluations done and
    the budget. If nothing is feasible, the run's front is empty.
    """
    from pymoo.algorithms.moo.nsga2 import NSGA2

    settings = {
        "seed": seed,
        "objectives": objectives,
        "algorithm": algorithm,
        "evaluations": evaluations,
    }
    study = study.with_overrides({f"search.{k}": v for k, v in settings.items() if v is not None})
    problem, budget = DesignProblem(study), study.search.evaluations or DEFAULT_EVALUATIONS
    size = min(POPULATION, budget)
    start = study.space.random(max(size, budget // 4), np.random.default_rng(study.search.seed))
    search = NSGA2(pop_size=size, sampling=start, eliminate_duplicates=False)
    search.setup(problem, termination=("n_eval", budget), seed=study.search.seed)
    archive: list[Any] = []
    while search.has_next():
        population = search.ask()
        search.evaluator.eval(problem, population)
        search.tell(infills=population)
        archive.append(population.get("X", "F", "G"))
        if progress:
            progress(search.evaluator.n_eval, budget)
    points, values, violation = (np.concatenate(part) for part in zip(*archive, strict=True))
    feasible = np.flatnonzero(violation[:, 0] <= 0)
    designs = problem.designs(points)
    designs.insert(0, "id", np.arange(len(designs)))
    front = designs.iloc[feasible[non_dominated(values[feasible])]].reset_index(drop=True)
    info = {
        "versions": {
            "wakefront": __version__,
            **{name: version(name) for name in ("numpy", "pymoo")},
        },
        "seed": study.search.seed,
        "algorithm": study.search.algorithm,
        "evaluations": len(designs),
    }
    return Run(study, front, designs, info)
