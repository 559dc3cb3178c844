"""Displacement hulls: Holtrop and Mennen's regression (1982), as Holtrop re-analysed it (1984).

Fitted to monohulls with prismatic coefficients of 0.55-0.85, length over beam 3.9-15 and beam over
draught 2.1-4.0. The coefficients c1, m1 and so on are named as in the papers.
"""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, outside, peak, pick, slack, some
from evaluators.constants import GRAVITY_M_S2
from evaluators.findings import Findings
from evaluators.hull.form import Form, usual
from evaluators.hull.friction import ittc_friction
from evaluators.hull.inputs import HullInputs
from evaluators.hull.outputs import HullOutputs

MOST_PRISMATIC = 0.93  # the formulas are singular at 0.95
LEAST_LENGTH_BEAM_RATIO = 2.1
MOST_LENGTH_DRAUGHT_RATIO = 36.0
MOST_FROUDE = 0.85
CATAMARAN_INTERFERENCE = 1.12  # form factor of a pair over that of one hull (Molland et al. 1994)


@dataclass(frozen=True)
class Particulars:
    """One hull at one draught. `lcb_pct` is in percent of the length, forward of its middle."""

    length_m: Array
    beam_m: Array
    draught_m: Array
    fore_draught_m: Array
    volume_m3: Array
    block: Array
    midship: Array
    prismatic: Array
    waterplane: Array
    lcb_pct: Array
    stern_shape: Array
    bulb_m2: Array
    bulb_height_m: Array
    transom_m2: Array

    @property
    def run_m(self) -> Array:
        """Length of the run."""
        cp = self.prismatic
        return self.length_m * np.maximum(1 - cp + 0.06 * cp * self.lcb_pct / (4 * cp - 1), 0.03)

    @property
    def is_in_range(self) -> Array:
        """Whether the regression had hulls of these proportions."""
        return ~(
            outside(self.prismatic, 0.55, 0.85)
            | outside(self.length_m / self.beam_m, 3.9, 15)
            | outside(self.beam_m / self.draught_m, 2.1, 4.0)
        )


def wetted_area_m2(hull: Particulars) -> Array:
    """Of the bare hull."""
    flatness = np.minimum(hull.beam_m / hull.draught_m, 20)
    fullness = 0.453 + 0.4425 * hull.block - 0.2862 * hull.midship + 0.3696 * hull.waterplane
    girth_m = (2 * hull.draught_m + hull.beam_m) * np.sqrt(hull.midship)
    bulb_m2 = 2.38 * hull.bulb_m2 / hull.block
    return hull.length_m * girth_m * (fullness - 0.003467 * flatness) + bulb_m2


def entrance_angle_deg(hull: Particulars) -> Array:
    """Half the angle of the waterline at the bow."""
    fineness = (
        (hull.length_m / hull.beam_m) ** 0.80856
        * (1 - hull.waterplane) ** 0.30484
        * np.maximum(1 - hull.prismatic - 0.0225 * hull.lcb_pct, 0.02) ** 0.6367
        * (hull.run_m / hull.beam_m) ** 0.34574
        * (100 * hull.volume_m3 / hull.length_m**3) ** 0.16302
    )
    return 1 + 89 * np.exp(-fineness)


def form_factor(hull: Particulars) -> Array:
    """1 + k1, the viscous resistance over that of a flat plate."""
    length_m = hull.length_m
    return 0.93 + 0.487118 * (1 + 0.011 * hull.stern_shape) * (
        (hull.beam_m / length_m) ** 1.06806
        * (hull.draught_m / length_m) ** 0.46106
        * (length_m / hull.run_m) ** 0.121563
        * (length_m**3 / hull.volume_m3) ** 0.36486
        * (1 - hull.prismatic) ** -0.604247
    )


def bulb_factor(hull: Particulars) -> Array:
    """c2, the share of the wave resistance that a bulb leaves."""
    if not some(hull.bulb_m2 > 0):
        return 1.0
    root_m = np.sqrt(hull.bulb_m2)
    reach_m = 0.31 * root_m + np.maximum(hull.fore_draught_m - hull.bulb_height_m, 1e-3)
    c3 = 0.56 * hull.bulb_m2 * root_m / (hull.beam_m * hull.draught_m * reach_m)
    return np.exp(-1.89 * np.sqrt(c3))


def correlation_allowance(hull: Particulars) -> Array:
    """CA, for roughness and what else sets a new ship apart from its model."""
    length_m, square = hull.length_m, hull.block * hull.block
    light = np.maximum(0.04 - hull.fore_draught_m / length_m, 0)
    by_length = 0.006 * (length_m + 100) ** -0.16 - 0.00205
    return by_length + 0.003 * np.sqrt(length_m / 7.5) * square * square * bulb_factor(hull) * light


@dataclass(frozen=True)
class WaveTerms:
    """The coefficients of the wave resistance that do not depend on speed."""

    c1: Array
    m1: Array
    c15: Array
    wavelength: Array  # lambda
    weight_share: Array  # c2 c5


def wave_terms(hull: Particulars, entrance_deg: Array) -> WaveTerms:
    """For the slow branch; the fast one shares all but c1 and m1."""
    cp, width = hull.prismatic, hull.beam_m / hull.length_m
    c7 = pick(
        width < 0.11, 0.229577 * width**0.33333, pick(width > 0.25, 0.5 - 0.0625 / width, width)
    )
    c16 = pick(cp < 0.8, cp * (8.07981 + cp * (6.984388 * cp - 13.8673)), 1.73014 - 0.7067 * cp)
    slenderness = hull.length_m / np.cbrt(hull.volume_m3)
    depth = hull.draught_m / hull.beam_m
    c5 = 1 - 0.8 * np.minimum(hull.transom_m2 / (hull.beam_m * hull.draught_m * hull.midship), 1)
    # Beyond this the term would give a flat river hull large waves at a crawl, and fewer if loaded.
    shallowness = np.minimum(1 / (depth * width), MOST_LENGTH_DRAUGHT_RATIO)
    return WaveTerms(
        c1=2223105 * c7**3.78613 * depth**1.07961 * (90 - entrance_deg) ** -1.37565,
        m1=0.0140407 * shallowness - 1.75254 / slenderness - 4.79323 * width - c16,
        c15=np.clip(-1.69385 + (slenderness - 8) / 2.36, -1.69385, 0),
        wavelength=1.446 * cp - 0.03 * np.minimum(1 / width, 12),
        weight_share=bulb_factor(hull) * c5,
    )


@dataclass(frozen=True)
class WaveBranch:
    """The Froude number at which one branch of the wave resistance is taken, and its weight."""

    weight: Array
    decay: Array
    hump: Array
    phase: Array

    @classmethod
    def at(cls, froude: Array, weight: Array) -> "WaveBranch":
        """Work out the powers of the Froude number."""
        return cls(weight, froude**-0.9, 0.4 * np.exp(-0.034 * froude**-3.29), froude**-2.0)

    def share(self, scale: Array, exponent: Array, terms: WaveTerms) -> Array:
        """This branch's wave resistance over the hull's weight."""
        humps = terms.c15 * self.hump * np.cos(terms.wavelength * self.phase)
        decayed = np.exp(exponent * self.decay + humps)
        return self.weight * (scale * terms.weight_share) * decayed


@dataclass(frozen=True)
class Parts:
    """The resistance of one hull by its causes, in N."""

    viscous: Array
    appendages: Array
    waves: Array
    bulb: Array
    transom: Array
    correlation: Array
    wetted_m2: Array  # of the bare hull

    @property
    def total(self) -> Array:
        """Their sum."""
        lesser = self.appendages + self.bulb + self.transom
        return self.viscous + self.waves + self.correlation + lesser


def particulars(hull: HullInputs, form: Form, mass_t: Array) -> Particulars:
    """The hull floating at `mass_t`. Its sides are upright at the design waterline."""
    heavier = mass_t / form.design_t
    draught_m = form.body_draught_m(mass_t)
    deeper = draught_m / form.draught_m
    block = np.minimum(form.block * heavier / deeper, MOST_PRISMATIC)
    midship = 1 - (1 - form.midship) / np.maximum(deeper, 0.7)
    section_m2 = form.beam_m * form.draught_m * form.midship
    transom_m2 = given_or(hull.transom_area_m2, usual(hull, "transom_share") * section_m2)
    return Particulars(
        length_m=form.length_m,
        beam_m=form.beam_m,
        draught_m=draught_m,
        fore_draught_m=np.maximum(draught_m - hull.trim_m / 2, 0.1 * draught_m),
        volume_m3=form.volume_m3 * heavier,
        block=block,
        midship=midship,
        prismatic=np.clip(block / midship, 0.35, MOST_PRISMATIC),
        waterplane=form.waterplane,
        lcb_pct=given_or(hull.lcb_pct, usual(hull, "lcb_pct")),
        stern_shape=hull.stern_shape,
        bulb_m2=hull.bulb_area_m2,
        bulb_height_m=given_or(hull.bulb_height_m, 0.4 * form.draught_m),
        transom_m2=transom_m2 * deeper,
    )


@dataclass(frozen=True)
class HoltropCurve:
    """A displacement hull at given speeds."""

    hull: HullInputs
    form: Form
    speed_m_s: Array
    froude: Array
    pressure_pa: Array
    friction: Array
    slow: WaveBranch
    fast: WaveBranch | None
    entrance_deg: Array
    wetted_factor: Array

    @classmethod
    def at(cls, hull: HullInputs, speed_m_s: Array) -> "HoltropCurve":
        """Do the work that does not depend on mass."""
        form = Form.of(hull)
        design = particulars(hull, form, form.design_t)
        froude = speed_m_s / np.sqrt(GRAVITY_M_S2 * hull.length_m)
        fast = np.clip((froude - 0.4) / 0.15, 0, 1)
        return cls(
            hull=hull,
            form=form,
            speed_m_s=speed_m_s,
            froude=froude,
            pressure_pa=0.5 * hull.water_density_kg_m3 * speed_m_s**2,
            friction=ittc_friction(speed_m_s * (hull.length_m / hull.water_viscosity_m2_s)),
            slow=WaveBranch.at(np.clip(froude, 1e-3, 0.4), 1 - fast),
            fast=WaveBranch.at(np.maximum(froude, 0.55), fast) if some(fast > 0) else None,
            entrance_deg=given_or(hull.entrance_angle_deg, entrance_angle_deg(design)),
            wetted_factor=given_or(hull.wetted_area_m2 / hull.hulls / wetted_area_m2(design), 1.0),
        )

    def parts(self, mass_t: Array) -> Parts:
        """Resistance of one hull in calm, deep water."""
        given, hull = self.hull, particulars(self.hull, self.form, mass_t)
        wetted_m2 = self.wetted_factor * wetted_area_m2(hull)
        appendage_m2 = given_or(given.appendage_area_m2, 0.0) / given.hulls
        plate_pa = self.pressure_pa * self.friction
        interference = pick(given.hulls == 2, CATAMARAN_INTERFERENCE, 1.0)
        weight_n = hull.volume_m3 * (given.water_density_kg_m3 * GRAVITY_M_S2)
        return Parts(
            viscous=plate_pa * (wetted_m2 * form_factor(hull) * interference),
            appendages=plate_pa * (appendage_m2 * given.appendage_form_factor),
            waves=self._wave_share(hull) * (weight_n * interference),
            bulb=self._bulb_n(hull) if some(hull.bulb_m2 > 0) else 0.0,
            transom=self._transom_n(hull) if some(hull.transom_m2 > 0) else 0.0,
            # The papers' examples count the appendages' area here too.
            correlation=self.pressure_pa
            * ((wetted_m2 + appendage_m2) * correlation_allowance(hull)),
            wetted_m2=wetted_m2,
        )

    def resistance_n(self, mass_t: Array) -> Array:
        """Resistance in calm, deep water."""
        return self.parts(mass_t).total * self.hull.hulls

    def report(self, mass_t: Array) -> Findings:
        """Where the regression is stretched, judged at the highest speed."""
        hull, froude = particulars(self.hull, self.form, mass_t), peak(self.froude)
        usable = np.minimum(
            slack(hull.length_m / hull.beam_m, LEAST_LENGTH_BEAM_RATIO), slack(MOST_FROUDE, froude)
        )
        # The fuller the hull, the lower the speeds at which such hulls were tested.
        fastest = np.interp(hull.prismatic, (0.67, 0.7, 0.85), (0.8, 0.32, 0.22))
        is_flat = hull.length_m > MOST_LENGTH_DRAUGHT_RATIO * hull.draught_m
        untested = ~hull.is_in_range | is_flat | (froude > fastest) | (self.hull.hulls == 2)
        wetted_m2 = self.wetted_factor * wetted_area_m2(hull) * self.hull.hulls
        outputs = HullOutputs(wetted_area_m2=wetted_m2)
        return Findings((outputs,), {"hull_range": usable}, {"holtrop": untested})

    def _wave_share(self, hull: Particulars) -> Array:
        terms = wave_terms(hull, self.entrance_deg)
        share = self.slow.share(terms.c1, terms.m1, terms)
        if self.fast is None:
            return share
        return share + self.fast.share(*fast_wave_terms(hull), terms)

    def _bulb_n(self, hull: Particulars) -> Array:
        root_m = np.sqrt(np.maximum(hull.bulb_m2, 1e-12))
        emergence = (hull.fore_draught_m - 1.5 * hull.bulb_height_m) / (0.56 * root_m)  # 1 / PB
        cover_m = np.maximum(hull.fore_draught_m - hull.bulb_height_m - 0.25 * root_m, 0)
        immersion = self.speed_m_s / np.sqrt(GRAVITY_M_S2 * cover_m + 0.15 * self.speed_m_s**2)
        weight_n = hull.bulb_m2 * root_m * self.hull.water_density_kg_m3 * GRAVITY_M_S2
        return 0.11 * np.exp(-3 * emergence**2) * weight_n * immersion**3 / (1 + immersion**2)

    def _transom_n(self, hull: Particulars) -> Array:
        depth_m = np.maximum(hull.transom_m2, 1e-12) / (hull.beam_m * (1 + hull.waterplane))
        froude = self.speed_m_s / np.sqrt(2 * GRAVITY_M_S2 * depth_m)
        return self.pressure_pa * hull.transom_m2 * np.maximum(0.2 - 0.04 * froude, 0)


def fast_wave_terms(hull: Particulars) -> tuple[Array, Array]:
    """c17 and m3, which stand for c1 and m1 from a Froude number of 0.55."""
    # c17 vanishes at twice the beam, which no real hull's waves do: hold it at the tested limit.
    ratio = np.maximum(hull.length_m / hull.beam_m, 3.5)
    fatness = hull.volume_m3 / hull.length_m**3
    c17 = 6919.3 * hull.midship**-1.3346 * fatness**2.00977 * (ratio - 2) ** 1.40692
    return c17, -7.2035 * ratio**-0.326869 * (hull.draught_m / hull.beam_m) ** 0.605375
