"""`wakefront show`."""

from typing import Annotated

import typer

from optimizer.options import JsonOption, RunArgument, print_json


def command(
    run: RunArgument,
    design: Annotated[
        str | None, typer.Option(metavar="ID", help="An id, or knee, cheapest or cleanest.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Show a run's front, or one design in full."""
    from optimizer.terminal import print_blockers, print_design, print_summary, print_table
    from results.folder import load_run
    from results.labels import readable

    loaded = load_run(run)
    if as_json:
        print_json(loaded.front if design is None else loaded.design(design))
    elif design is not None:
        print_design(loaded.study, dict(loaded.design(design)))
    elif loaded.front.empty:
        print_blockers(loaded)
    else:
        names = [
            *(objective.output for objective in loaded.study.search.objectives),
            *loaded.study.vary,
        ]
        rows = (
            [str(row["id"]), *(readable(row[name]) for name in names)]
            for _, row in loaded.front.iterrows()
        )
        print_table(["id", *(name.replace(".", ".\n") for name in names)], rows)
        print()
        print_summary(loaded)
