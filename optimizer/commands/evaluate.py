"""`wakefront evaluate`."""

import sys
from collections import deque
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
    parse_settings,
    print_json,
    warn,
)
from problems.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from optimizer.workers import Workers
    from problems.study import Study

_NOT_CSV = (".toml", ".xlsx", ".xls", ".ods", ".json", ".parquet", ".html", ".png")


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
    from optimizer.workers import Workers
    from problems.without_effect import baseline_notes

    loaded, where = open_study(study, settings), Workers(workers, scheduler)
    if out is not None:
        _check_out(out, [Path(loaded.origin), *filter(None, [designs])])
    if designs is None:
        for note in baseline_notes(loaded, parse_settings(settings)):
            warn(note)
        if out is not None:
            from optimizer.evaluating import evaluate

            _write([evaluate(loaded)], out)
        _print_baseline(loaded, as_json)
        return

    from results.csv_file import csv_pieces
    from results.json_text import json_pieces

    # The parts pass through one at a time, so that the results need not fit in memory.
    parts = _evaluate_table(loaded, designs, where, parse_settings(settings))
    if as_json:
        sys.stdout.writelines(json_pieces(parts if out is None else _written(parts, out)))
    elif out is None:
        sys.stdout.writelines(csv_pieces(parts))
    else:
        _write(parts, out)


def _check_out(out: Path, inputs: Iterable[Path]) -> None:
    from results.files import check_file

    check_file(out)
    if any(out.resolve() == path.resolve() for path in inputs):
        raise InputError(f"{out}: is being read. Choose another name for --out.")
    if out.suffix.casefold() in _NOT_CSV:
        raise InputError(f"{out}: the results are CSV. Write --out {out.with_suffix('.csv')}.")


def _write(parts: Iterable["pd.DataFrame"], out: Path) -> None:
    deque(_written(parts, out), maxlen=0)


def _written(parts: Iterable["pd.DataFrame"], out: Path) -> Iterator["pd.DataFrame"]:
    """The parts, each passed on once it is in the file."""
    from results.csv_file import csv_writer

    count = feasible = 0
    with csv_writer(out) as write:
        for part in parts:
            write(part)
            count, feasible = count + len(part), feasible + part["feasible"].sum()
            yield part
    print(f"Wrote {out}: {count} designs, {feasible} feasible.", file=sys.stderr)


def _print_baseline(study: "Study", as_json: bool) -> None:
    from problems.evaluation import evaluate_baseline

    baseline = evaluate_baseline(study)
    if as_json:
        print_json(baseline)
        return
    from optimizer.terminal import print_design, say

    say(study.name)
    print_design(study, baseline)


def _evaluate_table(
    study: "Study", path: Path, workers: "Workers", set_keys: Iterable[str]
) -> Iterator["pd.DataFrame"]:
    from optimizer.evaluating import evaluate_in_parts
    from problems.checks import broken_rule
    from problems.frames import columns_of, read_designs

    table, ruled_out = read_designs(study, path), []
    for key in table.columns.intersection(list(set_keys)):
        warn(f"{path} has a column {key}, so --set {key} holds only where that is blank.")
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
