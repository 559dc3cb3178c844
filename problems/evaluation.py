"""Evaluate columns of designs, and judge them by the study's limits. No pandas here."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from evaluators.arrays import slack
from evaluators.chain import evaluate_designs
from evaluators.inputs import Inputs
from evaluators.record import Record
from evaluators.vocabulary import CONSTRAINTS, OUTPUTS, VALIDITY
from problems.engine_inputs import Columns, has_effect, numbers_of
from problems.hardware import with_hardware_fixed
from problems.study import Study
from problems.values import declaration_of, decoded

PROFIT = "profit"
NO_NUMBER = 1e18  # stands in for a blank objective, which a search cannot take
SEPARATOR = ", "


@dataclass(frozen=True, eq=False)
class Evaluation:
    """The results of some designs, as arrays."""

    study: Study
    columns: Columns
    inputs: Inputs
    record: Record
    count: int

    @cached_property
    def margins(self) -> dict[str, np.ndarray]:
        """Every constraint's slack: the engine's, then the study's limits."""
        margins = dict(zip(CONSTRAINTS, self.record.margins, strict=True))
        output = self.record.output
        for name, limit in self.study.limits.items():
            margins[name] = limit.margin(output(name))
        aims = {objective.output for objective in self.study.search.objectives}
        if "eei_kg_per_eur" in aims | self.study.limits.keys():
            revenue_eur = output("revenue_eur_per_year")
            margin = slack(revenue_eur, revenue_eur - output("profit_eur_per_year"))
            margins[PROFIT] = np.where(np.isnan(margin), 1.0, np.where(margin == 0, -1e-12, margin))
        return margins

    @cached_property
    def violation(self) -> np.ndarray:
        """The sum of the broken margins, as a positive number; 0 is feasible."""
        violation = np.zeros(self.count)
        for margin in self.margins.values():
            if margin.min(initial=0) < 0:
                violation -= np.minimum(margin, 0)
        return violation

    @cached_property
    def statistics(self) -> dict[str, np.ndarray]:
        """The objectives that are taken over scenarios, by column. Blank for infeasible designs."""
        aims = [objective for objective in self.study.search.objectives if objective.statistic]
        if not aims:
            return {}
        from problems.scenarios import Built, statistic_of

        rows = np.flatnonzero(self.violation == 0)
        built = Built(self.study, with_hardware_fixed(self.columns, self.record), self.count)
        results = built.only(rows).under(self.study.scenarios, [aim.output for aim in aims])
        statistics = {aim.column: np.full(self.count, np.nan) for aim in aims}
        for aim in aims:
            statistics[aim.column][rows] = statistic_of(aim.statistic, results[aim.output])
        return statistics

    def objectives(self) -> tuple[np.ndarray, np.ndarray]:
        """Finite values to minimize, shape (designs, objectives), and the violation.

        A design for which an objective is blank counts as infeasible.
        """
        columns: dict[str, Any] = {
            o.column: self.record.output(o.output) for o in self.study.search.objectives
        }
        columns.update(self.statistics)
        values = np.stack(
            [o.sign * columns[o.column] for o in self.study.search.objectives],
            axis=1,
        )
        is_blank = ~np.isfinite(values)
        violation = self.violation + ((self.violation == 0) & is_blank.any(axis=1))
        return np.where(is_blank, NO_NUMBER, values), violation

    def violated(self) -> tuple[np.ndarray, list[str]]:
        """For each design, an index into the distinct lists of broken constraints."""
        return name_lists({name: margin < 0 for name, margin in self.margins.items()}, self.count)

    def outside_validity(self) -> tuple[np.ndarray, list[str]]:
        """The same for the models used outside their range."""
        return name_lists(
            dict(zip(VALIDITY, self.record.outside_validity, strict=True)), self.count
        )

    def row(self, index: int = 0) -> dict[str, Any]:
        """One design as a flat object of plain values; None is blank."""

        def at(array: Any) -> Any:
            return np.broadcast_to(array, self.count)[index]

        stock, row = self.study.stock, {}
        for key in self.study.vary:
            number = (
                at(numbers_of(self.inputs, key)) if at(has_effect(self.inputs, key)) else np.nan
            )
            row[key] = decoded(number, declaration_of(key, stock), stock)
        row["feasible"] = bool(self.violation[index] == 0)
        for name, (codes, texts) in (
            ("violated", self.violated()),
            ("outside_validity", self.outside_validity()),
        ):
            row[name] = texts[codes[index]]
        for name, declaration in OUTPUTS.items():
            value = float(self.record.output(name)[index])
            if not np.isfinite(value):
                row[name] = None
            elif declaration.kind == "text":
                row[name] = self.record.words[name][int(value)]
            else:
                row[name] = bool(value) if declaration.kind == "switch" else value
        for name, values in self.statistics.items():
            row[name] = float(values[index]) if np.isfinite(values[index]) else None
        row.update(
            {f"margin.{name}": float(margin[index]) for name, margin in self.margins.items()}
        )
        return row


def name_lists(flags: Mapping[str, np.ndarray], count: int) -> tuple[np.ndarray, list[str]]:
    """Join the names of each design's raised flags, building each distinct text once."""
    raised = {name: flag for name, flag in flags.items() if flag.any()}
    pattern = np.zeros(count, dtype=np.int64)
    for place, flag in enumerate(raised.values(), 1):
        pattern += pattern + flag
        if place % 30 == 0:
            pattern = np.unique(pattern, return_inverse=True)[1]
    if len(raised) <= 20 and count > 10_000:  # counting beats sorting
        is_seen = np.bincount(pattern) > 0
        distinct, codes = np.flatnonzero(is_seen), (is_seen.cumsum() - 1)[pattern]
    else:
        distinct, codes = np.unique(pattern, return_inverse=True)
    example = np.empty(len(distinct), dtype=int)
    example[codes] = np.arange(count)
    rows = (
        np.array([flag[example] for flag in raised.values()])
        .reshape(len(raised), len(distinct))
        .T.tolist()
    )
    return codes, [
        SEPARATOR.join(name for name, on in zip(raised, row, strict=True) if on) for row in rows
    ]


def evaluate_columns(study: Study, columns: Columns, count: int) -> Evaluation:
    """Evaluate `count` designs that differ from the baseline in `columns`."""
    inputs = study.inputs(columns, count)
    return Evaluation(study, columns, inputs, evaluate_designs(inputs, count), count)


def evaluate_baseline(study: Study) -> dict[str, Any]:
    """The baseline as a flat object."""
    return evaluate_columns(study, {}, 1).row()


def constraint_help(study: Study, name: str) -> str:
    """What breaks a constraint, and what to do about it."""
    if name in CONSTRAINTS:
        return CONSTRAINTS[name]
    if name == PROFIT:
        return "The power system and its energy cost more than the revenue, so there is no EEI."
    bounds = " and ".join(
        f"{end} {value:,.10g}" for end, value in study.limits[name].as_toml().items()
    )
    return f"The study's own limit, {bounds}. Relax it under [limits]."
