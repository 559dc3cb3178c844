"""An uncertainty analysis, arranged for the page."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from results.answer import described, named_designs
from results.labels import amount, axis, largest, readable
from results.selection import leading_indices

if TYPE_CHECKING:
    from results.run import Run


def uncertainty_section(run: "Run") -> dict[str, Any] | None:
    """The bands and chances of the leading designs, Sobol indices and break-even values."""
    if not (results := run.uncertainty):
        return None
    by_id = {row["id"]: row for row in results["designs"]}
    ids = {name: design["id"] for name, design in named_designs(run).items()}
    ids["least regret"] = results["least_regret_id"]
    rows = {"baseline": results["baseline"], **{name: by_id[id_] for name, id_ in ids.items()}}
    table = [["Design", *(str(row.get("id", "")) for row in rows.values())]]
    for output in results["outputs"]:
        title, divisor = axis(output, largest(row[f"p50.{output}"] for row in rows.values()))
        table.append([title, *(_band(row, output, divisor) for row in rows.values())])
    chances = [f"beats_baseline_pct.{output}" for output in results["outputs"]]
    for name in ("feasible_pct", "beats_baseline_pct", *chances, "regret"):
        cells = [row.get(name) for row in rows.values()]
        cells[0] = None if name.startswith("beats") else cells[0]
        table.append([axis(name)[0], *(readable(cell, 3) for cell in cells)])
    safest = dict(run.design(ids["least regret"]))
    return {
        "scenarios": results["scenarios"],
        "seed": results["seed"],
        "headings": list(rows),
        "table": table,
        "safest": {**rows["least regret"], "words": described(run.study, safest)},
        "knee": rows["knee"],
        "sobol_id": results["sobol"]["design_id"],
        "sobol": leading_indices(results),
        "break_even": [
            {**row, **{end: amount(row["key"], row[end]) for end in ("value", "base")}}
            for row in results["break_even"]
        ],
        "inputs": [
            [axis(row["key"])[0], *(readable(row[end]) for end in ("low", "base", "high"))]
            for row in results["inputs"]
        ],
    }


def _band(row: Mapping[str, Any], output: str, divisor: float) -> str:
    low, middle, high = (
        "blank" if (value := row[f"p{band}.{output}"]) is None else readable(value / divisor, 3)
        for band in (10, 50, 90)
    )
    return f"{middle} ({low} to {high})"
