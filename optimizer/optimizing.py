"""The main job: search a study for its Pareto front."""

from collections.abc import Callable, Sequence

from optimizer.search.outcome import run_of
from optimizer.search.rounds import State, rounds
from optimizer.search.starts import baseline_point
from optimizer.search.task import Task
from problems.study import Study
from results.run import Run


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
    settings = {
        "seed": seed,
        "objectives": objectives,
        "algorithm": algorithm,
        "evaluations": evaluations,
    }
    study = study.with_overrides({f"search.{k}": v for k, v in settings.items() if v is not None})
    task = Task(study)
    state = State.first(task)
    for later in rounds(task, state, baseline_point(study)):
        state = later
        if progress:
            progress(state.archive.evaluations, task.budget)
    return run_of(task, state)
