"""A study as a search sees it: what a point costs to judge, and how many it may judge."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from evaluators.record import Record
from optimizer.search.pool import Pool
from problems.engine_inputs import has_effect, with_columns
from problems.evaluation import evaluate_columns
from problems.scenarios import rows_per_design
from problems.space import DesignSpace
from problems.study import Study

ORDINARY_EVALUATIONS = 300_000  # a few seconds of the engine on a plain motor vessel
SAILING_COST = 10  # a yacht takes longer still, but its search is allowed more time
ORDINARY_PER_CALL, SAILING_PER_CALL = 2_500, 120
FEWEST_DEFAULT_EVALUATIONS = 20_000
MOST_SHIPS = 6  # more than these count as one kind
ENGINE_ROWS = 32_768  # in one call, which bounds the memory
# The other methods spend more time on a design than the engine does.
_METHOD_BUDGETS = {
    **dict.fromkeys(("nsga2", "nsga3", "sms-emoa"), 60_000),
    **dict.fromkeys(("optuna", "optuna-nsga2"), 10_000),
    "optuna-tpe": 1_000,
}
_VALUE_BITS = 40  # objectives that agree to twelve digits differ by rounding alone


@dataclass(frozen=True, eq=False)
class Task:
    """Everything here follows from the study, never from the clock or the machine."""

    study: Study

    @property
    def space(self) -> DesignSpace:
        """The study's unit box."""
        return self.study.space

    @property
    def rows_per_design(self) -> int:
        """How many times the engine runs for one design."""
        return rows_per_design(self.study)

    @cached_property
    def affordable(self) -> int:
        """The evaluations that take a few seconds, or some more where designs are very costly."""
        cost = self.rows_per_design * (SAILING_COST if self._sails else 1)
        return max(ORDINARY_EVALUATIONS // cost, FEWEST_DEFAULT_EVALUATIONS)

    @cached_property
    def designs_per_call(self) -> int:
        """About how many designs take the engine as long as a call on none."""
        return (SAILING_PER_CALL if self._sails else ORDINARY_PER_CALL) // self.rows_per_design

    @property
    def _sails(self) -> bool:
        return self.study.value("sailing.enabled") or "sailing.enabled" in self.study.vary

    @cached_property
    def budget(self) -> int:
        """The most designs to evaluate."""
        search = self.study.search
        usual = self.affordable if self.free.sum(axis=1).max() > 2 else self.affordable // 2
        return search.evaluations or min(usual, _METHOD_BUDGETS.get(search.algorithm, usual))

    @cached_property
    def free(self) -> np.ndarray:
        """The ranges that have an effect in each combination, shape (combinations, variables)."""
        is_range = [not v.options and v.high > v.low for v in self.space.variables]
        return self.space.active & np.array(is_range)

    @cached_property
    def fuel_of(self) -> np.ndarray:
        """A number for each combination's fuel."""
        keys = [self.space.variables[axis].key for axis in self.space.choice_axes]
        if "plant.fuel" not in keys:
            return np.zeros(len(self.space.combinations), dtype=np.int64)
        return self.space.combinations[:, keys.index("plant.fuel")]

    def no_designs(self) -> Pool:
        """An empty pool of this study's shape."""
        return Pool.empty(len(self.space.variables), len(self.study.search.objectives))

    def columns(self, points: np.ndarray) -> dict[str, np.ndarray]:
        """The designs at `points`, rounded so that they come through a spreadsheet unchanged."""
        return self.space.decode(points, rounded=True)

    def keys(self, points: np.ndarray) -> np.ndarray:
        """A hash of each design, blind to the variables that have no effect on it."""
        columns, key = self.columns(points), np.zeros(len(points), dtype=np.uint64)
        inputs = with_columns(self.study.baseline_inputs, columns, self.study.stock)
        for name, column in columns.items():
            key += np.where(has_effect(inputs, name), column + 0.0, np.inf).view(np.uint64)
            for odd in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):  # the mixing of SplitMix64
                key = (key ^ (key >> np.uint64(31))) * np.uint64(odd)
        return key.view(np.int64)

    def evaluate(self, points: np.ndarray, first_id: int) -> tuple[Pool, Counter[str]]:
        """The designs at `points`, and how many of them broke each constraint."""
        pool, broken = self.no_designs(), Counter[str]()
        step = max(ENGINE_ROWS // self.rows_per_design, 1)
        for start in range(0, len(points), step):
            part = points[start : start + step]
            evaluation = evaluate_columns(self.study, self.columns(part), len(part))
            values, violation = evaluation.objectives()
            mantissa, exponent = np.frexp(values)
            combination = self.space.combination_of(part)
            pool += Pool(
                ids=first_id + start + np.arange(len(part)),
                keys=self.keys(part),
                points=part,
                values=np.ldexp(np.round(np.ldexp(mantissa, _VALUE_BITS)), exponent - _VALUE_BITS),
                violation=violation,
                combination=combination,
                fuel=self.fuel_of[combination],
                kind=_kinds(combination, evaluation.record),
            )
            broken.update({name: int((m < 0).sum()) for name, m in evaluation.margins.items()})
        return pool, broken


def _kinds(combination: np.ndarray, record: Record) -> np.ndarray:
    """One more ship, or the first cell of a battery, is a step that no small move gets over."""
    ships = np.fmin(np.fmax(record.output("ships"), 1), MOST_SHIPS).astype(np.int64)
    return 2 * (combination * MOST_SHIPS + ships - 1) + (record.output("battery_kwh") > 0)
