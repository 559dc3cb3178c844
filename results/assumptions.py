"""The figures that a run's answer rests on, with their sources.

A figure counts as used when changing it changes a result of one of the run's leading designs. So
the list follows the engine, and needs no knowledge of which model reads what.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from evaluators.declare import CONVENTION, ESTIMATE
from problems.catalogue import address_of, bundled
from problems.engine_inputs import Columns, has_effect, numbers_of
from problems.evaluation import evaluate_columns
from problems.frames import columns_of
from problems.keys import INPUTS
from problems.study import Study
from problems.values import declaration_of
from results.answer import named_designs
from results.labels import label_and_unit, value_text
from results.standings import fuel_standings

if TYPE_CHECKING:
    from results.run import Run

STEP = 0.1
GIVEN = "study"
_WATCHED = ("lifetime_cost_eur", "gwp_t")
_MOST_ROWS = 4000  # at once, since every figure of a trial becomes a column


@dataclass(frozen=True)
class Assumption:
    """One input or catalogue figure."""

    key: str
    label: str
    value: str
    meaning: str
    basis: str  # study, sourced, estimate or convention
    source: str
    # How far a step moves the cost and the GWP of the baseline or a named design, as shares.
    effects: tuple[float, ...] = (0.0, 0.0)


def assumptions(run: "Run") -> list[Assumption]:
    """What the baseline, the named designs and the best of each fuel use; weightiest first."""
    study = run.study
    named = list(dict.fromkeys(int(design["id"]) for design in named_designs(run).values()))
    ids = dict.fromkeys([*named, *(s.design_id for s in fuel_standings(run))])
    rows = [{}, *(dict(run.design(id_)) for id_ in ids if id_ is not None)]
    columns = columns_of(study, pd.DataFrame(rows, columns=list(study.vary), dtype=object))
    effects = _effects(study, columns, len(rows), leading=1 + len(named))

    inputs = study.inputs(columns, len(rows))
    sections = {key.partition(".")[0] for key in effects}
    for key, declaration in INPUTS.items():
        is_choice = declaration.kind == "choice" and key.partition(".")[0] in sections
        is_set = study.value(key) not in (declaration.default, None)
        if (is_choice or is_set) and key not in study.vary and np.any(has_effect(inputs, key)):
            effects.setdefault(key, (0.0, 0.0))
    found = [_assumption(run, key, effect) for key, effect in effects.items()]
    return sorted(found, key=lambda assumption: -max(assumption.effects))


def _effects(
    study: Study, columns: Columns, count: int, *, leading: int
) -> dict[str, tuple[float, ...]]:
    """For each figure that matters to some design, its largest effects among the leading ones."""
    steps = _stepped_values(study)
    items: dict[str, list[str]] = {}
    for key in steps:
        items.setdefault(key.rpartition(".")[0], []).append(key)
    # Most catalogue items are not aboard. Stepping each as a whole finds those in few rows.
    trials = [(design, keys) for keys in items.values() for design in range(count)]
    matters, _ = _tried(study, columns, count, trials, steps)
    trials = [
        (design, [key])
        for (design, keys), does in zip(trials, matters, strict=True)
        for key in keys * bool(does)
    ]
    effects: dict[str, tuple[float, ...]] = {}
    results = _tried(study, columns, count, trials, steps)
    for (design, (key,)), does, shares in zip(trials, *results, strict=True):
        if does:
            is_a_step = abs(steps[key] / _base(study, key) - 1) < 1.25 * STEP  # unlike 2 to 1
            shares = shares * (design < leading and is_a_step)
            effects[key] = tuple(np.fmax(effects.get(key, 0), shares).tolist())
    return effects


def _base(study: Study, key: str) -> float:
    return float(numbers_of(study.given_inputs, key))


def _stepped_values(study: Study) -> dict[str, float]:
    """Each number that is set, not zero and not searched, a step away from its value."""
    steps = {}
    for key in (*INPUTS, *study.stock.keys()):
        declaration = declaration_of(key, study.stock)
        if declaration.kind not in ("number", "whole") or key in study.vary:
            continue
        if (base := _base(study, key)) and not np.isnan(base):
            step = STEP * abs(base)
            if 0.7 < base <= 1 and ("efficiency" in key or "ageing" in key):
                step = STEP * max(1 - base, 0.01)  # what is uncertain is the loss
            if declaration.kind == "whole":
                step = max(1, round(min(step, STEP * (declaration.high - declaration.low))))
            value = base - step if base - step >= declaration.low else base + step
            steps[key] = min(value, declaration.high)
    return steps


def _tried(
    study: Study,
    columns: Columns,
    count: int,
    trials: Sequence[tuple[int, list[str]]],
    steps: Mapping[str, float],
) -> tuple[np.ndarray, np.ndarray]:
    """For each design with some figures stepped: whether anything moves, and how far."""
    matters, shares = np.zeros(len(trials), dtype=bool), np.zeros((len(trials), len(_WATCHED)))
    for start in range(0, len(trials), _MOST_ROWS):
        part = [*((design, []) for design in range(count)), *trials[start : start + _MOST_ROWS]]
        designs = np.array([design for design, _ in part])
        changed = {key: column[designs] for key, column in columns.items()}
        for row, (_, keys) in enumerate(part):
            for key in keys:
                if key not in changed:
                    changed[key] = np.full(len(part), np.nan)
                changed[key][row] = steps[key]
        record = evaluate_columns(study, changed, len(part)).record
        results = np.vstack([record.outputs, record.margins])
        same = np.isclose(results, results[:, designs], rtol=1e-7, atol=1e-9, equal_nan=True)
        watched = np.stack([record.output(name) for name in _WATCHED], axis=1)
        moved = np.abs(watched - watched[designs]) / np.maximum(np.abs(watched[designs]), 1e-9)
        matters[start : start + _MOST_ROWS] = ~same.all(axis=0)[count:]
        shares[start : start + _MOST_ROWS] = np.nan_to_num(moved[count:])
    return matters, shares


def _assumption(run: "Run", key: str, effects: tuple[float, ...]) -> Assumption:
    study = run.study
    declaration, value = declaration_of(key, study.stock), study.value(key)
    usual, source = declaration.default, declaration.source
    basis = source if source in (ESTIMATE, CONVENTION) else "sourced"
    if key not in INPUTS and (entry := bundled().get(address_of(key))):
        usual, basis, source = entry.value, entry.basis, entry.source
    # A stored study has its estimates written out, so the run remembers which they were.
    if key in run.info.get("estimated", study.estimated.keys() - study.values.keys()):
        basis, source = ESTIMATE, "Chosen to suit the vessel"
    elif value != usual:
        basis, source = GIVEN, ""
    label, unit = label_and_unit(key)
    text = value_text(key, value) + (
        "" if declaration.kind not in ("number", "whole") or isinstance(value, str) else f" {unit}"
    )
    source = "" if source == basis else source
    return Assumption(key, label, text.strip(), declaration.meaning, basis, source, effects)
