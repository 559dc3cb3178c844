"""`wakefront optimize`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from optimizer.cli import INTERRUPTED_STATUS
from optimizer.options import (
    JsonOption,
    OverwriteOption,
    SetOption,
    StudyArgument,
    open_study,
    parse_settings,
    print_json,
    warn,
)

if TYPE_CHECKING:
    from results.run import Run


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
    algorithm: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="auto (the default), nsga2, nsga3, sms-emoa, optuna, optuna-tpe or optuna-nsga2.",
        ),
    ] = None,
    evaluations: Annotated[int | None, typer.Option(help="Most designs to evaluate.")] = None,
    start_from: Annotated[
        Path | None,
        typer.Option(metavar="RUN|TABLE", help="Try these designs first: a run, or a table."),
    ] = None,
    resume: Annotated[
        bool, typer.Option("--resume", help="Finish a search that was cut short.")
    ] = False,
    overwrite: OverwriteOption = False,
    as_json: JsonOption = False,
) -> None:
    """Search for the Pareto front, and write a run folder."""
    options = {
        "seed": seed,
        "objectives": objectives,
        "algorithm": algorithm,
        "evaluations": evaluations,
    }
    loaded = open_study(study, settings, searching=True, **options)

    from optimizer.search.outcome import INTERRUPTED
    from optimizer.search.resuming import resume_in, search_into
    from optimizer.terminal import progress_bar

    with progress_bar("Searching") as progress:
        if resume:
            given = [name for name, value in options.items() if value is not None]
            given += [key.removeprefix("search.") for key in parse_settings(settings)]
            run, folder = resume_in(
                loaded, out, given=given, start_from=start_from, progress=progress
            )
        else:
            run, folder = search_into(
                loaded, out, overwrite=overwrite, start_from=start_from, progress=progress
            )
    _print_result(run, folder, as_json=as_json)
    if run.info["stop_reason"] == INTERRUPTED:
        warn("Interrupted: this is the best so far. To finish, repeat the command with --resume.")
        raise typer.Exit(INTERRUPTED_STATUS)
    if run.front.empty:
        raise typer.Exit(1)
    if not run.info["converged"]:
        warn(
            f"The budget of {run.info['budget']:,} evaluations ended before the front settled, "
            "so better designs may exist. Raise --evaluations."
        )


def _print_result(run: "Run", folder: Path, *, as_json: bool) -> None:
    from optimizer.terminal import print_blockers, print_summary, say
    from results.choose import NAMED

    if as_json:
        print_json(
            {
                "run": str(folder),
                "front_size": len(run.front),
                **{name: run.info[name] for name in ("evaluations", "converged", "stop_reason")},
                "baseline": run.baseline,
                **({} if run.front.empty else {name: run.design(name) for name in NAMED}),
            }
        )
    elif run.front.empty:
        print_blockers(run)
    else:
        designs = "1 design" if len(run.front) == 1 else f"{len(run.front)} designs"
        say(
            f"{run.study.name}: {designs} on the front, from {run.info['evaluations']:,} evaluated."
        )
        print()
        print_summary(run)
        print(f"\nWrote {folder}. Open {folder / 'report.html'}, or: wakefront show {folder}")
