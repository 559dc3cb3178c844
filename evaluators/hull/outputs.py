"""What the hull stage reports."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from evaluators.arrays import Array, is_given
from evaluators.declare import Rule, output
from evaluators.findings import Vocabulary


@dataclass(frozen=True)
class HullOutputs:
    """Resistance and foils."""

    resistance_n: Array = output(
        "Resistance", "N", "At cruise, with air drag, weather and the sea margin."
    )
    draught_m: Array = output("Draught", "m", "Of the hull at rest, at the design's displacement.")
    wetted_area_m2: Array = output("Wetted area", "m2", "Of the bare hull, afloat or planing.")
    trim_deg: Array = output("Running trim", "deg", "Of a planing hull at cruise.")
    foilborne_resistance_n: Array = output("Resistance in flight", "N", "The same, on foils only.")
    hump_resistance_n: Array = output("Take-off hump", "N", "Largest resistance before flight.")
    takeoff_speed_kn: Array = output("Take-off speed", "kn", "Of the foils as built.")
    foil_span_m: Array = output("Foil span", "m", "Of each of the two foils.")
    foil_chord_m: Array = output("Foil chord", "m", "Of foils and struts.")
    foil_depth_m: Array = output("Foil depth", "m", "Below the surface in flight.")


def _missing(name: str, example: str, *models: str) -> Rule:
    def broken(inputs: Any) -> Array:
        return inputs.hull.model.is_(*models) & ~is_given(getattr(inputs.hull, name))

    message = f"is missing, and the {{hull.model}} hull needs it. Add {name} = {example}, say."
    return Rule(f"hull.{name}", message, broken)


def _has_size(inputs: Any) -> Array:
    return is_given(inputs.hull.length_m) & is_given(inputs.hull.beam_m)


def names_conditions(service: Any) -> Array:
    """Where a service gives its wind, waves, fouling or water depth."""
    weather = is_given(service.wind_kn) | is_given(service.wave_height_m)
    return weather | is_given(service.hull_roughness_um) | is_given(service.water_depth_m)


def _overfills_its_box(inputs: Any) -> Array:
    hull = inputs.hull
    box_t = hull.length_m * hull.beam_m * hull.draught_m * (hull.water_density_kg_m3 / 1000)
    return hull.model.is_("holtrop", "slender", "planing") & (hull.displacement_t > box_t)


VOCABULARY = Vocabulary(
    outputs=(HullOutputs,),
    constraints={
        "resistance_table": "The speed or the mass lies outside the resistance or foil drag table. "
        "Extend the table.",
        "hull_range": "The hull lies so far outside its resistance model that the result means "
        "nothing. Change the length, the speed or hull.model.",
        "keel_clearance": "The hull, with its sinkage under way, does not clear the bottom. Make "
        "it lighter or go slower.",
        "critical_speed": "The speed lies at 0.85-1.2 of the critical speed in this depth, where "
        "resistance soars and no model here holds. Go slower.",
        "foil_cavitation": "The foils cavitate at top speed. Go slower.",
        "foil_takeoff": "The foils do not lift the vessel by 85 % of cruise speed. Enlarge them.",
        "foil_strength": "The given foils are too slender for the load. Lengthen foils.chord_m.",
        "foil_depth": "The foils lie so near the surface, or the troughs of the waves, that they "
        "draw air. Deepen foils.depth_m, or shorten the chord by more speed or span.",
    },
    validity={
        "holtrop": "Monohulls with a prismatic coefficient of 0.55-0.85, length over beam 3.9-15, "
        "beam over draught 2.1-4 and length over draught up to 36; Froude numbers up to 0.8 for "
        "fine hulls, 0.22 for full ones.",
        "planing": "Speed 1-13 times sqrt(g b), trim 2-15 degrees, deadrise up to 30 degrees, and "
        "a wetted length within four beams and within the hull (Savitsky 1964).",
        "slender_hull": "Froude number 0.2-1.1, slenderness 6.3-9.5, beam over draught 1.5-2.5, "
        "catamaran spacing 0.2-0.5 of the length (Molland et al. 1994).",
        "shallow_water": "At least 2.5 draughts of water, and a depth Froude number up to 0.645 "
        "(Raven 2016). Banks are not modelled.",
        "waves": "Waves up to a fiftieth of the hull's length. In higher ones it pitches, and the "
        "added resistance is too low.",
        "conditions_on_foils": "Waves and fouling are not computed on foils. The sea margin stands "
        "in for them.",
        "hydrofoils": "12.5-300 t, 20-36 kn, depth 0.08-0.4 of the span and more than a chord. "
        "Beyond these the drag is optimistic or untested.",
        "reference_power": "0.5-1.1 of the design speed, where power goes roughly with its cube.",
    },
    rules=(
        _missing("length_m", "35", "delft", "holtrop", "slender", "planing"),
        _missing("beam_m", "9", "delft", "holtrop", "slender", "planing"),
        _missing("design_speed_kn", "12", "reference-power"),
        _missing("installed_power_kw", "1500", "reference-power"),
        Rule(
            "hull.resistance_table",
            "is missing, and the table hull needs it. Name a file with the columns speed_kn and "
            "resistance_n, and displacement_t if you have it.",
            lambda inputs: inputs.hull.model.is_("table") & (inputs.hull.resistance_table is None),
        ),
        Rule(
            "hull.displacement_t",
            "is missing. Give it, or hull.length_m and hull.beam_m to estimate it from.",
            lambda inputs: (
                inputs.hull.model.is_("table")
                & ~is_given(np.fmax(inputs.hull.displacement_t, inputs.hull.platform_t))
                & ~_has_size(inputs)
            ),
        ),
        Rule(
            "hull.displacement_t",
            "({hull.displacement_t} t) is more than a box of {hull.length_m} by {hull.beam_m} by "
            "{hull.draught_m} m displaces. Check the four, or leave the draught out.",
            _overfills_its_box,
        ),
        Rule(
            "hull.hulls",
            'is 2, and the planing model covers monohulls only. Set hull.model = "slender".',
            lambda inputs: inputs.hull.model.is_("planing") & (inputs.hull.hulls == 2),
        ),
        Rule(
            "hull.known_power_kw",
            "and hull.known_speed_kn go together. Give both or neither.",
            lambda inputs: (
                is_given(inputs.hull.known_power_kw) != is_given(inputs.hull.known_speed_kn)
            ),
        ),
        Rule(
            "hull.length_m",
            "and hull.beam_m are needed for the service's wind, waves, fouling or water depth. "
            "Give both.",
            lambda inputs: names_conditions(inputs.service) & ~_has_size(inputs),
        ),
        Rule(
            "hull.hydrofoils",
            "need hull.length_m and hull.beam_m, which place and limit the foils. Give both.",
            lambda inputs: inputs.hull.hydrofoils & ~_has_size(inputs),
        ),
    ),
)
