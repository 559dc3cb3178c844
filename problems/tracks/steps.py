"""The steps from each report to the next: how long, how far, and whether a gap is bridged."""

import numpy as np
import pandas as pd

from evaluators.constants import M_PER_NM, M_S_PER_KNOT
from evaluators.service.states import STILL_KN
from problems.errors import warn_user
from problems.tracks.cleaning import POSITION_SLACK_M, Track
from problems.tracks.geometry import course_and_metres, metres
from problems.tracks.reading import LOGGED

SAME_BERTH_M = 500.0
_TRUSTED_SPEED_S = 150.0  # over a longer step, positions say more than the speeds at its ends
_SHORTEST_GAP_S = 240.0  # a moored ship reports every three minutes
_SPEED_NOISE_M_S = 0.08  # what is left of the positions' scatter in a derived speed
_GOOD_POSITION_M = 10.0  # more scatter than this lengthens the straight lines
_LONGEST_BASE_S = 60.0
_LONGEST_STALE_S = 30.0
_DIRECTIONS = ("wind_direction", "wave_direction")


def make_steps(name: str, track: Track, max_gap_s: float) -> pd.DataFrame:
    """One row a step, with the values of its reports and these columns:

    `time`, `latitude` and `longitude` at its start; `hours`, `speed_kn`, `distance_nm`, `course`;
    `derived` (speed from positions); and for a gap, one of `bridged`, `silent` (a stay without
    reports) and `missing` (it counts no distance, and `speed_kn` is that of the straight line).
    """
    reports = track.reports
    seconds = reports["time"].to_numpy()
    step_s = np.diff(seconds)
    is_gap, is_long = _gaps(step_s, max_gap_s)
    logged_kn = _mean(reports["speed"]) if "speed" in reports else np.full(len(step_s), np.nan)
    if "latitude" in reports:
        latitude, longitude = reports["latitude"].to_numpy(), reports["longitude"].to_numpy()
        course, chord_m = course_and_metres(
            latitude[:-1], longitude[:-1], latitude[1:], longitude[1:]
        )
        is_leap = chord_m > POSITION_SLACK_M + track.reach_kn * M_S_PER_KNOT * (step_s + 60)
        is_gap, is_long = is_gap | is_leap, is_long | is_leap
        scatter_m = _scatter_m(seconds, latitude, np.unwrap(longitude, period=360))
        made_good_kn = _made_good_kn(seconds, latitude, longitude, is_gap, scatter_m)
        factor = _log_factor(name, logged_kn, made_good_kn, step_s, is_gap)
        if scatter_m < _GOOD_POSITION_M or np.isnan(factor):
            logged_kn = logged_kn * factor
        is_derived = np.isnan(logged_kn)
        at_rest = (logged_kn < STILL_KN) & (chord_m < 2 * POSITION_SLACK_M)
        by_position = is_derived | ((is_gap | (step_s > _TRUSTED_SPEED_S)) & ~at_rest)
        speed_kn = np.where(by_position, made_good_kn, logged_kn)
        stays_put = (chord_m < SAME_BERTH_M) & (speed_kn < STILL_KN)
    else:
        course, speed_kn = np.full(len(step_s), np.nan), logged_kn
        is_derived = np.zeros(len(step_s), bool)
        stays_put = speed_kn < STILL_KN

    # Much slower through a gap than before and after it: the ship stopped or turned back unseen.
    beside_kn = np.minimum(np.r_[0, speed_kn[:-1]], np.r_[speed_kn[1:], 0])
    hides_a_call = is_gap & (beside_kn > 3 * STILL_KN) & (speed_kn < 0.5 * beside_kn)
    is_missing = (is_long & ~stays_put) | hides_a_call
    is_silent = is_long & ~is_missing
    steps = {
        "time": seconds[:-1],
        "hours": step_s / 3600,
        "speed_kn": speed_kn,
        "distance_nm": np.where(is_missing, 0, speed_kn * step_s * (M_S_PER_KNOT / M_PER_NM)),
        "course": course,
        "derived": is_derived,
        "bridged": is_gap & ~is_missing & ~is_silent,
        "silent": is_silent,
        "missing": is_missing,
    }
    for role in reports.columns.drop(["time", "speed"], errors="ignore"):
        if role in ("latitude", "longitude", "status", *_DIRECTIONS):
            steps[role] = reports[role].to_numpy()[:-1]
        elif role in ("power", "hotel") or role.startswith(LOGGED):
            steps[role] = np.where(
                is_missing | is_silent, np.nan, _filled(reports, role, max_gap_s)
            )
        else:
            steps[role] = _mean(reports[role])
    return pd.DataFrame(steps, copy=False)


def _mean(column: pd.Series) -> np.ndarray:
    values = column.to_numpy()
    return (values[:-1] + values[1:]) / 2


def _filled(reports: pd.DataFrame, role: str, max_gap_s: float) -> np.ndarray:
    """The mean over each step of a column that may be logged less often than the rest."""
    seconds, values = reports["time"].to_numpy(), reports[role].to_numpy()
    known = np.isfinite(values)
    if known.all() or not known.any():
        return _mean(reports[role])
    spans_s = np.diff(np.r_[-np.inf, seconds[known], np.inf])[known.cumsum()]
    filled = np.interp(seconds, seconds[known], values[known])
    return _mean(pd.Series(np.where(known | (spans_s <= max_gap_s), filled, np.nan)))


def _gaps(step_s: np.ndarray, max_gap_s: float) -> tuple[np.ndarray, np.ndarray]:
    """The steps that are much longer than usual, and those too long to bridge."""
    usual_s = min(float(np.median(step_s)), 6 * 3600)
    is_gap = step_s > max(_SHORTEST_GAP_S, 3 * usual_s)
    is_long = step_s > max(max_gap_s, 3 * usual_s)
    return is_gap | is_long, is_long


def _made_good_kn(
    seconds: np.ndarray,
    latitude: np.ndarray,
    longitude: np.ndarray,
    is_gap: np.ndarray,
    scatter_m: float,
) -> np.ndarray:
    """Speed from positions, smoothed just enough that their scatter adds no miles."""
    step_s, longitude = np.diff(seconds), np.unwrap(longitude, period=360)
    base_s = min(scatter_m / _SPEED_NOISE_M_S, _LONGEST_BASE_S)
    # A position that is repeated for a few seconds is an old one, not a stop.
    is_fresh = np.r_[True, (np.diff(latitude) != 0) | (np.diff(longitude) != 0)]
    held_s = np.diff(seconds[is_fresh], append=np.inf)[is_fresh.cumsum() - 1]
    is_fresh |= held_s > _LONGEST_STALE_S
    path = [np.interp(seconds, seconds[is_fresh], a[is_fresh]) for a in (latitude, longitude)]
    if base_s > 1.5 * np.median(step_s):
        edges, piece = np.flatnonzero(is_gap), np.r_[0, is_gap.cumsum()]
        since_s = seconds - seconds[np.r_[0, edges + 1]][piece]
        until_s = seconds[np.r_[edges, len(step_s)]][piece] - seconds
        half_s = np.minimum(base_s / 2, np.minimum(since_s, until_s))
        path = [_moving_mean(seconds, axis, half_s) for axis in path]
    return metres(*(a[:-1] for a in path), *(a[1:] for a in path)) / step_s / M_S_PER_KNOT


def _moving_mean(seconds: np.ndarray, values: np.ndarray, half_s: np.ndarray) -> np.ndarray:
    """The mean of the line through the values, from `half_s` before each to as long after."""
    offsets = values - values[0]
    area = np.r_[0, np.cumsum(np.diff(seconds) * (offsets[1:] + offsets[:-1]) / 2)]

    def area_until(at: np.ndarray) -> np.ndarray:
        row = (np.searchsorted(seconds, at, side="right") - 1).clip(0)
        return (
            area[row] + (at - seconds[row]) * (offsets[row] + np.interp(at, seconds, offsets)) / 2
        )

    window = area_until(seconds + half_s) - area_until(seconds - half_s)
    return values[0] + np.divide(window, 2 * half_s, out=offsets, where=half_s > 0.5)


def _scatter_m(seconds: np.ndarray, latitude: np.ndarray, longitude: np.ndarray) -> float:
    """The usual error of a position, from how far each lies off the line between its neighbours.

    Errors throw one report to one side and the next to the other. Turns do not.
    """
    rows = np.arange(1, len(seconds) - 2, max(len(seconds) // 20_000, 1))

    def off_m(at: np.ndarray) -> np.ndarray:
        share = (seconds[at] - seconds[at - 1]) / (seconds[at + 1] - seconds[at - 1])
        line = (a[at - 1] + share * (a[at + 1] - a[at - 1]) for a in (latitude, longitude))
        course, length_m = course_and_metres(latitude[at], longitude[at], *line)
        return length_m * np.exp(1j * np.radians(course))

    opposed_m2 = -(off_m(rows) * off_m(rows + 1).conj()).real
    opposed_m2 = opposed_m2[opposed_m2 != 0]
    return float(np.sqrt(max(np.median(opposed_m2), 0))) if len(opposed_m2) else 0.0


def _log_factor(
    name: str, logged_kn: np.ndarray, made_good_kn: np.ndarray, step_s: np.ndarray, gap: np.ndarray
) -> float:
    """The correction that the positions ask of the logged speeds; NaN if these are far off."""
    is_comparable = np.isfinite(logged_kn) & ~gap & (step_s < 1800)
    rows = is_comparable & (logged_kn > STILL_KN)  # at a berth, positions only scatter
    if rows.sum() < 10:  # a dead sensor, if the vessel moves all the same
        rows = is_comparable & (made_good_kn > 5 * STILL_KN)
    if rows.sum() < 10 or not made_good_kn[rows].any():
        return 1.0
    ratio = (logged_kn[rows] @ step_s[rows]) / (made_good_kn[rows] @ step_s[rows])
    if 0.7 < ratio < 1.4:
        # Many units cut the speed's decimals off. No ship sails less than the straight lines.
        return 1 / ratio if ratio < 0.995 else 1.0
    warn_user(
        f"{name}: the logged speeds are {ratio:.2g} times those that the positions give, so the "
        'positions are used. If they are not in knots, say so: --column "speed=HEADING [km/h]".'
    )
    return np.nan
