"""Published results beside ours.

`tests/reference/NAME.csv` has a module here, with underscores for dashes. It holds `TITLE`,
`compute(case, quantity)`, and optionally `ERRATA` and `NOT_REPRODUCED`. `ERRATA` maps the case and
quantity of a misprinted row to the corrected value, its tolerance in percent, and the reason.
`NOT_REPRODUCED` lists what the source publishes and we cannot compute.
"""

import csv
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

REFERENCE = Path(__file__).parent.parent / "reference"


@dataclass(frozen=True)
class Row:
    sheet: str
    case: str
    quantity: str
    printed: float
    unit: str
    kind: str  # check, calibration, prediction or erratum
    source: str
    expected: float
    tolerance_pct: float

    def computed(self):
        return float(module_of(self.sheet).compute(self.case, self.quantity))


def module_of(sheet):
    return import_module(f"{__name__}.{sheet.replace('-', '_')}")


def sheets():
    return [path.stem for path in sorted(REFERENCE.glob("*.csv")) if "_" not in path.stem]


def rows_of(sheet):
    with (REFERENCE / f"{sheet}.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            key, printed = (row["case"], row["quantity"]), float(row["value"])
            expected = (printed, float(row["tolerance_pct"]))
            if row["kind"] == "erratum":
                expected = module_of(sheet).ERRATA[key][:2]
            yield Row(sheet, *key, printed, row["unit"], row["kind"], row["source"], *expected)
