"""The `[sailing]` section."""

from dataclasses import dataclass
from typing import Any

from evaluators.arrays import Array
from evaluators.declare import (
    CONVENTION,
    Choice,
    Column,
    Condition,
    Table,
    choice,
    number,
    switch,
    table,
)

SAILS = Condition("sails", lambda inputs: inputs.sailing.enabled)
SAIL_MODEL = Condition(
    "sails without a polar", lambda inputs: inputs.sailing.enabled & (inputs.sailing.polar is None)
)
POLAR = Condition(
    "a polar", lambda inputs: inputs.sailing.enabled & (inputs.sailing.polar is not None)
)
WEIBULL = Condition(
    "sails without a wind table",
    lambda inputs: inputs.sailing.enabled & (inputs.sailing.wind is None),
)
WIND_TABLE = Condition(
    "a wind table", lambda inputs: inputs.sailing.enabled & (inputs.sailing.wind is not None)
)
WIND_ANGLE = Column("wind_angle_deg", "deg", 0, 180)
WIND_SPEED = Column("wind_speed_kn", "kn", 0, 120)
BOAT_SPEED = Column("boat_speed_kn", "kn", 0, 70)
TIME_SHARE = Column("share", "-", 0, 1e12)
_THESIS = "van der Plas 2023"


def _number(default: Any, unit: str, low: float, high: float, meaning: str, **more: Any) -> Any:
    return number(default, unit, low, high, meaning, **{"used_with": SAILS, **more})


@dataclass(frozen=True)
class SailingInputs:
    """Rig, wind, turbine and year of a yacht. A trip of `[service]` is one crossing."""

    enabled: Array = switch(
        False,
        "Sail, with the propellers as turbines. Unset, true if a sail area or a polar is given.",
        splits=True,
    )
    sail_area_m2: Array = _number(None, "m2", 1, 20_000, "Upwind sail area.")
    mast_height_m: Array = _number(
        None, "m", 3, 150, "Above the water. Unset, from the length.", used_with=SAIL_MODEL
    )
    reef_wind_kn: Array = _number(
        18, "kn", 1, 80, "True wind in which reefing starts.", used_with=SAIL_MODEL, source=_THESIS
    )
    furl_wind_kn: Array = _number(
        40,
        "kn",
        2,
        120,
        "True wind in which no sail is left. A polar that goes further is followed to its end.",
        source=_THESIS,
    )
    polar: Table | None = table(
        (WIND_ANGLE, WIND_SPEED, BOAT_SPEED),
        "The baseline's speed in calm water, in place of the sail model: a .pol, CSV, .xlsx or ORC "
        "JSON file.",
        grid=(WIND_ANGLE.name, WIND_SPEED.name),
        reader="polar",
        used_with=SAILS,
    )
    polar_sail_area_m2: Array = _number(
        None,
        "m2",
        1,
        20_000,
        "Sail area that the polar holds for. Unset, the baseline's.",
        used_with=POLAR,
    )
    polar_disc_area_m2: Array = _number(
        None,
        "m2",
        0,
        500,
        "Disc area of the feathered propellers that the polar includes. Unset, the baseline's.",
        used_with=POLAR,
    )
    mass_slows: Array = switch(
        True,
        "False sails every design at the baseline's mass, as when a battery replaces ballast.",
        used_with=SAILS,
    )

    wind: Table | None = table(
        (WIND_ANGLE, WIND_SPEED, TIME_SHARE),
        "The route's share of time in each bin of true wind at 10 m, in any unit, in place of the "
        "Weibull distribution.",
        reader="wind",
        used_with=SAILS,
    )
    wind_is_binned: Array = switch(
        True,
        "Each speed of that table stands for a bin around it. False takes it as exact, so that "
        "results move in steps.",
        used_with=WIND_TABLE,
        splits=True,
    )
    wind_scale_kn: Array = _number(
        16.134,
        "kn",
        1,
        50,
        "Weibull scale of the true wind at 10 m, about 1.12 times its mean. The default wind is "
        "fitted to a trade-wind crossing.",
        used_with=WEIBULL,
        likely=(13, 19),
    )
    wind_shape: Array = _number(
        3, "-", 1, 8, "Weibull shape: 2 in changeable winds, 3 in trades.", used_with=WEIBULL
    )
    wind_angle_deg: Array = _number(
        180, "deg", 0, 180, "Prevailing true wind angle; 0 is from ahead.", used_with=WEIBULL
    )
    wind_concentration: Array = _number(
        3.65,
        "-",
        0,
        30,
        "Of the angles around it (von Mises); 0 is wind from all sides alike.",
        used_with=WEIBULL,
    )
    spell_hours: Array = _number(
        3,
        "h",
        1,
        240,
        "How long one wind lasts. Longer spells ask for a larger battery.",
        source=_THESIS,
        likely=(3, 24),
    )
    crossing_hours: Array = _number(
        None, "h", 1, 8000, "Duration of a crossing. Unset, the distance over the mean speed."
    )
    motoring_threshold: Array = _number(
        0.8,
        "-",
        0.2,
        1.5,
        "The yacht motors where it would sail slower than this share of service.speed_kn.",
        source=_THESIS,
    )
    generating_threshold: Array = _number(
        1.2,
        "-",
        0.2,
        4,
        "It generates where it still holds this share of service.speed_kn.",
        source=_THESIS,
    )

    quadrant: Choice = choice(
        "first",
        ("first", "third"),
        "First is an ordinary propeller windmilling. Third turns the blades or the pod around, so "
        "that the camber suits a turbine.",
        aliases={"1": "first", "q1": "first", "3": "third", "q3": "third"},
        used_with=SAILS,
    )
    pitch: Choice = choice(
        "controllable",
        ("controllable", "fixed"),
        "Controllable blades take the best pitch, and feather. Fixed ones generate at "
        "propulsor.pitch_ratio, and otherwise spin freely.",
        used_with=SAILS,
    )
    turbine_table: Table | None = table(
        (
            Column("quadrant", "1 or 3", 1, 3),
            Column("power_coefficient", "-", 0.01, 0.5926),
            Column("efficiency", "-", 0.01, 1),
        ),
        "Settings of your own turbine, in place of the B4-70 series. Efficiency is shaft power "
        "over drag times inflow speed.",
        used_with=SAILS,
    )
    feathered_drag: Array = _number(
        0.161,
        "-",
        0,
        1,
        "Drag coefficient of feathered blades, shaft and struts on the disc area. Half of it "
        "remains while generating.",
        source=f"fitted to {_THESIS}",
        likely=(0.1, 0.2),
    )
    generating_efficiency: Array = _number(
        0.85, "-", 0.1, 1, "From the propeller's hub to the DC bus.", likely=(0.75, 0.9)
    )

    motoring_range_nm: Array = _number(
        None,
        "NM",
        1,
        50_000,
        "Range under power, which sizes the tank. Unset, a whole crossing and the reserve.",
        replaces=("tank_kwh",),
    )
    tank_kwh: Array = _number(
        None,
        "kWh",
        1,
        1e9,
        "Lower heating value of the full tank.",
        replaces=("motoring_range_nm",),
        sized_as="tank_kwh",
    )
    backup_efficiency: Array = _number(
        None, "-", 0.05, 1, "Of the plant on the hotel load alone. Unset, from its part-load curve."
    )
    anchor_hours_per_year: Array = _number(
        2978,
        "h/year",
        0,
        8700,
        "Time at anchor. What is left of the year is spent in harbour, on shore power.",
        source=_THESIS,
    )
    anchor_stay_hours: Array = _number(
        72,
        "h",
        1,
        8760,
        "Time at anchor between two charges ashore. The plant runs once the battery is empty.",
        likely=(24, 240),
    )

    rig_kg_per_m2: Array = _number(
        25, "kg/m2", 0, 500, "Mast, sails and the ballast that they ask for.", likely=(15, 45)
    )
    rig_eur_per_m2: Array = _number(
        1200, "EUR/m2", 0, 1e5, "Mast, rigging, winches and that ballast.", likely=(400, 2500)
    )
    rig_kg_co2e_per_m2: Array = _number(
        150, "kg CO2e/m2", 0, 1e4, "Emissions of making them.", likely=(80, 300)
    )
    sails_eur_per_m2: Array = _number(250, "EUR/m2", 0, 1e4, "A suit of sails.", likely=(80, 500))
    sails_kg_co2e_per_m2: Array = _number(
        20, "kg CO2e/m2", 0, 1000, "Emissions of making it.", likely=(8, 40)
    )
    sails_life_years: Array = _number(6, "year", 0.5, 100, "Time between suits.", likely=(3, 10))
    controllable_pitch_eur_per_kw: Array = _number(
        110, "EUR/kW", 0, 1e4, "Price over that of fixed blades.", likely=(70, 140)
    )
    reversing_eur_per_kw: Array = _number(
        150,
        "EUR/kW",
        0,
        1e4,
        "Further price of blades that turn into the third quadrant. A pod needs none.",
        likely=(50, 400),
    )
    usual_hotel_kw: Array = _number(
        None,
        "kW",
        0.01,
        1e5,
        "Hotel load with ordinary equipment. Given, a lower service.hotel_kw has to be paid for.",
        source=CONVENTION,
    )
    hotel_saving_eur_per_kw: Array = _number(
        15_000,
        "EUR/kW",
        0,
        1e6,
        "Price of each kW saved when that load is cut by 30 %. It is in proportion to the cut.",
        likely=(5000, 40_000),
    )
