"""One design as the baseline of a study of its own."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from problems.baselines import AGAINST_BASELINE
from problems.cells import is_blank
from problems.goals import Variable
from problems.keys import describes_vessel, replaced_by
from problems.search_settings import Search
from problems.study import Study

NARROWED_SHARE = 0.1  # of a variable's range, on each side of the design


def design_study(study: Study, design: Mapping[str, Any]) -> Study:
    """The study with `design` as its baseline, its ranges narrowed and its choices fixed.

    The hull stays the original baseline's: its platform mass and resistance factor are written out
    in place of the displacement and known power that they came from.
    """
    chosen = {key: design[key] for key in study.vary if not is_blank(design[key])}
    changed = study.with_overrides(chosen)
    values = {**changed.estimated, **changed.values, **changed.derived}
    for key in changed.derived:
        for rival in replaced_by(key):
            values.pop(rival, None)
    # A retrofit's price depends on what the vessel had before.
    as_built = {
        key: old
        for key, old in changed.as_built.items()
        if not describes_vessel(key)
        and key not in changed.derived
        and changed.value("economics.retrofit")
    }
    vary = {
        key: _narrowed(variable, values[key])
        for key, variable in study.vary.items()
        if key in chosen and not variable.options
    }
    # What was asked of the gain over the old baseline means nothing against the design itself.
    limits = {name: limit for name, limit in study.limits.items() if name not in AGAINST_BASELINE}
    search = study.search
    if any(objective.output in AGAINST_BASELINE for objective in search.objectives):
        search = replace(search, objectives=Search.objectives)
    return replace(
        changed,
        values=values,
        as_built=as_built,
        vary=vary or study.vary,
        vary_is_proposed=False,
        limits=limits,
        search=search,
    )


def _narrowed(variable: Variable, value: float) -> Variable:
    reach = NARROWED_SHARE * (variable.high - variable.low)
    if variable.is_whole:
        low, high = value - max(round(reach), 1), value + max(round(reach), 1)
    else:
        low, high = (
            min(float(f"{value - reach:.4g}"), value),
            max(float(f"{value + reach:.4g}"), value),
        )
    return replace(variable, low=max(low, variable.low), high=min(high, variable.high))
