"""Every output, constraint, validity range and rule of the engine, gathered from its stages."""

import numpy as np

from evaluators import vessel
from evaluators.arrays import Array, some
from evaluators.declare import Output, Rule, declarations
from evaluators.findings import Vocabulary
from evaluators.hull import outputs as hull
from evaluators.inputs import Inputs
from evaluators.lifecycle import outputs as lifecycle
from evaluators.lifecycle import payload_indices
from evaluators.power import outputs as power
from evaluators.power import storage_inputs as storage
from evaluators.propulsion import drive_outputs as drive
from evaluators.propulsion import outputs as propulsion
from evaluators.sailing import outputs as sailing
from evaluators.service import outputs as service
from evaluators.shore import outputs as shore

_ENGINE = Vocabulary(
    constraints={
        "combination": "The inputs cannot be combined, such as diesel with a PEM cell.",
        "computable": "The inputs lie so far from a real vessel that the models give no number.",
    }
)
_STAGES = (
    lifecycle.VOCABULARY,
    vessel.VOCABULARY,
    service.VOCABULARY,
    power.VOCABULARY,
    storage.VOCABULARY,
    hull.VOCABULARY,
    propulsion.VOCABULARY,
    drive.VOCABULARY,
    shore.VOCABULARY,
    payload_indices.VOCABULARY,
    sailing.VOCABULARY,
    _ENGINE,
)


def column_name(holder: type, field_name: str) -> str:
    """The column that a field of an outputs dataclass fills."""
    return f"{getattr(holder, 'PREFIX', '')}{field_name}"


OUTPUTS: dict[str, Output] = {
    column_name(holder, name): declaration
    for stage in _STAGES
    for holder in stage.outputs
    for name, declaration in declarations(holder).items()
}
CONSTRAINTS = {name: text for stage in _STAGES for name, text in stage.constraints.items()}
VALIDITY = {name: text for stage in _STAGES for name, text in stage.validity.items()}
RULES: tuple[Rule, ...] = tuple(rule for stage in _STAGES for rule in stage.rules)


def impossible(inputs: Inputs) -> Array:
    """Where some rule is broken."""
    broken: Array = np.False_
    for rule in RULES:
        if some(by_rule := rule.broken(inputs)):
            broken = broken | by_rule
    return broken
