"""What the page's scripts work on, as plain JSON values."""

import math
import shlex
from typing import TYPE_CHECKING, Any

import numpy as np

from evaluators.vocabulary import OUTPUTS, VALIDITY
from problems.cells import is_blank
from problems.keys import INPUTS
from results.answer import aims_of, described, eur_per_tonne_avoided, named_designs
from results.blockers import margins_of
from results.labels import (
    BREAKDOWNS,
    UNCERTAINTY,
    grouped,
    label_and_unit,
    largest,
    readable,
    scaled_unit,
)
from results.palette import places, style
from results.selection import holds_names, shown_baseline, shown_designs, usual_colour
from results.verdict import help_with, verdict_of

if TYPE_CHECKING:
    import pandas as pd

    from results.run import Run


def page_data(run: "Run", folder_name: str) -> dict[str, Any]:
    """The designs, the baseline, and how to name and colour each column."""
    study, table, baseline = run.study, shown_designs(run), shown_baseline(run)
    filled = [n for n in table if table[n].notna().any() or not is_blank(baseline.get(n))]
    groups = grouped(study.vary, dict.fromkeys([*aims_of(study), *study.vary, *filled]))
    if uncertain := [name for name in filled if name.startswith(UNCERTAINTY)]:
        groups["Under uncertainty"] = uncertain
    names = [name for group in groups.values() for name in group]
    designs = [
        {
            "id": int(row["id"]),
            "role": row["role"],
            "words": described(study, row),
            "eurPerTonne": _plain(eur_per_tonne_avoided(row, baseline)),
            "values": [_plain(row[name]) for name in names],
            **vars(verdict_of(row)),
        }
        for row in table.to_dict("records")
    ]
    return {
        "columns": [_column(run, table[name], baseline.get(name)) for name in names],
        "groups": groups,
        "designs": designs,
        "baseline": {"values": [_plain(baseline.get(name)) for name in names]},
        "objectives": aims_of(study),
        "named": {name: int(design["id"]) for name, design in named_designs(run).items()},
        "colour": usual_colour(run, table),
        "breakdowns": {
            total: {n: OUTPUTS[n].label for n in names if n.startswith(prefix) and n in OUTPUTS}
            for prefix, total in BREAKDOWNS.items()
            if total in names
        },
        "constraints": {name: help_with(study, name) for name in margins_of(table)},
        "validity": VALIDITY,
        "convergence": [
            {name: _plain(step[name]) for name in ("evaluations", "hypervolume")}
            for step in run.info.get("convergence") or ()
        ],
        "folder": shlex.quote(folder_name),
    }


def _column(run: "Run", cells: "pd.Series", base: Any) -> dict[str, Any]:
    name = str(cells.name)
    column: dict[str, Any] = {"name": name, "label": label_and_unit(name)[0]}
    column["meaning"] = getattr(OUTPUTS.get(name) or INPUTS.get(name), "meaning", "")
    if not holds_names(cells):
        column["unit"], column["divisor"] = scaled_unit(name, largest([cells.abs().max(), base]))
        return column
    looks = places(run.study, name, [*cells.dropna(), *([] if is_blank(base) else [base])])
    column["options"] = [
        {"name": option, "colour": style(place)[0], "marker": style(place)[1]}
        for option, place in looks.items()
    ]
    return column


def _plain(value: Any) -> Any:
    if is_blank(value):
        return None
    if isinstance(value, str | bool | np.bool_):
        return readable(value)
    return float(f"{value:.9g}") if math.isfinite(value) else None
