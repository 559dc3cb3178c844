"""The `[drive]` section, and the classes of motor."""

from dataclasses import dataclass

from evaluators.arrays import Array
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
from evaluators.power.inputs import is_mechanical
from evaluators.propulsion.inputs import GEARED

MOTOR = Condition("electric motors", lambda inputs: ~is_mechanical(inputs))


@dataclass(frozen=True)
class DriveInputs:
    """Motors, inverters, gearboxes and shafts. Ratings are those of one shaft."""

    motor: Choice = choice(
        "permanent-magnet", (), "Class of motor.", shelf="motor", used_with=MOTOR
    )
    motor_kw: Array = number(
        None,
        "kW",
        0.1,
        50_000,
        "Continuous rating. Unset, it is sized.",
        used_with=MOTOR,
        sized_as="motor_kw",
    )
    motor_torque_nm: Array = number(
        None,
        "N m",
        0.1,
        1e7,
        "Continuous torque. Unset, it is sized.",
        used_with=MOTOR,
        sized_as="motor_torque_nm",
    )
    max_rpm: Array = number(
        None,
        "rpm",
        50,
        20_000,
        "An engine's rated speed or a motor's limit. Unset, a motor has the usual one for its "
        "power, and an engine the one that suits its gear ratio, down to 0.45 of the usual.",
        sized_as="max_rpm",
    )
    torque_curve: Table | None = table(
        (Column("rpm", "rpm", 0, 20_000), Column("torque_nm", "N m", 0, 1e7)),
        "A given motor's continuous torque. Its ratings and speed limit follow, unless given too.",
        grid=("rpm",),
        used_with=MOTOR,
    )
    copper_loss_w_per_nm2: Array = number(
        None,
        "W/(N m)2",
        0,
        1000,
        "A given motor's loss over its torque squared. Unset, from its class and size.",
        used_with=MOTOR,
    )
    drag_torque_nm: Array = number(
        None,
        "N m",
        0,
        1e6,
        "Its iron and friction loss over its speed. Unset, from its class and size.",
        used_with=MOTOR,
    )
    efficiency_map: Table | None = table(
        (
            Column("rpm", "rpm", 0, 20_000),
            Column("torque_nm", "N m", 0, 1e7),
            Column("efficiency", "-", 0.05, 1),
        ),
        "A given motor's efficiency on a full grid, in place of its losses. The edges are held.",
        grid=("rpm", "torque_nm"),
        used_with=MOTOR,
    )
    find_top_speed: Array = switch(
        False,
        "Compute top_speed_kn, which nearly doubles the time taken. A limit or objective on it, "
        "or a torque curve, does so too.",
    )
    engine_torque_share: Array = number(
        0.9, "-", 0.3, 1, "Share of an engine's torque envelope that service may use."
    )
    gearbox_torque_nm: Array = number(
        None,
        "N m",
        0.1,
        1e8,
        "Rated output torque. Unset, it is sized.",
        used_with=GEARED,
        sized_as="gearbox_torque_nm",
    )
    gearbox_mass_factor: Array = number(
        0.153,
        "-",
        0,
        1,
        "0.153 for an iron case, about 0.08 for light alloy.",
        used_with=GEARED,
        source="fitted to the Twin Disc MGX-5321 DC",
    )
    gearbox_eur_per_kg: Array = number(
        35, "EUR/kg", 0, 1000, "About 70 for light alloy.", used_with=GEARED, likely=(18, 70)
    )
    bevel_meshes: Array = integer(
        None,
        0,
        4,
        "1 in an L-drive, 2 in a Z-drive. Unset, 2 in a geared pod or for a propeller on foils, "
        "and otherwise 0.",
    )
    gearbox_efficiency: Array = number(
        None, "-", 0.5, 1, "Of all gears together, in place of their loss model."
    )
    shaft_efficiency: Array = number(0.98, "-", 0.5, 1, "Of bearings and seals.")
    inverter_efficiency: Array = number(0.98, "-", 0.5, 1, "DC bus to motor.", used_with=MOTOR)
    inverter_eur_per_kw: Array = number(
        100, "EUR/kW", 0, 10_000, "Price of the inverter.", used_with=MOTOR, likely=(50, 200)
    )
    bow_thruster_kw: Array = number(
        0, "kW", 0, 20_000, "Electric power of all bow thrusters.", source=CONVENTION
    )
    kg_co2e_per_kg: Array = number(5, "kg CO2e/kg", 0, 100, "Emissions of making the drive.")
    efficiency: Array = number(
        None,
        "-",
        0.1,
        1,
        "From the engine or DC bus to the propulsor, in place of the loss models.",
    )
    kg_per_kw: Array = number(
        None, "kg/kW", 0, 200, "Mass of drive and propulsors, in place of the mass models."
    )
    price_eur_per_kw: Array = number(
        None, "EUR/kW", 0, 100_000, "Price of drive and propulsors, in place of the price models."
    )


@dataclass(frozen=True)
class MotorClass:
    """A class of electric motor."""

    mass_factor: Array = number(
        None, "-", 0, 20, "Mass in kg over rated torque in N m to the 0.813."
    )
    w_per_kg: Array = number(None, "W/kg", 10, 50_000, "Most power that a kilogram gives.")
    loss_factor: Array = number(1, "-", 0, 10, "Losses over those of a permanent-magnet motor.")
    price_eur_per_kg: Array = number(None, "EUR/kg", 0, 10_000, "Price by mass.")
    price_eur_per_kw: Array = number(None, "EUR/kW", 0, 10_000, "Further price by rating.")
