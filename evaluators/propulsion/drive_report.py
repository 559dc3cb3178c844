"""A sized drive: what it costs, its results and its constraints."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import (
    Array,
    given_or,
    is_given,
    outside,
    peak,
    pick,
    slack,
    total,
)
from evaluators.constants import RAD_S_PER_RPM
from evaluators.findings import Findings
from evaluators.hull.loads import Resistance
from evaluators.lifecycle.assets import Asset
from evaluators.propulsion import machines
from evaluators.propulsion.drive import Drive, SizedDrive, by_rating, rating_for, torque_limit_nm
from evaluators.propulsion.drive_outputs import DriveOutputs
from evaluators.propulsion.shaft import Shaft


def drive_asset(drive: Drive, sized: SizedDrive, upkeep_share: Array) -> Asset:
    """What one ship's propulsors, gearboxes, motors and inverters cost and emit."""
    given = drive.given
    line_eur = (
        drive.price.price_eur_per_kw * sized.shaft_rating_kw
        + drive.price.price_eur_per_kg * sized.propulsor_kg
        + machines.GEARBOX_BASE_EUR * drive.is_geared
        + given.gearbox_eur_per_kg * sized.gearbox_kg
        + machines.SLOW_ENGINE_EUR_PER_KW * sized.slow_engine_kw
    )
    if drive.motor is not None:
        eur_per_kw = drive.motor.price_eur_per_kw + given.inverter_eur_per_kw
        line_eur = (
            line_eur + drive.motor.price_eur_per_kg * sized.motor_kg + eur_per_kw * sized.motor_kw
        )
    price_eur = by_rating(given.price_eur_per_kw, sized.installed_kw, line_eur * drive.shafts)
    price_eur = price_eur + machines.THRUSTER_EUR_PER_KW * given.bow_thruster_kw
    return Asset("drive", price_eur, sized.mass_t * given.kg_co2e_per_kg, price_eur * upkeep_share)


@dataclass(frozen=True)
class TripWork:
    """The energy of one trip on its way through all shaft lines."""

    input_kwh: Array
    brake_kwh: Array
    towing_kwh: Array


def trip_work(drive: Drive, sized: SizedDrive, resistance: Resistance, hours: Array) -> TripWork:
    """Sum over the duty's points. Manoeuvring is as efficient as the cruise."""
    blocks, hours = resistance.blocks, hours[: sized.steady]
    towing_kw = resistance.force_n[:blocks] * (resistance.speed_m_s[:blocks] / 1000)
    manoeuvring_kwh = towing_kw[0] * (drive.manoeuvring_share * hours[blocks])
    return TripWork(
        input_kwh=total(sized.load.steady_kw * hours),
        brake_kwh=total(sized.brake_kw[: sized.steady] * hours) * drive.shafts,
        towing_kwh=total(towing_kw * hours[:blocks]) + manoeuvring_kwh,
    )


def report_drive(
    drive: Drive, sized: SizedDrive, resistance: Resistance, shaft: Shaft, work: TripWork
) -> Findings:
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
        trip_brake_kwh=work.brake_kwh,
        motor_efficiency=work.brake_kwh / work.input_kwh if has_motor else None,
    )
    brief = machines.BRIEF_OVERLOAD if has_motor else 1.0

    def adequacy(rating: Array, demand: Array) -> Array:
        if not np.any(is_given(rating)):
            return 1.0
        return given_or(slack(rating, rating_for(demand, sized.steady, 1.0, brief)), 1.0)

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
        if given.torque_curve is not None:
            allowed = np.where(np.arange(len(torque_nm))[:, None] < sized.steady, 1.0, brief)
            limit_nm = allowed * torque_limit_nm(drive, sized, sized.speed_rad_s)
            margins["motor_torque"] = slack(limit_nm, torque_nm).min(axis=0)
    else:
        idle_rad_s = machines.ENGINE_IDLE_SHARE * sized.max_rad_s
        margins["engine_idle"] = slack(sized.speed_rad_s[0], idle_rad_s)
    untested = outside(sized.shaft_rating_kw, 20, 5000) & ~is_given(given.efficiency)
    return Findings((outputs,), margins, {"drive": untested})
