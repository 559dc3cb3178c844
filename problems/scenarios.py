"""Uncertain inputs, scenarios drawn from them, and built designs under those scenarios."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from problems.catalogue import bundled
from problems.engine_inputs import Columns
from problems.evaluation import evaluate_columns
from problems.hardware import with_hardware_fixed
from problems.keys import INPUTS
from problems.study import Study
from problems.values import declaration_of, encoded

FEASIBLE = "feasible"
SEARCH_SCENARIOS = 32
RESISTANCE_SPREAD = 0.15  # either way; about the error of the resistance models
_RESISTANCE = ("hull.resistance_factor", "foils.drag_factor")
_CHUNK_ROWS = 40_000
_TRIED_AT_ONCE = 16  # designs, in the search for the inputs that matter
_MASS_LOOP_NOISE = 1e-5  # hardware that was sized to a margin of 0 meets it again only to this
# Figures with a low and a high value that are known once the ship is built, or are a preference.
_SETTLED = (
    *("efficiency", "ageing", "kg_per", "m3_per", "wh_per", "mass_", "rate_c", "usable_share"),
    *("lhv", "bunkering_mw", "pilot_share", "discount_rate"),
)


@dataclass(frozen=True)
class Uncertain:
    """One uncertain input. It is triangular about `base`, or uniform, or one of `options`."""

    key: str
    low: float
    base: float
    high: float
    is_uniform: bool = False
    is_whole: bool = False
    options: tuple[float, ...] = ()

    def at(self, quantile: np.ndarray) -> np.ndarray:
        """The values at these quantiles."""
        span = self.high - self.low
        if self.options:
            count = len(self.options)
            return np.array(self.options)[np.minimum((quantile * count).astype(int), count - 1)]
        if self.is_whole:
            return np.minimum(np.floor(self.low + quantile * (span + 1)), self.high)
        if self.is_uniform:
            return self.low + quantile * span
        below, above = self.base - self.low, self.high - self.base
        return np.where(
            quantile * span < below,
            self.low + np.sqrt(quantile * span * below),
            self.high - np.sqrt((1 - quantile) * span * above),
        )


def base_value(study: Study, key: str) -> float:
    """The baseline's value of an input as a number; NaN where it is unset."""
    if key in study.derived:
        return study.derived[key]
    return encoded(study.value(key), declaration_of(key, study.stock), study.stock)


def uncertain_inputs(study: Study) -> list[Uncertain]:
    """Those under `[uncertain]`, or else resistance and every price, factor and life."""
    inputs = []
    for key, variable in study.uncertain.items():
        declaration = declaration_of(key, study.stock)
        options = tuple(encoded(option, declaration, study.stock) for option in variable.options)
        low, high = (min(options), max(options)) if options else (variable.low, variable.high)
        inputs.append(
            Uncertain(key, low, base_value(study, key), high, True, variable.is_whole, options)
        )
    if inputs:
        return inputs

    usual = {a.key: (entry.value, entry.likely) for a, entry in bundled().items() if entry.likely}
    usual |= {key: (d.default, d.likely) for key, d in INPUTS.items() if d.likely and d.default}
    usual |= dict.fromkeys(_RESISTANCE, (1, (1 - RESISTANCE_SPREAD, 1 + RESISTANCE_SPREAD)))
    for key, (default, (low, high)) in usual.items():
        is_settled = any(word in key.rpartition(".")[2] for word in _SETTLED)
        if (
            default
            and not is_settled
            and key not in study.vary
            and (base := base_value(study, key)) > 0
        ):
            # A study's own value moves the range with it.
            bounds = declaration_of(key, study.stock)
            low, high = (
                max(low * base / default, bounds.low),
                min(high * base / default, bounds.high),
            )
            inputs.append(Uncertain(key, low, base, high))
    return inputs


def draw(inputs: Sequence[Uncertain], count: int, seed: int) -> dict[str, np.ndarray]:
    """`count` scenarios as a Latin hypercube. The inputs are independent of each other."""
    rng = np.random.default_rng(seed)
    return {one.key: one.at((rng.permutation(count) + rng.random(count)) / count) for one in inputs}


@dataclass(frozen=True)
class Built:
    """Designs whose hardware is fixed."""

    study: Study
    columns: Columns
    count: int

    @classmethod
    def of(cls, study: Study, columns: Columns, count: int) -> "Built":
        """Size the designs under the study's own assumptions, and keep them so."""
        return cls(
            study,
            with_hardware_fixed(columns, evaluate_columns(study, columns, count).record),
            count,
        )

    def only(self, rows: Sequence[int] | np.ndarray) -> "Built":
        """Some of the designs."""
        return Built(
            self.study, {key: column[rows] for key, column in self.columns.items()}, len(rows)
        )

    def under(
        self, scenarios: Mapping[str, np.ndarray], outputs: Sequence[str]
    ) -> dict[str, np.ndarray]:
        """Each output and `feasible`, shape (designs, scenarios). NaN keeps an input as it is."""
        width = max(map(len, scenarios.values()), default=1)
        results = {name: np.empty(self.count * width) for name in (*outputs, FEASIBLE)}
        for start in range(0, self.count * width, _CHUNK_ROWS):
            rows = np.arange(start, min(start + _CHUNK_ROWS, self.count * width))
            design, scenario = np.divmod(rows, width)
            columns = {key: column[design] for key, column in self.columns.items()}
            for key, values in scenarios.items():
                drawn = values[scenario]
                columns[key] = (
                    np.where(np.isnan(drawn), columns[key], drawn) if key in columns else drawn
                )
            evaluation = evaluate_columns(self.study, columns, len(rows))
            results[FEASIBLE][rows] = evaluation.violation < _MASS_LOOP_NOISE
            for name in outputs:
                results[name][rows] = evaluation.record.output(name)
        return {name: values.reshape(self.count, width) for name, values in results.items()}

    def sensitive_to(self, inputs: Sequence[Uncertain], outputs: Sequence[str]) -> list[Uncertain]:
        """The inputs whose low or high value changes an output of some design.

        A few designs try them one by one. The others need do so only if the inputs that are then
        left change them when all move at once.
        """
        left, rows = list(inputs), np.arange(self.count)
        while left and len(rows):
            few = np.linspace(0, len(rows) - 1, min(len(rows), _TRIED_AT_ONCE)).astype(int)
            changing = self.only(rows[few])._changed_by_each(left, outputs)
            left, rows = [one for one in left if one not in changing], np.delete(rows, few)
            if left and len(rows):
                rows = rows[self.only(rows)._is_changed_by_all(left, outputs)]
        return [one for one in inputs if one not in left]

    def _is_changed_by_all(self, inputs: Sequence[Uncertain], outputs: Sequence[str]) -> np.ndarray:
        """All low, all high, and mixed, so that no two effects hide each other."""
        mixed = draw(inputs, 4, seed=0)
        trials = {one.key: np.r_[one.low, one.high, mixed[one.key], np.nan] for one in inputs}
        return np.asarray(self._changes(trials, outputs).any(axis=1))

    def _changed_by_each(
        self, inputs: Sequence[Uncertain], outputs: Sequence[str]
    ) -> list[Uncertain]:
        trials = {one.key: np.full(2 * len(inputs) + 1, np.nan) for one in inputs}
        for place, one in enumerate(inputs):
            trials[one.key][2 * place : 2 * place + 2] = one.low, one.high
        changes = np.asarray(self._changes(trials, outputs).any(axis=0))
        return [one for place, one in enumerate(inputs) if changes[2 * place : 2 * place + 2].any()]

    def _changes(self, trials: Mapping[str, np.ndarray], outputs: Sequence[str]) -> np.ndarray:
        """Whether any result differs from the last trial's, shape (designs, trials)."""
        results = np.stack(list(self.under(trials, outputs).values()))
        is_same = np.isclose(results, results[..., -1:], rtol=1e-7, equal_nan=True)
        return np.asarray(~is_same.all(axis=0))


def rows_per_design(study: Study) -> int:
    """How many evaluations one design of a search costs."""
    if any(objective.statistic for objective in study.search.objectives):
        return 1 + (study.search.scenarios or SEARCH_SCENARIOS)
    return 1


def search_scenarios(study: Study) -> dict[str, np.ndarray]:
    """The fixed scenarios behind a study's objectives, whatever the search's seed."""
    inputs = uncertain_inputs(study)
    if not study.uncertain:
        space = study.space
        each = np.arange(len(space.combinations))
        points = space.placed(np.full((len(each), len(space.variables)), 0.5), each)
        built = Built.of(study, space.decode(points), len(each))
        inputs = built.sensitive_to(
            inputs, [objective.output for objective in study.search.objectives]
        )
    return draw(inputs, rows_per_design(study) - 1, seed=0)


def statistic_of(name: str, values: np.ndarray) -> np.ndarray:
    """`mean` or `pNN` over the scenarios. It is blank where the output is blank in any."""
    return values.mean(axis=1) if name == "mean" else np.percentile(values, int(name[1:]), axis=1)
