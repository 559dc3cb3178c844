"""The drive stage: from the propulsor's shaft to the engine's flange or the DC bus."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import (
    Array,
    given_or,
    is_given,
    join_points,
    peak,
    pick,
    some,
)
from evaluators.constants import RAD_S_PER_RPM
from evaluators.grids import Grid
from evaluators.inputs import Inputs
from evaluators.power.inputs import is_mechanical
from evaluators.power.loads import DriveLoad
from evaluators.propulsion import machines
from evaluators.propulsion.drive_inputs import DriveInputs, MotorClass
from evaluators.propulsion.inputs import PropulsorPrice
from evaluators.propulsion.shaft import Propulsor, Shaft

MATCHED_MOTOR_RPM = 1500.0


@dataclass(frozen=True)
class Drive:
    """The drive's inputs, looked up once."""

    given: DriveInputs
    motor: MotorClass | None  # None where engines turn the shafts
    price: PropulsorPrice
    shafts: Array
    is_geared: Array
    gear_ratio: Array  # NaN where it is to be matched
    gearbox_shape: Array  # of that ratio
    bevel_meshes: Array
    max_load: Array
    is_medium_speed: Array
    manoeuvring_share: Array
    matched_rad_s: Array  # the motor speed that an unset gear ratio aims at


@dataclass(frozen=True)
class Gears:
    """What a gearbox's losses depend on."""

    ratio: Array
    rating_kw: Array
    rated_shaft_rad_s: Array


@dataclass(frozen=True)
class SizedDrive:
    """One shaft line as built. Its points are the blocks, manoeuvring, and any brief ones."""

    load: DriveLoad
    mass_t: Array  # of all shaft lines
    installed_kw: Array  # their input over the allowed load
    brake_kw: Array
    speed_rad_s: Array  # of the engine or motor
    shaft_torque_nm: Array
    steady: int
    gear_ratio: Array
    gears: Gears
    max_rad_s: Array
    shaft_rating_kw: Array
    slow_engine_kw: Array  # the rating, times how much larger a slow engine is than the usual one
    gearbox_torque_nm: Array
    gearbox_kg: Array
    propulsor_kg: Array
    motor_kw: Array = 0.0
    motor_torque_nm: Array = 0.0
    motor_kg: Array = 0.0


def prepare_drive(inputs: Inputs) -> Drive:
    """Look up what does not depend on mass."""
    propulsor, catalogue = inputs.propulsor, inputs.catalogue
    by_engine = is_mechanical(inputs).all()
    # A geared pod is a Z-drive; a direct one holds its motor.
    has_bevels = pick(propulsor.type.is_("pod"), ~propulsor.direct_drive, inputs.hull.hydrofoils)
    given, matched_rpm = inputs.drive, MATCHED_MOTOR_RPM
    if not by_engine and (curve := given.torque_curve) is not None:
        rpm = np.union1d(curve["rpm"], np.linspace(0, curve["rpm"][-1], 200))
        power_kw = rpm * RAD_S_PER_RPM * np.interp(rpm, curve["rpm"], curve["torque_nm"]) / 1000
        matched_rpm = rpm[np.argmax(power_kw >= 0.99 * power_kw.max())]
        given = replace(
            given,
            motor_kw=given_or(given.motor_kw, power_kw.max()),
            motor_torque_nm=given_or(given.motor_torque_nm, curve["torque_nm"].max()),
            max_rpm=np.fmin(given.max_rpm, rpm[-1]),
        )
    elif not by_engine:  # a motor of given power and torque gives both at its base speed
        base_rpm = 1000 * given.motor_kw / given.motor_torque_nm / RAD_S_PER_RPM
        matched_rpm = given_or(base_rpm, matched_rpm)
    gear_ratio = pick(propulsor.direct_drive, np.float64(1), propulsor.gear_ratio)
    return Drive(
        given=given,
        motor=None if by_engine else catalogue.motor.items(inputs.drive.motor.code),
        price=catalogue.propulsor.item(propulsor.type.name),
        shafts=propulsor.count,
        is_geared=~propulsor.direct_drive,
        gear_ratio=gear_ratio,
        gearbox_shape=machines.gearbox_shape(gear_ratio),
        bevel_meshes=given_or(inputs.drive.bevel_meshes, 2.0 * has_bevels),
        max_load=inputs.plant.max_load,
        is_medium_speed=inputs.plant.engine_speed.is_("medium"),
        manoeuvring_share=inputs.service.manoeuvring_power_share,
        matched_rad_s=matched_rpm * RAD_S_PER_RPM,
    )


def size_drive(drive: Drive, propulsor: Propulsor, shaft: Shaft, blocks: int) -> SizedDrive:
    """Size a shaft line for its largest demands, and add its losses.

    Ratings lie on the propeller law through the steady peak, at that power over the allowed load.
    """
    given, steady = drive.given, blocks + 1
    # Manoeuvring lies on the propeller law through the cruise.
    share = np.maximum(drive.manoeuvring_share, 1e-12)
    delivered_kw = _with_manoeuvring(shaft.power_kw, blocks, share)
    shaft_rad_s = _with_manoeuvring(shaft.speed_rad_s, blocks, np.cbrt(share))
    shaft_kw = delivered_kw / given.shaft_efficiency
    shaft_torque_nm = 1000 * shaft_kw / shaft_rad_s
    speed_load = np.cbrt(drive.max_load)
    brief = 1.0 if drive.motor is None else machines.BRIEF_OVERLOAD
    shaft_rating_kw = rating_for(shaft_kw, steady, drive.max_load, brief)
    gearbox_torque_nm = given_or(
        given.gearbox_torque_nm, rating_for(shaft_torque_nm, steady, speed_load**2, brief)
    )
    rated_shaft_rad_s = rating_for(shaft_rad_s, steady, speed_load, 1.0)

    if drive.motor is None:
        usual_rpm = machines.engine_rated_rpm(
            rating_kw=shaft_rating_kw, is_medium_speed=drive.is_medium_speed
        )
    else:
        usual_rpm = machines.motor_max_rpm(given_or(given.motor_kw, shaft_rating_kw))
    usual_rad_s = usual_rpm * RAD_S_PER_RPM
    max_rad_s = given_or(given.max_rpm * RAD_S_PER_RPM, usual_rad_s)
    ratio, shape = drive.gear_ratio, drive.gearbox_shape
    if some(np.isnan(ratio)):
        aim_rad_s = max_rad_s
        if drive.motor is not None:
            aim_rad_s = np.minimum(max_rad_s, drive.matched_rad_s)
        ratio = given_or(ratio, np.clip(aim_rad_s / rated_shaft_rad_s, 1, 20))
        shape = machines.gearbox_shape(ratio)
    slow_engine_kw = 0.0
    if drive.motor is None:
        slowest_rad_s = machines.SLOWEST_ENGINE_SHARE * usual_rad_s
        suited_rad_s = np.clip(rated_shaft_rad_s * ratio, slowest_rad_s, usual_rad_s)
        max_rad_s = given_or(given.max_rpm * RAD_S_PER_RPM, suited_rad_s)
        slow_engine_kw = shaft_rating_kw * np.maximum(usual_rad_s / max_rad_s - 1, 0)

    speed_rad_s = shaft_rad_s * ratio
    gears = Gears(ratio, shaft_rating_kw, rated_shaft_rad_s)
    brake_kw = _brake_kw(drive, gears, shaft_kw, shaft_rad_s)
    gearbox_kg = shape * machines.gearbox_size(gearbox_torque_nm)
    gearbox_kg = gearbox_kg * (given.gearbox_mass_factor * drive.is_geared)
    motor_kw = motor_torque_nm = motor_kg = engine_kw = least_engine_kw = 0.0
    if drive.motor is None:
        input_kw = brake_kw = _lumped(given, delivered_kw, brake_kw)
        by_torque_kw = engine_by_torque_kw(drive, brake_kw, speed_rad_s / max_rad_s)
        least_engine_kw = rating_for(by_torque_kw, steady, 1.0, 1.0)
        engine_kw = np.maximum(
            rating_for(by_torque_kw, steady, given.engine_torque_share, 1.0),
            rating_for(brake_kw, steady, drive.max_load, 1.0),
        )
    else:
        torque_nm = 1000 * brake_kw / speed_rad_s
        motor_kw = given_or(given.motor_kw, rating_for(brake_kw, steady, drive.max_load, brief))
        motor_torque_nm = given_or(
            given.motor_torque_nm, rating_for(torque_nm, steady, speed_load**2, brief)
        )
        input_kw = _bus_kw(drive, motor_torque_nm, delivered_kw, brake_kw, speed_rad_s)
        motor_kg = machines.motor_mass_kg(
            rated_torque_nm=motor_torque_nm,
            rating_kw=motor_kw,
            mass_factor=drive.motor.mass_factor,
            w_per_kg=drive.motor.w_per_kg,
        )

    load = DriveLoad(
        steady_kw=input_kw[:steady] * drive.shafts,
        brief_kw=peak(input_kw[steady:]) * drive.shafts if len(input_kw) > steady else 0.0,
        engine_kw=engine_kw * drive.shafts,
        least_engine_kw=least_engine_kw * drive.shafts,
    )
    installed_kw = peak(load.steady_kw) / drive.max_load
    propulsor_kg = propulsor.mass_kg(shaft, shaft_rating_kw)
    line_kg = propulsor_kg + gearbox_kg + motor_kg + machines.INVERTER_KG_PER_KW * motor_kw
    line_kg = line_kg + machines.SLOW_ENGINE_KG_PER_KW * slow_engine_kw
    lines_kg = by_rating(given.kg_per_kw, installed_kw, line_kg * drive.shafts)
    return SizedDrive(
        load=load,
        mass_t=(lines_kg + machines.THRUSTER_KG_PER_KW * given.bow_thruster_kw) / 1000,
        installed_kw=installed_kw,
        brake_kw=brake_kw,
        speed_rad_s=speed_rad_s,
        shaft_torque_nm=shaft_torque_nm,
        steady=steady,
        gear_ratio=ratio,
        gears=gears,
        max_rad_s=max_rad_s,
        slow_engine_kw=slow_engine_kw,
        shaft_rating_kw=shaft_rating_kw,
        gearbox_torque_nm=gearbox_torque_nm,
        gearbox_kg=gearbox_kg,
        propulsor_kg=propulsor_kg,
        motor_kw=motor_kw,
        motor_torque_nm=motor_torque_nm,
        motor_kg=motor_kg,
    )


def _brake_kw(drive: Drive, gears: Gears, shaft_kw: Array, shaft_rad_s: Array) -> Array:
    """What goes into the gears for `shaft_kw` to come out."""
    brake_kw = shaft_kw + machines.gearbox_loss_kw(
        output_kw=shaft_kw,
        rating_kw=gears.rating_kw,
        speed_share=shaft_rad_s / gears.rated_shaft_rad_s,
        rated_rad_s=gears.rated_shaft_rad_s * gears.ratio,
        meshes=drive.is_geared * machines.gear_stages(gears.ratio) + drive.bevel_meshes,
    )
    efficiency = drive.given.gearbox_efficiency
    if not some(is_given(efficiency)):
        return brake_kw
    has_gears = drive.is_geared | (drive.bevel_meshes > 0)
    return given_or(shaft_kw / pick(has_gears, efficiency, 1.0), brake_kw)


def _bus_kw(
    drive: Drive, rated_torque_nm: Array, delivered_kw: Array, brake_kw: Array, speed_rad_s: Array
) -> Array:
    """What one motor and its inverter take."""
    assert drive.motor is not None
    given, factor = drive.given, drive.motor.loss_factor
    torque_nm = 1000 * brake_kw / speed_rad_s
    if given.efficiency_map is not None:
        grid = Grid.of(given.efficiency_map, "rpm", "torque_nm", "efficiency")
        motor_kw = brake_kw / grid.at(speed_rad_s / RAD_S_PER_RPM, torque_nm)
    else:
        copper = factor * machines.copper_loss_w_per_nm2(rated_torque_nm)
        drag_nm = factor * machines.drag_torque_nm(rated_torque_nm, speed_rad_s)
        copper_w = given_or(given.copper_loss_w_per_nm2, copper) * torque_nm * torque_nm
        drag_w = given_or(given.drag_torque_nm, drag_nm) * speed_rad_s
        motor_kw = brake_kw + (copper_w + drag_w) / 1000
    return _lumped(given, delivered_kw, motor_kw / given.inverter_efficiency)


@dataclass(frozen=True)
class Running:
    """One engine or motor as built, at any operating points."""

    speed_rad_s: Array
    brake_kw: Array
    input_kw: Array  # from the DC bus; an engine's brake power

    @property
    def torque_nm(self) -> Array:
        """At its flange."""
        return 1000 * self.brake_kw / self.speed_rad_s


def run_drive(drive: Drive, sized: SizedDrive, shaft: Shaft) -> Running:
    """What it takes to turn the shaft, without sizing anything anew."""
    shaft_kw = shaft.power_kw / drive.given.shaft_efficiency
    brake_kw = _brake_kw(drive, sized.gears, shaft_kw, shaft.speed_rad_s)
    speed_rad_s = shaft.speed_rad_s * sized.gear_ratio
    if drive.motor is None:
        brake_kw = _lumped(drive.given, shaft.power_kw, brake_kw)
        return Running(speed_rad_s, brake_kw, brake_kw)
    bus_kw = _bus_kw(drive, sized.motor_torque_nm, shaft.power_kw, brake_kw, speed_rad_s)
    return Running(speed_rad_s, brake_kw, bus_kw)


def torque_limit_nm(drive: Drive, sized: SizedDrive, speed_rad_s: Array) -> Array:
    """A motor's continuous torque at these speeds, before its power limits it."""
    if (curve := drive.given.torque_curve) is None:
        return sized.motor_torque_nm
    along_nm = np.interp(speed_rad_s / RAD_S_PER_RPM, curve["rpm"], curve["torque_nm"])
    return np.minimum(along_nm, sized.motor_torque_nm)


def _with_manoeuvring(values: Array, blocks: int, share: Array) -> Array:
    return join_points(values[:blocks], values[0] * share, values[blocks:])


def rating_for(demand: Array, steady: int, steady_load: Array, brief_load: float) -> Array:
    """The rating that holds the steady and the brief points at these loads."""
    rating = peak(demand[: steady - 1]) / steady_load  # manoeuvring never exceeds the cruise
    return (
        np.maximum(rating, peak(demand[steady:]) / brief_load) if len(demand) > steady else rating
    )


def _lumped(given: DriveInputs, delivered_kw: Array, modelled_kw: Array) -> Array:
    if not some(is_given(given.efficiency)):
        return modelled_kw
    return given_or(delivered_kw / given.efficiency, modelled_kw)


def by_rating(per_kw: Array, installed_kw: Array, modelled: Array) -> Array:
    """A given figure per kW times the rating, or else the modelled one."""
    return given_or(per_kw * installed_kw, modelled) if some(is_given(per_kw)) else modelled


def engine_by_torque_kw(drive: Drive, brake_kw: Array, speed_share: Array) -> Array:
    """The smallest engine whose torque envelope holds each point."""
    envelope = machines.engine_torque_share(
        speed_share=speed_share, is_medium_speed=drive.is_medium_speed
    )
    return brake_kw / (np.minimum(speed_share, 1) * envelope)
