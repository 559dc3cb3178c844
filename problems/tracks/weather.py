"""Wind, waves and depth along a track, and the speed penalty that they cause."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from evaluators.constants import M_S_PER_KNOT
from evaluators.hull import speed_penalties as models
from problems.errors import InputError, warn_user
from problems.tracks.cleaning import blank_impossible
from problems.tracks.geometry import metres
from problems.tracks.reading import read_recording
from problems.tracks.ship import Ship

WEATHER_ROLES = (
    *("wind_speed", "wind_direction", "wind_east", "wind_north"),
    *("wave_height", "wave_direction", "depth"),
)
LARGEST_PENALTY = 0.5  # more than three times the power; the formulas mean nothing beyond it
_PROPULSIVE_EFFICIENCY = 0.6
_FARTHEST_S = 3 * 3600  # from a step to the weather that may be taken for it
_ALL_AROUND_DEG = np.arange(7.5, 180, 15)


def _lacks_weather(roles: Mapping[str, Any]) -> str:
    if roles.keys() & {"wind_speed", "wind_east", "wave_height", "depth"}:
        return ""
    return 'wind, waves or depth. Name one, as in --column "wind_speed=HEADING [m/s]".'


def join_weather(
    steps: pd.DataFrame, path: Path, mapping: Mapping[str, Sequence[str]], dates: str | None
) -> None:
    """Give each step the weather of the nearest time in a table. Its own columns give way."""
    table = read_recording([path], mapping=mapping, dates=dates, lack=_lacks_weather).reports
    blank_impossible(table)
    table = table.dropna(subset="time")
    if table["time"].duplicated().any() and {"latitude", "longitude"} <= {*table} & {*steps}:
        middle = steps.iloc[len(steps) // 2]  # a grid: take its point nearest to the route
        apart_m = metres(middle.latitude, middle.longitude, table["latitude"], table["longitude"])
        table = table.iloc[np.argsort(apart_m, kind="stable")]
    seconds = (steps["time"] + 1800 * steps["hours"]).to_numpy()
    is_joined = False
    for role in (role for role in WEATHER_ROLES if role in table and table[role].notna().any()):
        known = table.dropna(subset=role).drop_duplicates("time").sort_values("time")
        times, values = known["time"].to_numpy(), known[role].to_numpy()
        nearest = np.searchsorted((times[1:] + times[:-1]) / 2, seconds)
        reach_s = max(_FARTHEST_S, min(np.median(np.diff(times, prepend=times[0])), 86_400))
        is_near = np.abs(times[nearest] - seconds) <= reach_s
        steps[role] = np.where(is_near, values[nearest], steps.get(role, np.nan))
        is_joined |= is_near.any()
    if not is_joined:
        first, last = (pd.Timestamp(at, unit="s").date() for at in seconds[[0, -1]])
        raise InputError(f"{path}: has no weather for the time of the track, {first} to {last}.")


def weather_in(steps: pd.DataFrame) -> list[str]:
    """Which of wind, waves and depth the steps have. Wind components become speed and direction."""
    if "wind_east" in steps and "wind_north" in steps:
        east, north = steps.pop("wind_east"), steps.pop("wind_north")
        steps["wind_speed"] = np.hypot(east, north)
        steps["wind_direction"] = np.degrees(np.arctan2(-east, -north))
    kinds = {"wind": "wind_speed", "waves": "wave_height", "depth": "depth"}
    return [kind for kind, role in kinds.items() if role in steps and steps[role].notna().any()]


def speed_penalties(name: str, steps: pd.DataFrame, ship: Ship) -> pd.DataFrame:
    """The penalty of each cause at each step, all of which are under way."""
    speed_kn, hours = steps["speed_kn"].to_numpy(), steps["hours"].to_numpy()
    speed_m_s = speed_kn * M_S_PER_KNOT
    calm_n = 1000 * _PROPULSIVE_EFFICIENCY * ship.calm_kw(speed_kn) / speed_m_s
    penalties = {}

    def of_wind(angle_deg: np.ndarray) -> np.ndarray:
        added_n = models.blendermann_added_n(
            speed_m_s=speed_m_s,
            wind_m_s=steps["wind_speed"].to_numpy(),
            angle_deg=angle_deg,
            frontal_area_m2=ship.frontal_area_m2,
            lateral_area_m2=ship.lateral_area_m2,
        )
        return models.resistance_penalty(added_n=added_n, calm_n=calm_n)

    def of_waves(angle_deg: np.ndarray) -> np.ndarray:
        beaufort = models.beaufort_of_waves(steps["wave_height"].to_numpy())
        penalty = models.townsin_kwon_penalty(
            beaufort=beaufort, angle_deg=angle_deg, volume_m3=ship.volume_m3
        )
        return np.where(np.isnan(beaufort), np.nan, penalty)

    wind_from = steps.get("wind_direction", pd.Series(np.nan, steps.index))
    if "wind_speed" in steps:
        penalties["wind"] = _by_angle(of_wind, wind_from - steps["course"])
    if "wave_height" in steps:
        waves_from = steps.get("wave_direction", wind_from).fillna(wind_from)
        penalties["waves"] = _by_angle(of_waves, waves_from - steps["course"])
    if penalties:
        added_n = models.fouling_added_n(
            speed_m_s=speed_m_s, length_m=ship.length_m, wetted_area_m2=ship.wetted_area_m2
        )
        penalties["fouling"] = models.resistance_penalty(added_n=added_n, calm_n=calm_n)
    if "depth" in steps:
        penalties["depth"] = models.lackenby_penalty(
            speed_m_s=speed_m_s,
            depth_m=np.maximum(steps["depth"].to_numpy(), 1.1 * ship.draught_m),
            midship_area_m2=0.95 * ship.beam_m * ship.draught_m,
        )
    for cause, penalty in penalties.items():
        unknown = np.isnan(penalty)
        usual = 0.0 if unknown.all() else np.average(penalty[~unknown], weights=hours[~unknown])
        penalties[cause] = np.where(unknown, usual, penalty)
        if (share := hours[unknown].sum() / hours.sum()) > 0.05:
            warn_user(
                f"{name}: {share:.0%} of the time under way has no {cause}, and takes the mean "
                "penalty of the rest."
            )
    return pd.DataFrame(penalties, index=steps.index)


def _by_angle(penalty: Callable[[np.ndarray], np.ndarray], angle_deg: pd.Series) -> np.ndarray:
    """The penalty at each angle; where that is unknown, its mean over all angles."""
    values = penalty(angle_deg.fillna(0).to_numpy())
    if angle_deg.isna().any():
        all_around = sum(penalty(angle) for angle in _ALL_AROUND_DEG) / len(_ALL_AROUND_DEG)
        values = np.where(angle_deg.isna(), all_around, values)
    return values


def total_penalty(name: str, steps: pd.DataFrame, parts: pd.DataFrame, ship: Ship) -> np.ndarray:
    """The sum, held to what the ship could have done: it did make these speeds."""
    speed_kn, total = steps["speed_kn"].to_numpy(), parts.sum(axis=1).to_numpy()
    largest = np.clip(ship.top_speed_kn / speed_kn - 1, 0, LARGEST_PENALTY)
    miles = steps["distance_nm"].to_numpy()
    if (share := miles[total > largest].sum() / miles.sum()) > 0.01:
        warn_user(
            f"{name}: on {share:.0%} of the distance the speed penalties ask for more than the "
            f"installed power or exceed {LARGEST_PENALTY}, and were cut to that."
        )
    return np.clip(total, -LARGEST_PENALTY, largest)
