"""How hull and propulsor act on each other: wake, thrust deduction and rotative efficiency."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, pick, some
from evaluators.constants import GRAVITY_M_S2, M_S_PER_KNOT
from evaluators.hull.form import usual
from evaluators.hull.holtrop import HoltropCurve, Particulars, particulars
from evaluators.inputs import Inputs

MOST_WAKE = 0.45  # the regression overshoots for short, full hulls
_USUAL_FROUDE = 0.2  # for a service of blocks; the wake hardly depends on speed


@dataclass(frozen=True)
class Interaction:
    """Hull and propulsor together."""

    wake_fraction: Array
    thrust_deduction: Array
    rotative_efficiency: Array

    def where(self, condition: Array, otherwise: "Interaction") -> "Interaction":
        """These factors where `condition` holds, and the others elsewhere."""
        pairs = zip(vars(self).values(), vars(otherwise).values(), strict=True)
        return Interaction(*(pick(condition, own, other) for own, other in pairs))


@dataclass(frozen=True)
class Screw:
    """The geometry of a propeller."""

    diameter_m: Array
    pitch_ratio: Array
    area_ratio: Array


BEHIND_INLET = Interaction(0.05, 0.0, 1.0)
ON_FOILS = Interaction(0.0, 0.02, 1.0)


def single_screw(hull: Particulars, screw: Screw, wetted_m2: Array, viscous: Array) -> Interaction:
    """Behind a conventional stern (Holtrop 1984). `viscous` is the coefficient CV."""
    length_m, beam_m, diameter_m, cp = hull.length_m, hull.beam_m, screw.diameter_m, hull.prismatic
    aft_m = 2 * hull.draught_m - hull.fore_draught_m
    flatness = np.maximum(beam_m / aft_m, 5)
    c8 = pick(flatness > 5, (7 * flatness - 25) / (flatness - 3), beam_m / aft_m)
    c8 = c8 * wetted_m2 / (length_m * diameter_m)
    c9 = pick(c8 < 28, c8, 32 - 16 / (np.maximum(c8, 28) - 24))
    depth = aft_m / diameter_m
    c11 = pick(depth < 2, depth, 0.0833333 * depth**3 + 1.33333)
    c19 = pick(
        cp < 0.7,
        0.12997 / (0.95 - hull.block) - 0.11056 / (0.95 - cp),
        0.18567 / (1.3571 - hull.midship) - 0.71276 + 0.38648 * cp,
    )
    aft_cp = cp - 0.0225 * hull.lcb_pct
    fineness = np.maximum(1.315 - 1.45 * cp + 0.0225 * hull.lcb_pct, 0.05)  # 1 - CP1
    wake = (
        c9 * viscous * length_m / aft_m * (0.050776 + 0.93405 * c11 * viscous / fineness)
        + 0.27915 * np.sqrt(beam_m / (length_m * fineness))
        + c19
    )
    deduction = (
        0.25014
        * (beam_m / length_m) ** 0.28956
        * (np.sqrt(beam_m * hull.draught_m) / diameter_m) ** 0.2624
        / np.maximum(1 - aft_cp, 0.02) ** 0.01762
    )
    return Interaction(
        np.minimum(wake * (1 + 0.015 * hull.stern_shape), MOST_WAKE),
        deduction + 0.0015 * hull.stern_shape,
        0.9922 - 0.05908 * screw.area_ratio + 0.07424 * aft_cp,
    )


def twin_screw(hull: Particulars, screw: Screw, viscous: Array) -> Interaction:
    """Of each of two propellers (Holtrop and Mennen 1982)."""
    size = np.minimum(screw.diameter_m / np.sqrt(hull.beam_m * hull.draught_m), 0.7)
    return Interaction(
        hull.block * (0.3095 + 10 * viscous) - 0.23 * size,
        0.325 * hull.block - 0.1885 * size,
        0.9737 + 0.111 * (hull.prismatic - 0.0225 * hull.lcb_pct) - 0.06325 * screw.pitch_ratio,
    )


def open_stern(hull: Particulars, viscous: Array) -> Interaction:
    """Of one propeller under an open stern (Holtrop and Mennen 1982, who call it tentative)."""
    return Interaction(hull.block * (0.3 + 10 * viscous) - 0.1, 0.1, 0.98)


def interaction(inputs: Inputs, screw: Screw | None = None) -> Interaction:
    """As given; else by Holtrop within his range, or as is usual for the type of vessel."""
    hull, propulsor = inputs.hull, inputs.propulsor
    if propulsor.type.is_("waterjet"):
        found = BEHIND_INLET
    elif hull.hydrofoils:
        found = ON_FOILS
    else:
        # A pod hangs clear of the hull, as twin screws do.
        is_single = (propulsor.count == 1) & ~propulsor.type.is_("pod")
        found = Interaction(
            pick(is_single, usual(hull, "wake_single"), usual(hull, "wake_twin")),
            pick(is_single, usual(hull, "deduction_single"), usual(hull, "deduction_twin")),
            usual(hull, "rotative"),
        )
        if screw is not None and hull.model.is_("holtrop"):
            found = _by_holtrop(inputs, screw, found)
    return Interaction(
        given_or(propulsor.wake_fraction, found.wake_fraction),
        given_or(propulsor.thrust_deduction, found.thrust_deduction),
        given_or(propulsor.rotative_efficiency, found.rotative_efficiency),
    )


def _by_holtrop(inputs: Inputs, screw: Screw, otherwise: Interaction) -> Interaction:
    """At the design displacement. The regression has no bow propellers and no tunnel sterns."""
    given, propulsor = inputs.hull, inputs.propulsor
    usual_m_s = _USUAL_FROUDE * np.sqrt(GRAVITY_M_S2 * given.length_m)
    curve = HoltropCurve.at(given, given_or(inputs.service.speed_kn * M_S_PER_KNOT, usual_m_s))
    hull = particulars(given, curve.form, given.design_displacement_t)
    is_other_stern = given.vessel_type.is_("double-ender", "inland-cargo")
    applies = hull.is_in_range & (given.hulls == 1) & ~is_other_stern
    if not some(applies):
        return otherwise
    parts = curve.parts(given.design_displacement_t)
    area_m2 = parts.wetted_m2 + given_or(given.appendage_area_m2, 0.0)
    viscous = (parts.viscous + parts.appendages + parts.correlation) / (curve.pressure_pa * area_m2)
    found = twin_screw(hull, screw, viscous)
    if some(propulsor.count == 1):
        is_open = propulsor.type.is_("pod") | given.vessel_type.is_("semi-displacement", "planing")
        conventional = single_screw(hull, screw, parts.wetted_m2, viscous)
        found = (
            open_stern(hull, viscous)
            .where(is_open, conventional)
            .where(propulsor.count == 1, found)
        )
    return found.where(applies, otherwise)
