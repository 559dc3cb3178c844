"""The drive stage: from the propulsor's shaft to the engine's flange or the DC bus."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, is_given, join_points, outside, peak, pick, slack
from evaluators.constants import RAD_S_PER_RPM
from evaluators.findings import Findings
from evaluators.hull.loads import Resistance
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.power.inputs import is_mechanical
from evaluators.power.loads import DriveLoad
from evaluators.propulsion import machines
from evaluators.propulsion.drive_inputs import DriveInputs, MotorClass
from evaluators.propulsion.drive_outputs import DriveOutputs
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
    bevel_meshes: Array
    max_load: Array
    is_medium_speed: Array
    manoeuvring_share: Array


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
    max_rad_s: Array
    shaft_rating_kw: Array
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
    return Drive(
        given=inputs.drive,
        motor=None if by_engine else catalogue.motor.items(inputs.drive.motor.code),
        price=catalogue.propulsor.item(propulsor.type.name),
        shafts=propulsor.count,
        is_geared=~propulsor.direct_drive,
        gear_ratio=pick(propulsor.direct_drive, np.float64(1), propulsor.gear_ratio),
        bevel_meshes=given_or(inputs.drive.bevel_meshes, 2.0 * has_bevels),
        max_load=inputs.plant.max_load,
        is_medium_speed=inputs.plant.engine_speed.is_("medium"),
        manoeuvring_share=inputs.service.manoeuvring_power_share,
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
    shaft_rating_kw = _rating(shaft_kw, steady, drive.max_load, brief)
    gearbox_torque_nm = given_or(
        given.gearbox_torque_nm, _rating(shaft_torque_nm, steady, speed_load**2, brief)
    )
    rated_shaft_rad_s = _rating(shaft_rad_s, steady, speed_load, 1.0)

    if drive.motor is None:
        usual_rpm = machines.engine_rated_rpm(
            rating_kw=shaft_rating_kw, is_medium_speed=drive.is_medium_speed
        )
    else:
        usual_rpm = machines.motor_max_rpm(given_or(given.motor_kw, shaft_rating_kw))
    max_rad_s = given_or(given.max_rpm, usual_rpm) * RAD_S_PER_RPM
    ratio = drive.gear_ratio
    if not np.all(is_given(ratio)):
        aim_rad_s = max_rad_s
        if drive.motor is not None:
            aim_rad_s = np.minimum(max_rad_s, MATCHED_MOTOR_RPM * RAD_S_PER_RPM)
        ratio = given_or(ratio, np.clip(aim_rad_s / rated_shaft_rad_s, 1, 20))

    speed_rad_s = shaft_rad_s * ratio
    brake_kw = shaft_kw + machines.gearbox_loss_kw(
        output_kw=shaft_kw,
        rating_kw=shaft_rating_kw,
        speed_share=shaft_rad_s / rated_shaft_rad_s,
        rated_rad_s=rated_shaft_rad_s * ratio,
        meshes=drive.is_geared * machines.gear_stages(ratio) + drive.bevel_meshes,
    )
    gearbox_kg = machines.gearbox_mass_kg(
        output_torque_nm=gearbox_torque_nm,
        ratio=ratio,
        mass_factor=given.gearbox_mass_factor * drive.is_geared,
    )
    motor_kw = motor_torque_nm = motor_kg = engine_kw = least_engine_kw = 0.0
    if drive.motor is None:
        input_kw = brake_kw = _lumped(given, delivered_kw, brake_kw)
        by_torque_kw = _engine_by_torque_kw(drive, brake_kw, speed_rad_s / max_rad_s)
        least_engine_kw = _rating(by_torque_kw, steady, 1.0, 1.0)
        engine_kw = np.maximum(
            _rating(by_torque_kw, steady, given.engine_torque_share, 1.0),
            _rating(brake_kw, steady, drive.max_load, 1.0),
        )
    else:
        torque_nm = 1000 * brake_kw / speed_rad_s
        motor_kw = given_or(given.motor_kw, _rating(brake_kw, steady, drive.max_load, brief))
        motor_torque_nm = given_or(
            given.motor_torque_nm, _rating(torque_nm, steady, speed_load**2, brief)
        )
        loss_w = machines.motor_loss_w(
            torque_nm=torque_nm, speed_rad_s=speed_rad_s, rated_torque_nm=motor_torque_nm
        )
        motor_input_kw = brake_kw + loss_w * (drive.motor.loss_factor / 1000)
        input_kw = _lumped(given, delivered_kw, motor_input_kw / given.inverter_efficiency)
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
    return SizedDrive(
        load=load,
        mass_t=_by_rating(given.kg_per_kw, installed_kw, line_kg * drive.shafts) / 1000,
        installed_kw=installed_kw,
        brake_kw=brake_kw,
        speed_rad_s=speed_rad_s,
        shaft_torque_nm=shaft_torque_nm,
        steady=steady,
        gear_ratio=ratio,
        max_rad_s=max_rad_s,
        shaft_rating_kw=shaft_rating_kw,
        gearbox_torque_nm=gearbox_torque_nm,
        gearbox_kg=gearbox_kg,
        propulsor_kg=propulsor_kg,
        motor_kw=motor_kw,
        motor_torque_nm=motor_torque_nm,
        motor_kg=motor_kg,
    )


def _with_manoeuvring(values: Array, blocks: int, share: Array) -> Array:
    return join_points(values[:blocks], values[0] * share, values[blocks:])


def _rating(demand: Array, steady: int, steady_load: Array, brief_load: float) -> Array:
    rating = peak(demand[: steady - 1]) / steady_load  # manoeuvring never exceeds the cruise
    return (
        np.maximum(rating, peak(demand[steady:]) / brief_load) if len(demand) > steady else rating
    )


def _lumped(given: DriveInputs, delivered_kw: Array, modelled_kw: Array) -> Array:
    if not np.any(is_given(given.efficiency)):
        return modelled_kw
    return given_or(delivered_kw / given.efficiency, modelled_kw)


def _by_rating(per_kw: Array, installed_kw: Array, modelled: Array) -> Array:
    return given_or(per_kw * installed_kw, modelled) if np.any(is_given(per_kw)) else modelled


def _engine_by_torque_kw(drive: Drive, brake_kw: Array, speed_share: Array) -> Array:
    """The smallest engine whose torque envelope holds each point."""
    envelope = machines.engine_torque_share(
        speed_share=speed_share, is_medium_speed=drive.is_medium_speed
    )
    return brake_kw / (np.minimum(speed_share, 1) * envelope)


def drive_asset(drive: Drive, sized: SizedDrive, upkeep_share: Array) -> Asset:
    """What one ship's propulsors, gearboxes, motors and inverters cost and emit."""
    given = drive.given
    line_eur = (
        drive.price.price_eur_per_kw * sized.shaft_rating_kw
        + drive.price.price_eur_per_kg * sized.propulsor_kg
        + machines.GEARBOX_BASE_EUR * drive.is_geared
        + given.gearbox_eur_per_kg * sized.gearbox_kg
    )
    if drive.motor is not None:
        eur_per_kw = drive.motor.price_eur_per_kw + given.inverter_eur_per_kw
        line_eur = (
            line_eur + drive.motor.price_eur_per_kg * sized.motor_kg + eur_per_kw * sized.motor_kw
        )
    price_eur = _by_rating(given.price_eur_per_kw, sized.installed_kw, line_eur * drive.shafts)
    return Asset("drive", price_eur, sized.mass_t * given.kg_co2e_per_kg, price_eur * upkeep_share)


def report_drive(drive: Drive, sized: SizedDrive, resistance: Resistance, shaft: Shaft) -> Findings:
    """The drive as built, its speed limits, and whether given parts are adequate."""
    given, has_motor = drive.given, drive.motor is not None
    delivered_kw = shaft.power_kw[0] * drive.shafts
    outputs = DriveOutputs(
        propulsor_rpm=shaft.speed_rad_s[0] / RAD_S_PER_RPM,
        propulsive_efficiency=resistance.force_n[0]
        * resistance.speed_m_s[0]
        / (1000 * delivered_kw),
        delivered_power_kw=delivered_kw,
        brake_power_kw=sized.brake_kw[0] * drive.shafts,
        drive_input_kw=sized.load.steady_kw[0],
        gear_ratio=pick(drive.is_geared, sized.gear_ratio, np.nan),
        gearbox_torque_nm=pick(drive.is_geared, sized.gearbox_torque_nm, np.nan),
        motor_kw=sized.motor_kw if has_motor else None,
        motor_torque_nm=sized.motor_torque_nm if has_motor else None,
        max_rpm=sized.max_rad_s / RAD_S_PER_RPM,
    )
    brief = machines.BRIEF_OVERLOAD if has_motor else 1.0

    def adequacy(rating: Array, demand: Array) -> Array:
        if not np.any(is_given(rating)):
            return 1.0
        return given_or(slack(rating, _rating(demand, sized.steady, 1.0, brief)), 1.0)

    margins = {
        "overspeed": slack(sized.max_rad_s, peak(sized.speed_rad_s)),
        "gearbox_torque": pick(
            drive.is_geared, adequacy(given.gearbox_torque_nm, sized.shaft_torque_nm), 1.0
        ),
    }
    if has_motor:
        torque_nm = 1000 * sized.brake_kw / sized.speed_rad_s
        margins["motor_power"] = adequacy(given.motor_kw, sized.brake_kw)
        margins["motor_torque"] = adequacy(given.motor_torque_nm, torque_nm)
    else:
        idle_rad_s = machines.ENGINE_IDLE_SHARE * sized.max_rad_s
        margins["engine_idle"] = slack(sized.speed_rad_s[0], idle_rad_s)
    untested = outside(sized.shaft_rating_kw, 20, 5000) & ~is_given(given.efficiency)
    return Findings((outputs,), margins, {"drive": untested})
