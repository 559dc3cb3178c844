"""Ranges for a study that has no `[vary]`, and a word on those that cannot trade off."""

from typing import Any

from problems.goals import Variable, parse_variable
from problems.study import Study
from problems.values import declaration_of

# Margins and demands: the models charge for them, but do not know what they are good for.
_REQUIREMENTS = (
    "service.trips_per_day",
    "service.trips_per_year",
    "service.distance_nm",
    "service.hotel_kw",
    "service.crew",
    "service.passengers",
    "service.cargo_t",
    "service.sea_margin",
    "service.wind_kn",
    "service.wave_height_m",
    "service.hull_roughness_um",
    "foils.takeoff_margin",
    "plant.max_load",
    "plant.buffer_kwh_per_kw",
    "storage.reserve_share",
)


def requirement_notes(study: Study) -> list[str]:
    """Name the variables that a search will simply give up. A yacht pays for a lower hotel load."""
    priced = {"service.hotel_kw"} if study.value("sailing.usual_hotel_kw") else set()
    if not (keys := [key for key in _REQUIREMENTS if key in study.vary and key not in priced]):
        return []
    return [
        f"[vary] holds what the service requires ({', '.join(keys)}). The models know its cost but "
        "not its worth, so expect the least demanding value. Fix it, or sweep it to see the cost."
    ]


def proposed_variables(study: Study) -> dict[str, Variable]:
    """Speed, fuel and battery around the baseline, and those sizes that it fixes."""
    proposals: dict[str, Any] = {}

    def around(key: str, low: float, high: float) -> None:
        if value := study.value(key):
            declaration = declaration_of(key, study.stock)
            ends = (max(low * value, declaration.low), min(high * value, declaration.high))
            proposals[key] = {"min": float(f"{ends[0]:.3g}"), "max": float(f"{ends[1]:.3g}")}

    def parsed() -> dict[str, Variable]:
        return {key: parse_variable(key, given, study.stock) for key, given in proposals.items()}

    if study.value("sailing.enabled"):
        day_kwh = 24 * max(study.value("service.hotel_kw"), 0.1)
        battery_kwh = study.value("storage.capacity_kwh") or day_kwh
        proposals["storage.capacity_kwh"] = {
            "min": float(f"{min(battery_kwh, day_kwh) / 4:.3g}"),
            "max": float(f"{max(2 * battery_kwh, 8 * day_kwh):.3g}"),
        }
        around("propulsor.diameter_m", 0.7, 1.2)
        around("sailing.sail_area_m2", 0.9, 1.1)
        least = study.value("sailing.motoring_threshold")
        proposals["sailing.generating_threshold"] = {"min": least, "max": round(least + 0.5, 3)}
        proposals["sailing.quadrant"] = ["first", "third"]
        proposals["sailing.pitch"] = ["controllable", "fixed"]
        return parsed()

    around(
        "service.speed_factor" if study.value("service.blocks") else "service.speed_kn", 0.7, 1.2
    )
    fuels = ["diesel", "electricity", "compressed-hydrogen", "methanol"]
    proposals["plant.fuel"] = [study.value("plant.fuel"), *fuels]
    if study.value("plant.converter") != "auto":
        proposals["plant.converter"] = [study.value("plant.converter"), "engine", "pem"]
    proposals["plant.pathway"] = ["fossil", "bio", "green"]
    proposals["plant.blend_share"] = {"min": 0, "max": 1}
    proposals["storage.chemistry"] = ["nmc", "lfp", "lto"]
    if (range_nm := study.value("storage.range_nm")) and (
        trip_nm := study.value("service.distance_nm")
    ):
        around("storage.range_nm", min(trip_nm / range_nm, 0.5), 1.5)
    around("storage.capacity_kwh", 0.05, 2)
    if study.value("propulsor.pitch_ratio"):
        proposals["propulsor.pitch_ratio"] = {"min": 0.6, "max": 1.4}
    around("propulsor.gear_ratio", 0.5, 2)
    return parsed()
