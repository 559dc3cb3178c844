"""Inputs chosen for a vessel whose file leaves them out, and the notes that say so."""

import math
from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

from evaluators import data
from evaluators.arrays import given_or
from evaluators.constants import GRAVITY_M_S2, M_S_PER_KNOT
from evaluators.hull.form import Form, m3_per_t, usual_block
from evaluators.hull.inputs import HullInputs
from evaluators.hull.planing import LIFTS_FROM, PLANES_FROM
from evaluators.hull.platform import (
    PASSENGER_T,
    estimated_displacement_t,
    frontal_area_m2,
    power_space_m3,
)
from problems.catalogue import Stock
from problems.engine_inputs import build_inputs
from problems.keys import INPUTS, describes_vessel
from problems.sailing import yacht_choices

if TYPE_CHECKING:
    from problems.study import Study

_COMPUTED_MODELS = ("holtrop", "slender", "planing", "delft")
_FAST_TYPES = ("semi-displacement", "planing", "catamaran")
_CARGO_TYPES = ("coaster", "inland-cargo")
_TYPE_OF_MODEL = {"slender": "semi-displacement", "planing": "planing", "delft": "sailing-yacht"}
_IN_SEA_MARGIN = ("service.wind_kn", "service.wave_height_m", "service.hull_roughness_um")
_HULL_SPEED_FROUDE = 0.45
_JETS_FROM_KN = 36  # no propeller of the series stays within its cavitation limit much beyond
_MOST_CARGO_SHIP_PASSENGERS = 12
_DECK_M2_PER_PASSENGER = 0.8  # of length times beam, so on more than one deck
_DECK_M2_PER_T = 1.0  # of lorries; cars take more
_PAYLOAD_KEYS = ("service.passengers", "service.cargo_t")


def estimated_choices(values: Mapping[str, Any]) -> dict[str, Any]:
    """Values for unset keys whose default depends on the vessel as built."""
    known = {**values, **yacht_choices(values)}

    def fill(key: str, value: Any) -> None:
        known.setdefault(key, value)

    if "hull.resistance_table" in known:
        fill("hull.model", "table")
    if "hull.installed_power_kw" in known:
        fill("hull.model", "reference-power")
    if known.get("hull.vessel_type") == "catamaran":
        fill("hull.hulls", 2)
    if known.get("hull.hulls") == 2:
        fill("hull.vessel_type", "catamaran")
    if "hull.length_m" in known and "hull.beam_m" in known:
        fill("hull.vessel_type", _TYPE_OF_MODEL.get(known.get("hull.model", "")) or _type(known))
        if "hull.model" not in known:
            fill("hull.model", _model(known))
    if "hull.vessel_type" in known and known.get("hull.model") in _COMPUTED_MODELS:
        for key, value in _usual_for_type(known).items():
            fill(key, value)
        if "hull.length_m" in known and "hull.beam_m" in known:
            known.update(_payload_estimates(known))
            if deck_m2 := _least_deck_m2(known):
                fill("hull.least_deck_m2", deck_m2)
    fill("hull.platform_material", known.get("hull.material", INPUTS["hull.material"].default))
    return {key: value for key, value in known.items() if key not in values}


def _type_row(known: Mapping[str, Any]) -> dict[str, str]:
    kind = known["hull.vessel_type"]
    return next(row for row in data.records("vessel_types") if row["type"] == kind)


def _usual_for_type(known: Mapping[str, Any]) -> dict[str, Any]:
    kind, row = known["hull.vessel_type"], _type_row(known)
    usual: dict[str, Any] = {
        "hull.air_drag_coefficient": float(row["air_drag"]),
        "hull.carrying_share": float(row["carrying_share"]),
        "hull.outfit_eur_per_t": float(row["outfit_eur_per_t"]),
        "propulsor.count": int(row["screws"]),
    }
    if kind in _FAST_TYPES:
        usual["hull.material"] = "aluminium"
    names_a_propulsor = any(key.startswith("propulsor.") for key in known.keys() - usual.keys())
    if _top_speed_kn(known) > _JETS_FROM_KN and not (
        names_a_propulsor or known.get("hull.hydrofoils")
    ):
        usual["propulsor.type"] = "waterjet"
    return usual


def _payload_estimates(known: Mapping[str, Any]) -> dict[str, Any]:
    """The cargo of a cargo ship that names none, or a hull deep or full enough for its payload."""
    hull, share = _hull(known), float(_type_row(known)["most_payload_share"])
    loaded_t = _loaded_t(hull)
    if known["hull.vessel_type"] in _CARGO_TYPES and "service.cargo_t" not in known:
        return {"service.cargo_t": _three_figures(0.9 * share * loaded_t)}
    payload_t = PASSENGER_T * known.get("service.passengers", 0) + known.get("service.cargo_t", 0)
    lack = payload_t / share / loaded_t
    if lack <= 1 or hull.hulls == 2 or known.keys() & {"hull.displacement_t", "hull.platform_t"}:
        return {}
    block = float(usual_block(hull))
    if "hull.draught_m" not in known:
        box_t_per_m = hull.length_m * hull.beam_m * hull.water_density_kg_m3 / 1000
        draught_m = min(lack * loaded_t / (block * box_t_per_m), hull.beam_m / 2)
        return {"hull.draught_m": _three_figures(draught_m)}
    fuller = _three_figures(min(lack * block, block + 0.1, 0.9))
    return {} if "hull.block_coefficient" in known else {"hull.block_coefficient": fuller}


def _least_deck_m2(known: Mapping[str, Any]) -> int:
    """What the payload needs. The vessel as built holds it, however crowded that may seem."""
    needed_m2 = _DECK_M2_PER_PASSENGER * known.get("service.passengers", 0)
    if known["hull.vessel_type"] not in _CARGO_TYPES:
        needed_m2 += _DECK_M2_PER_T * known.get("service.cargo_t", 0)
    return int(min(needed_m2, 0.99 * known["hull.length_m"] * known["hull.beam_m"]))


def _top_speed_kn(known: Mapping[str, Any]) -> float:
    if "service.blocks" in known:
        return float(known["service.blocks"].table["speed_kn"].max())
    return float(known.get("service.speed_kn", 0) * known.get("service.speed_factor", 1))


def _froude(known: Mapping[str, Any], length_m: float) -> float:
    return _top_speed_kn(known) * M_S_PER_KNOT / math.sqrt(GRAVITY_M_S2 * length_m)


def _type(known: Mapping[str, Any]) -> str:
    """The kind of monohull that usually has these proportions, this speed and this payload."""
    length_m = known["hull.length_m"]
    froude, narrowness = _froude(known, length_m), length_m / known["hull.beam_m"]
    has_passengers = known.get("service.passengers", 0) > _MOST_CARGO_SHIP_PASSENGERS
    if froude > _HULL_SPEED_FROUDE:
        is_beamy = narrowness < 4.5
        return "planing" if froude > (0.8 if is_beamy else 1.1) else "semi-displacement"
    if known.get("hull.model") == "reference-power" or has_passengers:
        return "launch" if length_m < 25 else "ferry"
    flatness = known["hull.beam_m"] / known.get("hull.draught_m", math.nan)
    if narrowness < 3.3 and 15 <= length_m < 45 and not flatness > 4:
        return "tug"
    if length_m < 25:
        return "launch"
    if narrowness >= 7.5 and froude < 0.2:
        return "inland-cargo"
    fills_a_hold = known.get("service.cargo_t", 0) > length_m * known["hull.beam_m"]
    return "coaster" if fills_a_hold or (flatness < 2.8 and froude < 0.23) else "ferry"


def _model(known: Mapping[str, Any]) -> str:
    length_m, slenderness = known["hull.length_m"], _slenderness(known)
    froude = _froude(known, length_m)
    if known["hull.vessel_type"] == "sailing-yacht":
        return "delft"
    if known.get("hull.hulls") == 2:
        return "slender" if 5.8 <= slenderness <= 12 or froude > 0.6 else "holtrop"
    volume_froude = froude * math.sqrt(slenderness)
    if known["hull.vessel_type"] == "planing" or (volume_froude > PLANES_FROM and froude > 1.1):
        return "planing"
    if 6 < slenderness <= 12 and froude > 0.35:
        return "slender"
    return "planing" if volume_froude > LIFTS_FROM else "holtrop"


@cache
def _bundled_stock() -> Stock:
    return Stock.of({})


def _hull(known: Mapping[str, Any]) -> HullInputs:
    sizes = {k: v for k, v in known.items() if k.startswith("hull.") and "material" not in k}
    return build_inputs(sizes, _bundled_stock()).hull


def _loaded_t(hull: HullInputs) -> float:
    estimated_t = given_or(1.2 * hull.platform_t, estimated_displacement_t(hull))
    return float(given_or(hull.displacement_t, estimated_t))


def _slenderness(known: Mapping[str, Any]) -> float:
    """Length over the cube root of one hull's volume."""
    hull = _hull(known)
    return float(hull.length_m / (_loaded_t(hull) * m3_per_t(hull)) ** (1 / 3))


def hull_notes(study: "Study") -> list[str]:
    """What a user should know about how the hull was filled in."""
    notes, given = [], study.built_values
    model = study.value("hull.model")
    if "hull.model" not in study.values:
        notes.append(f"hull.model is unset; the {model} model is used{_model_reason(study)}.")
    is_guessed = "hull.vessel_type" not in study.values and study.value("hull.hulls") == 1
    if model in _COMPUTED_MODELS and (filled := _filled_in(study)):
        kind = study.value("hull.vessel_type")
        guessed = " (a guess; set it if it is wrong)" if is_guessed else ""
        notes.append(f'Estimated for hull.vessel_type = "{kind}"{guessed}: {", ".join(filled)}.')
    computed = [key for key in _IN_SEA_MARGIN if key in study.values]
    if computed and (margin := study.value("service.sea_margin")):
        notes.append(
            f"The sea margin of {margin:g} counts as {margin * (1 - len(computed) / 3):.2g}, since "
            f"it no longer has to cover {' or '.join(computed)}."
        )
    resizes = any(describes_vessel(key) and key.endswith("_m") for key in study.vary)
    if "hull.displacement_t" not in given and "hull.platform_t" not in given:
        notes.append(
            f"hull.displacement_t is unset and estimated at "
            f"{_rounded(study.derived['hull.design_displacement_t'])} t. "
            "Expect an error of 25 %, and as much in power: give the real figure if you can."
        )
    elif resizes:
        notes.append(
            "The hull's dimensions vary while its mass is given, so a larger hull costs and weighs "
            "no more. Leave the mass out to have it follow the dimensions."
        )
    if resizes:
        notes.append(
            "No model here judges stability, strength or seakeeping, so the search favours the "
            "smallest hull that holds the payload. Keep the ranges to hulls that you would build."
        )
    return notes + _payload_notes(study)


def _payload_notes(study: "Study") -> list[str]:
    is_named = any(study.value(key) or key in study.values for key in _PAYLOAD_KEYS)
    if is_named or study.value("hull.vessel_type") in ("tug", "sailing-yacht"):
        return []
    return [
        "Neither service.passengers nor service.cargo_t is given, so the payload is priced as hull "
        "and outfit. That overstates every ship's price, upkeep and manufacture: give them."
    ]


def _model_reason(study: "Study") -> str:
    known = {**study.estimated, **study.built_values}
    if known.get("hull.model") not in _COMPUTED_MODELS or "hull.length_m" not in known:
        return ""
    return (
        f", for a Froude number of {_froude(known, known['hull.length_m']):.2f} and a slenderness "
        f"of {_slenderness(known):.1f}"
    )


def _filled_in(study: "Study") -> list[str]:
    """The estimates that move the answer most, each as its key and value."""
    hull = study.baseline_inputs.hull
    estimates = {
        "hull.draught_m": _rounded(Form.of(hull).draught_m),
        "service.cargo_t": _rounded(study.value("service.cargo_t")),
        "hull.frontal_area_m2": _rounded(frontal_area_m2(hull)),
        "hull.power_space_m3": _rounded(power_space_m3(hull)),
        "hull.material": study.value("hull.material"),
        "propulsor.type": study.value("propulsor.type"),
        "propulsor.count": study.value("propulsor.count"),
    }
    return [
        f"{key} {value}"
        for key, value in estimates.items()
        if key not in study.values and value != "0"
    ]


def _three_figures(value: float) -> float:
    return float(f"{value:.3g}")


def _rounded(value: float) -> str:
    return f"{_three_figures(value):,g}"
