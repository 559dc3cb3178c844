"""Designs and fronts as text. Whatever a user named is printed as it is, never as markup."""

import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from rich import box
from rich.console import Console
from rich.progress import Progress
from rich.table import Table

from evaluators.vocabulary import OUTPUTS, VALIDITY
from problems.evaluation import SEPARATOR, constraint_help
from problems.study import Study
from results.labels import axis, label_and_unit, readable

if TYPE_CHECKING:
    from results.run import Run

BINDING_MARGIN = 0.01


def print_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], *, left: Sequence[int] = (0,)
) -> None:
    """A table with the columns in `left` aligned left. Piped output is never cut to a width."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for place, heading in enumerate(headings):
        table.add_column(heading, justify="left" if place in left else "right", overflow="fold")
    for row in rows:
        table.add_row(*row)
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else 400
    Console(markup=False, emoji=False, highlight=False, width=width).print(table)


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """A function of work done and work in all that moves a bar on standard error."""
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def print_design(study: Study, design: Mapping[str, Any]) -> None:
    """One design in full."""
    rows = []
    for name in (*study.vary, *OUTPUTS):
        if text := readable(design.get(name)):
            label, unit = label_and_unit(name)
            rows.append((name, text, unit, label if name in OUTPUTS else ""))
    print_table(("", "value", "unit", ""), rows, left=(0, 2, 3))
    print()
    print_verdict(study, design)


def print_verdict(study: Study, design: Mapping[str, Any]) -> None:
    """Whether a design is feasible, what breaks or binds, and where models are stretched."""
    margins = {
        name.removeprefix("margin."): value
        for name, value in design.items()
        if name.startswith("margin.")
    }
    print("Feasible." if design["feasible"] else "Not feasible:")
    for name, margin in margins.items():
        if margin < 0:
            print(f"  {name} (margin {margin:.1%}): {constraint_help(study, name)}")
    if binding := [name for name, margin in margins.items() if 0 <= margin < BINDING_MARGIN]:
        print(f"At their limit: {', '.join(binding)}.")
    for name in filter(None, design["outside_validity"].split(SEPARATOR)):
        print(f"Outside the range of {name}: {VALIDITY.get(name, '')}")


def print_summary(run: "Run") -> None:
    """The cheapest, knee and cleanest designs beside the baseline."""
    from results.choose import NAMED

    baseline, picks = run.baseline, [run.design(name) for name in NAMED]
    aims = [objective.output for objective in run.study.search.objectives]
    rows = [["id", "", *(str(design["id"]) for design in picks)]]
    for name in dict.fromkeys([*aims, "lifetime_cost_eur", "gwp_t"]):
        title, divisor = axis(name, max(abs(design[name]) for design in picks))
        cells = [readable(None if baseline[name] is None else baseline[name] / divisor)]
        for design in picks:
            change = f" ({design[name] / baseline[name] - 1:+.0%})" if baseline[name] else ""
            cells.append(readable(design[name] / divisor) + change)
        rows.append([title, *cells])
    particulars = (
        "displacement_t",
        "installed_power_kw",
        "storage_kwh",
        "ships",
        "outside_validity",
    )
    for name in (*run.study.vary, *particulars):
        rows.append([name, *(readable(design.get(name)) for design in (baseline, *picks))])
    print_table(("", "baseline", *NAMED), rows)
    if not baseline["feasible"]:
        print(f"The baseline itself is not feasible: {baseline['violated']}.")


def print_blockers(run: "Run") -> None:
    """Which constraints block, and the design that came nearest."""
    from results.blockers import blocking_shares, nearest_design

    print("No feasible design was found. Share of the designs that break each constraint:")
    for name, share in blocking_shares(run.designs).items():
        print(f"  {share:4.0%}  {name}")
    nearest = nearest_design(run.designs)
    print(f"\nThe nearest is design {nearest['id']}:")
    names = (*run.study.vary, *(objective.output for objective in run.study.search.objectives))
    print_table(("", "value"), ((name, readable(nearest[name])) for name in names))
    print_verdict(run.study, dict(nearest))
