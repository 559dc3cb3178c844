"""`wakefront show`."""

from typing import Annotated

import typer

from optimizer.choosing_options import DesignOption, WeightsOption, WhereOption
from optimizer.options import JsonOption, RunArgument, print_json


def command(
    run: RunArgument,
    design: DesignOption = None,
    weights: WeightsOption = None,
    where: WhereOption = None,
    every: Annotated[bool, typer.Option("--all", help="List every design of the front.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Show a run's front, or one design in full."""
    from optimizer.terminal import print_blockers, print_design, print_front, print_summary, say
    from results.answer import described
    from results.folder import load_run

    loaded = load_run(run)
    chosen = None
    if design is not None or weights is not None or where:
        chosen = loaded.design("knee" if design is None else design, weights=weights, where=where)
    if as_json:
        print_json(loaded.front if chosen is None else chosen)
    elif chosen is not None:
        place = "on" if chosen["id"] in loaded.front["id"].to_numpy() else "not on"
        words = described(loaded.study, dict(chosen))
        say(f"{loaded.study.name}: design {chosen['id']} ({words}), which is {place} the front.")
        print()
        print_design(loaded.study, dict(chosen))
    elif loaded.front.empty:
        print_blockers(loaded)
    else:
        say(loaded.study.name)
        print()
        print_front(loaded, every=every)
        print()
        print_summary(loaded)
