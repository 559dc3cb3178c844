"""Inputs chosen for a sailing yacht whose file leaves them out, and what its user should know."""

import math
from collections.abc import Mapping
from typing import Any


def yacht_choices(values: Mapping[str, Any]) -> dict[str, Any]:
    """Values for a yacht's unset keys. Nothing for a vessel without sails."""
    has_rig = "sailing.sail_area_m2" in values or "sailing.polar" in values
    if not values.get("sailing.enabled", has_rig):
        return {}
    usual = {
        "sailing.enabled": True,
        "hull.model": "delft",
        "hull.vessel_type": "sailing-yacht",
        "hull.material": "aluminium",
        "propulsor.count": 1,
        "storage.chemistry": "lfp",
    }
    if "sailing.sail_area_m2" in values:
        usual["sailing.polar_sail_area_m2"] = values["sailing.sail_area_m2"]
    if "propulsor.diameter_m" in values:
        disc_m2 = math.pi / 4 * values["propulsor.diameter_m"] ** 2
        usual["sailing.polar_disc_area_m2"] = values.get("propulsor.count", 1) * disc_m2
    return {key: value for key, value in usual.items() if key not in values}
