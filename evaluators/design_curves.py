"""One built design over a range of speeds, and its propeller over a range of advance ratios."""

import numpy as np

from evaluators.arrays import Array, peak
from evaluators.constants import M_S_PER_KNOT, RAD_S_PER_RPM
from evaluators.hull.curves import hull_curve
from evaluators.inputs import Inputs
from evaluators.off_design import BuiltShip
from evaluators.propulsion.measured import MeasuredOpenWater
from evaluators.propulsion.propeller import Propeller
from evaluators.sailing.yacht import under_power
from evaluators.service.duty import plan_duty
from evaluators.vessel import settle_ship

Series = dict[str, Array]
SPEED_SHARES = np.linspace(0.2, 1.2, 41)  # of the fastest block


def built_ship(inputs: Inputs) -> BuiltShip:
    """A single design with its hardware fixed. A yacht is taken under power."""
    powered = under_power(inputs)
    ship = settle_ship(powered, plan_duty(powered), 1)
    return ship.vessel.as_built(powered, ship.mass_t, ship.sized)


def speed_curves(ship: BuiltShip) -> Series:
    """Resistance and power at the design's mass, as far as the user's tables reach."""
    lowest_m_s, highest_m_s = ship.covered_m_s()
    speeds = SPEED_SHARES * peak(ship.plant.duty.speed_m_s)
    speeds = speeds[(speeds >= lowest_m_s * (1 - 1e-9)) & (speeds <= highest_m_s * (1 + 1e-9))]
    speed_m_s, hull, shafts = speeds[:, None], ship.inputs.hull, ship.drive.shafts
    calm_n, service_n = ship.on_trial().resistance_n(speed_m_s), ship.resistance_n(speed_m_s)
    shaft, running = ship.push(speed_m_s, service_n)
    series = {
        "speed_kn": speed_m_s / M_S_PER_KNOT,
        "bare_hull_resistance_n": hull_curve(hull, speed_m_s).resistance_n(ship.mass_t)
        * hull.resistance_factor,
        "calm_resistance_n": calm_n,
        "resistance_n": service_n,
        "effective_power_kw": service_n * speed_m_s / 1000,
        "delivered_power_kw": shaft.power_kw * shafts,
        "brake_power_kw": running.brake_kw * shafts,
        "calm_brake_power_kw": ship.push(speed_m_s, calm_n)[1].brake_kw * shafts,
        "propulsor_rpm": shaft.speed_rad_s / RAD_S_PER_RPM,
        "drive_load_pct": 100 * ship.load(running),
    }
    return {name: values[:, 0] for name, values in series.items()}


def open_water_curves(ship: BuiltShip, advance_ratio: float) -> Series | None:
    """KT, KQ and efficiency up to zero thrust, with a row at `advance_ratio`. None for no screw."""
    if not isinstance(ship.propulsor, Propeller):
        return None
    curves = ship.propulsor.curves
    last = float(np.ravel(curves.advance_ratio(np.array([1e-4])))[0])
    usual = (
        curves.nodes if isinstance(curves, MeasuredOpenWater) else np.arange(0, last, 0.02).round(2)
    )
    j = np.union1d(usual, [advance_ratio])
    kt, kq = curves.kt(j), curves.kq(j)
    return {
        "advance_ratio": j,
        "kt": kt,
        "kq": kq,
        "efficiency": j * kt / (2 * np.pi * kq),
        "is_operating_point": j == advance_ratio,
    }
