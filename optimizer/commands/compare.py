"""`wakefront compare`."""

import sys
import textwrap
from pathlib import Path
from typing import Annotated

import typer

from optimizer.options import JsonOption, OverwriteOption, print_json
from problems.errors import InputError


def command(
    runs: Annotated[list[Path], typer.Argument(metavar="RUN RUN...", help="Run folders.")],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="An .html, .png, .svg or .pdf file; a new comparison.png by default.",
        ),
    ] = None,
    overwrite: OverwriteOption = False,
    as_json: JsonOption = False,
) -> None:
    """Overlay the fronts of several runs, and list the inputs that differ."""
    from optimizer.terminal import print_table, say
    from results.comparison import compare

    comparison = compare(runs)
    if out is not None and out.is_file() and not overwrite:
        raise InputError(f"{out}: exists. Choose another name, or pass --overwrite.")
    if out is None and not as_json:
        out, number = Path("comparison.png"), 1
        while out.exists() and not overwrite:
            number += 1
            out = Path(f"comparison-{number}.png")
    if out is not None:
        comparison.save(out)
    inputs = comparison.inputs
    if as_json:
        print_json(
            {
                "runs": list(comparison.runs),
                "objectives": comparison.objectives,
                "inputs": inputs.to_dict("index"),
                "designs": comparison.designs,
            }
        )
    else:
        titles, rows = comparison.design_table()
        narrow = [textwrap.fill(title, 9, break_long_words=False) for title in titles[1:]]
        print_table([titles[0], *narrow], rows, left=(0, 1))
        for name, run in comparison.runs.items():
            if run.front.empty:
                say(f"{name} found no feasible design.")
        print()
        if inputs.empty:
            print("No input differs.")
        else:
            headings = ("Inputs that differ", *inputs.columns)
            print_table(headings, inputs.itertuples(name=None), left=range(len(headings)))
    if out is not None:
        print(f"Wrote {out}.", file=sys.stderr)
