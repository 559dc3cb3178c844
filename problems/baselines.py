"""What the engine is told of the baseline, so that a design can be compared with it."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from evaluators.chain import evaluate_designs
from evaluators.declare import declarations
from evaluators.lifecycle.baseline import Baseline, Owned
from evaluators.lifecycle.holdings import part_kinds
from evaluators.lifecycle.outputs import Comparison
from problems.engine_inputs import build_inputs

if TYPE_CHECKING:
    from problems.study import Study

AGAINST_BASELINE = tuple(declarations(Comparison))  # outputs that change with the baseline
_TOTALS = ("lifetime_cost_eur", "investment_eur", "gwp_t", "eei_kg_per_eur")


def baseline_figures(study: "Study") -> Baseline:
    """The totals of the baseline, and the parts of the vessel as built at the study's prices."""
    values = {**study.estimated, **study.built_values, **study.derived, "economics.retrofit": False}
    built = build_inputs(values, study.stock)
    record = evaluate_designs(built, 1)
    owned = {
        part: Owned(
            tuple(map(float, kind)), float(np.nan_to_num(record.output(f"cost.{part}_eur")[0]))
        )
        for part, kind in part_kinds(built).items()
    }
    figures = Baseline(owned_ships=float(record.output("ships")[0]), owned=owned)
    if study.as_built or study.value("economics.retrofit"):
        record = evaluate_designs(replace(study.baseline_inputs, baseline=figures), 1)
    totals: dict[str, Any] = {name: float(record.output(name)[0]) for name in _TOTALS}
    return replace(figures, **totals)
