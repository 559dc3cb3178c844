"""The hull's form, filled in from its main dimensions and its type."""

from dataclasses import dataclass

import numpy as np

from evaluators import data
from evaluators.arrays import Array, given_or, pick
from evaluators.hull.inputs import VESSEL_TYPES, HullInputs

# A smaller block coefficient means that the given draught reaches down to a keel or skeg.
LEAST_BLOCK = 0.35
MOST_BLOCK = 0.93
_CATAMARAN = VESSEL_TYPES.index("catamaran")
_FAST_MONOHULL = VESSEL_TYPES.index("semi-displacement")


def usual(hull: HullInputs, quantity: str) -> Array:
    """A column of `vessel_types.csv` for each design. The number of hulls overrules the type."""
    code = hull.vessel_type.code
    code = pick(hull.hulls == 2, _CATAMARAN, pick(code == _CATAMARAN, _FAST_MONOHULL, code))
    return data.column("vessel_types", quantity)[code]


def usual_block(hull: HullInputs) -> Array:
    """The block coefficient from which a missing draught or displacement is estimated."""
    return given_or(hull.block_coefficient, usual(hull, "block"))


def m3_per_t(hull: HullInputs) -> Array:
    """The volume that each hull displaces for a tonne of the vessel."""
    return 1000 / hull.water_density_kg_m3 / hull.hulls


@dataclass(frozen=True)
class Form:
    """One hull at the design displacement. Without main dimensions its sizes are NaN."""

    length_m: Array
    beam_m: Array
    draught_m: Array  # of the body
    keel_m: Array  # what the given draught has beyond that
    design_t: Array
    volume_m3: Array
    block: Array
    midship: Array
    waterplane: Array

    @classmethod
    def of(cls, hull: HullInputs) -> "Form":
        """As given, and otherwise by the usual relations (Schneekluth and Bertram 1998)."""
        length_m, volume_m3 = hull.length_m, hull.design_displacement_t * m3_per_t(hull)
        section_m2 = volume_m3 / (usual_block(hull) * length_m)
        demihull_m = np.sqrt(section_m2 * given_or(hull.beam_draught_ratio, 2.0))
        beam_m = pick(hull.hulls == 2, np.minimum(demihull_m, 0.45 * hull.beam_m), hull.beam_m)
        draught_m = given_or(hull.draught_m, section_m2 / beam_m)
        box_draught_m = volume_m3 / (length_m * beam_m)
        block = np.clip(box_draught_m / draught_m, LEAST_BLOCK, MOST_BLOCK)
        body_m = box_draught_m / block
        # Fine hulls get their low block from the section: few have a prismatic below 0.58.
        midship = np.minimum(1 / (1 + (1 - block) ** 3.5), block / 0.58)
        midship = np.maximum(given_or(hull.midship_coefficient, midship), block / MOST_BLOCK)
        waterplane = given_or(hull.waterplane_coefficient, (1 + 2 * block / np.sqrt(midship)) / 3)
        return cls(
            length_m=length_m,
            beam_m=beam_m,
            draught_m=body_m,
            keel_m=draught_m - body_m,
            design_t=hull.design_displacement_t,
            volume_m3=volume_m3,
            block=block,
            midship=midship,
            waterplane=np.maximum(waterplane, block),
        )

    def body_draught_m(self, mass_t: Array) -> Array:
        """The draught at another mass. The power law has the waterplane's slope at the design."""
        return self.draught_m * (mass_t / self.design_t) ** (self.block / self.waterplane)

    def rough_wetted_m2(self, mass_t: Array) -> Array:
        """Wetted area by Mumford's formula, which is within 10 % for any hull afloat."""
        draught_m = self.body_draught_m(mass_t)
        return 1.7 * self.length_m * draught_m + self.volume_m3 * mass_t / (
            self.design_t * draught_m
        )

    def loaded_draught_m(self, mass_t: Array) -> Array:
        """The same, measured as the given draught is."""
        return self.body_draught_m(mass_t) + self.keel_m
