"""Size, drag and mass of two equal, fully submerged foils in tandem (5-300 t, 12-45 kn)."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import TINY, Array, given_or
from evaluators.constants import (
    ATMOSPHERE_LESS_VAPOUR_PA,
    GRAVITY_M_S2,
    M_S_PER_KNOT,
    SEA_WATER_KG_M3,
    SEA_WATER_VISCOSITY_M2_S,
)
from evaluators.hull.foil_waves import tandem_factor
from evaluators.hull.friction import friction_at_log

TAKEOFF_LIFT_COEFFICIENT = 0.8
LEAST_LIFT_COEFFICIENT = 0.05  # below this no foil flies free of cavitation
MAX_ASPECT_RATIO = 15
BENDING_STRESS_PA = 250e6
POD_FORM_FACTOR = 1.1345  # of a body six diameters long


@dataclass(frozen=True)
class Foils:
    """The geometry of a foil system. Thicknesses are ratios to the chord."""

    span_m: Array
    chord_m: Array
    depth_m: Array
    gap_m: Array
    thickness: Array
    pod_diameter_m: Array  # 0 for none
    strut_thicknesses: tuple[float, ...] = (0.12,)  # four struts, shared evenly among these
    roughness: float = 0.0002
    junction_factor: float = 0.5  # 1 for plain joints; fillets halve their drag


@dataclass(frozen=True)
class SizedFoils:
    """Foils as built, and what bounds them."""

    foils: Foils
    takeoff_m_s: Array
    cavitation_lift_coefficient: Array  # the most that top speed allows
    bending_chord_m: Array  # the least that carries the load


def size_foils(
    *,
    mass_t: Array,
    top_speed_m_s: Array,
    takeoff_m_s: Array,
    max_span_m: Array,
    gap_m: Array,
    density_kg_m3: Array = SEA_WATER_KG_M3,
    span_m: Array = np.nan,
    chord_m: Array = np.nan,
    depth_m: Array = np.nan,
) -> SizedFoils:
    """The smallest foils that take off in time, stay clear of cavitation and carry the bending.

    The cavitation bound keeps the peak speed on a uniformly loaded section short of vapour
    pressure, less 0.05 in lift coefficient for control. Bending takes a solid section with struts a
    sixth of the span from the tips. A dimension that is given is kept. All rules are estimates.
    """
    weight_n = mass_t * (1000 * GRAVITY_M_S2)
    scale_m = np.cbrt(mass_t * (1000 / density_kg_m3))
    depth_m = given_or(depth_m, 0.33 * scale_m)
    thickness = np.clip(0.12 - 0.004 * (top_speed_m_s / M_S_PER_KNOT - 35), 0.08, 0.12)
    static_pa = ATMOSPHERE_LESS_VAPOUR_PA + density_kg_m3 * GRAVITY_M_S2 * depth_m
    cavitation_number = static_pa / (0.5 * density_kg_m3 * top_speed_m_s**2)
    most_lift = 4 * (np.sqrt(1 + cavitation_number) - 1 - 1.15 * thickness) - 0.05
    loading = np.minimum(
        TAKEOFF_LIFT_COEFFICIENT * takeoff_m_s**2,
        np.maximum(most_lift, LEAST_LIFT_COEFFICIENT) * top_speed_m_s**2,
    )
    area_m2 = weight_n / (density_kg_m3 * loading)  # of one foil
    span_m = given_or(span_m, np.minimum(max_span_m, np.sqrt(MAX_ASPECT_RATIO * area_m2)))
    bending_chord_m = np.cbrt(weight_n * span_m / (48 * 0.08 * BENDING_STRESS_PA * thickness**2))
    chord_m = given_or(chord_m, np.maximum(area_m2 / span_m, bending_chord_m))
    return SizedFoils(
        foils=Foils(span_m, chord_m, depth_m, gap_m, thickness, pod_diameter_m=0.11 * scale_m),
        takeoff_m_s=np.sqrt(
            weight_n / (TAKEOFF_LIFT_COEFFICIENT * density_kg_m3 * span_m * chord_m)
        ),
        cavitation_lift_coefficient=most_lift,
        bending_chord_m=bending_chord_m,
    )


def foil_drag_n(
    foils: Foils,
    *,
    speed_m_s: Array,
    lift_n: Array,
    depth_m: Array,
    density_kg_m3: Array = SEA_WATER_KG_M3,
    viscosity_m2_s: Array = SEA_WATER_VISCOSITY_M2_S,
    pod_pairs: Array = 1.0,
) -> Array:
    """Drag of foils, struts, spray, junctions and pods (Hoerner 1965), and that due to lift."""
    chord_m, speed_squared = foils.chord_m, speed_m_s * speed_m_s
    pressure_pa = 0.5 * density_kg_m3 * speed_squared
    wetted_m2 = 2 * foils.span_m * chord_m * _section_factor(foils.thickness)
    bluff_m2: Array = 0.0
    struts = 4 / len(foils.strut_thicknesses)
    for strut in foils.strut_thicknesses:
        wetted_m2 = wetted_m2 + struts * _section_factor(strut) * chord_m * depth_m
        joint_squared = ((foils.thickness + strut) / 2) ** 2
        junction = foils.junction_factor * np.maximum(17 * joint_squared - 0.05, 0) * joint_squared
        bluff_m2 = bluff_m2 + struts * (0.24 * strut**2 + junction) * chord_m**2
    pods_m2 = 2 * 0.75 * np.pi * 6 * POD_FORM_FACTOR * pod_pairs * foils.pod_diameter_m**2
    log_reynolds = np.log(speed_m_s * (chord_m / viscosity_m2_s))
    pod_chords = np.maximum(6 * foils.pod_diameter_m / chord_m, TINY)
    drag_area_m2 = (
        wetted_m2 * friction_at_log(log_reynolds)
        + pods_m2 * friction_at_log(log_reynolds + np.log(pod_chords))
        + ((wetted_m2 + pods_m2) * foils.roughness + bluff_m2)
    )
    factor = tandem_factor(
        wave_number=GRAVITY_M_S2 / speed_squared,
        span_m=foils.span_m,
        depth_m=depth_m,
        gap_m=foils.gap_m,
    )
    return pressure_pa * drag_area_m2 + factor * lift_n**2 / (
        pressure_pa * (np.pi * foils.span_m**2)
    )


def _section_factor(thickness: Array) -> Array:
    """Section drag over the friction coefficient."""
    return 2 * (1 + 2 * thickness + 60 * (thickness * thickness) ** 2)


def foil_mass_t(*, mass_t: Array, mass_factor: Array = 1.0) -> Array:
    """Mass of the foil system of a vessel of total mass `mass_t` (Doornebos et al. 2023, Eq 2)."""
    return mass_factor * mass_t * (0.020 + 0.031 * np.sqrt(mass_t / 100))
