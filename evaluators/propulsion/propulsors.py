"""The propulsor stage: which model serves a batch."""

from evaluators.hull.loads import Resistance
from evaluators.inputs import Inputs
from evaluators.propulsion import matching
from evaluators.propulsion.fixed_efficiency import FixedEfficiency
from evaluators.propulsion.inputs import has_fixed_efficiency
from evaluators.propulsion.shaft import Propulsor
from evaluators.propulsion.waterjet import Waterjet


def needs_match(inputs: Inputs) -> bool:
    """Whether the propulsor's geometry has to be matched to a resistance first."""
    is_screw = not (has_fixed_efficiency(inputs).all() or inputs.propulsor.type.is_("waterjet"))
    return is_screw and matching.needs_match(inputs.propulsor)


def prepare_propulsor(inputs: Inputs, match_to: Resistance | None) -> Propulsor:
    """Settle the geometry, once, outside the mass loop."""
    if has_fixed_efficiency(inputs).all():
        return FixedEfficiency.of(inputs)
    if inputs.propulsor.type.is_("waterjet"):
        return Waterjet.of(inputs)
    return matching.matched_propeller(inputs, match_to)
