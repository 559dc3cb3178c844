"""A grid over any inputs: one design at each point, or one whole search."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from optimizer.cases import Case, Progress, optimize_cases
from optimizer.evaluating import evaluate_in_parts
from optimizer.workers import Workers
from problems.errors import InputError, shown, warn_user
from problems.goals import numeric_output
from problems.grid import build_grid
from problems.keys import replaced_by
from problems.size_limits import SEARCHES
from problems.study import Study
from problems.without_effect import unused_note
from results.envelopes import first_broken
from results.sweep import FrontSweep, Sweep


def sweep(
    study: Study,
    over: Mapping[str, Any],
    *,
    along: str | None = None,
    show: str | None = None,
    workers: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Sweep:
    """Evaluate the baseline at every combination of the values in `over`.

    `over` maps study keys to lists, to text such as "30:40:2", or to None for the `[vary]` range.
    Limits are met `along` one axis, by default the last numeric one. `show` is the output to plot,
    by default the first objective.
    """
    grid = build_grid(study, over)
    if along is not None and along not in grid.numeric:
        raise InputError(
            f"--along is {shown(along)}. Name an input that is swept over two numbers or more."
        )
    along = along or next(reversed(grid.numeric), None)
    show = show or study.search.objectives[0].output
    try:
        numeric_output(show)
    except InputError as error:
        raise InputError(f"--show names {shown(show)}, which {error}") from None
    cells = grid.cells()
    parts = evaluate_in_parts(study, cells, "--over", Workers(workers, scheduler), progress)
    results = pd.concat(parts)
    for key in cells.columns[results[cells.columns].isna().all()]:
        warn_user(unused_note(key, "any cell of the sweep"))
    # The grid's own values stay, also where one has no effect and `evaluate` leaves it blank.
    results = results.drop(columns=cells.columns)
    limits = first_broken(results, grid, along).rename("first_broken")
    after = results.columns.get_loc("feasible") + 1
    table = pd.concat([cells, results.iloc[:, :after], limits, results.iloc[:, after:]], axis=1)
    return Sweep(study, grid, table, along, show)


def sweep_fronts(
    study: Study,
    over: Mapping[str, Any],
    *,
    workers: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> FrontSweep:
    """Optimize the study again at every combination of the values in `over`.

    A swept input is held at its value, even if it stands under `[vary]`.
    """
    grid = build_grid(study, over, most=SEARCHES)
    held = {*grid.axes, *(rival for key in grid.axes for rival in replaced_by(key))}
    vary = {key: variable for key, variable in study.vary.items() if key not in held}
    if not vary:
        raise InputError(
            f"{study.origin}: every input under [vary] is swept, so nothing is left to optimize. "
            "Sweep without optimizing, or vary something else."
        )
    study = replace(study, vary=vary, vary_is_proposed=False)
    cases = [Case(study, point) for point in grid.cells().to_dict("records")]
    return optimize_cases(
        cases, partial(FrontSweep, study, grid), Workers(workers, scheduler), progress
    )
