"""Ranges for a study that has no `[vary]`."""

from typing import Any

from problems.goals import Variable, parse_variable
from problems.study import Study
from problems.values import declaration_of


def proposed_variables(study: Study) -> dict[str, Variable]:
    """Speed, fuel and battery around the baseline, and those sizes that it fixes."""
    proposals: dict[str, Any] = {}

    def around(key: str, low: float, high: float) -> None:
        if value := study.value(key):
            declaration = declaration_of(key, study.stock)
            ends = (max(low * value, declaration.low), min(high * value, declaration.high))
            proposals[key] = {"min": float(f"{ends[0]:.3g}"), "max": float(f"{ends[1]:.3g}")}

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
    return {key: parse_variable(key, given, study.stock) for key, given in proposals.items()}
