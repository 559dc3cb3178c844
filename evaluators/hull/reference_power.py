"""A hull known only by its installed power and design speed: the cube law of Perčić (2022)."""

from dataclasses import dataclass

from evaluators.arrays import Array, outside
from evaluators.constants import M_S_PER_KNOT
from evaluators.findings import Findings
from evaluators.hull.inputs import HullInputs

# Effective power over engine output. It turns the known power into a resistance and back.
ASSUMED_PROPULSIVE_EFFICIENCY = 0.6


def cube_law_power_kw(*, design_power_kw: Array, design_speed: Array, speed: Array) -> Array:
    """Propulsion power at another speed; both speeds in the same unit."""
    ratio = speed / design_speed
    return design_power_kw * ratio * ratio * ratio


@dataclass(frozen=True)
class ReferencePowerCurve:
    """The cube law at given speeds. It includes appendages and air drag."""

    design_mass_resistance_n: Array
    speed_ratio: Array
    design_displacement_t: Array
    mass_exponent: Array

    @classmethod
    def at(cls, hull: HullInputs, speed_m_s: Array) -> "ReferencePowerCurve":
        """Do the work that does not depend on mass."""
        design_m_s = hull.design_speed_kn * M_S_PER_KNOT
        power_kw = cube_law_power_kw(
            design_power_kw=hull.design_load * hull.installed_power_kw,
            design_speed=design_m_s,
            speed=speed_m_s,
        )
        resistance_n = 1000 * ASSUMED_PROPULSIVE_EFFICIENCY * power_kw / speed_m_s
        return cls(
            resistance_n, speed_m_s / design_m_s, hull.design_displacement_t, hull.mass_exponent
        )

    def resistance_n(self, mass_t: Array) -> Array:
        """Resistance in calm water."""
        heavier = (mass_t / self.design_displacement_t) ** self.mass_exponent
        return self.design_mass_resistance_n * heavier

    def report(self, mass_t: Array) -> Findings:
        """Whether the cruise speed is near enough to the design speed."""
        return Findings((), {}, {"reference_power": outside(self.speed_ratio[0], 0.5, 1.1)})
