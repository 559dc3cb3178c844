"""What a sailing yacht reports."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from evaluators.arrays import Array, is_given
from evaluators.declare import Rule, output
from evaluators.findings import Vocabulary

MOST_SETTINGS = 8  # of a user's turbine in one quadrant


@dataclass(frozen=True)
class SailingOutputs:
    """The mean crossing. All of it is blank for a vessel without sails."""

    crossing_success_pct: Array = output(
        "Crossing success", "%", "Chance that the battery never runs empty on a crossing."
    )
    empty_battery_hours: Array = output(
        "Empty battery", "h", "Time of a crossing with an empty battery, motoring included."
    )
    unserved_kwh: Array = output(
        "Unserved energy", "kWh", "Hotel energy under sail that the plant has to make, a crossing."
    )
    mean_speed_kn: Array = output("Mean speed", "kn", "Over a crossing, under sail and power.")
    motoring_pct: Array = output("Motoring", "%", "Share of the time under power.")
    free_sailing_pct: Array = output("Free sailing", "%", "Under sail without generating.")
    generating_pct: Array = output("Generating", "%", "Under sail with the turbines at work.")
    generated_kw: Array = output("Generated power", "kW", "Mean on the DC bus while generating.")
    speed_loss_kn: Array = output("Speed lost", "kn", "Mean while generating.")
    turbine_peak_kw: Array = output(
        "Turbine peak",
        "kW",
        "Most that one turbine could give on the route. Its motor takes no more than its rating.",
    )
    generator_length_m: Array = output(
        "Generator length", "m", "Of a machine for that peak, which is 0.44 times as wide."
    )
    tank_kwh: Array = output("Yacht's tank", "kWh", "Lower heating value when full.")


def _rule(key: str, message: str, broken: Callable[[Any], Array]) -> Rule:
    def under_sail(inputs: Any) -> Array:
        enabled = inputs.sailing.enabled
        return enabled & broken(inputs) if enabled.any() else np.False_

    return Rule(key, message, under_sail)


def _lacks_settings(inputs: Any) -> Array:
    if (table := inputs.sailing.turbine_table) is None:
        return np.False_
    first, third = (np.count_nonzero(table["quadrant"] == quadrant) for quadrant in (1, 3))
    is_sound = first + third == len(table["quadrant"]) and max(first, third) <= MOST_SETTINGS
    return (np.array([first, third])[inputs.sailing.quadrant.code] == 0) | (not is_sound)


VOCABULARY = Vocabulary(
    outputs=(SailingOutputs,),
    constraints={
        "crossing_length": "The crossing lasts more than 1,000 spells of wind. Lengthen "
        "sailing.spell_hours.",
    },
    validity={
        "delft": "Froude number up to 0.45, length over beam 2.7-5.0, slenderness 4.3-8.5, "
        "prismatic coefficient 0.52-0.60, centre of buoyancy 0-8 % aft (Keuning and Sonnenberg "
        "1998).",
        "stand_in_hull": "Speed under sail comes from a stand-in hull and rig of typical "
        "proportions, checked against no real yacht. Give sailing.polar to replace them.",
        "turbine_diameter": "The effect of propeller diameter on generating is not validated, not "
        "even its direction. Every yacht that generates carries this flag.",
        "polar": "Winds up to the polar's last column, for nine tenths of the time. Beyond it the "
        "speed is held.",
    },
    rules=(
        Rule(
            "hull.hulls",
            "is 2, and the delft hull is a monohull. Set it to 1.",
            lambda inputs: inputs.hull.model.is_("delft") & (inputs.hull.hulls == 2),
        ),
        _rule(
            "hull.model",
            'is {hull.model}, and a sailing yacht needs model = "delft". Calibrate it with '
            "hull.known_speed_kn and hull.known_power_kw if you know them.",
            lambda inputs: ~inputs.hull.model.is_("delft"),
        ),
        _rule(
            "hull.hydrofoils",
            "cannot be combined with sails. Set hydrofoils = false.",
            lambda inputs: inputs.hull.hydrofoils,
        ),
        _rule(
            "sailing.sail_area_m2",
            "is missing. Give the upwind sail area, such as sail_area_m2 = 650, or sailing.polar.",
            lambda inputs: ~is_given(inputs.sailing.sail_area_m2) & (inputs.sailing.polar is None),
        ),
        _rule(
            "service.blocks",
            "cannot describe a crossing under sail. Give service.distance_nm and service.speed_kn.",
            lambda inputs: np.bool_(inputs.service.blocks is not None),
        ),
        _rule(
            "service.distance_nm",
            "is 0. Give the length of a crossing, such as distance_nm = 3200.",
            lambda inputs: inputs.service.distance_nm == 0,
        ),
        _rule(
            "service.work_minutes",
            "has no place in a yacht's year. Leave it out; see sailing.anchor_hours_per_year.",
            lambda inputs: inputs.service.work_minutes > 0,
        ),
        _rule(
            "service.current_kn",
            "is not modelled under sail. Leave it out, and give the distance through the water.",
            lambda inputs: inputs.service.current_kn > 0,
        ),
        _rule(
            "heating.type",
            "is not modelled under sail. Leave it out, and count heating in service.hotel_kw.",
            lambda inputs: ~inputs.heating.type.is_("none"),
        ),
        _rule(
            "propulsor.type",
            "is {propulsor.type}, which has no turbine data. Choose propeller or pod.",
            lambda inputs: ~inputs.propulsor.type.is_("propeller", "pod"),
        ),
        _rule(
            "propulsor.efficiency",
            "hides the propeller that a yacht generates with. Leave it out.",
            lambda inputs: is_given(inputs.propulsor.efficiency),
        ),
        _rule(
            "sailing.quadrant",
            "is third, which fixed blades reach only on a pod. Set sailing.pitch to controllable, "
            "or propulsor.type to pod.",
            lambda inputs: (
                inputs.sailing.quadrant.is_("third")
                & inputs.sailing.pitch.is_("fixed")
                & ~inputs.propulsor.type.is_("pod")
            ),
        ),
        _rule(
            "sailing.turbine_table",
            f"needs 1 to {MOST_SETTINGS} rows for the {{sailing.quadrant}} quadrant, and a "
            "quadrant of 1 or 3 in every row.",
            _lacks_settings,
        ),
        _rule(
            "sailing.generating_threshold",
            "is {sailing.generating_threshold}, where the yacht already motors. Raise it to "
            "sailing.motoring_threshold or more.",
            lambda inputs: inputs.sailing.generating_threshold < inputs.sailing.motoring_threshold,
        ),
        _rule(
            "sailing.furl_wind_kn",
            "is {sailing.furl_wind_kn} kn, before reefing starts. Raise it above "
            "sailing.reef_wind_kn.",
            lambda inputs: (
                (inputs.sailing.furl_wind_kn <= inputs.sailing.reef_wind_kn)
                & (inputs.sailing.polar is None)
            ),
        ),
        _rule(
            "plant.fuel",
            "is electricity, and a yacht needs a fuel to motor through calms. Choose one; the "
            "battery is storage.capacity_kwh.",
            lambda inputs: inputs.plant.fuel.is_("electricity"),
        ),
        _rule(
            "plant.battery_share",
            "means nothing under sail, where the wind rules the battery. Leave it out.",
            lambda inputs: inputs.plant.battery_share > 0,
        ),
        _rule(
            "storage.range_nm",
            "means nothing under sail. Give the battery as storage.capacity_kwh, and the tank as "
            "sailing.motoring_range_nm.",
            lambda inputs: is_given(inputs.storage.range_nm),
        ),
        _rule(
            "storage.battery_kwh",
            "is for hybrids. Give a yacht's battery as storage.capacity_kwh.",
            lambda inputs: (
                is_given(inputs.storage.battery_kwh)
                & (inputs.storage.battery_kwh != inputs.storage.capacity_kwh)
            ),
        ),
    ),
)
