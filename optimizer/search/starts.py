"""The designs that a search tries first: the baseline, and any that the user brings."""

from os import PathLike
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from optimizer.search.polish import searching_budget
from optimizer.search.task import Task
from problems.engine_inputs import Columns, has_effect, numbers_of, with_columns
from problems.errors import InputError, warn_user
from problems.frames import columns_of, read_designs
from problems.keys import INPUTS
from problems.study import Study
from results.folder import load_run
from results.run import Run

StartFrom: TypeAlias = Run | pd.DataFrame | str | PathLike[str] | None


def starting_points(study: Study, start_from: StartFrom = None) -> np.ndarray:
    """The points of the unit box nearest to the baseline and to the designs in `start_from`."""
    baseline = _points(study, {}, 1)
    if start_from is None:
        return baseline
    source = str(start_from) if isinstance(start_from, str | PathLike) else "start_from"
    designs = _designs(study, start_from)
    varied = [key for key in study.vary if key in designs]
    if not varied or designs.empty:
        raise InputError(
            f"{source}: holds no design with a variable of this study. "
            f"Give it a row, and a column such as {next(iter(study.vary))}."
        )
    if fixed := [key for key in designs if key in INPUTS and key not in study.vary]:
        warn_user(f"{source}: the study does not vary {', '.join(fixed)}, so its own value holds.")
    columns = columns_of(study, designs[varied], source)
    points = _points(study, columns, len(designs))
    inputs, reached = study.inputs(columns, len(designs)), study.space.decode(points)
    moved = [
        key
        for key in varied
        if (has_effect(inputs, key) & (np.abs(reached[key] - columns[key]) > 1e-6)).any()
    ]
    if moved:
        warn_user(
            f"{source}: some designs lie outside [vary] in {', '.join(moved)}, "
            "and start from the nearest allowed value."
        )
    if len(points) > (most := searching_budget(Task(study)) - 1):
        warn_user(
            f"{source}: the budget leaves room for only {most:,} of its {len(points):,} designs, "
            "which are taken evenly. Raise the evaluations to start from all of them."
        )
        points = points[np.linspace(0, len(points) - 1, most).round().astype(int)]
    return np.concatenate([baseline, points])


def _designs(study: Study, start_from: StartFrom) -> pd.DataFrame:
    if isinstance(start_from, str | PathLike):
        path = Path(start_from)
        start_from = load_run(path) if path.is_dir() else read_designs(study, path)
    if not isinstance(start_from, Run):
        return pd.DataFrame(start_from)
    designs = start_from.designs
    if start_from.front.empty:
        return designs.loc[
            designs.filter(like="margin.").clip(upper=0).sum(axis=1).nlargest(200).index
        ]
    others = designs[designs["on_fuel_front"]] if "on_fuel_front" in designs else designs[:0]
    return pd.concat([start_from.front, others]).drop_duplicates("id").set_index("id")


def _points(study: Study, columns: Columns, count: int) -> np.ndarray:
    inputs = with_columns(study.baseline_inputs, columns, study.stock)
    filled = {key: np.broadcast_to(numbers_of(inputs, key), count) for key in study.vary}
    return study.space.encode(filled, count)
