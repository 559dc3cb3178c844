"""From a search's state to a run, with every result of the designs that it kept."""

from importlib.metadata import version
from typing import Any

import numpy as np
import pandas as pd

from optimizer import __version__
from optimizer.search import polish
from optimizer.search.archive import sample_stride
from optimizer.search.pool import Pool
from optimizer.search.rounds import EXHAUSTED, SETTLED, State
from optimizer.search.task import Task
from problems.evaluation import evaluate_columns
from problems.frames import results_frame
from problems.notes import study_notes
from results.fronts import hypervolume
from results.run import Run

INTERRUPTED = "it was interrupted"


def run_of(task: Task, state: State, *, interrupted: bool = False) -> Run:
    """The run as it stands."""
    archive = state.archive.whole(task)
    picks = state.population if state.stop_reason else polish.chosen(task, archive)
    front, fuel_fronts = polish.final_fronts(task, picks, archive)
    kept = (fuel_fronts + archive.trimmed(task).front + archive.nearest + archive.sample).distinct()
    kept = kept[np.argsort(kept.ids)]
    designs = _table(task, kept)
    shown = designs.iloc[np.searchsorted(kept.ids, front.ids)].reset_index(drop=True)
    marks = pd.DataFrame({"on_fuel_front": np.isin(kept.ids, fuel_fronts.ids)})
    reason = INTERRUPTED if interrupted else state.stop_reason
    return Run(task.study, shown, pd.concat([designs, marks], axis=1), _info(task, state, reason))


def _table(task: Task, pool: Pool) -> pd.DataFrame:
    columns = task.columns(pool.points)
    results = results_frame(evaluate_columns(task.study, columns, len(pool)), columns)
    return pd.concat([pd.DataFrame({"id": pool.ids}), results], axis=1)


def _info(task: Task, state: State, stop_reason: str) -> dict[str, Any]:
    search, archive = task.study.search, state.archive
    packages = ["numpy", "pymoo", "moocore", *(["optuna"] if "optuna" in search.algorithm else [])]
    worst_first = sorted(archive.broken.items(), key=lambda item: (-item[1], item[0]))
    return {
        "versions": {"wakefront": __version__, **{name: version(name) for name in packages}},
        "seed": search.seed,
        "algorithm": search.algorithm,
        "evaluations": archive.evaluations,
        "budget": task.budget,
        "converged": stop_reason in (SETTLED, EXHAUSTED),
        "stop_reason": stop_reason,
        "sampled_one_in": sample_stride(task, archive.evaluations),
        "convergence": [
            {
                "evaluations": milestone.evaluations,
                "hypervolume": hypervolume(milestone.front, archive.front.values),
            }
            for milestone in state.history
        ],
        # The stored study has every default written out, and so can no longer tell these.
        "notes": study_notes(task.study, searching=True),
        "estimated": sorted(task.study.estimated.keys() - task.study.values.keys()),
        "blocking": {name: count / archive.evaluations for name, count in worst_first},
    }
