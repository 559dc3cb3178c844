"""`wakefront show`."""

from optimizer.choosing_options import DesignOption, WeightsOption, WhereOption
from optimizer.options import JsonOption, RunArgument, print_json


def command(
    run: RunArgument,
    design: DesignOption = None,
    weights: WeightsOption = None,
    where: WhereOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show a run's front, or one design in full."""
    from optimizer.terminal import print_blockers, print_design, print_summary, print_table
    from results.folder import load_run
    from results.labels import readable

    loaded = load_run(run)
    chosen = None
    if design is not None or weights is not None or where:
        chosen = loaded.design("knee" if design is None else design, weights=weights, where=where)
    if as_json:
        print_json(loaded.front if chosen is None else chosen)
    elif chosen is not None:
        print_design(loaded.study, dict(chosen))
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
