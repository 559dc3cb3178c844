"""`wakefront evaluate`."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from optimizer.options import (
    JsonOption,
    SchedulerOption,
    SetOption,
    StudyArgument,
    WorkersOption,
    open_study,
    print_json,
    warn,
)
from problems.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from optimizer.workers import Workers
    from problems.study import Study


def command(
    study: StudyArgument,
    settings: SetOption = None,
    designs: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Designs, one a row, under study keys.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="CSV", help="Write the results here.")] = None,
    workers: WorkersOption = 1,
    scheduler: SchedulerOption = None,
    as_json: JsonOption = False,
) -> None:
    """Evaluate the baseline, or each row of a table."""
    loaded = open_study(study, settings)
    if designs is None:
        if out is not None:
            from optimizer.evaluating import evaluate

            _write([evaluate(loaded)], out)
        _print_baseline(loaded, as_json)
        return

    from optimizer.workers import Workers
    from results.csv_file import csv_pieces

    if out is not None and out.resolve() == designs.resolve():
        raise InputError(f"{out}: is the table being read. Choose another name for --out.")
    # The parts pass through one at a time, so that the results need not fit in memory.
    parts: Iterable[pd.DataFrame] = _evaluate_table(loaded, designs, Workers(workers, scheduler))
    if as_json:
        parts = list(parts)
    if out is not None:
        _write(parts, out)
    if as_json:
        print_json([row for part in parts for row in part.to_dict("records")])
    elif out is None:
        sys.stdout.writelines(csv_pieces(parts))


def _write(parts: Iterable["pd.DataFrame"], out: Path) -> None:
    from results.csv_file import write_csv

    verdicts: list[bool] = []

    def counted() -> Iterator["pd.DataFrame"]:
        for part in parts:
            verdicts.extend(part["feasible"])
            yield part

    write_csv(counted(), out)
    print(f"Wrote {out}: {len(verdicts)} designs, {sum(verdicts)} feasible.", file=sys.stderr)


def _print_baseline(study: "Study", as_json: bool) -> None:
    from problems.evaluation import evaluate_baseline

    baseline = evaluate_baseline(study)
    if as_json:
        print_json(baseline)
        return
    from optimizer.terminal import print_design, say

    say(study.name)
    print_design(study, baseline)


def _evaluate_table(study: "Study", path: Path, workers: "Workers") -> Iterator["pd.DataFrame"]:
    from optimizer.evaluating import evaluate_in_parts
    from problems.checks import broken_rule
    from problems.frames import columns_of, read_designs

    table, ruled_out = read_designs(study, path), []
    for part in evaluate_in_parts(study, table, str(path), workers):
        ruled_out += part.index[part["margin.combination"] < 0].tolist()
        yield part
    if ruled_out:
        first = study.inputs(columns_of(study, table.loc[ruled_out[:1]]), 1)
        key, message = broken_rule(first, study) or ("its hull", "lacks an input.")
        warn(
            f"{path}: {len(ruled_out)} rows are impossible and left blank. "
            f"In row {ruled_out[0]}, {key} {message}"
        )
