"""A ship as built, at speeds that it was not sized for, and the top speed that follows."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import TINY, Array, join_points, peak, pick, some
from evaluators.constants import M_S_PER_KNOT
from evaluators.findings import Findings
from evaluators.hull.loads import Resistance
from evaluators.hull.resistance import prepare_hull
from evaluators.inputs import Inputs
from evaluators.power.plant import Plant, SizedPlant
from evaluators.propulsion.drive import (
    Drive,
    Running,
    SizedDrive,
    engine_by_torque_kw,
    run_drive,
    torque_limit_nm,
)
from evaluators.propulsion.drive_outputs import DriveOutputs
from evaluators.propulsion.shaft import Propulsor, Shaft

# Speeds over that of the fastest block, at which the search for the top speed starts.
FIRST_SPEEDS = np.array([0.25, 0.5, 0.75, 1.0, 1.15, 1.4, 2.0, 3.0])[:, None]
SERVICE_ROW = 3
REFINEMENTS = 3
THIRDS = np.array([1 / 3, 2 / 3])[:, None]


@dataclass(frozen=True)
class BuiltShip:
    """A sized ship whose hardware is fixed. Speeds and forces have the shape (points, designs)."""

    inputs: Inputs
    mass_t: Array
    in_service: Resistance
    propulsor: Propulsor
    drive: Drive
    sized_drive: SizedDrive
    plant: Plant
    sized_plant: SizedPlant

    def on_trial(self) -> "BuiltShip":
        """The same ship in calm, deep, still water."""
        service = self.inputs.service.on_trial(self.plant.duty.cruise_kn)
        return replace(self, inputs=replace(self.inputs, service=service))

    def covered_m_s(self) -> tuple[Array, Array]:
        """The lowest and highest speed at which the user's tables hold."""
        hull, propulsor = self.inputs.hull, self.inputs.propulsor
        afloat = hull.resistance_table if hull.model.is_("table") else None
        at_speed = [self.inputs.foils.drag_table if hull.hydrofoils else afloat]
        if propulsor.type.is_("waterjet"):
            at_speed.append(propulsor.jet_efficiency_table)
        highest_kn = min((t["speed_kn"][-1] for t in at_speed if t is not None), default=np.inf)
        lowest_kn = 0.0 if afloat is None else afloat["speed_kn"][0]
        return lowest_kn * M_S_PER_KNOT, highest_kn * M_S_PER_KNOT

    def resistance_n(self, speed_m_s: Array) -> Array:
        """Below a table's lowest speed, resistance goes with the square of the speed."""
        inputs, duty = self.inputs, self.plant.duty
        if (sized := self.in_service.foils) is not None:
            foils = replace(
                inputs.foils,
                span_m=sized.foils.span_m,
                chord_m=sized.foils.chord_m,
                depth_m=sized.foils.depth_m,
                takeoff_margin=np.float64(0),
            )
            inputs = replace(inputs, foils=foils)
        held_m_s = np.maximum(speed_m_s, self.covered_m_s()[0])
        # The cruise stays the first point, since the take-off speed refers to it.
        speeds = replace(duty, speed_m_s=join_points(duty.speed_m_s[:1], held_m_s))
        force_n = prepare_hull(inputs, speeds).resist(self.mass_t).force_n
        return force_n[1 : 1 + len(speed_m_s)] * (speed_m_s / held_m_s) ** 2

    def push(self, speed_m_s: Array, force_n: Array) -> tuple[Shaft, Running]:
        """One propulsor and its engine or motor, when all together give this force."""
        # The cruise stays the first point, since a waterjet's nozzle and pump are made for it.
        cruise = self.in_service
        shaft = self.propulsor.turn(
            replace(
                cruise,
                speed_m_s=join_points(cruise.speed_m_s[:1], speed_m_s),
                force_n=join_points(cruise.force_n[:1], force_n),
                blocks=1 + len(speed_m_s),
            )
        )
        shaft = replace(shaft, power_kw=shaft.power_kw[1:], speed_rad_s=shaft.speed_rad_s[1:])
        return shaft, run_drive(self.drive, self.sized_drive, shaft)

    def load(self, running: Running) -> Array:
        """The largest of speed, torque and power over their continuous limits; 1 is flat out."""
        drive, sized, plant = self.drive, self.sized_drive, self.plant
        speed_share = running.speed_rad_s / sized.max_rad_s
        supply_kw = self.sized_plant.conversion.main_kw
        if drive.motor is None:
            engine_kw = engine_by_torque_kw(drive, running.brake_kw, speed_share)
            engine_kw = np.maximum(engine_kw, running.brake_kw)
            return np.maximum(speed_share, engine_kw * drive.shafts / supply_kw)
        if plant.battery is not None:
            rate_c = plant.battery.item.discharge_rate_c
            supply_kw = supply_kw + rate_c * self.sized_plant.battery_kwh
        bus_kw = running.input_kw * drive.shafts + plant.duty.hotel_kw[0]
        limit_nm = torque_limit_nm(drive, sized, running.speed_rad_s)
        return np.maximum(
            np.maximum(speed_share, running.torque_nm / np.maximum(limit_nm, TINY)),
            np.maximum(running.brake_kw / sized.motor_kw, bus_kw / np.maximum(supply_kw, TINY)),
        )


def report_top_speed(ship: BuiltShip) -> Findings:
    """The top speed of the designs that ask for it."""
    given = ship.inputs.drive
    is_wanted = given.find_top_speed | (given.torque_curve is not None)
    if not some(is_wanted):
        return Findings()
    speed_m_s, is_bound = top_speed_m_s(ship.on_trial())
    outputs = DriveOutputs(top_speed_kn=pick(is_wanted, speed_m_s / M_S_PER_KNOT, np.nan))
    return Findings((outputs,), {}, {"top_speed": is_bound & is_wanted})


def top_speed_m_s(ship: BuiltShip) -> tuple[Array, Array]:
    """Where the load reaches 1, next to the service speed, and whether that is only a bound.

    Every design takes the same steps, so that none depends on another.
    """

    def excess_at(speed_m_s: Array) -> Array:
        load = ship.load(ship.push(speed_m_s, ship.resistance_n(speed_m_s))[1])
        return np.log(np.minimum(load, 100))

    fastest_m_s = peak(ship.plant.duty.speed_m_s)
    speed_m_s = np.minimum(FIRST_SPEEDS * fastest_m_s, ship.covered_m_s()[1])
    excess = excess_at(speed_m_s)
    speed_m_s = np.broadcast_to(speed_m_s, excess.shape)
    # A ship that does its service is over any hump; one that does not is judged from below.
    is_past = (np.arange(len(excess))[:, None] < SERVICE_ROW) & (excess[SERVICE_ROW] <= 0)
    speeds, excesses = _crossing(speed_m_s, np.where(is_past, -1.0, excess))
    is_bound = (excesses[0] > 0) | (excesses[1] <= 0)
    for _ in range(REFINEMENTS):
        inner_m_s = speeds[0] + THIRDS * (speeds[1] - speeds[0])
        speeds, excesses = _crossing(
            join_points(speeds[0], inner_m_s, speeds[1]),
            join_points(excesses[0], excess_at(inner_m_s), excesses[1]),
        )
    share = np.clip(-excesses[0] / np.maximum(excesses[1] - excesses[0], TINY), 0, 1)
    return speeds[0] + share * (speeds[1] - speeds[0]), is_bound


def _crossing(speed_m_s: Array, excess: Array) -> tuple[Array, Array]:
    """The two points around the first overload, or the last two if there is none."""
    is_over = excess > 0
    above = np.where(is_over.any(axis=0), is_over.argmax(axis=0), len(excess) - 1)
    rows = np.maximum(above, 1) + np.array([[-1], [0]])
    return np.take_along_axis(speed_m_s, rows, axis=0), np.take_along_axis(excess, rows, axis=0)
