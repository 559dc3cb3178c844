"""`wakefront fleet`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from optimizer.options import (
    JsonOption,
    OverwriteOption,
    SchedulerOption,
    SetOption,
    StudyArgument,
    WorkersOption,
    open_study,
    parse_settings,
    print_json,
    warn,
)


def command(
    study: StudyArgument,
    lines: Annotated[
        Path | None,
        typer.Argument(
            metavar="[LINES]",
            help="One row a line, under study keys. By default the lines.csv beside the study.",
        ),
    ] = None,
    settings: SetOption = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The results' folder; a new one under runs/ by default."),
    ] = None,
    seed: Annotated[int | None, typer.Option(help="The same seed gives the same fronts.")] = None,
    objectives: Annotated[
        str | None, typer.Option(metavar="A,B", help="Two to four outputs; max:NAME maximizes.")
    ] = None,
    evaluations: Annotated[int | None, typer.Option(help="Most designs a line.")] = None,
    workers: WorkersOption = 1,
    scheduler: SchedulerOption = None,
    overwrite: OverwriteOption = False,
    as_json: JsonOption = False,
) -> None:
    """Optimize each line of a fleet, and compare them."""
    search = {"seed": seed, "objectives": objectives, "evaluations": evaluations}
    loaded = open_study(study, settings, searching=True, **search)

    from optimizer.cases import PartlyDone
    from optimizer.fleets import optimize_lines
    from optimizer.outcome_text import finish, print_outcomes
    from optimizer.terminal import progress_bar
    from optimizer.workers import Workers
    from problems.cells import printable
    from problems.keys import replaced_by
    from problems.lines import lines_beside, read_lines
    from results.fleet import MARKER
    from results.folder import check_target, default_folder

    table = read_lines(loaded, lines or lines_beside(loaded))
    held = {name for key in parse_settings(settings) for name in (key, *replaced_by(key))}
    for key in sorted(held.intersection(key for row in table.overrides for key in row)):
        warn(f"--set holds for every line, so the column {key} is not used.")
    rows = [{key: cell for key, cell in row.items() if key not in held} for row in table.overrides]
    where, folder = Workers(workers, scheduler), out or default_folder(loaded)
    check_target(folder, overwrite=overwrite, marker=MARKER)
    try:
        with progress_bar("Optimizing the lines") as progress:
            fleet = optimize_lines(loaded, replace(table, overrides=rows), where, progress)
    except PartlyDone as stop:
        fleet = stop.result
    fleet.save(folder, overwrite=overwrite)

    names = fleet.labels["name"].tolist()
    if as_json:
        print_json({"folder": str(folder), "lines": fleet.summary})
    else:
        print(f"{printable(loaded.name)}: {len(names)} lines.\n")
        print_outcomes(loaded, "line", names, fleet.outcomes)
        print(f"\nWrote {folder}: summary.csv, fronts.csv, fleet.png and each line's study.")
    finish(names, fleet.outcomes)
