"""`wakefront optimize`."""

from pathlib import Path
from typing import Annotated

import typer

from optimizer.options import (
    JsonOption,
    OverwriteOption,
    SetOption,
    StudyArgument,
    open_study,
    print_json,
)


def command(
    study: StudyArgument,
    settings: SetOption = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="RUN", help="The run folder; a new one under runs/ by default."),
    ] = None,
    seed: Annotated[int | None, typer.Option(help="The same seed gives the same front.")] = None,
    objectives: Annotated[
        str | None, typer.Option(metavar="A,B", help="Two to four outputs; max:NAME maximizes.")
    ] = None,
    algorithm: Annotated[str | None, typer.Option(metavar="NAME", help="Search method.")] = None,
    evaluations: Annotated[int | None, typer.Option(help="Most designs to evaluate.")] = None,
    overwrite: OverwriteOption = False,
    as_json: JsonOption = False,
) -> None:
    """Search for the Pareto front, and write a run folder."""
    loaded = open_study(
        study,
        settings,
        searching=True,
        seed=seed,
        objectives=objectives,
        algorithm=algorithm,
        evaluations=evaluations,
    )

    from optimizer.optimizing import optimize
    from optimizer.terminal import print_blockers, print_summary, progress_bar
    from results.choose import NAMED
    from results.folder import check_target, default_folder

    folder = out or default_folder(loaded)
    check_target(folder, overwrite=overwrite)
    with progress_bar("Searching") as progress:
        run = optimize(loaded, progress=progress)
    run.save(folder, overwrite=overwrite)
    if as_json:
        picks = {} if run.front.empty else {name: run.design(name) for name in NAMED}
        print_json(
            {"run": str(folder), "front_size": len(run.front), "baseline": run.baseline, **picks}
        )
    elif run.front.empty:
        print_blockers(run)
    else:
        print(
            f"{loaded.name}: {len(run.front)} designs on the front, "
            f"from {run.info['evaluations']:,} evaluated.\n"
        )
        print_summary(run)
        print(f"\nWrote {folder}. Next: wakefront show {folder}")
    if run.front.empty:
        raise typer.Exit(1)
