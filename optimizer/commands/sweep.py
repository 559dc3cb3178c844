"""`wakefront sweep`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from optimizer.options import (
    JsonOption,
    OverwriteOption,
    SchedulerOption,
    SetOption,
    StudyArgument,
    WorkersOption,
    open_study,
    print_json,
)
from problems.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from results.sweep import Sweep


def command(
    study: StudyArgument,
    over: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=VALUES",
            help="An axis: KEY=LOW:HIGH:STEP, KEY=LOW:HIGH for 21 values, KEY=A,B,C, or KEY alone "
            "for its [vary] range. Repeatable.",
        ),
    ] = None,
    settings: SetOption = None,
    show: Annotated[
        str | None, typer.Option(metavar="OUTPUT", help="What to plot; the first objective.")
    ] = None,
    along: Annotated[
        str | None,
        typer.Option(metavar="KEY", help="The axis that the envelope ends; the last numeric one."),
    ] = None,
    optimize: Annotated[
        bool, typer.Option("--optimize", help="Search for the front again at each point.")
    ] = False,
    seed: Annotated[int | None, typer.Option(help="With --optimize: the seed.")] = None,
    objectives: Annotated[
        str | None, typer.Option(metavar="A,B", help="With --optimize: two to four outputs.")
    ] = None,
    evaluations: Annotated[
        int | None, typer.Option(help="With --optimize: most designs a point.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="The results' folder; a new one under runs/ by default. A name that ends in .csv "
            "gets the table alone.",
        ),
    ] = None,
    workers: WorkersOption = 1,
    scheduler: SchedulerOption = None,
    overwrite: OverwriteOption = False,
    as_json: JsonOption = False,
) -> None:
    """Evaluate or optimize over a grid of inputs, and find the feasible envelope."""
    axes = _parse_axes(over or [])
    if optimize and (show or along):
        raise InputError("--show and --along are for a sweep without --optimize. Leave them out.")
    if not optimize and (seed is not None or evaluations is not None):
        raise InputError("--seed and --evaluations are for a search. Add --optimize, or drop them.")
    search = {"seed": seed, "objectives": objectives, "evaluations": evaluations}
    loaded = open_study(study, settings, searching=optimize, **search)

    from optimizer.cases import PartlyDone
    from optimizer.outcome_text import finish, print_outcomes
    from optimizer.sweeping import sweep, sweep_fronts
    from optimizer.terminal import progress_bar
    from problems.cells import printable
    from results.csv_file import write_csv
    from results.files import check_file
    from results.folder import check_target, default_folder
    from results.sweep import MARKER, FrontSweep, Sweep

    target = out or default_folder(loaded)
    is_table = target.suffix.casefold() == ".csv"
    if not is_table:
        check_target(target, overwrite=overwrite, marker=MARKER)
    elif target.exists() and not overwrite:
        raise InputError(f"{target}: exists. Choose another name, or pass --overwrite.")
    else:
        check_file(target)
    swept: Sweep | FrontSweep
    run = sweep_fronts if optimize else partial(sweep, along=along, show=show)
    try:
        with progress_bar("Sweeping") as progress:
            swept = run(loaded, axes, workers=workers, scheduler=scheduler, progress=progress)
    except PartlyDone as stop:
        swept = stop.result
    if is_table:
        write_csv(swept.table, target)
    else:
        swept.save(target, overwrite=overwrite)

    if as_json and isinstance(swept, Sweep):
        print_json({"out": str(target), "cells": _brief(swept), "envelope": swept.envelope})
    elif as_json:
        print_json({"out": str(target), "points": swept.table})
    else:
        if isinstance(swept, Sweep):
            _print_sweep(swept)
        else:
            print(f"{printable(loaded.name)}: optimized at {len(swept.names)} points.\n")
            print_outcomes(swept.study, ",\n".join(axes), swept.names, swept.outcomes)
        print(f"\nWrote {target}.")
    if isinstance(swept, FrontSweep):
        finish(swept.names, swept.outcomes)


def _parse_axes(over: list[str]) -> dict[str, str | None]:
    axes: dict[str, str | None] = {}
    for text in over:
        key, equals, values = (part.strip() for part in text.partition("="))
        if key in axes:
            raise InputError(f"--over names {key} twice. Give all its values at once: {key}=A,B.")
        axes[key] = values if equals else None
    return axes


def _brief(swept: "Sweep") -> "pd.DataFrame":
    """The columns that a reader came for; the file has all."""
    aims = (objective.output for objective in swept.study.search.objectives)
    names = [*swept.grid.axes, "feasible", "first_broken", "violated", swept.show, *aims]
    return swept.table[list(dict.fromkeys(names))]


def _print_sweep(swept: "Sweep") -> None:
    from optimizer.outcome_text import MOST_ROWS, print_frame
    from problems.cells import printable

    table = swept.table
    name = printable(swept.study.name)
    print(f"{name}: {len(table):,} cells, {table['feasible'].sum():,} feasible.\n")
    if len(table) <= MOST_ROWS or swept.along is None:
        print_frame(_brief(swept).drop(columns="violated"))
        print()
    if swept.along is not None:
        print(f"The feasible span of {swept.along}, and the limit that ends it:")
        print_frame(swept.envelope)
