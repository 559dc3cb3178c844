"""The room that a hull has for a propeller. All of it is an estimate."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, pick, some
from evaluators.hull.form import Form, usual
from evaluators.inputs import Inputs

SCALE_ON_FOILS = 0.32  # largest diameter, over the cube root of the displaced volume
DEPTH_ON_FOILS = 0.33  # of the shaft, likewise
LEAST_IMMERSION = 0.75  # depth of the hub, over the diameter
BEAM_SHARE = 0.8  # that propellers side by side may fill
NOZZLE_SHARE = 0.9  # of an open propeller's diameter; a nozzle is thick but needs no tip clearance


@dataclass(frozen=True)
class Aperture:
    """Under the hull at its design displacement."""

    usual_diameter_m: Array
    max_diameter_m: Array
    draught_m: Array
    flying_depth_m: Array

    @classmethod
    def of(cls, inputs: Inputs) -> "Aperture":
        """Ships keep their propellers within the draught; light craft hang them below the keel."""
        hull, given = inputs.hull, inputs.propulsor
        form = Form.of(hull)
        draught_m, scale_m = form.draught_m + form.keel_m, np.cbrt(form.volume_m3 * hull.hulls)
        hung_m = (SCALE_ON_FOILS if hull.hydrofoils else usual(hull, "diameter_scale")) * scale_m
        share, fits = usual(hull, "diameter_share"), NOZZLE_SHARE if given.type.is_("ducted") else 1
        most_m = np.fmax(hung_m, (share + 0.15) * draught_m)
        if hull.hydrofoils:
            most_m = np.fmin(most_m, inputs.foils.depth_m / LEAST_IMMERSION)
        if some(given.count > 2):
            most_m = np.fmin(most_m, _abreast_m(inputs, form))
        usual_m = fits * np.fmin(np.fmax(0.9 * hung_m, share * draught_m), most_m)
        return cls(
            usual_diameter_m=given_or(given.max_diameter_m, usual_m),
            max_diameter_m=given_or(given.max_diameter_m, fits * most_m),
            draught_m=draught_m,
            flying_depth_m=DEPTH_ON_FOILS * scale_m if hull.hydrofoils else np.nan,
        )

    def shaft_depth_m(self, diameter_m: Array) -> Array:
        """With the tips at the keel, or as much lower as keeps them under water."""
        afloat_m = np.fmax(self.draught_m - diameter_m / 2, LEAST_IMMERSION * diameter_m)
        return given_or(self.flying_depth_m, afloat_m)


def _abreast_m(inputs: Inputs, form: Form) -> Array:
    """The largest diameter at which more than two propellers fit side by side."""
    hull, count = inputs.hull, inputs.propulsor.count
    if hull.hydrofoils:
        width_m, abreast = hull.beam_m, count
    else:
        sterns = pick(hull.vessel_type.is_("double-ender"), 2, 1) * hull.hulls
        width_m, abreast = form.beam_m, np.ceil(count / sterns)
    return pick(count > 2, BEAM_SHARE * width_m / abreast, np.nan)
