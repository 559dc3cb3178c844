"""One optimization for each line of a fleet."""

from functools import partial
from os import PathLike
from pathlib import Path

import pandas as pd

from optimizer.cases import Case, Progress, optimize_cases
from optimizer.workers import Workers
from problems.lines import Lines, lines_beside, lines_of, read_lines
from problems.study import Study
from results.fleet import Fleet


def fleet(
    study: Study,
    lines: pd.DataFrame | str | PathLike[str] | None = None,
    *,
    workers: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Fleet:
    """Optimize each row of a table whose headings are study keys, as a baseline of its own.

    `lines` is a table or its file; left out, the `lines.csv` beside the study. A blank cell keeps
    the study's value. A line that fails is reported in the summary and does not stop the rest.
    """
    if lines is None or isinstance(lines, str | PathLike):
        table = read_lines(study, lines_beside(study) if lines is None else Path(lines))
    else:
        table = lines_of(study, pd.DataFrame(lines), "lines", Path())
    return optimize_lines(study, table, Workers(workers, scheduler), progress)


def optimize_lines(
    study: Study, lines: Lines, workers: Workers, progress: Progress | None
) -> Fleet:
    """The same, for lines that have been read."""
    cases = [
        Case(study, {**overrides, "name": name}, new_baseline=True)
        for name, overrides in zip(lines.labels["name"], lines.overrides, strict=True)
    ]
    return optimize_cases(cases, partial(Fleet, study, lines.labels), workers, progress)
