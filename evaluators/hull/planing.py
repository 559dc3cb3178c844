"""Hard-chine monohulls: Savitsky (1964) on the plane, and the slender series on the way there."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, outside, peak, pick, slack, some
from evaluators.constants import GRAVITY_M_S2, SEA_WATER_KG_M3, SEA_WATER_VISCOSITY_M2_S
from evaluators.findings import Findings
from evaluators.hull.friction import ittc_friction
from evaluators.hull.inputs import HullInputs
from evaluators.hull.outputs import HullOutputs
from evaluators.hull.slender import SlenderCurve

ROUGHNESS_ALLOWANCE = 0.0004
LIFTS_FROM, PLANES_FROM = 1.5, 2.5  # Froude numbers on the cube root of the volume
LEAST_SLENDERNESS = 4.0
MOST_TRIM_DEG = 15.0


@dataclass(frozen=True)
class PlaningPoint:
    """A prismatic hull in balance."""

    trim_deg: Array
    resistance_n: Array


def wetted_length_ratio(*, speed_m_s: Array, chine_beam_m: Array, lcg_m: Array) -> Array:
    """Mean wetted length over the beam at which the lift acts at the centre of gravity."""
    speed_term = 5.21 * speed_m_s**2 / (GRAVITY_M_S2 * chine_beam_m)
    lever = lcg_m / chine_beam_m
    ratio = lever / 0.75
    for _ in range(20):
        ratio = lever / (0.75 - 1 / (speed_term / (ratio * ratio) + 2.39))
    return ratio


def savitsky(
    *,
    mass_t: Array,
    speed_m_s: Array,
    chine_beam_m: Array,
    deadrise_deg: Array,
    length_ratio: Array,
    allowance: Array = ROUGHNESS_ALLOWANCE,
    density_kg_m3: Array = SEA_WATER_KG_M3,
    viscosity_m2_s: Array = SEA_WATER_VISCOSITY_M2_S,
) -> PlaningPoint:
    """Trim and resistance with all forces through the centre of gravity, and no spray drag.

    Valid for speeds of 1-13 times sqrt(g b), trims of 2-15 degrees and length ratios up to 4.
    """
    weight_n, square = mass_t * (1000 * GRAVITY_M_S2), speed_m_s * speed_m_s
    lift = weight_n / (0.5 * density_kg_m3 * square * chine_beam_m**2)
    vee = 0.0065 * deadrise_deg
    flat_lift = (lift**0.4 + vee) ** 2.5  # just above the root, so Newton's method closes in
    for _ in range(3):
        loss = vee * flat_lift**0.6
        flat_lift = flat_lift - (flat_lift - loss - lift) / (1 - 0.6 * loss / flat_lift)
    root = np.sqrt(length_ratio)
    buoyant = 0.0055 * root * length_ratio * length_ratio * GRAVITY_M_S2 * chine_beam_m / square
    trim_term = flat_lift / (0.012 * root + buoyant)
    trim_deg = trim_term ** (1 / 1.1)
    trim = np.radians(np.minimum(trim_deg, 3 * MOST_TRIM_DEG))
    cosine, dynamic = np.cos(trim), 0.012 * root * trim_term
    slowed = np.maximum(1 - (dynamic - vee * dynamic**0.6) / (length_ratio * cosine), 0.1)
    length_m = length_ratio * chine_beam_m
    friction = ittc_friction(speed_m_s * np.sqrt(slowed) * length_m / viscosity_m2_s) + allowance
    area_m2 = length_m * chine_beam_m / np.cos(np.radians(deadrise_deg))
    friction_n = 0.5 * density_kg_m3 * square * slowed * area_m2 * friction
    return PlaningPoint(trim_deg, weight_n * np.tan(trim) + friction_n / cosine)


@dataclass(frozen=True)
class PlaningCurve:
    """A planing hull at given speeds."""

    afloat: SlenderCurve
    speed_m_s: Array
    chine_beam_m: Array
    deadrise_deg: Array
    length_ratio: Array
    density_kg_m3: Array
    viscosity_m2_s: Array

    @classmethod
    def at(cls, hull: HullInputs, speed_m_s: Array) -> "PlaningCurve":
        """Do the work that does not depend on mass."""
        beam_m = given_or(hull.chine_beam_m, 0.85 * hull.beam_m)
        lcg_m = given_or(hull.lcg_m, 0.4 * hull.length_m)
        return cls(
            afloat=SlenderCurve.at(hull, speed_m_s),
            speed_m_s=speed_m_s,
            chine_beam_m=beam_m,
            deadrise_deg=hull.deadrise_deg,
            length_ratio=wetted_length_ratio(speed_m_s=speed_m_s, chine_beam_m=beam_m, lcg_m=lcg_m),
            density_kg_m3=hull.water_density_kg_m3,
            viscosity_m2_s=hull.water_viscosity_m2_s,
        )

    def resistance_n(self, mass_t: Array) -> Array:
        """Bare-hull resistance in calm water."""
        share = self._planing_share(mass_t)
        resistance_n = share * self._point(mass_t).resistance_n
        if some(share < 1):
            resistance_n = resistance_n + (1 - share) * self.afloat.resistance_n(mass_t)
        return resistance_n

    def report(self, mass_t: Array) -> Findings:
        """Trim and wetted area at the first speed, and where either model is stretched."""
        share, trim_deg = self._planing_share(mass_t), self._point(mass_t).trim_deg
        beam_m, ratio, length_m = self.chine_beam_m, self.length_ratio[0], self.afloat.length_m
        planes, floats = share[0] > 0, share[0] < 1
        stretched = (
            outside(self.speed_m_s[0] / np.sqrt(GRAVITY_M_S2 * beam_m), 1, 13)
            | outside(trim_deg[0], 2, MOST_TRIM_DEG)
            | (ratio > np.minimum(4, length_m / beam_m))
            | (self.deadrise_deg > 30)
        )
        usable = np.minimum(
            slack(MOST_TRIM_DEG, peak(trim_deg * (share > 0))),
            pick(floats, slack(self.afloat.slenderness(mass_t), LEAST_SLENDERNESS), 1.0),
        )
        bottom_m2 = ratio * beam_m**2 / np.cos(np.radians(self.deadrise_deg))
        outputs = HullOutputs(
            wetted_area_m2=share[0] * bottom_m2 + (1 - share[0]) * self.afloat.area_m2(mass_t),
            trim_deg=np.where(planes, trim_deg[0], np.nan),
        )
        flags = {
            "planing": planes & stretched,
            "slender_hull": floats & self.afloat.is_untested(mass_t),
        }
        return Findings((outputs,), {"hull_range": usable}, flags)

    def _planing_share(self, mass_t: Array) -> Array:
        scale_m = np.cbrt(mass_t * (1000 / self.density_kg_m3))
        froude = self.speed_m_s / np.sqrt(GRAVITY_M_S2 * scale_m)
        return np.clip((froude - LIFTS_FROM) / (PLANES_FROM - LIFTS_FROM), 0, 1)

    def _point(self, mass_t: Array) -> PlaningPoint:
        return savitsky(
            mass_t=mass_t,
            speed_m_s=self.speed_m_s,
            chine_beam_m=self.chine_beam_m,
            deadrise_deg=self.deadrise_deg,
            length_ratio=self.length_ratio,
            density_kg_m3=self.density_kg_m3,
            viscosity_m2_s=self.viscosity_m2_s,
        )
