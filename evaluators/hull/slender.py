"""Round-bilge, transom-stern monohulls and catamarans: the Southampton series.

Molland, Wellicome and Couser (1994), Ship Science Report 71. Tested at Froude numbers 0.2-1.0,
slenderness 6.3-9.5, beam over draught 1.5-2.5 and spacing 0.2-0.5 of the length.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from evaluators import data
from evaluators.arrays import Array, given_or, outside, pick, slack, some
from evaluators.constants import GRAVITY_M_S2
from evaluators.findings import Findings
from evaluators.hull.form import Form, m3_per_t
from evaluators.hull.friction import ittc_friction
from evaluators.hull.inputs import HullInputs
from evaluators.hull.outputs import HullOutputs

MODEL_LENGTH_M = 1.6
TANK_VISCOSITY_M2_S = 1.14e-6
TESTED_SLENDERNESS = (6.3, 7.4, 8.5, 9.5)
FORM_FACTOR_MONOHULL = (0.45, 0.30, 0.27, 0.22)
FORM_FACTOR_CATAMARAN = (0.60, 0.44, 0.43, 0.44)
USABLE_SLENDERNESS = (5.5, 12.0)
_FROUDE_NODES = 17  # 0.2 to 1.0 in steps of 0.05


@cache
def _fits() -> tuple[Array, Array]:
    """a and n of CR = a (s/8)^n, by hull arrangement and then Froude number."""
    arrangements = ("mono", "sl02", "sl03", "sl04", "sl05")
    a, n = (
        np.concatenate([data.column("slender_hull_cr", f"{part}_{name}") for name in arrangements])
        for part in "an"
    )
    return a / 1000, n


def wetted_area_m2(*, length_m: Array, volume_m3: Array, beam_draught_ratio: Array) -> Array:
    """Wetted area of one slender hull (Grubišić and Begović 2012)."""
    shape = 2.61 + beam_draught_ratio * (beam_draught_ratio - 0.244) / 81
    return shape * np.sqrt(length_m * volume_m3)


@dataclass(frozen=True)
class SeriesPoint:
    """The series at given Froude numbers and spacing, still open in slenderness."""

    residuary_terms: tuple[tuple[Array, Array], ...]  # weighted a, and n, of the nodes around
    ship_friction: Array
    tank_friction: Array
    is_catamaran: Array

    def total_coefficient(self, slenderness: Array) -> Array:
        """CT on the wetted area. `slenderness` is length over the cube root of a hull's volume."""
        log_ratio = np.log(np.clip(slenderness, 4.0, 14.0) / 8)
        residuary = sum(a * np.exp(n * log_ratio) for a, n in self.residuary_terms)
        form = 0.0
        if some(~self.is_catamaran):
            form = np.interp(slenderness, TESTED_SLENDERNESS, FORM_FACTOR_MONOHULL)
        if some(self.is_catamaran):
            twin = np.interp(slenderness, TESTED_SLENDERNESS, FORM_FACTOR_CATAMARAN)
            form = pick(self.is_catamaran, twin, form)
        # Far outside the series the fits could fall below the friction of a flat plate.
        above_plate = residuary + form * (self.ship_friction - self.tank_friction)
        return self.ship_friction + np.maximum(above_plate, 0)


def southampton_series(
    *, froude: Array, reynolds: Array, hulls: Array, spacing_ratio: Array
) -> SeriesPoint:
    """Enter the series. `spacing_ratio` is centreline spacing over length, unused for one hull."""
    a, n = _fits()
    position = np.clip((froude - 0.2) / 0.05, 0, _FROUDE_NODES - 1)
    slower = np.minimum(position.astype(np.intp), _FROUDE_NODES - 2)
    towards_faster = position - slower
    beyond = np.maximum(froude, 1.0) ** -0.6 if some(froude > 1) else 1.0

    is_catamaran = np.equal(hulls, 2)
    across = pick(is_catamaran, np.clip(spacing_ratio * 10 - 1, 1, 4), np.float64(0))
    closer = np.minimum(across.astype(np.intp), 3)
    terms = []
    for arrangement, share in ((closer, 1 - (across - closer)), (closer + 1, across - closer)):
        if some(share > 0):
            for step, weight in ((0, 1 - towards_faster), (1, towards_faster)):
                node = slower + (arrangement * _FROUDE_NODES + step)
                own_a, own_n = a.take(node, mode="clip"), n.take(node, mode="clip")  # the fast mode
                terms.append((own_a * weight * (share * beyond), own_n))
    tank_m_s = np.maximum(froude, 0.2) * np.sqrt(MODEL_LENGTH_M * GRAVITY_M_S2)
    return SeriesPoint(
        residuary_terms=tuple(terms),
        ship_friction=ittc_friction(reynolds),
        tank_friction=ittc_friction(tank_m_s * (MODEL_LENGTH_M / TANK_VISCOSITY_M2_S)),
        is_catamaran=is_catamaran,
    )


@dataclass(frozen=True)
class SlenderCurve:
    """A slender hull at given speeds."""

    series: SeriesPoint
    pressure_pa: Array
    froude: Array
    length_m: Array
    hulls: Array
    hull_m3_per_t: Array
    beam_draught_ratio: Array
    spacing_ratio: Array

    @classmethod
    def at(cls, hull: HullInputs, speed_m_s: Array) -> "SlenderCurve":
        """Do the work that does not depend on mass."""
        hull_m3_per_t = m3_per_t(hull)
        form = Form.of(hull)
        usual_ratio = pick(hull.hulls == 1, np.minimum(form.beam_m / form.draught_m, 8), 2.0)
        ratio = given_or(hull.beam_draught_ratio, usual_ratio)
        spacing_ratio = given_or(hull.hull_spacing_m, hull.beam_m - form.beam_m) / hull.length_m
        froude = speed_m_s / np.sqrt(GRAVITY_M_S2 * hull.length_m)
        series = southampton_series(
            froude=froude,
            reynolds=speed_m_s * (hull.length_m / hull.water_viscosity_m2_s),
            hulls=hull.hulls,
            spacing_ratio=spacing_ratio,
        )
        pressure_pa = 0.5 * hull.water_density_kg_m3 * speed_m_s**2
        return cls(
            series,
            pressure_pa,
            froude,
            hull.length_m,
            hull.hulls,
            hull_m3_per_t,
            ratio,
            spacing_ratio,
        )

    def resistance_n(self, mass_t: Array) -> Array:
        """Bare-hull resistance in calm water."""
        coefficient = self.series.total_coefficient(self.slenderness(mass_t))
        return self.pressure_pa * self.area_m2(mass_t) * coefficient

    def report(self, mass_t: Array) -> Findings:
        """Where the series is stretched, judged at the first speed."""
        slenderness = self.slenderness(mass_t)
        low, high = USABLE_SLENDERNESS
        usable = np.minimum(slack(slenderness, low), slack(high, slenderness))
        outputs = HullOutputs(wetted_area_m2=self.area_m2(mass_t))
        flags = {"slender_hull": self.is_untested(mass_t)}
        return Findings((outputs,), {"hull_range": usable}, flags)

    def is_untested(self, mass_t: Array) -> Array:
        """Whether the hull, at the first speed, lies beyond the models that were towed."""
        return (
            outside(self.froude[0], 0.2, 1.1)
            | outside(self.slenderness(mass_t), TESTED_SLENDERNESS[0], TESTED_SLENDERNESS[-1])
            | outside(self.beam_draught_ratio, 1.5, 2.5)
            | (self.series.is_catamaran & outside(self.spacing_ratio, 0.2, 0.5))
        )

    def area_m2(self, mass_t: Array) -> Array:
        """Wetted area of all hulls."""
        return self.hulls * wetted_area_m2(
            length_m=self.length_m,
            volume_m3=mass_t * self.hull_m3_per_t,
            beam_draught_ratio=self.beam_draught_ratio,
        )

    def slenderness(self, mass_t: Array) -> Array:
        """Length over the cube root of one hull's volume."""
        return self.length_m / np.cbrt(mass_t * self.hull_m3_per_t)
