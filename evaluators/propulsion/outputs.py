"""What the propulsor stage reports."""

from dataclasses import dataclass

from evaluators.arrays import Array, is_given
from evaluators.declare import Rule, output
from evaluators.findings import Vocabulary
from evaluators.propulsion.inputs import SCREW, SERIES
from evaluators.propulsion.measured import has_odd_efficiency, thrust_rises


@dataclass(frozen=True)
class PropulsorOutputs:
    """The propulsor as built, and its operating point at cruise."""

    diameter_m: Array = output("Propeller diameter", "m", "As given or matched.")
    pitch_ratio: Array = output("P/D", "-", "As given or matched.")
    area_ratio: Array = output("Blade area ratio", "-", "As given or matched.")
    nozzle_area_m2: Array = output("Nozzle area", "m2", "Of one waterjet.")
    advance_ratio: Array = output("Advance ratio", "-", "J at cruise.")
    open_water_efficiency: Array = output("Open-water efficiency", "-", "At cruise.")
    wake_fraction: Array = output("Wake fraction", "-", "As given or estimated.")
    thrust_deduction: Array = output("Thrust deduction", "-", "As given or estimated.")


VOCABULARY = Vocabulary(
    outputs=(PropulsorOutputs,),
    constraints={
        "propeller_series": "P/D or the blade area ratio lies outside the propeller series.",
        "open_water_table": "The propeller works outside its open-water table. Extend the table, "
        "or change the diameter.",
        "propeller_diameter": "The propeller does not fit under the hull. Make it smaller, or "
        "raise propulsor.max_diameter_m.",
        "cavitation": "The propulsor cavitates. Give it more diameter, blade area or nozzle area, "
        "add a propulsor, choose waterjets for a fast vessel, or go slower.",
        "jet_range": "The waterjet runs below 10 kn at cruise, or outside its efficiency table.",
    },
    validity={
        "b_series": "Area ratios tested for the number of blades: 0.30-0.38 for 2, 0.35-0.80 for "
        "3, 0.40-1.00 for 4, 0.45-1.05 for 5, 0.50-0.80 for 6, 0.55-0.85 for 7.",
        "ducted": "Four or five blades (Ka4-70 and Ka5-75 in nozzle 19A).",
        "burrill": "Cavitation numbers from 0.15; the fits to the chart are best from 0.4 to 0.8.",
        "waterjet": "15-50 kn, and a jet of 1.3-2.5 times the ship's speed.",
    },
    rules=(
        Rule(
            "propulsor.type",
            "is waterjet, which cannot be combined with hydrofoils: no model here covers a jet fed "
            "through a strut. Choose propeller, or set hull.hydrofoils = false.",
            lambda inputs: inputs.hull.hydrofoils & inputs.propulsor.type.is_("waterjet"),
        ),
        Rule(
            "propulsor.diameter_m",
            "is missing, and an open-water table needs it. Give your propeller's diameter.",
            lambda inputs: (
                SCREW.holds(inputs) & ~SERIES.holds(inputs) & ~is_given(inputs.propulsor.diameter_m)
            ),
        ),
        Rule(
            "propulsor.open_water_table",
            "has a kt that does not start above zero and fall from row to row. Fair the curve.",
            lambda inputs: thrust_rises(inputs.propulsor.open_water_table),
        ),
        Rule(
            "propulsor.open_water_table",
            "gives an efficiency that no propeller has. The column kq takes KQ, not 10 KQ.",
            lambda inputs: has_odd_efficiency(inputs.propulsor.open_water_table),
        ),
    ),
)
