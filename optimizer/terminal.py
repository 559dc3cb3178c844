"""Designs and fronts as text. Whatever a user named is printed as it is, never as markup."""

import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from rich import box
from rich.console import Console
from rich.progress import Progress
from rich.table import Table

from evaluators.vocabulary import VALIDITY
from problems.cells import printable
from problems.study import Study
from results.labels import axis, grouped, label_and_unit, largest, readable
from results.verdict import help_with, verdict_of

if TYPE_CHECKING:
    from results.run import Run

FRONT_ROWS = 20  # on a terminal; a pipe gets every design
_WIDEST_TEXT = 100
_GAP = 2


def _width() -> int | None:
    """The terminal's columns. Piped output has no limit, so that tools get whole lines."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else None


def say(text: str, *, indent: int = 0) -> None:
    """A paragraph, wrapped to the terminal."""
    text = " " * indent + printable(text)
    if width := _width():
        hanging = " " * (indent and indent + 2)
        text = textwrap.fill(
            text, min(width, _WIDEST_TEXT), subsequent_indent=hanging, break_on_hyphens=False
        )
    print(text)


def print_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], *, left: Sequence[int] = (0,)
) -> None:
    """A table with the columns in `left` aligned left. Piped output is never cut to a width."""
    lines = [["\n".join(map(printable, c.split("\n"))) for c in row] for row in (headings, *rows)]
    if (width := _width()) and _table_width(lines) > width:
        # Rich breaks lines at spaces only, and would cut a long name anywhere.
        lines = [[_broken_name(cell) for cell in line] for line in lines]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, _GAP - 1))
    for place, heading in enumerate(lines[0]):
        table.add_column(heading, justify="left" if place in left else "right", overflow="fold")
    for line in lines[1:]:
        table.add_row(*line)
    console = Console(markup=False, emoji=False, highlight=False, width=width or 10_000)
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def _table_width(lines: Sequence[Sequence[str]]) -> int:
    columns = ("\n".join(cells).split("\n") for cells in zip_longest(*lines, fillvalue=""))
    return sum(max(map(len, column)) + _GAP for column in columns) - _GAP


def _broken_name(cell: str) -> str:
    return "\n".join(textwrap.wrap(cell, 14)) if re.fullmatch(r"[a-z]+(-[a-z]+)+", cell) else cell


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """A function of work done and work in all that moves a bar on standard error."""
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def print_design(study: Study, design: Mapping[str, Any]) -> None:
    """One design in full, under the names that a study or a table uses."""
    rows: list[Sequence[str]] = []
    for heading, names in grouped(study.vary, design).items():
        rows += [("", "", "", ""), (heading.upper(), "", "", "")]
        for name in names:
            label, unit = label_and_unit(name)
            is_part = heading.endswith("in parts")
            if (text := readable(design[name])) and not (is_part and text == "0"):
                label = label.partition(": ")[2] if is_part else label
                rows.append((label[0].upper() + label[1:], text, unit, name))
    print_table((rows[1][0], "value", "unit", "name"), rows[2:], left=(0, 2, 3))
    print()
    print_verdict(study, design)


def print_verdict(study: Study, design: Mapping[str, Any]) -> None:
    """Whether a design is feasible, what breaks or binds, and where models are stretched."""
    verdict = verdict_of(design)
    print("Feasible." if design["feasible"] else "Not feasible:")
    for name, margin in verdict.broken.items():
        say(f"{name} (margin {margin:.1%}): {help_with(study, name)}", indent=2)
    if verdict.binding:
        say(f"At their limit: {', '.join(verdict.binding)}.")
    for name in verdict.stretched:
        say(f"Outside the range of {name}: {VALIDITY.get(name, '')}")


def print_front(run: "Run", *, every: bool = False) -> None:
    """The front, a design a row. A terminal gets the columns that fit, and some of the rows."""
    from results.answer import aims_of, named_designs

    front, width, aims = run.front, _width(), aims_of(run.study)
    marks: dict[int, str] = {}
    for name, design in named_designs(run).items():
        marks.setdefault(design["id"], name)
    if width and not every and len(front) > FRONT_ROWS:
        spread = {round(n * (len(front) - 1) / (FRONT_ROWS - 1)) for n in range(FRONT_ROWS)}
        front = front[[row in spread or id_ in marks for row, id_ in enumerate(front["id"])]]
    columns = [["id", *(f"{id_} {marks.get(id_, '')}".strip() for id_ in front["id"])]]
    differing = [key for key in run.study.vary if run.front[key].nunique(dropna=False) > 1]
    left_out = []
    for name in (*aims, *sorted(differing, key=lambda key: key != "plant.fuel")):
        title, divisor = axis(name, largest(front[name])) if width else (name, 1)
        cells = [
            readable(value) for value in (front[name] / divisor if divisor > 1 else front[name])
        ]
        cells = [_broken_name(cell) for cell in cells] if width and width < 100 else cells
        room = max(6, *(len(part) for cell in cells for part in cell.split("\n")))
        column = [textwrap.fill(title, room, break_long_words=False) if width else title, *cells]
        if (
            width
            and name not in aims
            and _table_width(list(zip(*columns, column, strict=True))) > width
        ):
            left_out.append(name)
        else:
            columns.append(column)
    headings, *rows = zip(*columns, strict=True)
    print_table(headings, rows)
    if len(front) < len(run.front):
        say(f"These are {len(front)} of {len(run.front)} designs; --all lists every one.")
    if left_out:
        say(f"For lack of room, front.csv alone has {', '.join(left_out)}.")


def print_summary(run: "Run") -> None:
    """The cheapest, knee and cleanest designs beside the baseline, and why other fuels lost."""
    from results.answer import baseline_caveats, named_designs, summary_rows
    from results.variables import pinned_variables

    picks = named_designs(run)
    print_table(("", "baseline", *picks), summary_rows(run, picks))
    _print_losers(run)
    notes = baseline_caveats(run)
    if pinned := pinned_variables(run):
        notes.append(f"Most of the front sits at a bound of [vary]: {', '.join(pinned)}.")
    if stretched := {name: 0 for design in picks.values() for name in verdict_of(design).stretched}:
        notes.append(f"Models used outside their range here: {', '.join(stretched)}.")
    if notes:
        print()
    for note in notes:
        say(note)


def _print_losers(run: "Run") -> None:
    from results.standings import fuel_standings

    if losers := [one for one in fuel_standings(run) if one.state != "on the front"]:
        print("\nEach fuel:" if run.front.empty else "\nFuels that are not on the front:")
        for standing in losers:
            say(f"{standing.fuel}: {standing.reason}", indent=2)


def print_blockers(run: "Run") -> None:
    """Which constraints block, and the design that came nearest."""
    from results.answer import aims_of, blocking
    from results.blockers import nearest_design

    say("No feasible design was found. Share of the designs that break each constraint:")
    for name, share in blocking(run).items():
        print(f"  {share:4.0%}  {name}" if share >= 0.005 else f"   <1%  {name}")
    _print_losers(run)
    nearest = nearest_design(run.designs)
    print(f"\nThe nearest is design {nearest['id']}:")
    names = (*run.study.vary, *aims_of(run.study))
    print_table(("", "value"), ((name, readable(nearest[name])) for name in names))
    print_verdict(run.study, dict(nearest))
