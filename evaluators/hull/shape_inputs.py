"""The keys of `[hull]` that describe its shape to one resistance model or another."""

from dataclasses import dataclass
from typing import Any

from evaluators.arrays import Array
from evaluators.declare import CONVENTION, ESTIMATE, Condition, number

HOLTROP = Condition("the holtrop hull", lambda inputs: inputs.hull.model.is_("holtrop"))
PLANING = Condition("the planing hull", lambda inputs: inputs.hull.model.is_("planing"))
DELFT = Condition("the delft hull", lambda inputs: inputs.hull.model.is_("delft"))
REGRESSION = Condition(
    "the holtrop and delft hulls", lambda inputs: inputs.hull.model.is_("holtrop", "delft")
)


def _form(unit: str, low: float, high: float, meaning: str) -> Any:
    return number(None, unit, low, high, meaning, used_with=REGRESSION)


def _holtrop(default: float | None, unit: str, low: float, high: float, meaning: str) -> Any:
    source = ESTIMATE if default else CONVENTION
    return number(default, unit, low, high, meaning, used_with=HOLTROP, source=source)


def _delft(unit: str, low: float, high: float, meaning: str) -> Any:
    return number(None, unit, low, high, meaning, used_with=DELFT)


@dataclass(frozen=True)
class ShapeInputs:
    """Particulars at the design displacement. All may stay unset."""

    block_coefficient: Array = number(
        None, "-", 0.35, 0.93, "Gives a missing draught or displacement. Unset, from the type."
    )
    midship_coefficient: Array = _form("-", 0.4, 1, "Unset, from the block coefficient.")
    waterplane_coefficient: Array = _form("-", 0.5, 0.98, "Unset, from the block.")
    lcb_pct: Array = _form(
        "%", -10, 10, "Centre of buoyancy forward of half the length. Unset, from the type."
    )
    trim_m: Array = _holtrop(0, "m", -5, 10, "Draught aft less draught forward.")
    wetted_area_m2: Array = _form("m2", 0.5, 1e5, "Of the bare hull. Estimated if unset.")
    entrance_angle_deg: Array = _holtrop(
        None, "deg", 1, 80, "Half angle of the waterline at the bow. Estimated if unset."
    )
    stern_shape: Array = _holtrop(
        0, "-", -25, 10, "-25 for a pram with gondola, -10 for V sections, 10 for U sections."
    )
    transom_area_m2: Array = _holtrop(None, "m2", 0, 500, "Immersed at rest. Unset, from the type.")
    bulb_area_m2: Array = _holtrop(0, "m2", 0, 300, "Section of the bulb at the stem.")
    bulb_height_m: Array = _holtrop(
        None, "m", 0, 20, "Of that section's centre above the keel. Unset, 0.4 of the draught."
    )
    appendage_area_m2: Array = _holtrop(None, "m2", 0, 5000, "Wetted area of all appendages.")
    appendage_form_factor: Array = _holtrop(
        2, "-", 1, 5, "Their 1 + k2: 1.4 for a rudder or bilge keels, 3 for shafts and brackets."
    )
    chine_beam_m: Array = number(
        None, "m", 0.3, 30, "Between the chines. Unset, 0.85 of the beam.", used_with=PLANING
    )
    lcg_m: Array = number(
        None,
        "m",
        0.3,
        60,
        "Centre of gravity forward of the transom. Unset, 0.4 of the length.",
        used_with=PLANING,
    )
    deadrise_deg: Array = number(15, "deg", 0, 35, "Of the bottom.", used_with=PLANING)
    keel_draught_m: Array = _delft(
        "m", 0.2, 20, "From the water to the tip of the keel. Unset, from the length."
    )
    keel_volume_m3: Array = _delft("m3", 0.001, 500, "Unset, 3.5 % of the displaced volume.")
    keel_area_m2: Array = _delft("m2", 0, 2000, "Wetted, both sides. Estimated if unset.")
    keel_chord_m: Array = _delft("m", 0.05, 50, "Mean chord. Unset, from the length.")
    rudder_area_m2: Array = _delft("m2", 0, 500, "Wetted, both sides. Estimated if unset.")
    rudder_chord_m: Array = _delft("m", 0.05, 20, "Mean chord. Unset, from the length.")
