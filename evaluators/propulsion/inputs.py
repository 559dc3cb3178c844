"""The `[propulsor]` section, and its catalogue item."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from evaluators.arrays import Array, is_given
from evaluators.declare import (
    CONVENTION,
    Choice,
    Column,
    Condition,
    Table,
    choice,
    integer,
    number,
    switch,
    table,
)

SCREW = Condition(
    "propellers",
    lambda inputs: ~inputs.propulsor.type.is_("waterjet") & ~is_given(inputs.propulsor.efficiency),
)
SERIES = Condition(
    "propellers without an open-water table",
    lambda inputs: SCREW.holds(inputs) & (inputs.propulsor.open_water_table is None),
)
B_SERIES = Condition(
    "open propellers and pods without an open-water table",
    lambda inputs: SERIES.holds(inputs) & ~inputs.propulsor.type.is_("ducted"),
)
FREE_AREA = Condition(
    "propellers other than the ducted series",
    lambda inputs: SCREW.holds(inputs) & (B_SERIES.holds(inputs) | ~SERIES.holds(inputs)),
)
WATERJET = Condition("waterjets", lambda inputs: inputs.propulsor.type.is_("waterjet"))
GEARED = Condition("a gearbox", lambda inputs: ~inputs.propulsor.direct_drive)


def pairs(count: Array) -> Array:
    """The drag of shafts, brackets and pods, over that of a twin installation's."""
    return np.maximum(count / 2, 1.0)


def has_fixed_efficiency(inputs: Any) -> Array:
    """Where one efficiency stands in for the propulsor: given, or because nothing else is."""
    propulsor = inputs.propulsor
    is_unknown = (
        inputs.hull.model.is_("reference-power")
        & propulsor.type.is_("propeller")
        & ~is_given(propulsor.diameter_m)
        & ~is_given(propulsor.pitch_ratio)
    )
    return is_given(propulsor.efficiency) | is_unknown


@dataclass(frozen=True)
class PropulsorInputs:
    """The propulsors, all alike, and their gearing."""

    type: Choice = choice(
        "propeller", ("propeller", "ducted", "pod", "waterjet"), "Kind of propulsor.", splits=True
    )
    count: Array = integer(
        2, 1, 8, "Propulsors, each with its own engine or motor. Unset, by type."
    )
    diameter_m: Array = number(
        None,
        "m",
        0.1,
        12,
        "Diameter. Unset, it is matched.",
        used_with=SCREW,
        sized_as="diameter_m",
    )
    pitch_ratio: Array = number(
        None,
        "-",
        0.3,
        2,
        "Pitch over diameter; the series cover 0.5-1.4, ducted 0.6-1.4. Unset, it is matched.",
        used_with=SERIES,
        sized_as="pitch_ratio",
    )
    area_ratio: Array = number(
        None,
        "-",
        0.2,
        1.4,
        "Expanded blade area ratio; the series covers 0.3-1.05. Unset, what cavitation asks for.",
        used_with=FREE_AREA,
        sized_as="area_ratio",
    )
    blades: Array = integer(4, 2, 7, "Number of blades.", used_with=SCREW)
    reynolds_correction: Array = switch(
        False,
        "Correct the B-series to full scale, for smooth blades. It saves up to 4 % of power, "
        "most of which roughness takes back in service.",
        used_with=B_SERIES,
    )
    open_water_table: Table | None = table(
        (Column("advance_ratio", "-", 0, 5), Column("kt", "-", -1, 2), Column("kq", "-", 1e-5, 2)),
        "Your own propeller's curves, in place of the series. Thrust includes nozzle or pod.",
        grid=("advance_ratio",),
        used_with=SCREW,
    )
    max_diameter_m: Array = number(
        None, "m", 0.1, 12, "Largest that fits. Unset, estimated from the hull.", used_with=SCREW
    )
    shaft_depth_m: Array = number(
        None, "m", 0.05, 25, "Depth of the hub. Unset, estimated from the hull.", used_with=SCREW
    )
    cavitation_limit: Array = switch(True, "Hold the propulsor to its cavitation limit.")
    back_cavitation_pct: Array = number(
        10, "%", 2.5, 20, "Share of the blade's back that may cavitate.", used_with=SCREW
    )
    gear_ratio: Array = number(
        None,
        "-",
        1,
        20,
        "Engine or motor speed over propulsor speed. Unset, it is matched.",
        used_with=GEARED,
        sized_as="gear_ratio",
    )
    direct_drive: Array = switch(False, "Omit the gearbox.")
    wake_fraction: Array = number(None, "-", -0.1, 0.6, "Taylor's w. Unset, from the hull.")
    thrust_deduction: Array = number(None, "-", -0.1, 0.5, "t. Unset, from the hull.")
    rotative_efficiency: Array = number(
        None, "-", 0.8, 1.15, "Relative rotative efficiency. Unset, from the hull.", used_with=SCREW
    )
    efficiency: Array = number(
        None, "-", 0.05, 1, "Effective over delivered power, in place of the propulsor's model."
    )
    nozzle_area_m2: Array = number(
        None,
        "m2",
        0.001,
        10,
        "Of one jet. Unset, it follows from the jet speed ratio.",
        used_with=WATERJET,
        sized_as="nozzle_area_m2",
    )
    jet_speed_ratio: Array = number(
        None,
        "-",
        1.1,
        4,
        "Jet speed over ship speed at cruise. Unset, 1.7, or less if the pump would cavitate.",
        used_with=WATERJET,
    )
    jet_efficiency_table: Table | None = table(
        (Column("speed_kn", "kn", 0, 100), Column("efficiency", "-", 0.01, 1)),
        "A maker's effective over delivered power, in place of momentum theory.",
        grid=("speed_kn",),
        used_with=WATERJET,
    )


@dataclass(frozen=True)
class PropulsorPrice:
    """Mass and price of a kind of propulsor, with shaft and steering but no gearbox."""

    price_eur_per_kw: Array = number(0, "EUR/kW", 0, 10_000, "Price by rating.", source=CONVENTION)
    price_eur_per_kg: Array = number(0, "EUR/kg", 0, 10_000, "Price by mass.", source=CONVENTION)
    kg_per_kw: Array = number(
        0, "kg/kW", 0, 100, "Mass by rating; a jet has its own law.", source=CONVENTION
    )
    kg_per_m3: Array = number(
        0, "kg/m3", 0, 5000, "Further mass, by area ratio times diameter cubed.", source=CONVENTION
    )
