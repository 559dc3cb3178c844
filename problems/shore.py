"""What a user should know about a study's shore side."""

from collections.abc import Mapping
from typing import Any

from problems.goals import Variable
from problems.study import Study


def _values(study: Study, varied: Mapping[str, Variable], key: str) -> tuple[Any, ...]:
    if key not in varied:
        return (study.value(key),)
    return varied[key].options or (varied[key].low, varied[key].high)


def may_make_hydrogen(study: Study, varied: Mapping[str, Variable]) -> bool:
    """Whether some design has an electrolyser."""
    is_made = "made" in _values(study, varied, "shore.hydrogen_supply")
    return is_made and "compressed-hydrogen" in _values(study, varied, "plant.fuel")


def shore_notes(study: Study, varied: Mapping[str, Variable], *, draws_power: bool) -> list[str]:
    """What was assumed for the wind, and what has no effect."""
    notes = []
    if study.value("shore.hydrogen_supply") == "made" and "liquid-hydrogen" in _values(
        study, varied, "plant.fuel"
    ):
        notes.append("Liquid hydrogen is bought: shore.hydrogen_supply is for compressed hydrogen.")
    has_farm = any(_values(study, varied, "shore.wind_kw"))
    if has_farm and not draws_power:
        notes.append("No wind farm is built, since there is no battery and no hydrogen is made.")
    elif has_farm and study.value("shore.wind_series") is None:
        notes.append(
            "The wind farm runs on a generated year. Give the site's as shore.wind_series."
        )
    return notes
