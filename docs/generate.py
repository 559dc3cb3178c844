"""Write the pages that are made from declarations and tests, and the JSON Schema.

Usage, from the repository's root: python -m docs.generate
"""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from evaluators.declare import CONVENTION, Input, declarations
from evaluators.vocabulary import CONSTRAINTS, OUTPUTS, VALIDITY
from problems.catalogue import ITEM_TYPES, Address, Stock, bundled, quantities
from problems.keys import SECTIONS
from problems.schema import study_schema
from problems.search_settings import SEARCH_KEYS
from problems.values import choices_of
from tests import published

ROOT = Path(__file__).parent.parent
STOCK = Stock.of({})
KINDS = ("check", "prediction", "calibration", "erratum")


def _table(headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(
        "| " + " | ".join(str(c).replace("|", "\\|") for c in line) + " |" for line in lines
    )


def _page(title: str, *parts: str) -> str:
    return "\n\n".join(["<!-- Written by docs/generate.py. -->", f"# {title}", *parts]) + "\n"


def _plain(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return str(value).lower() if isinstance(value, bool) else f"{value:.10g}"


def _takes(declaration: Input) -> str:
    if declaration.kind == "choice":
        return ", ".join(choices_of(declaration, STOCK))
    if declaration.kind == "table":
        names = (c.name if c.required else f"({c.name})" for c in declaration.columns)
        return f"table: {', '.join(names)}" if declaration.columns else "file"
    if declaration.kind == "switch":
        return "true, false"
    unit = "" if declaration.unit in ("", "-") else f" {declaration.unit}"
    whole = ", whole" if declaration.kind == "whole" else ""
    return f"{declaration.low:.10g} to {declaration.high:.10g}{unit}{whole}"


def _input_table(inputs: dict[str, Input]) -> str:
    rows = []
    for name, one in inputs.items():
        default = _plain(one.default)
        if one.default is not None and one.source != CONVENTION:
            default += f" ({one.source})"
        meaning = one.meaning + (f" Used with {one.used_with.text}." if one.used_with else "")
        meaning += f" Replaces {', '.join(one.replaces)}." if one.replaces else ""
        rows.append((f"`{name}`", _takes(one), default, meaning))
    return _table(("Key", "Takes", "Default (source)", "Meaning"), rows)


def inputs_page() -> str:
    """Every key of the study file."""
    parts = [
        "Every key here can be set in a [study file](study-file.md) or with `--set`. All but "
        "tables "
        "can also stand under `[vary]` and `[uncertain]`, or head a column of designs. A key "
        "without "
        "a default may stay unset unless a message asks for it. Optional table columns are in "
        "brackets."
    ]
    for section, holder in SECTIONS.items():
        parts += [f"## [{section}]", _input_table(declarations(holder))]
    return _page(
        "Inputs", *parts, "## [search]", "Besides `objectives`:", _input_table(SEARCH_KEYS)
    )


def outputs_page() -> str:
    """Every column of a result."""
    outputs = ((f"`{name}`", o.unit, f"{o.label}. {o.meaning}") for name, o in OUTPUTS.items())
    return _page(
        "Outputs",
        "A result has one row a design: its variables under their keys, then `feasible`, "
        "`violated` "
        "(the broken constraints), `outside_validity` (the models used outside their range), the "
        "outputs below, and a margin for each constraint. What does not apply to a design is "
        "blank. "
        "Any number here can be an objective or a limit.",
        _table(("Column", "Unit", "Meaning"), outputs),
        "## Constraints",
        "`margin.NAME` is relative slack: negative is broken, and 1 is all room or does not apply. "
        "Each line of `[limits]` adds a margin named for its output. The EEI as an objective or a "
        "limit adds `profit`.",
        _table(("Name", "What breaks it"), ((f"`{n}`", text) for n, text in CONSTRAINTS.items())),
        "## Ranges of validity",
        _table(("Name", "Range"), ((f"`{name}`", text) for name, text in VALIDITY.items())),
    )


def catalogue_page() -> str:
    """The bundled figures, an item a column."""
    parts = [
        "Change a figure, or add an item, under `[catalogue]` in the [study file](study-file.md). "
        "Figures marked * are estimates. Each figure's source, with its low and high value, is in "
        "[evaluators/data/catalogue](../evaluators/data/catalogue)."
    ]

    def cell(address: Address) -> str:
        entry, value = bundled().get(address), STOCK.value(address)
        text = f"{value:.4g}" if isinstance(value, float) and value < 1e4 else _plain(value)
        return text + ("\\*" if entry and entry.basis == "estimate" else "")

    for shelf in ITEM_TYPES:
        names, own = STOCK.names(shelf), quantities(shelf)
        rows = (
            (
                f"`{name}`",
                one.unit,
                *(cell(Address(shelf, item, name)) for item in names),
                one.meaning,
            )
            for name, one in own.items()
        )
        heading = "fuel.FUEL.PATHWAY" if shelf == "supply" else f"{shelf}.NAME"
        parts += [f"## [catalogue.{heading}]", _table(("Key", "Unit", *names, "Meaning"), rows)]
    return _page("Catalogue", *parts)


def _validation_row(row: published.Row) -> tuple[str, ...]:
    # Rounded twice, so that noise in the last digits cannot tip a tie.
    computed = float(f"{row.computed():.7g}")
    off_pct = round(100 * (computed / row.expected - 1), 1) + 0.0 if row.expected else 0.0
    printed = f"{row.printed:.10g}" + (f" → {row.expected:.6g}" if row.kind == "erratum" else "")
    shown = f"{float(f'{computed:.4g}'):.10g}"
    return (
        row.case,
        row.quantity,
        row.unit,
        printed,
        shown,
        f"{off_pct:+.1f}",
        f"{row.tolerance_pct:g}",
        row.kind,
    )


def validation_page() -> str:
    """Published against computed, from the rows that the tests run."""
    summary, details = [], []
    for sheet in published.sheets():
        module, rows = published.module_of(sheet), list(published.rows_of(sheet))
        counts = Counter(row.kind for row in rows)
        summary.append((module.TITLE, *(counts[kind] for kind in KINDS)))
        details.append(f"## {module.TITLE}")
        if lacking := getattr(module, "NOT_REPRODUCED", ()):
            details += ["Not reproduced:", "\n".join(f"- {text}" for text in lacking)]
        if errata := getattr(module, "ERRATA", {}):
            lines = (f"- `{case}`, {what}: {why}" for (case, what), (_, _, why) in errata.items())
            details += ["Errata, tested against the corrected value:", "\n".join(lines)]
        headings = (
            "Case",
            "Quantity",
            "Unit",
            "Published",
            "Computed",
            "Off, %",
            "Allowed, %",
            "Kind",
        )
        table = _table(headings, map(_validation_row, rows))
        details.append(f"<details><summary>{len(rows)} values</summary>\n\n{table}\n\n</details>")
    totals = ("All", *(sum(row[place] for row in summary) for place in range(1, 5)))
    return _page(
        "Validation",
        "Wakefront has concept-design accuracy, and most of its prices are estimates. Agreement "
        "with a "
        "paper shows that the engine computes what that paper computed from the same inputs. It "
        "does "
        "not show that a ship will perform so: expect 10-25 % in power unless you calibrate the "
        "hull.",
        "Every row below is a test. A **check** follows from published inputs. A **prediction** "
        "follows from fitted inputs and was not used in the fit. A **calibration** was used to fit "
        "a "
        "missing input, so it validates nothing. An **erratum** is a misprint. Tolerances record "
        "the "
        "agreement reached, not an accuracy to rely on.",
        _table(("Source", "Checks", "Predictions", "Calibrations", "Errata"), [*summary, totals]),
        *details,
    )


def schema_text() -> str:
    """The JSON Schema as it ships."""
    return json.dumps(study_schema(), indent=1) + "\n"


GENERATED = {
    "docs/inputs.md": inputs_page,
    "docs/outputs.md": outputs_page,
    "docs/catalogue.md": catalogue_page,
    "docs/validation.md": validation_page,
    "problems/study.schema.json": schema_text,
}

if __name__ == "__main__":
    for path, make in GENERATED.items():
        (ROOT / path).write_text(make(), encoding="utf-8", newline="\n")
