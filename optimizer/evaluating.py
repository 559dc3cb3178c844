"""Evaluate given designs."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import pandas as pd

from optimizer.workers import Workers
from problems.engine_inputs import Columns
from problems.evaluation import evaluate_columns
from problems.frames import columns_of, designs_table, evaluate_frame, is_label, results_frame
from problems.study import Study

PART_ROWS = 20_000  # the same for any number of workers, and so are the results


def evaluate(
    study: Study,
    designs: pd.DataFrame | pd.Series | Mapping[str, Any] | None = None,
    *,
    workers: int = 1,
    scheduler: str | None = None,
) -> pd.DataFrame:
    """One row of results for each row of `designs`, or for the baseline without them.

    The columns of `designs` are dotted study keys; a blank cell keeps the baseline's value. Result
    columns among them are ignored, so a front can be evaluated again under other assumptions.
    One design may also be a row of such a table, or a dict of values.
    A large table is shared among `workers` local processes, or the workers of a Dask `scheduler`.
    """
    where = Workers(workers, scheduler)
    if designs is None:
        return results_frame(evaluate_columns(study, {}, 1), study.vary)
    table = designs_table(designs)
    if where == Workers():
        return evaluate_frame(study, table)
    return pd.concat(evaluate_in_parts(study, table, "designs", where))


def evaluate_in_parts(
    study: Study,
    designs: pd.DataFrame,
    source: str,
    workers: Workers,
    progress: Callable[[int, int], None] | None = None,
) -> Iterator[pd.DataFrame]:
    """The results part by part, in order. The whole table is checked before the first."""
    columns = columns_of(study, designs, source)
    labels = designs[[heading for heading in designs.columns if is_label(str(heading))]]
    spans = [slice(start, start + PART_ROWS) for start in range(0, len(designs) or 1, PART_ROWS)]
    tasks = [
        (study, {key: column[span] for key, column in columns.items()}, len(designs.index[span]))
        for span in spans
    ]
    for results, span in zip(workers.each(_evaluate_part, tasks), spans, strict=True):
        results.index = designs.index[span]
        if progress:
            progress(min(span.stop, len(designs)), len(designs))
        yield pd.concat([labels.iloc[span], results], axis=1)


def _evaluate_part(task: tuple[Study, Columns, int]) -> pd.DataFrame:
    study, columns, count = task
    return results_frame(evaluate_columns(study, columns, count), columns)
