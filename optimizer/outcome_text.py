"""Many searches, or a sweep, as text."""

from collections.abc import Mapping, Sequence
from typing import Any, NoReturn

import pandas as pd
import typer

from optimizer.cli import INTERRUPTED_STATUS
from optimizer.options import warn
from optimizer.terminal import print_table
from problems.study import Study
from results.labels import axis, readable
from results.outcomes import INTERRUPTED, Outcome

MOST_ROWS = 60


def print_frame(table: pd.DataFrame) -> None:
    """A table's first rows."""
    rows = (
        [readable(cell) for cell in row] for row in table.head(MOST_ROWS).itertuples(index=False)
    )
    words = [place for place, kind in enumerate(table.dtypes) if kind.kind not in "fiu"]
    print_table(list(table.columns), rows, left=words)
    if len(table) > MOST_ROWS:
        print(f"... and {len(table) - MOST_ROWS:,} more rows.")


def print_outcomes(
    study: Study, heading: str, names: Sequence[str], outcomes: Sequence[Outcome]
) -> None:
    """Each search's baseline and the span of its front, then what went wrong."""
    names = [" ".join(name.split()) for name in names]
    columns: dict[str, list[str]] = {heading: names}
    columns["front"] = [str(len(o.front)) if len(o.front) else o.status for o in outcomes]
    for output in (objective.output for objective in study.search.objectives):
        spans = [o.front[output].agg(["min", "max"]) if output in o.front else () for o in outcomes]
        title, unit = axis(output, max((abs(end) for span in spans for end in span), default=0))
        title = title.replace(" (", "\n(")
        baselines = [outcome.baseline.get(output) for outcome in outcomes]
        columns[f"{title}\nbaseline"] = ["" if b is None else readable(b / unit) for b in baselines]
        columns[f"{title}\nfront"] = [
            " to ".join(dict.fromkeys(readable(end / unit) for end in span)) for span in spans
        ]
    if "plant.fuel" in study.vary:
        for which in ("cheapest", "cleanest"):
            columns[which] = [_fuel(o.picks.get(which, {})) for o in outcomes]
    print_table(list(columns), zip(*columns.values(), strict=True))
    for name, outcome in zip(names, outcomes, strict=True):
        if outcome.message not in ("", INTERRUPTED):
            print(f"{name}: {outcome.message}")


def _fuel(design: Mapping[str, Any]) -> str:
    fuel, pathway = (readable(design.get(key)) for key in ("plant.fuel", "plant.pathway"))
    return fuel if pathway in ("", "fossil") else f"{fuel} ({pathway})"


def finish(names: Sequence[str], outcomes: Sequence[Outcome]) -> NoReturn:
    """Warn of what fell short. Exit with 0 if any search found a front, 2 if all had bad input."""
    if short := sum(len(outcome.front) > 0 and not outcome.converged for outcome in outcomes):
        warn(
            f"In {short} of {len(outcomes)} searches the budget ended before the front settled, "
            "so better designs may exist. Raise --evaluations."
        )
    if undone := sum(outcome.error == INTERRUPTED for outcome in outcomes):
        warn(f"Interrupted: {undone} of {len(outcomes)} searches are missing.")
        raise typer.Exit(INTERRUPTED_STATUS)
    failed = [f"{name}: {o.error}" for name, o in zip(names, outcomes, strict=True) if o.error]
    if failed:
        warn(f"{len(failed)} of {len(outcomes)} failed. {failed[0]}")
    if any(len(outcome.front) for outcome in outcomes):
        raise typer.Exit(0)
    raise typer.Exit(2 if len(failed) == len(outcomes) else 1)
