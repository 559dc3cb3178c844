"""One design's busiest day through time, from a full store at the first departure."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import TINY, Array, given_or, whole
from evaluators.constants import M_S_PER_KNOT, RAD_S_PER_RPM
from evaluators.inputs import Inputs
from evaluators.off_design import BuiltShip
from evaluators.power.cell import terminal_voltage_v
from evaluators.power.refills import Rota
from evaluators.sailing.yacht import under_power
from evaluators.service.duty import plan_duty
from evaluators.trip_motion import CREEP_M_S, Leg, Motion, move, one, trip_legs
from evaluators.vessel import settle_ship

Series = dict[str, Array]

STEADY_ROWS = 2000  # about this many in a day, besides those in which the speed changes
NIGHT_ROWS = 60
YACHT_DAY_HOURS = 12
# The usual battery voltage up to each peak power; an estimate.
USUAL_VOLTS = ((20, 48.0), (250, 350.0), (2000, 700.0), (np.inf, 1000.0))


def simulate(inputs: Inputs) -> Series:
    """The day of a single design. Each row holds from its time, for its duration."""
    inputs = under_power(inputs)
    duty = plan_duty(inputs)
    settled = settle_ship(inputs, duty, 1)
    ship = settled.vessel.as_built(inputs, settled.mass_t, settled.sized)
    legs, trips = trip_legs(ship), int(max(whole(one(duty.peak_trips_per_ship_day)), 1))
    if inputs.sailing.enabled:
        legs, trips = _day_under_power(ship, legs), 1
    trip_s = sum(leg.seconds for leg in legs)
    trip = _one_trip(ship, legs, move(ship, legs, np.ceil(trips * trip_s / STEADY_ROWS / 10) * 10))

    night_s = max(86_400 - trips * trip["duration_s"].sum(), 0)
    nights = NIGHT_ROWS if night_s > 1 else 0
    trip["trip"] = np.ones(len(trip["phase"]), dtype=int)
    idle = {"phase": "night", "duration_s": night_s / NIGHT_ROWS}
    day = {
        name: np.append(np.tile(values, trips), np.full(nights, idle.get(name, 0)))
        for name, values in trip.items()
    }
    day["trip"] *= 1 + np.arange(len(day["trip"])) // len(trip["trip"])
    hours = day["duration_s"] / 3600
    day["energy_kwh"] = np.cumsum(day["power_kw"] * hours)
    if ship.plant.battery is not None:
        day |= _battery(ship, day)
    if ship.plant.tank is not None:
        day |= _tank(ship, day)
    return {"time_h": np.cumsum(hours) - hours, "duration_s": None, "trip": None} | day


def _day_under_power(ship: BuiltShip, legs: list[Leg]) -> list[Leg]:
    """A yacht's crossing depends on the wind, so its day is one of motoring, within its range."""
    sized, tank = ship.sized_plant, ship.plant.tank
    assert tank is not None  # a rule of the sailing stage
    lasts_h = one(sized.fuel_kwh * tank.fuel.usable_share / sized.conversion.cruise_fuel_kw)
    most_s = 3600 * np.clip(0.9 * lasts_h, 0.1, YACHT_DAY_HOURS)
    return [replace(leg, seconds=min(leg.seconds, most_s)) for leg in legs]


def _one_trip(ship: BuiltShip, legs: list[Leg], motion: Motion) -> Series:
    """The drive through a trip. Astern, a propulsor works as it does at the bollard."""
    is_astern, turns = motion.force_n < 0, motion.speed_m_s > 0
    inflow_m_s = np.where(is_astern, CREEP_M_S, motion.effort_m_s)
    shaft, running = ship.push(inflow_m_s[:, None], np.maximum(abs(motion.force_n), 1e-3)[:, None])
    sense = np.where(is_astern, -1.0, 1.0) * turns
    shafts = one(ship.drive.shafts) * turns
    drive_kw = running.input_kw[:, 0] * shafts
    hotel_kw = np.array([leg.hotel_kw for leg in legs])[motion.leg]
    return {
        "duration_s": motion.seconds,
        "phase": np.array([leg.phase for leg in legs])[motion.leg],
        "speed_kn": motion.speed_m_s / M_S_PER_KNOT,
        "propulsor_rpm": shaft.speed_rad_s[:, 0] * sense / RAD_S_PER_RPM,
        "drive_rpm": running.speed_rad_s[:, 0] * sense / RAD_S_PER_RPM,
        "drive_torque_nm": running.torque_nm[:, 0] * sense,
        "drive_load_pct": 100 * ship.load(running)[:, 0] * turns,
        "brake_power_kw": running.brake_kw[:, 0] * shafts,
        "hotel_kw": hotel_kw,
        "power_kw": drive_kw + hotel_kw,
    }


@dataclass(frozen=True)
class Refilling:
    """The hours of each row in which a store is connected."""

    stop_hours: Array
    last_hours: Array  # after the day's last trip

    @classmethod
    def on(cls, ship: BuiltShip, rota: Rota, day: Series) -> "Refilling":
        """Connecting and leaving take the same share of every row at the berth."""
        hours, trip, stint = day["duration_s"] / 3600, day["trip"], int(one(rota.trips))
        is_moored = np.isin(day["phase"], ("berth", "stop"))
        connected = one(rota.stop_hours) / max(one(ship.plant.duty.port_hours), TINY)
        stay_hours = hours * is_moored * connected
        is_last = trip == trip.max()
        last_hours = stay_hours * is_last + hours * (trip == 0)
        return cls(
            stay_hours * ((trip % stint == 0) & ~is_last), last_hours * (trip.max() >= stint)
        )

    def run(self, drawn_kwh: Array, stop_kw: float, last_kw: float) -> tuple[Array, Array]:
        """How far below full the store is after each row, and what it took in during it."""
        unbounded_kwh = np.cumsum(drawn_kwh - stop_kw * self.stop_hours - last_kw * self.last_hours)
        missing_kwh = unbounded_kwh - np.minimum(np.minimum.accumulate(unbounded_kwh), 0)
        taken_kwh = drawn_kwh - np.diff(missing_kwh, prepend=0)
        is_connected = stop_kw * self.stop_hours + last_kw * self.last_hours > 0
        return missing_kwh, np.maximum(taken_kwh, 0) * is_connected


def _battery(ship: BuiltShip, day: Series) -> Series:
    """The charge follows the energy, as in the block model. The cell model gives the voltage."""
    store, storage, share = ship.plant.battery, ship.inputs.storage, one(ship.plant.battery_share)
    assert store is not None
    capacity_kwh, hours = one(ship.sized_plant.battery_kwh), day["duration_s"] / 3600
    planned = store.day(capacity_kwh, share * ship.sized_plant.trip_kwh)
    refilling, stop_kw = Refilling.on(ship, store.rota, day), one(planned.stop_kw)
    drawn_kwh = share * day["power_kw"] * hours
    left_kwh = refilling.run(drawn_kwh, stop_kw, 0.0)[0][-1]
    night_kw = min(left_kwh / max(refilling.last_hours.sum(), TINY), one(planned.night_limit_kw))
    missing_kwh, stored_kwh = refilling.run(drawn_kwh, stop_kw, night_kw)

    charger_kw = stored_kwh / hours / one(store.day_efficiency(capacity_kwh, planned))
    battery_kw = share * day["power_kw"] - charger_kw
    aged_kwh = max(capacity_kwh * one(store.item.end_of_life_share), TINY)
    cell = ship.inputs.catalogue.cell.items(store.item.cell)
    cell_v = terminal_voltage_v(
        cell,
        power_w=battery_kw / aged_kwh * cell.nominal_v * cell.capacity_ah,
        depth=missing_kwh / aged_kwh,
        temperature_c=one(storage.temperature_c),
    )
    peak_kw = one(ship.sized_plant.conversion.peak_kw)
    usual_v = next(volts for most_kw, volts in USUAL_VOLTS if not peak_kw > most_kw)
    voltage_v = cell_v / cell.nominal_v * one(given_or(storage.nominal_voltage_v, usual_v))
    return {
        "charger_kw": charger_kw,
        "battery_kw": battery_kw,
        "voltage_v": voltage_v,
        "current_a": 1000 * battery_kw / voltage_v,
        "state_of_charge_pct": 100 * (1 - missing_kwh / aged_kwh),
    }


def _tank(ship: BuiltShip, day: Series) -> Series:
    """The main fuel, without pilot oil and boil-off."""
    plant, main_kw = ship.plant, one(ship.sized_plant.conversion.main_kw)
    assert plant.tank is not None and plant.main is not None
    if plant.auxiliary is None:
        made_kw = (1 - one(plant.battery_share)) * day["power_kw"]
        fuel_kw = plant.main.curve.fuel_kw(made_kw, main_kw)
    else:
        fuel_kw = plant.main.curve.fuel_kw(day["brake_power_kw"], main_kw)
        fuel_kw = fuel_kw + day["hotel_kw"] * plant.auxiliary.curve.fuel_kw(0.75, 1.0) / 0.75
    fuel_kw = fuel_kw * (1 - plant.main.core.pilot_share)
    rate_kw = 1000 * one(plant.tank.fuel.bunkering_mw)
    missing_kwh, _ = Refilling.on(ship, plant.tank.rota, day).run(
        fuel_kw * day["duration_s"] / 3600, rate_kw, rate_kw
    )
    level = 1 - missing_kwh / max(one(ship.sized_plant.fuel_kwh), TINY)
    return {"fuel_kw": fuel_kw, "tank_level_pct": 100 * level}
