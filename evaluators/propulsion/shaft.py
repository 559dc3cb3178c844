"""What a propulsor hands to the drive."""

from dataclasses import dataclass
from typing import Protocol

from evaluators.arrays import Array
from evaluators.findings import Findings
from evaluators.hull.loads import Resistance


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
