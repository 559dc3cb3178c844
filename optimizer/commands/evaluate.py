"""`wakefront evaluate`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from optimizer.options import JsonOption, SetOption, StudyArgument, open_study, print_json, warn
from problems.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from problems.study import Study


def command(
    study: StudyArgument,
    settings: SetOption = None,
    designs: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Designs, one a row, under study keys.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="CSV", help="Write the results here.")] = None,
    as_json: JsonOption = False,
) -> None:
    """Evaluate the baseline, or each row of a table."""
    loaded = open_study(study, settings)
    if designs is None and out is None:
        _print_baseline(loaded, as_json)
        return

    from optimizer.evaluating import evaluate
    from results.csv_file import csv_text, write_csv

    if designs is not None and out is not None and out.resolve() == designs.resolve():
        raise InputError(f"{out}: is the table being read. Choose another name for --out.")
    results = evaluate(loaded) if designs is None else _evaluate_table(loaded, designs)
    if out is not None:
        write_csv(results, out)
        print(
            f"Wrote {out}: {len(results)} designs, {results['feasible'].sum()} feasible.",
            file=sys.stderr,
        )
    if designs is None:
        _print_baseline(loaded, as_json)
    elif as_json:
        print_json(results)
    elif out is None:
        print(csv_text(results), end="")


def _print_baseline(study: "Study", as_json: bool) -> None:
    from problems.evaluation import evaluate_baseline

    baseline = evaluate_baseline(study)
    if as_json:
        print_json(baseline)
        return
    from optimizer.terminal import print_design

    print(study.name)
    print_design(study, baseline)


def _evaluate_table(study: "Study", path: Path) -> "pd.DataFrame":
    from problems.checks import broken_rule
    from problems.frames import columns_of, evaluate_frame, read_designs

    table = read_designs(study, path)
    results = evaluate_frame(study, table, str(path))
    ruled_out = table[results["margin.combination"] < 0]
    if not ruled_out.empty:
        first = study.inputs(columns_of(study, ruled_out.head(1)), 1)
        key, message = broken_rule(first, study) or ("its hull", "lacks an input.")
        warn(
            f"{path}: {len(ruled_out)} rows are impossible and left blank. "
            f"In row {ruled_out.index[0]}, {key} {message}"
        )
    return results
