"""Inputs chosen for a vessel whose file leaves them out, and the notes that say so."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from problems.keys import INPUTS, describes_vessel

if TYPE_CHECKING:
    from problems.study import Study


def estimated_choices(values: Mapping[str, Any]) -> dict[str, Any]:
    """Values for unset keys whose default depends on the vessel as built."""
    estimated = {
        "hull.platform_material": values.get("hull.material", INPUTS["hull.material"].default)
    }
    if "hull.model" not in values and "hull.resistance_table" in values:
        estimated["hull.model"] = "table"
    elif "hull.model" not in values and "hull.installed_power_kw" in values:
        estimated["hull.model"] = "reference-power"
    return {key: value for key, value in estimated.items() if key not in values}


def hull_notes(study: "Study") -> list[str]:
    """What a user should know about how the hull was filled in."""
    notes, given = [], study.built_values
    if "hull.model" not in given:
        notes.append(f"hull.model is unset; the {study.value('hull.model')} model is used.")
    if "hull.displacement_t" not in given and "hull.platform_t" not in given:
        notes.append(
            f"hull.displacement_t is unset and estimated at "
            f"{study.derived['hull.design_displacement_t']:,.4g} t. "
            "Expect an error of 25 %, and as much in power: give the real figure if you can."
        )
    elif any(describes_vessel(key) and key.endswith("_m") for key in study.vary):
        notes.append(
            "The hull's dimensions vary while its mass is given, so a larger hull costs and weighs "
            "no more. Leave the mass out to have it follow the dimensions."
        )
    return notes
