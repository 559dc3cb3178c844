"""Each step's operating state and loads: logged where they are, and else from the ship's model."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from evaluators.service import states
from problems.errors import warn_user
from problems.tracks.ship import Ship
from problems.tracks.voyages import Voyages

USUAL_CRUISE_LOAD = 0.8  # of the main engines, where their rating is not known
_STEADY_S = 120.0
_STEADY_SHARE = 0.05  # the most that speed changes in that time


@dataclass(frozen=True)
class Calibration:
    """A point on the ship's calm-water power curve, from its log."""

    speed_kn: float
    power_kw: float


def manoeuvring_kn(voyages: Voyages) -> float:
    """The paper's 5 kn, lowered for a vessel that hardly goes faster."""
    return min(states.MANOEUVRING_KN, 0.6 * voyages.cruise_kn)


def calibrate(steps: pd.DataFrame) -> Calibration | None:
    """The mean of logged power at steady cruise, taken to one speed by the cube law."""
    if "power" not in steps:
        return None
    middle, speed_kn = steps["time"] + 1800 * steps["hours"], steps["speed_kn"].to_numpy()
    before, after = (np.interp(middle + side * _STEADY_S / 2, middle, speed_kn) for side in (-1, 1))
    is_steady = np.abs(after - before) < _STEADY_SHARE * speed_kn
    rows = is_steady & steps["cruising"] & ~steps["bridged"] & (steps["power"] > 0)
    hours, calm_kn, power_kw = (steps[name][rows] for name in ("hours", "calm_kn", "power"))
    if 3600 * hours.sum() < _STEADY_S:
        return None
    known_kn = round(float(np.average(calm_kn, weights=hours)), 2)
    known_kw = (power_kw @ hours) / ((calm_kn / known_kn) ** 3 @ hours)
    return Calibration(known_kn, float(f"{known_kw:.5g}")) if 0.1 < known_kw < 2e5 else None


def propulsion_kw(steps: pd.DataFrame, voyages: Voyages, ship: Ship | None) -> np.ndarray:
    """Logged power, else the ship's. NaN where neither is known."""
    power_kw = np.where(voyages.under_way, np.nan, 0.0)
    if ship is not None:
        calm_kw = ship.calm_kw(steps["calm_kn"].to_numpy())
        power_kw = np.where(voyages.under_way, ship.service_factor * calm_kw, 0.0)
    if "power" in steps:
        power_kw = np.where(steps["power"].isna(), power_kw, steps["power"].clip(lower=0))
    return power_kw


def operating_states(
    steps: pd.DataFrame, voyages: Voyages, power_kw: np.ndarray, ship: Ship | None
) -> np.ndarray:
    """The index of each step's state. A brief halt within a trip counts as manoeuvring."""
    if ship is not None and ship.installed_kw > 0:
        load = power_kw / ship.installed_kw
    else:
        load = USUAL_CRUISE_LOAD * (steps["calm_kn"].to_numpy() / voyages.cruise_kn) ** 3
    is_sailing = voyages.in_trip & ~voyages.at_anchor
    return states.operating_state(
        speed_kn=np.where(is_sailing, np.maximum(steps["speed_kn"], states.STILL_KN), 0),
        engine_load=load,
        in_port=~voyages.in_trip,
        manoeuvring_kn=max(manoeuvring_kn(voyages), states.STILL_KN),
    )


def hotel_loads(
    name: str,
    steps: pd.DataFrame,
    voyages: Voyages,
    state: np.ndarray,
    ship: Ship | None,
    comfort: str | None,
) -> tuple[np.ndarray, float]:
    """Each step's hotel load over that at cruise, and the latter in kW; NaN if it is not known."""
    if "hotel" in steps and (steps["hotel"][voyages.in_trip] > 0).any():
        if comfort:
            warn_user(f"{name}: the hotel load is logged, so --comfort is not used.")
        logged = steps["hotel"].fillna(steps["hotel"].groupby(state).transform("mean"))
        logged = logged.fillna(logged.mean()).to_numpy()
        rows = steps["cruising"] if logged[steps["cruising"]].any() else voyages.in_trip
        cruise_kw = float(np.average(logged[rows], weights=steps["hours"][rows]))
        return logged / cruise_kw, cruise_kw
    cruise_kw = np.nan if ship is None else ship.hotel_kw
    if comfort is None:
        if ship is not None and ship.hotel_kw > 0 and ship.port_hotel_kw >= 0:
            return np.where(voyages.in_trip, 1, ship.port_hotel_kw / cruise_kw), cruise_kw
        return np.ones(len(steps)), cruise_kw
    if ship is not None and not ship.hotel_kw:
        usual_kw = ship.calm_kw(voyages.cruise_kn) * ship.service_factor / USUAL_CRUISE_LOAD
        cruise_kw = states.auxiliary_kw(
            installed_power_kw=ship.installed_kw if ship.installed_kw > 0 else usual_kw,
            comfort=comfort,
            state=states.CRUISING,
        )
    loads = np.array(states.AUXILIARY_LOAD[comfort])
    return loads[state] / loads[states.CRUISING], float(cruise_kw)
