"""The main job: search a study for its Pareto front."""

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path

from optimizer.search.checkpoint import Checkpoint
from optimizer.search.outcome import run_of
from optimizer.search.rounds import State, rounds
from optimizer.search.starts import StartFrom, starting_points
from optimizer.search.task import Task
from problems.study import Study
from results.run import Run


class SearchInterrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `run` holds the best front that it had found."""

    def __init__(self, run: Run) -> None:
        super().__init__()
        self.run = run


def optimize(
    study: Study,
    *,
    seed: int | None = None,
    objectives: str | Sequence[str] | None = None,
    algorithm: str | None = None,
    evaluations: int | None = None,
    start_from: StartFrom = None,
    checkpoint: str | PathLike[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Run:
    """Search for the designs that no other beats. The same seed gives the same front.

    Arguments left out come from the study's `[search]`. `start_from` is an earlier run or a table
    of designs, or the path of either. `checkpoint` names a file that the search keeps its state in,
    and resumes from if it exists. `progress` is told the evaluations done and the budget. If
    nothing is feasible, the run's front is empty.
    """
    settings = {
        "seed": seed,
        "objectives": objectives,
        "algorithm": algorithm,
        "evaluations": evaluations,
    }
    study = study.with_overrides({f"search.{k}": v for k, v in settings.items() if v is not None})
    task, starts = Task(study), starting_points(study, start_from)
    keeper = None if checkpoint is None else Checkpoint(Path(checkpoint), study)
    state = (keeper and keeper.read()) or State.first(task)
    try:
        for later in rounds(task, state, starts):
            state = later
            if keeper:
                keeper.write_if_due(state)
            if progress:
                progress(state.archive.evaluations, task.budget)
    except KeyboardInterrupt:
        if state.archive.batches == 0:
            raise
        raise SearchInterrupted(run_of(task, state, interrupted=True)) from None
    finally:
        if keeper and state.archive.batches:
            keeper.write(state)
    return run_of(task, state)
