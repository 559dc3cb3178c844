"""The `[heating]` section."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import Choice, Condition, choice, number

_JACOBS = "Jacobs 2015"
HEATED = Condition("heating", lambda inputs: ~inputs.heating.type.is_("none"))
WARM_AIR = Condition("a heated cabin", lambda inputs: ~inputs.heating.type.is_("none", "seats"))
SEATS = Condition("seat heating", lambda inputs: inputs.heating.type.is_("seats"))
BURNER = Condition("a diesel heater", lambda inputs: inputs.heating.type.is_("diesel"))


@dataclass(frozen=True)
class HeatingInputs:
    """Heating through the seasons, on top of the hotel load."""

    type: Choice = choice(
        "none",
        ("none", "heat-pump", "resistive", "seats", "diesel"),
        "None also serves where the hotel load includes it, or an engine's waste heat does it.",
    )
    cabin_c: Array = number(20, "C", 5, 30, "Temperature inside.", used_with=HEATED, source=_JACOBS)
    coldest_c: Array = number(
        0,
        "C",
        -50,
        30,
        "Outside on the day that sizes heater, plant and store.",
        used_with=HEATED,
        source=_JACOBS,
    )
    winter_c: Array = number(
        3.5, "C", -50, 40, "Mean outside in the coldest month.", used_with=HEATED, likely=(1, 6)
    )
    summer_c: Array = number(
        18, "C", -20, 45, "Mean outside in the warmest month.", used_with=HEATED
    )
    cabin_m3: Array = number(
        None, "m3", 1, 1e6, "Heated volume. Unset, 1.36 m3 a passenger.", used_with=WARM_AIR
    )
    walls_w_per_k: Array = number(
        None,
        "W/K",
        0,
        1e6,
        "Loss through windows, walls and roof. Unset, 142 W/K for 136 m3, scaled by surface.",
        used_with=WARM_AIR,
    )
    floor_kw: Array = number(
        None,
        "kW",
        0,
        1e4,
        "Loss to the water while the heating runs. Unset, 0.816 kW for 136 m3, scaled by surface.",
        used_with=WARM_AIR,
    )
    air_changes_per_hour: Array = number(
        1.3, "1/h", 0, 50, "Draught through doors and gaps.", used_with=WARM_AIR, source=_JACOBS
    )
    fresh_air_kg_s: Array = number(
        None,
        "kg/s",
        0,
        1000,
        "Outside air that the heater blows in. Unset, 0.002 kg/s for each m3.",
        used_with=WARM_AIR,
    )
    seat_w: Array = number(
        70, "W", 0, 500, "Of one seat on the coldest day.", used_with=SEATS, source=_JACOBS
    )
    burner_efficiency: Array = number(
        0.9, "-", 0.3, 1, "Heat over fuel energy.", used_with=BURNER, source=_JACOBS
    )
    price_eur_per_kw: Array = number(
        None,
        "EUR/kW",
        0,
        1e5,
        "Installed, by heat output. Unset, 1200 for a heat pump, 150 resistive, 3570 for seats "
        "(250 each) and 400 for a diesel heater.",
        used_with=HEATED,
    )
