"""A propulsor of which only an overall efficiency is known."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or
from evaluators.constants import RAD_S_PER_RPM
from evaluators.findings import Findings
from evaluators.hull.loads import Resistance
from evaluators.hull.reference_power import ASSUMED_PROPULSIVE_EFFICIENCY
from evaluators.inputs import Inputs
from evaluators.propulsion.inputs import PropulsorPrice
from evaluators.propulsion.interaction import Screw
from evaluators.propulsion.propeller import screw_mass_kg
from evaluators.propulsion.shaft import Shaft


@dataclass(frozen=True)
class FixedEfficiency:
    """Its shaft turns at a usual speed for its power, so that the drive can still be sized."""

    efficiency: Array
    count: Array
    price: PropulsorPrice

    @classmethod
    def of(cls, inputs: Inputs) -> "FixedEfficiency":
        """The study's propulsors."""
        given = inputs.propulsor
        efficiency = given_or(given.efficiency, ASSUMED_PROPULSIVE_EFFICIENCY)
        kind = "propeller" if given.type.is_("waterjet") else given.type.name
        return cls(efficiency, given.count, inputs.catalogue.propulsor.item(kind))

    def turn(self, resistance: Resistance) -> Shaft:
        """What it takes to overcome the resistance."""
        power_kw = resistance.force_n * resistance.speed_m_s / (1000 * self.count * self.efficiency)
        # An estimate: 700 rpm at 20 kW, 320 at 500 kW, 180 at 5 MW.
        cruise_rad_s = np.minimum(1500 / np.sqrt(np.sqrt(power_kw[0])), 1200) * RAD_S_PER_RPM
        return Shaft(power_kw, cruise_rad_s * np.cbrt(power_kw / power_kw[0]))

    def mass_kg(self, shaft: Shaft, rating_kw: Array) -> Array:
        """Mass at a usual size: 0.5 m across at 20 kW, 1.8 m at 500 kW, 4.5 m at 5 MW."""
        return screw_mass_kg(self.price, Screw(0.15 * rating_kw**0.4, 1.0, 0.55), rating_kw)

    def report(self, resistance: Resistance, shaft: Shaft) -> Findings:
        """Nothing is known that could be checked."""
        return Findings()
