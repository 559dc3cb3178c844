"""One trip through time: the ship gathers way, holds each block's speed, and stops."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import Array, given_or, peak
from evaluators.constants import M_S_PER_KNOT
from evaluators.off_design import BuiltShip
from evaluators.service.duty import block_rows

# Estimates of how a ship is handled.
ADDED_MASS_SHARE = 0.05
MOST_ACCELERATION_M_S2 = 0.3
SURPLUS_SHARES = np.array([0.05, 0.1, 0.2, 0.35, 0.6, 1, 1.5])  # of the largest steady resistance
ASTERN_SHARE = 0.3  # of it too
HARBOUR_KN = 5.0

RAMP_STEPS = 16
CREEP_M_S = 0.02  # the propulsors' equations need some inflow


@dataclass(frozen=True)
class Leg:
    """A part of the trip with one speed order."""

    phase: str
    seconds: float
    hotel_kw: float
    speed_m_s: float = 0.0
    effort_m_s: float = 0.0  # the speed in steady, straight running that takes the same power


@dataclass(frozen=True)
class Motion:
    """Intervals in order, each with the state at its middle."""

    leg: Array  # its place among the legs
    seconds: Array
    speed_m_s: Array
    effort_m_s: Array
    force_n: Array  # of all propulsors on the hull; negative astern


def one(value: Array) -> float:
    """The number of a single design."""
    return float(np.ravel(value)[0])


def trip_legs(ship: BuiltShip) -> list[Leg]:
    """The mean trip in the order in which it is made, and the stay that follows."""
    service, duty = ship.inputs.service, ship.plant.duty
    seconds, hotel_kw = duty.hours[:, 0] * 3600, duty.hotel_kw[:, 0]
    efforts = duty.speed_m_s[:, 0]
    manoeuvring, berth = len(efforts), len(efforts) + 1
    if (blocks := service.blocks) is None:
        harbour = Leg(
            "manoeuvring",
            seconds[manoeuvring] / 2,
            hotel_kw[manoeuvring],
            min(HARBOUR_KN * M_S_PER_KNOT, efforts[0] / 2),
            _manoeuvring_effort_m_s(ship),
        )
        legs = [harbour, Leg("cruise", seconds[0], hotel_kw[0], efforts[0], efforts[0]), harbour]
        stay_s = seconds[berth]
    else:
        # Rests within the trip share the berth's point, and so its mean hotel load.
        legs = [Leg("stop", 60 * minutes, hotel_kw[berth]) for minutes in blocks["minutes"]]
        for point, row in enumerate(block_rows(blocks)[0]):
            speed_m_s = efforts[point] / (1 + one(given_or(blocks["speed_penalty"][row], 0.0)))
            legs[row] = Leg("under way", seconds[point], hotel_kw[point], speed_m_s, efforts[point])
        stay_s = 60 * one(service.port_minutes)
        while legs[-1].phase == "stop":
            stay_s += legs.pop().seconds
    if len(seconds) > berth + 1:
        legs.append(Leg("work", seconds[-1], hotel_kw[-1]))
    legs.append(Leg("berth", stay_s, hotel_kw[berth]))
    return [leg for leg in legs if leg.seconds > 0]


def _manoeuvring_effort_m_s(ship: BuiltShip) -> float:
    """The lowest steady speed that takes the manoeuvring share of the cruise power."""
    speed_m_s = np.linspace(0.01, 1, 200)[:, None] * ship.plant.duty.speed_m_s[0]
    power_kw = ship.push(speed_m_s, ship.resistance_n(speed_m_s))[0].power_kw[:, 0]
    wanted_kw = one(ship.drive.manoeuvring_share) * power_kw[-1]
    return float(np.interp(wanted_kw, np.maximum.accumulate(power_kw), speed_m_s[:, 0]))


class Helm:
    """Newton's law for the ship, with the thrust that drive and plant can give."""

    def __init__(self, ship: BuiltShip) -> None:
        self.ship, self.mass_kg = ship, 1000 * one(ship.mass_t) * (1 + ADDED_MASS_SHARE)
        steady_n = one(peak(ship.in_service.force_n[: ship.in_service.blocks]))
        self.astern_n = ASTERN_SHARE * steady_n
        self.speeds_m_s = np.linspace(CREEP_M_S, one(peak(ship.plant.duty.speed_m_s)), 100)
        self.resistances_n = ship.resistance_n(self.speeds_m_s[:, None])[:, 0]
        # The least surplus is always granted, so that a weak drive shows as an overload.
        self.surplus_n = np.full(len(self.speeds_m_s), SURPLUS_SHARES[0] * steady_n)
        for surplus_n in SURPLUS_SHARES[1:] * steady_n:
            force_n = self.resistances_n[:, None] + surplus_n
            load = ship.load(ship.push(self.speeds_m_s[:, None], force_n)[1])
            self.surplus_n[load[:, 0] <= 1] = surplus_n

    def rate_m_s2(self, effort_m_s: Array, is_gaining: bool) -> Array:
        """How fast the ship gains or loses speed."""
        if is_gaining:
            force_n = np.interp(effort_m_s, self.speeds_m_s, self.surplus_n)
        else:
            resistance_n = np.interp(effort_m_s, self.speeds_m_s, self.resistances_n)
            force_n = np.maximum(resistance_n, self.astern_n)
        return np.minimum(force_n / self.mass_kg, MOST_ACCELERATION_M_S2)

    def ramp(self, start: Array, end: Array) -> tuple[Array, Array]:
        """Times and states, each a speed and an effort, on the way from one state to another."""
        states = np.linspace(start, end, RAMP_STEPS + 1)
        rate = self.rate_m_s2((states[1:, 1] + states[:-1, 1]) / 2, end[0] > start[0])
        steps_s = np.maximum(np.abs(np.diff(states[:, 0])) / rate, 1e-3)
        return np.concatenate([[0], np.cumsum(steps_s)]), states

    def follow(self, start: Array, leg: Leg, *, then_stop: bool) -> tuple[Array, Array]:
        """Times and states through a leg. A ship that stops after it brakes in time."""
        times_s, states = self.ramp(start, np.array([leg.speed_m_s, leg.effort_m_s]))
        if then_stop:
            # Any state on the way may be the one to brake from, where the leg is short.
            brakings_s = np.array([self.ramp(state, np.zeros(2))[0][-1] for state in states])
            room_s = leg.seconds - brakings_s - times_s
            last = int(np.flatnonzero(np.append(True, room_s[1:] > 0))[-1])
            braking_s, braking = self.ramp(states[last], np.zeros(2))
            braking_s *= min(1, leg.seconds / braking_s[-1])
            times_s = np.concatenate([times_s[: last + 1], leg.seconds - braking_s[-1] + braking_s])
            return times_s, np.concatenate([states[: last + 1], braking])
        end = [np.interp(leg.seconds, times_s, column) for column in states.T]
        within = times_s < leg.seconds
        return np.append(times_s[within], leg.seconds), np.vstack([states[within], end])


def move(ship: BuiltShip, legs: list[Leg], longest_step_s: float) -> Motion:
    """Follow the legs by the clock. The longest makes up any way lost in starting and stopping."""
    helm, legs = Helm(ship), list(legs)
    ways_m = [leg.speed_m_s * leg.seconds * (leg.phase != "manoeuvring") for leg in legs]
    main = int(np.argmax(ways_m))
    for _ in range(5):
        motion = _by_the_clock(helm, legs, longest_step_s)
        short_m = sum(ways_m) - motion.speed_m_s @ motion.seconds
        if short_m <= 1e-4 * sum(ways_m):
            break
        legs[main] = replace(
            legs[main], seconds=legs[main].seconds + short_m / legs[main].speed_m_s
        )
    return motion


def _by_the_clock(helm: Helm, legs: list[Leg], longest_step_s: float) -> Motion:
    state, parts = np.zeros(2), []
    for place, leg in enumerate(legs):
        times_s, states = np.array([0, leg.seconds]), np.zeros((2, 2))
        if leg.speed_m_s > 0:
            then_stop = place + 1 == len(legs) or legs[place + 1].speed_m_s == 0
            times_s, states = helm.follow(state, leg, then_stop=then_stop)
        state = states[-1]
        edges_s = np.union1d(times_s, np.arange(0, leg.seconds, longest_step_s))
        seconds = np.diff(edges_s)
        speed, effort = (np.interp(edges_s, times_s, column) for column in states.T)
        middles = [(ends[1:] + ends[:-1]) / 2 for ends in (speed, effort)]
        part = np.array([np.full(len(seconds), place), seconds, *middles, np.diff(speed) / seconds])
        parts.append(part[:, seconds > 1e-9])
    leg_of, seconds, speed_m_s, effort_m_s, gain_m_s2 = np.concatenate(parts, axis=1)
    effort_m_s = np.maximum(effort_m_s, CREEP_M_S)
    force_n = helm.ship.resistance_n(effort_m_s[:, None])[:, 0] + helm.mass_kg * gain_m_s2
    return Motion(leg_of.astype(int), seconds, speed_m_s, effort_m_s, force_n * (speed_m_s > 0))
