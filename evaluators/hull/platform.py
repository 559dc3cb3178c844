"""The platform: the loaded vessel without its power system. All shares here are estimates."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, is_given, pick, slack
from evaluators.hull.form import m3_per_t, usual, usual_block
from evaluators.hull.inputs import HullInputs
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset

PASSENGER_T = 0.09
MOST_PAYLOAD_SHARE = 0.9  # of the platform; a large tanker comes close
ADMIRALTY_COEFFICIENT = 150  # t^(2/3) kn^3 / kW, of a small ferry


@dataclass(frozen=True)
class Platform:
    """The platform's mass by part, in the design's material."""

    payload_t: Array
    structure_t: Array
    outfit_t: Array
    mass_t: Array


def build_platform(inputs: Inputs) -> Platform:
    """Split the platform, and rebuild its structure in the design's material."""
    hull, materials = inputs.hull, inputs.catalogue.material
    payload_t = PASSENGER_T * inputs.service.passengers + inputs.service.cargo_t
    light_t = np.maximum(hull.platform_t - payload_t, 0)
    original_t = light_t * materials.quantity("structure_share", hull.platform_material.code)
    structure_t = (
        original_t
        * materials.quantity("mass_ratio", hull.material.code)
        / materials.quantity("mass_ratio", hull.platform_material.code)
    )
    mass_t = hull.platform_t + (structure_t - original_t)
    return Platform(payload_t, structure_t, light_t - original_t, mass_t)


def payload_margin(hull: HullInputs, platform: Platform) -> Array:
    """Keeps a search from shrinking a computed hull until nothing but its payload is left."""
    if hull.model.is_("table", "reference-power"):
        return 1.0
    by_deck = given_or(slack(hull.length_m * hull.beam_m, hull.least_deck_m2), 1.0)
    return np.minimum(slack(MOST_PAYLOAD_SHARE * hull.platform_t, platform.payload_t), by_deck)


def platform_assets(inputs: Inputs, platform: Platform, mass_t: Array) -> list[Asset]:
    """What one ship's hull and foils cost and emit."""
    hull, foils = inputs.hull, inputs.foils
    material = inputs.catalogue.material.items(hull.material.code)
    price_eur = (
        platform.structure_t * material.price_eur_per_t + platform.outfit_t * hull.outfit_eur_per_t
    )
    manufacture_kg = (
        platform.structure_t * material.kg_co2e_per_t
        + platform.outfit_t * hull.outfit_kg_co2e_per_t
    )
    assets = [
        Asset("hull", price_eur, manufacture_kg / 1000, price_eur * inputs.economics.upkeep_share)
    ]
    if hull.hydrofoils:
        price_eur = mass_t * foils.price_eur_per_t
        manufacture_t = mass_t * foils.kg_co2e_per_t / 1000
        assets.append(Asset("foils", price_eur, manufacture_t, price_eur * foils.upkeep_share))
    return assets


def estimated_displacement_t(hull: HullInputs) -> Array:
    """Loaded mass from what else is known. Expect an error of 25 %."""
    length_m, beam_m = hull.length_m, hull.beam_m
    catamaran_t = 0.15 * (length_m / 0.95 * beam_m) ** 1.17
    # That law is for ferries, and would make a small catamaran fuller than any that is built.
    catamaran_t = np.minimum(catamaran_t, (length_m / 6.3) ** 3 / m3_per_t(hull))
    by_length_t = 0.058 * length_m**2.256  # fast monohulls; Grubišić and Begović 2012
    ratio = given_or(hull.beam_draught_ratio, usual(hull, "beam_draught_ratio"))
    is_fast = hull.vessel_type.is_("semi-displacement", "catamaran")
    draught_m = given_or(hull.draught_m, pick(is_fast, np.nan, beam_m / ratio))
    boxed_t = usual_block(hull) * length_m * beam_m * draught_m * hull.water_density_kg_m3 / 1000
    design_kw = hull.design_load * hull.installed_power_kw
    powered_t = (ADMIRALTY_COEFFICIENT * design_kw / hull.design_speed_kn**3) ** 1.5
    return given_or(pick(hull.hulls == 2, catamaran_t, given_or(boxed_t, by_length_t)), powered_t)


def windage_m2(hull: HullInputs) -> Array:
    """Frontal area above water: as given, or from the beam."""
    usual_m2 = given_or(usual(hull, "frontal_factor") * hull.beam_m**2, 0.0)
    return given_or(hull.frontal_area_m2, usual_m2)


def frontal_area_m2(hull: HullInputs) -> Array:
    """The area whose drag in still air is added. A known power already includes it."""
    is_included = hull.model.is_("reference-power") & ~is_given(hull.frontal_area_m2)
    return pick(is_included, 0.0, windage_m2(hull))


def power_space_m3(hull: HullInputs) -> Array:
    """As given, or scaled by type from the 100 m3 of a 35 by 9 m catamaran."""
    usual_m3 = usual(hull, "space_factor") * (hull.length_m * hull.beam_m) ** 1.5
    return given_or(hull.power_space_m3, given_or(usual_m3, 0.3 * hull.platform_t))
