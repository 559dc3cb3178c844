"""Drop the reports that cannot be true, and count them."""

from bisect import bisect
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from evaluators.constants import M_S_PER_KNOT
from problems.errors import InputError, warn_user
from problems.tracks.geometry import metres
from problems.tracks.reading import LOGGED, Recording

FASTEST_KN = 70.0  # also below 102.3, the AIS code for no speed
POSITION_SLACK_M = 100.0
_STRAY_TIME_S = 60 * 86_400
# Values outside these ranges are codes for "not available", or faults.
_RANGES = {
    "speed": (0, FASTEST_KN),
    "power": (-1e6, 1e6),
    "hotel": (0, 1e5),
    "wind_speed": (0, 60),
    "wind_east": (-60, 60),
    "wind_north": (-60, 60),
    "wind_direction": (-180, 360),
    "wave_direction": (-180, 360),
    "wave_height": (0, 25),
    "depth": (0.1, 12_000),
}


@dataclass(frozen=True)
class Track:
    """Reports in order of time, and what was left out of them."""

    reports: pd.DataFrame
    dropped: dict[str, int]  # reports, by reason
    speeds_discarded: int  # of reports that were kept for their position
    reach_kn: float  # a speed that the vessel surely does not reach


def blank_impossible(reports: pd.DataFrame) -> None:
    """Blank each value outside its column's range."""
    if "depth" in reports and reports["depth"].max() <= 0:  # charts count depth downward
        reports["depth"] = -reports["depth"]
    for name in reports:
        if ends := _RANGES.get("power" if name.startswith(LOGGED) else name):
            reports[name] = reports[name].where(reports[name].between(*ends))


def clean(recording: Recording) -> Track:
    """Sort the reports, and drop those without time or place, duplicates and jumps."""
    reports = recording.reports
    blank_impossible(reports)
    has_time = _has_time(reports["time"].to_numpy())
    is_usable = _has_position(recording)
    if is_usable is None:
        reports = reports.drop(columns=["latitude", "longitude"], errors="ignore")
        is_usable = reports["speed"].notna().to_numpy()
    dropped = {
        "unreadable": recording.malformed + int((~has_time).sum()),
        "not_available": int((has_time & ~is_usable).sum()),
    }
    rows = np.flatnonzero(has_time & is_usable)
    seconds = reports["time"].to_numpy()
    rows = rows[np.argsort(seconds[rows], kind="stable")]
    distinct = rows[np.diff(seconds[rows], prepend=-1) > 0]
    dropped["duplicates"] = len(rows) - len(distinct)
    rows, reach_kn = distinct, FASTEST_KN
    if "latitude" in reports and len(rows) > 2:
        path = (reports[name].to_numpy()[rows] for name in ("time", "latitude", "longitude"))
        is_true, reach_kn = _without_jumps(*path)
        rows = rows[is_true]
    dropped["jumps"] = len(distinct) - len(rows)
    if dropped["jumps"] > max(0.3 * len(distinct), 10):
        raise InputError(
            f"{recording.name}: {dropped['jumps']:,} of {len(distinct):,} positions are out of "
            "reach of the others. If it holds several vessels, name the column that tells them "
            'apart, as in --column "mmsi=HEADING".'
        )
    reports, discarded = reports.take(rows).reset_index(drop=True), 0
    if "speed" in reports and len(reports) > 2:
        reports["speed"] = _without_spikes(reports["speed"].to_numpy(), reach_kn)
        discarded = int(reports["speed"].isna().sum())
        if "latitude" not in reports:
            reports["speed"] = reports["speed"].interpolate(limit_direction="both")
    return Track(reports, dropped, discarded, reach_kn)


def _has_time(seconds: np.ndarray) -> np.ndarray:
    """Which reports have one. A few that lie months from all others come from an unset clock."""
    known = np.sort(seconds[np.isfinite(seconds)])
    if not len(known):
        return np.isfinite(seconds)
    few = len(known) // 100
    breaks = np.flatnonzero(np.diff(known) > _STRAY_TIME_S) + 1
    first = breaks[breaks <= few].max(initial=0)
    end = breaks[breaks >= len(known) - few].min(initial=len(known))
    return (seconds >= known[first]) & (seconds <= known[end - 1])


def _has_position(recording: Recording) -> np.ndarray | None:
    """Which reports have one; None for a log that goes by its speeds alone."""
    reports = recording.reports
    if "latitude" not in reports or "longitude" not in reports:
        return None
    latitude, longitude = reports["latitude"].to_numpy(), reports["longitude"].to_numpy()
    valid = (np.abs(latitude) <= 90) & (longitude >= -180) & (longitude <= 360)
    valid &= (longitude != 181) & ((latitude != 0) | (longitude != 0))
    if valid.mean() < 0.2 and "speed" in reports:
        warn_user(f"{recording.name}: most positions are missing or not in degrees; none is used.")
        return None
    if not valid.any():
        raise InputError(
            f"{recording.name}: holds no voyage: it has no valid position. Give latitude and "
            "longitude in degrees, such as 57.2968 and 10.9222."
        )
    return valid


def _median_of_five(values: np.ndarray) -> np.ndarray:
    return np.sort(sliding_window_view(np.pad(values, 2, "reflect"), 5))[:, 2].copy()


def _without_spikes(speed_kn: np.ndarray, reach_kn: float) -> np.ndarray:
    around = _median_of_five(np.nan_to_num(speed_kn))
    moving_kn = speed_kn[speed_kn > 1]  # short trips may have too few reports to show in `around`
    top_kn = max(np.quantile(around, 0.999), np.median(moving_kn) if len(moving_kn) else 0)
    is_spike = speed_kn > max(1.5 * top_kn + 5, reach_kn if reach_kn < FASTEST_KN else 0)
    return np.where(is_spike, np.nan, speed_kn)


def _without_jumps(
    seconds: np.ndarray, latitude: np.ndarray, longitude: np.ndarray
) -> tuple[np.ndarray, float]:
    """Cut the track wherever it leaps. Keep the pieces, longest first, that fit those kept."""
    step_m = metres(latitude[:-1], longitude[:-1], latitude[1:], longitude[1:])
    step_s = np.diff(seconds)
    usual_kn = _median_of_five(step_m / step_s / M_S_PER_KNOT)
    moving_kn = usual_kn[(usual_kn > 1) & (usual_kn < FASTEST_KN)]
    reach_kn = FASTEST_KN
    if len(moving_kn) >= 20:
        reach_kn = min(1.5 * float(np.quantile(moving_kn, 0.99)) + 5, FASTEST_KN)
    rounding_s = 10 if (seconds % 60).any() else 60

    def reach_m(elapsed_s: np.ndarray) -> np.ndarray:
        return POSITION_SLACK_M + reach_kn * M_S_PER_KNOT * (elapsed_s + rounding_s)

    def connects(early: int, late: int) -> bool:
        apart_m = metres(latitude[early], longitude[early], latitude[late], longitude[late])
        return bool(apart_m <= reach_m(seconds[late] - seconds[early]))

    firsts = np.r_[0, np.flatnonzero(step_m > reach_m(step_s)) + 1]
    lasts = np.r_[firsts[1:], len(seconds)] - 1
    is_true = np.zeros(len(seconds), bool)
    kept: list[int] = []
    for piece in np.argsort(firsts - lasts, kind="stable")[:100_000].tolist():
        first, last, place = firsts[piece], lasts[piece], bisect(kept, piece)
        misfits = (place > 0 and not connects(lasts[kept[place - 1]], first)) + (
            place < len(kept) and not connects(last, firsts[kept[place]])
        )
        # A long piece that fits on one side is no stray: there the clock or the file was spliced.
        if not misfits or (misfits == 1 and last - first >= 30):
            kept.insert(place, piece)
            is_true[first : last + 1] = True
    is_true[_strays_at_rest(latitude, longitude, step_m, step_s)] = False
    return is_true, reach_kn


def _strays_at_rest(
    latitude: np.ndarray, longitude: np.ndarray, step_m: np.ndarray, step_s: np.ndarray
) -> np.ndarray:
    """Single reports away from a berth and back, which are within reach when reports are few."""
    out_m = np.minimum(step_m[1:-2], step_m[2:-1])
    is_lone = (out_m > POSITION_SLACK_M) & (np.maximum(step_m[:-3], step_m[3:]) < 0.1 * out_m)
    is_lone &= np.minimum(step_s[1:-2], step_s[2:-1]) < 600
    rows = np.flatnonzero(is_lone) + 2
    across_m = metres(
        latitude[rows - 1], longitude[rows - 1], latitude[rows + 1], longitude[rows + 1]
    )
    return rows[across_m < 0.1 * out_m[is_lone]]
