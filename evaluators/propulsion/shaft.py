"""What a propulsor hands to the drive, and how it sits behind the hull."""

from dataclasses import dataclass
from typing import Protocol

from evaluators.arrays import Array, given_or, pick
from evaluators.findings import Findings
from evaluators.hull.loads import Resistance
from evaluators.inputs import Inputs


@dataclass(frozen=True)
class Shaft:
    """Delivered power and speed of one propulsor at each point of a `Resistance`."""

    power_kw: Array
    speed_rad_s: Array
    size_m2: Array = 0.0  # a waterjet's nozzle


class Propulsor(Protocol):
    """A propulsor whose geometry is settled."""

    def turn(self, resistance: Resistance) -> Shaft:
        """What it takes to overcome the resistance."""

    def mass_kg(self, shaft: Shaft, rating_kw: Array) -> Array:
        """Mass of one propulsor."""

    def report(self, resistance: Resistance, shaft: Shaft) -> Findings:
        """Results and constraints."""


@dataclass(frozen=True)
class Interaction:
    """Hull and propulsor together."""

    wake_fraction: Array
    thrust_deduction: Array
    rotative_efficiency: Array


def interaction(inputs: Inputs) -> Interaction:
    """As given, or estimated from the kind of vessel."""
    hull, propulsor = inputs.hull, inputs.propulsor
    usual: tuple[Array, Array, Array]
    if propulsor.type.is_("waterjet"):
        usual = (0.05, 0.0, 1.0)
    elif hull.hydrofoils:
        usual = (0.0, 0.02, 1.0)
    elif hull.model.is_("slender"):
        usual = (0.03, pick(hull.hulls == 2, 0.06, 0.08), pick(hull.hulls == 2, 0.99, 0.98))
    else:
        single = propulsor.count == 1
        usual = (pick(single, 0.25, 0.10), pick(single, 0.17, 0.13), pick(single, 1.0, 0.99))
    return Interaction(
        given_or(propulsor.wake_fraction, usual[0]),
        given_or(propulsor.thrust_deduction, usual[1]),
        given_or(propulsor.rotative_efficiency, usual[2]),
    )
