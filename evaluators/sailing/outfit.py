"""What a yacht carries beyond a motor vessel: rig, turbine blades and thrifty hotel equipment."""

import numpy as np

from evaluators.arrays import Array, given_or
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset

QUOTED_HOTEL_CUT = 0.3


def _sail_area_m2(inputs: Inputs) -> Array:
    """A yacht known only by its polar has its rig in the platform."""
    return given_or(inputs.sailing.sail_area_m2, 0.0)


def rig_mass_t(inputs: Inputs) -> Array:
    """Zero for a vessel without sails."""
    if not inputs.sailing.enabled:
        return 0.0
    return _sail_area_m2(inputs) * (inputs.sailing.rig_kg_per_m2 / 1000)


def yacht_assets(inputs: Inputs, shaft_kw: Array) -> list[Asset]:
    """What they cost and emit. `shaft_kw` is the rating of all shafts."""
    sailing, upkeep_share = inputs.sailing, inputs.economics.upkeep_share
    area_m2 = _sail_area_m2(inputs)
    saved_kw = given_or(np.maximum(sailing.usual_hotel_kw - inputs.service.hotel_kw, 0), 0.0)
    cut = given_or(saved_kw / sailing.usual_hotel_kw, 0.0)
    lasting_eur = area_m2 * sailing.rig_eur_per_m2 + saved_kw * (
        sailing.hotel_saving_eur_per_kw * cut / QUOTED_HOTEL_CUT
    )
    sails_eur = area_m2 * sailing.sails_eur_per_m2
    sails_t = area_m2 * (sailing.sails_kg_co2e_per_m2 / 1000)
    reverses = sailing.quadrant.is_("third") & ~inputs.propulsor.type.is_("pod")
    blades_eur = shaft_kw * (
        sailing.pitch.is_("controllable") * sailing.controllable_pitch_eur_per_kw
        + reverses * sailing.reversing_eur_per_kw
    )
    rig_t = area_m2 * (sailing.rig_kg_co2e_per_m2 / 1000)
    return [
        Asset("hull", lasting_eur, rig_t, lasting_eur * upkeep_share),
        Asset(
            "hull",
            sails_eur,
            sails_t,
            life_years=sailing.sails_life_years,
            replacement_eur=sails_eur,
            replacement_t=sails_t,
        ),
        Asset("drive", blades_eur, upkeep_eur_per_year=blades_eur * upkeep_share),
    ]
