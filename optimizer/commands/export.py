"""`wakefront export`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from optimizer.choosing_options import DesignOption, WeightsOption, WhereOption
from optimizer.options import JsonOption, OverwriteOption, RunArgument, print_json


def command(
    run: RunArgument,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")],
    design: DesignOption = None,
    weights: WeightsOption = None,
    where: WhereOption = None,
    overwrite: OverwriteOption = False,
    as_json: JsonOption = False,
) -> None:
    """Export one design, the knee by default, as a seed for detailed study."""
    from optimizer.exporting import export
    from results.folder import load_run

    export(load_run(run), out, design or "knee", weights=weights, where=where, overwrite=overwrite)
    chosen = json.loads((out / "design.json").read_text(encoding="utf-8"))
    names = sorted(path.name for path in out.iterdir())
    if as_json:
        print_json({"out": str(out), "files": names, "design": chosen})
    else:
        print(f"Wrote design {chosen['id']} to {out}: {', '.join(names)}.")
