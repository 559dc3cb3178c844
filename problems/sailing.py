"""Inputs chosen for a sailing yacht whose file leaves them out, and what its user should know."""

import math
from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from problems.study import Study

_SELDOM_PCT = 1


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


def yacht_notes(study: "Study", varied: Collection[str]) -> list[str]:
    """What a yacht's results rest on, and inputs that seem not to do what was meant."""
    from problems.evaluation import evaluate_baseline

    if not study.value("sailing.enabled"):
        is_meant = any(key.startswith("sailing.") for key in (*study.values, *varied))
        if is_meant and "sailing.enabled" not in (*study.values, *varied):
            return [
                "[sailing] has no effect. Give sailing.sail_area_m2 or sailing.polar in the file."
            ]
        return []
    stand_ins = (
        "Hull and rig are stand-ins"
        if study.value("sailing.polar") is None
        else ("The polar gives the speed, but for its resistance the hull is a stand-in")
    )
    notes = [
        f"{stand_ins} of typical proportions, checked against no real yacht. The effect of "
        "propeller diameter on generating is not validated."
    ]
    if not {"sailing.wind", "sailing.wind_scale_kn"} & {*study.values, *varied}:
        notes.append(
            "The wind is a following trade wind fitted to one published crossing, not climate "
            "data. Give your route's as sailing.wind, or set sailing.wind_scale_kn."
        )
    if "sailing.enabled" in varied:
        notes.append(
            "Designs without sails have no time at anchor or in harbour, so they do not compare "
            "with the yachts. Keep sailing.enabled out of [vary]."
        )
    if "sailing.sail_area_m2" in varied:
        notes.append("Heel and stability are not modelled, so only its range limits the sail area.")
    if "service.hotel_kw" in varied and study.value("sailing.usual_hotel_kw") is None:
        notes.append(
            "A lower service.hotel_kw costs nothing, so it always wins. Give "
            "sailing.usual_hotel_kw to have the saving paid for."
        )
    share_pct = evaluate_baseline(study)["generating_pct"]
    if share_pct is not None and share_pct < _SELDOM_PCT:
        least_kn = study.value("sailing.generating_threshold") * study.value("service.speed_kn")
        notes.append(
            f"The baseline generates {share_pct:.1f} % of the time, since it seldom holds "
            f"{least_kn:.1f} kn. Check service.speed_kn and sailing.generating_threshold."
        )
    return notes
