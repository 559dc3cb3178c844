"""A checked study: one baseline vessel, what may change, and what to aim for."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from evaluators.as_built import derive_as_built
from evaluators.inputs import Inputs
from problems.baselines import baseline_figures
from problems.catalogue import Stock, address_of
from problems.engine_inputs import Columns, build_inputs, numbers_of, with_columns
from problems.errors import InputError, shown
from problems.estimates import estimated_choices
from problems.goals import Limit, Variable
from problems.keys import INPUTS, describes_vessel
from problems.search_settings import Search

if TYPE_CHECKING:
    import pandas as pd

    from problems.space import DesignSpace

FORMAT = 1
# The inputs that are derived from the vessel as built, and their fields in `AsBuilt`.
_DERIVED = {
    "hull.platform_t": "platform_t",
    "hull.design_displacement_t": "design_displacement_t",
    "hull.resistance_factor": "resistance_factor",
    "foils.drag_factor": "foil_drag_factor",
}


@dataclass(frozen=True, eq=False)
class Study:
    """Made by `load_study`. It never changes; `with_overrides` gives a new one."""

    name: str
    description: str
    origin: str  # the file or bundled study, for messages
    values: Mapping[str, Any]  # the baseline's inputs that were given, by dotted key
    as_built: Mapping[str, Any]  # where the vessel that `[hull]` describes differs; None is unset
    vary: Mapping[str, Variable]
    limits: Mapping[str, Limit]
    search: Search
    uncertain: Mapping[str, Variable]
    vary_is_proposed: bool = False

    def __repr__(self) -> str:
        return f"<Study {self.name!r}: {len(self.vary)} variables>"

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def stock(self) -> Stock:
        """The catalogue with the study's changes."""
        return Stock.of(self.values)

    @cached_property
    def built_values(self) -> dict[str, Any]:
        """The given inputs of the vessel that displacement and known power describe."""
        merged = {**self.values, **self.as_built}
        return {key: value for key, value in merged.items() if value is not None}

    @cached_property
    def estimated(self) -> dict[str, Any]:
        """Inputs left unset that were chosen to suit that vessel."""
        return estimated_choices(self.built_values)

    @cached_property
    def built_inputs(self) -> Inputs:
        """That vessel as the engine takes it."""
        stock = Stock.of(self.built_values) if self.as_built else self.stock
        return build_inputs({**self.built_values, **self.estimated}, stock)

    @cached_property
    def derived(self) -> dict[str, float]:
        """The platform mass and the other inputs that follow from the vessel as built."""
        return {key: float(value) for key, value in self._derive({}, 1).items()}

    @cached_property
    def given_inputs(self) -> Inputs:
        """The baseline as the engine takes it, before anything is derived."""
        return build_inputs({**self.estimated, **self.values}, self.stock)

    @cached_property
    def baseline_inputs(self) -> Inputs:
        """The baseline as the engine takes it."""
        values = {**self.estimated, **self.values, **self.derived}
        if "top_speed_kn" in [*self.limits, *(aim.output for aim in self.search.objectives)]:
            values["drive.find_top_speed"] = True
        return build_inputs(values, self.stock)

    @cached_property
    def compared_inputs(self) -> Inputs:
        """The same, with the figures that every design is compared with."""
        return replace(self.baseline_inputs, baseline=baseline_figures(self))

    @cached_property
    def space(self) -> "DesignSpace":
        """The designs that `[vary]` spans."""
        from problems.space import DesignSpace

        return DesignSpace(self)

    @cached_property
    def scenarios(self) -> dict[str, np.ndarray]:
        """The fixed scenarios that objectives such as `p90:gwp_t` are taken over."""
        from problems.scenarios import search_scenarios

        return search_scenarios(self)

    def value(self, key: str) -> Any:
        """The baseline's value of any input: given, estimated or default. None is unset."""
        if key not in INPUTS:
            return self.stock.value(address_of(key))
        return self.values.get(key, self.estimated.get(key, INPUTS[key].default))

    def inputs(self, columns: Columns, count: int) -> Inputs:
        """The engine's inputs for `count` designs that differ from the baseline in `columns`."""
        described = {key: column for key, column in columns.items() if describes_vessel(key)}
        inputs = with_columns(self.compared_inputs, columns, self.stock)
        if not described:
            return inputs
        for key, value in self._derive(described, count).items():
            if key in columns and not describes_vessel(key):
                value = np.where(np.isnan(columns[key]), value, columns[key])
            section, _, name = key.partition(".")
            inputs = replace(
                inputs, **{section: replace(getattr(inputs, section), **{name: value})}
            )
        return inputs

    def _derive(self, described: Columns, count: int) -> dict[str, Any]:
        built = derive_as_built(with_columns(self.built_inputs, described, self.stock), count)
        derived = {}
        for key, name in _DERIVED.items():
            derived[key] = getattr(built, name)
            if key in self.as_built and key in self.values:  # set on purpose since
                kept = numbers_of(self.given_inputs, key)
                rivals = [
                    described[f"hull.{r}"] for r in INPUTS[key].replaces if f"hull.{r}" in described
                ]
                derived[key] = np.where(np.isnan(rivals[0]), kept, derived[key]) if rivals else kept
        return derived

    def sample(self, count: int, *, seed: int | None = None) -> "pd.DataFrame":
        """Random designs from `[vary]`, one a row, with no impossible combination."""
        from problems.frames import variables_frame

        if not (isinstance(count, int | float | np.number) and count >= 0 and count % 1 == 0):
            raise InputError(f"sample: count is {shown(count)}. Give a whole number from 0.")
        count = int(count)
        columns = self.space.decode(self.space.random(count, np.random.default_rng(seed)))
        return variables_frame(
            self, with_columns(self.baseline_inputs, columns, self.stock), columns, count
        )

    def with_overrides(
        self, overrides: Mapping[str, Any], *, new_baseline: bool = False
    ) -> "Study":
        """The study with some keys set, as `--set` does.

        With `new_baseline`, the displacement and known power describe the changed vessel.
        """
        from problems.loading import override

        return override(self, overrides, new_baseline=new_baseline)
