"""Upright resistance of a keel yacht by the Delft series (Keuning and Sonnenberg 1998)."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from evaluators import data
from evaluators.arrays import Array, given_or, outside, peak, pick, points, slack
from evaluators.constants import GRAVITY_M_S2
from evaluators.findings import Findings
from evaluators.hull.friction import ittc_friction
from evaluators.hull.inputs import HullInputs

TOP_FROUDE = 0.45
# Typical proportions, which stand in for what a study leaves out.
USUAL_PRISMATIC = 0.55
USUAL_MIDSHIP = 0.7
USUAL_WATERPLANE = 0.7
USUAL_LCB_PCT = -4.0
FLOTATION_AFT_OF_BUOYANCY = 0.03  # of the length
KEEL_CENTROID = 0.6  # of its span, below the hull
FIN_THICKNESS = 0.12  # of the chord
LEAST_BODY_BLOCK = 0.25  # a smaller one means that the given draught is the keel's


@dataclass(frozen=True)
class YachtForm:
    """The canoe body and its fins, at one mass."""

    length_m: Array
    beam_m: Array
    volume_m3: Array
    draught_m: Array
    wetted_m2: Array
    waterplane_m2: Array
    prismatic: Array
    buoyancy_from_bow: Array  # over the length
    keel_span_m: Array
    keel_m3: Array

    @classmethod
    def of(cls, hull: HullInputs, mass_t: Array) -> "YachtForm":
        """As given or typical at the design displacement, then sunk to `mass_t`."""
        length_m, beam_m, m3_per_t = hull.length_m, hull.beam_m, 1000 / hull.water_density_kg_m3
        whole_m3 = hull.design_displacement_t * m3_per_t
        keel_m3 = np.minimum(given_or(hull.keel_volume_m3, 0.035 * whole_m3), 0.5 * whole_m3)
        design_m3 = whole_m3 - keel_m3
        box_m = design_m3 / (length_m * beam_m)
        is_to_keel = box_m < LEAST_BODY_BLOCK * hull.draught_m
        usual_block = USUAL_PRISMATIC * given_or(hull.midship_coefficient, USUAL_MIDSHIP)
        usual_m = box_m / given_or(hull.block_coefficient, usual_block)
        body_m = pick(is_to_keel, usual_m, given_or(hull.draught_m, usual_m))
        midship = given_or(hull.midship_coefficient, box_m / body_m / USUAL_PRISMATIC)
        keel_draught_m = given_or(
            hull.keel_draught_m, pick(is_to_keel, hull.draught_m, 0.3 * length_m**0.83)
        )
        waterplane_m2 = given_or(hull.waterplane_coefficient, USUAL_WATERPLANE) * length_m * beam_m

        def wetted_m2(volume_m3: Array, draught_m: Array) -> Array:
            """The series' own estimate."""
            fullness = np.cbrt(0.65 / midship)
            return (1.97 + 0.171 * beam_m / draught_m) * np.sqrt(volume_m3 * length_m) * fullness

        volume_m3 = np.maximum(mass_t * m3_per_t - keel_m3, 0.2 * design_m3)
        draught_m = body_m * (volume_m3 / design_m3) ** (design_m3 / (waterplane_m2 * body_m))
        correction = given_or(hull.wetted_area_m2 / wetted_m2(design_m3, body_m), 1.0)
        return cls(
            length_m=length_m,
            beam_m=beam_m,
            volume_m3=volume_m3,
            draught_m=draught_m,
            wetted_m2=correction * wetted_m2(volume_m3, draught_m),
            waterplane_m2=waterplane_m2,
            prismatic=box_m / body_m / midship,
            buoyancy_from_bow=0.5 - given_or(hull.lcb_pct, USUAL_LCB_PCT) / 100,
            keel_span_m=np.maximum(keel_draught_m - body_m, 0.1 * body_m),
            keel_m3=keel_m3,
        )

    @property
    def keel_draught_m(self) -> Array:
        """From the water to the tip of the keel."""
        return self.draught_m + self.keel_span_m

    def residuary_m3(self) -> Array:
        """Wave resistance of body and keel as a volume of water, shape (nodes, designs)."""
        side_m, buoyancy = np.cbrt(self.volume_m3), self.buoyancy_from_bow
        shape = (
            buoyancy,
            self.prismatic,
            side_m**2 / self.waterplane_m2,
            self.beam_m / self.length_m,
            side_m**2 / self.wetted_m2,
            buoyancy / (buoyancy + FLOTATION_AFT_OF_BUOYANCY),
            buoyancy**2,
            self.prismatic**2,
        )
        body_terms = (1.0, *(term * (side_m / self.length_m) for term in shape))
        keel_terms = (
            1.0,
            self.keel_draught_m / self.beam_m,
            (self.draught_m + KEEL_CENTROID * self.keel_span_m) / np.cbrt(self.keel_m3),
            self.volume_m3 / self.keel_m3,
        )

        _, body, keel = _series()
        return self.volume_m3 * np.maximum(body @ points(body_terms), 0) + self.keel_m3 * (
            np.maximum(keel @ points(keel_terms), 0)
        )


@cache
def _series() -> tuple[Array, Array, Array]:
    """The Froude numbers, and the coefficients of body and keel at each."""
    froude = data.column("delft_series", "froude")
    body = np.stack([data.column("delft_series", f"a{i}") for i in range(9)], axis=1)
    keel = np.stack([data.column("delft_series", f"k{i}") for i in range(4)], axis=1)
    # The keel's regression starts at 0.2, and falls in a straight line to zero below it.
    first = np.searchsorted(froude, 0.2)
    keel[:first] = keel[first] * froude[:first, None] / froude[first]
    return froude, body, keel


@dataclass(frozen=True)
class DelftCurve:
    """A yacht at given speeds. Beyond the series' top speed its last stretch is carried on."""

    hull: HullInputs
    speed_m_s: Array
    froude: Array

    @classmethod
    def at(cls, hull: HullInputs, speed_m_s: Array) -> "DelftCurve":
        """Enter the series."""
        return cls(hull, speed_m_s, speed_m_s / np.sqrt(GRAVITY_M_S2 * hull.length_m))

    def resistance_n(self, mass_t: Array) -> Array:
        """Friction and wave making of body, keel and rudder."""
        hull, form, nodes = self.hull, YachtForm.of(self.hull, mass_t), _series()[0]
        rises = np.diff(form.residuary_m3(), axis=0)
        ways = (np.atleast_2d(self.froude) - nodes[:-1, None, None]) / np.diff(nodes)[:, None, None]
        np.minimum(ways[:-1], 1, out=ways[:-1])
        residuary = (np.maximum(ways, 0) * rises[:, None]).sum(axis=0)

        def friction(length_m: Array) -> Array:
            return ittc_friction(self.speed_m_s * length_m / hull.water_viscosity_m2_s)

        length_m = hull.length_m
        keel_m2 = given_or(hull.keel_area_m2, 0.32 * length_m * form.keel_span_m**0.75)
        keel_chord_m = given_or(hull.keel_chord_m, 0.085 * length_m)
        rudder_m2 = given_or(hull.rudder_area_m2, 0.28 * keel_m2)
        rudder_chord_m = given_or(hull.rudder_chord_m, 0.037 * length_m)
        fins_m2 = keel_m2 * friction(keel_chord_m) + rudder_m2 * friction(rudder_chord_m)
        drag_m2 = form.wetted_m2 * friction(0.7 * length_m) + fins_m2 * (
            1 + 2 * FIN_THICKNESS + 60 * FIN_THICKNESS**4
        )
        return hull.water_density_kg_m3 * (
            0.5 * self.speed_m_s**2 * drag_m2 + GRAVITY_M_S2 * np.maximum(residuary, 0)
        )

    def report(self, mass_t: Array) -> Findings:
        """The series' range. Far beyond its proportions the regression means nothing."""
        form, froude = YachtForm.of(self.hull, mass_t), peak(self.froude)
        slenderness, narrowness = (
            form.length_m / np.cbrt(form.volume_m3),
            form.length_m / form.beam_m,
        )
        is_outside = (
            (froude > TOP_FROUDE)
            | outside(narrowness, 2.7, 5.0)
            | outside(slenderness, 4.3, 8.5)
            | outside(form.prismatic, 0.52, 0.60)
            | outside(form.buoyancy_from_bow, 0.50, 0.58)
        )
        margin = slack(0.6, froude)
        for value, low, high in (
            (narrowness, 2, 7),
            (slenderness, 3.3, 10.5),
            (form.prismatic, 0.47, 0.66),
        ):
            margin = np.minimum(margin, np.minimum(slack(value, low), slack(high, value)))
        return Findings((), {"hull_range": margin}, {"delft": is_outside})
