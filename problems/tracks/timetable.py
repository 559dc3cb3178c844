"""The days of a record, and the timetable that a design must keep."""

import math
from typing import Any

import numpy as np
import pandas as pd

from problems.tracks.times import DAY_S
from problems.tracks.voyages import Voyages

NIGHT_H = 6.0  # a longer stay is no turnaround
WHOLE_DAY = 0.95  # of the usual working hours
LONGEST_SILENCE_H = 96  # after which it is not known whether the ship lay idle
_USUAL_DAY_H = 16
_SLOTS = 144  # of a day


def day_start_s(steps: pd.DataFrame, voyages: Voyages) -> float:
    """When a working day starts: at midnight, or else at the quiet hour nearest to it."""
    seconds = steps["time"].to_numpy()[voyages.under_way]
    busy = np.bincount((seconds % DAY_S // 3600).astype(int), minlength=24)
    around = busy + np.roll(busy, 1)
    hours = sorted(range(-12, 12), key=abs)
    return 3600.0 * next(h for h in hours if around[h] <= around.min() + 0.25 * around.mean())


def tabulate_days(steps: pd.DataFrame, voyages: Voyages, sums: dict[str, Any]) -> pd.DataFrame:
    """One row a day, with its `trips`, its `coverage`, and the sum of each array of `sums`.

    Coverage is the share of the usual working hours in which the vessel was followed.
    """
    start_s = day_start_s(steps, voyages)
    edges = np.r_[steps["time"], steps["time"].iloc[-1] + 3600 * steps["hours"].iloc[-1]] - start_s
    days = np.arange(edges[0] // DAY_S, math.ceil(edges[-1] / DAY_S) + 1)

    def between(bounds: np.ndarray, values: Any) -> np.ndarray:
        return np.diff(np.interp(bounds, edges, np.r_[0, np.cumsum(values)]))

    hours = steps["hours"].to_numpy()
    slots = DAY_S * (days[0] + np.arange(_SLOTS * (len(days) - 1) + 1) / _SLOTS)
    is_seen = ~steps["missing"].to_numpy() & (hours < LONGEST_SILENCE_H)
    seen = between(slots, hours * is_seen).reshape(-1, _SLOTS)
    sailed = between(slots, hours * voyages.in_trip).reshape(-1, _SLOTS)
    usual = sailed.sum(axis=0) / np.maximum(seen.sum(axis=0), 1e-9)
    fullest = seen.max(axis=0)
    departures = edges[voyages.trips["first"]]
    table = {
        "date": pd.to_datetime(days[:-1], unit="D"),
        "coverage": (seen @ usual / (fullest @ usual)).round(3),
        "trips": np.histogram(departures, days * DAY_S)[0],
    }
    table |= {name: between(days * DAY_S, values).round(6) for name, values in sums.items()}
    spans = pd.DataFrame({"out": departures, "back": edges[voyages.trips["end"]]})
    spans = spans.groupby(departures // DAY_S).agg({"out": "min", "back": "max"})
    span_h = ((spans["back"] - spans["out"]) / 3600).reindex(days[:-1], fill_value=0)
    return pd.DataFrame({**table, "working_hours": span_h.to_numpy()})


def turnarounds(voyages: Voyages) -> pd.DataFrame:
    """The stays between two trips. Nights are left out, unless trips are long."""
    stays, trips = voyages.stays, voyages.trips
    inner = stays[stays["first"].isin(trips["end"]) & stays["end"].isin(trips["first"])]
    return inner if is_round_the_clock(voyages) else inner[inner["hours"] < NIGHT_H]


def is_round_the_clock(voyages: Voyages) -> bool:
    """Whether trips are too long for a day's timetable."""
    return bool(np.average(voyages.trips["hours"], weights=voyages.trips["distance_nm"]) > 12)


def timetable(
    days: pd.DataFrame, voyages: Voyages, trip_nm: float, trip_hours: float
) -> dict[str, Any]:
    """The keys of `[service]` that say how often and when. `days` needs `relative_energy`."""
    service: dict[str, Any] = {}
    stays = turnarounds(voyages)
    port_hours = 0.25
    if len(stays):
        port_hours = min(stays["hours"].mean(), 1000)
        service["port_minutes"] = math.floor(600 * port_hours + 1e-6) / 10
    # A hair longer, so that rounding never asks for a second ship.
    cycle_hours, trips = 1.0001 * (trip_hours + port_hours), days["distance_nm"].sum() / trip_nm
    whole = days[days["coverage"] >= WHOLE_DAY]
    if is_round_the_clock(voyages):
        service |= {"trips_per_day": _down(24 / cycle_hours), "hours_per_day": 24}
        if len(stays):
            service["days_per_year"] = 365
    else:
        working = days[days["distance_nm"] > 0]
        per_day = min(trips / max(working["coverage"].sum(), 1), 24 / cycle_hours, 500)
        # A day of hard weather counts as more trips, since stores are sized on the peak day.
        hardest = days["relative_energy"].max() / days["relative_energy"].sum() * trips
        peak = min(max(round(hardest), per_day), 24 / cycle_hours, 50 * per_day)
        longest_h = max(days["working_hours"].max() + port_hours, peak * cycle_hours)
        if len(working) < 2 and voyages.stays["hours"].sum() < NIGHT_H:  # less than a day was seen
            longest_h = max(longest_h, _USUAL_DAY_H)
        service["trips_per_day"] = _down(per_day)
        if peak > 1.001 * per_day:
            service["peak_day_factor"] = _down(peak / service["trips_per_day"])
        service["hours_per_day"] = min(math.ceil(longest_h), 24)
        if len(whole) >= 7:
            service["days_per_year"] = max(round(365 * (whole["distance_nm"] > 0).mean()), 1)
    if len(whole) >= 2 and whole["relative_energy"].any():
        number = (whole["date"] - whole["date"].iloc[0]).dt.days + whole["date"].iloc[0].day_of_year
        energy = whole["relative_energy"] / whole["relative_energy"].mean()
        service["daily_demand"] = [
            {"day": int(day) - 1, "relative_energy": round(float(value), 3)}
            for day, value in zip(number, energy, strict=True)
        ]
    return service


def _down(value: float) -> float:
    """Four decimals, rounded down."""
    return max(math.floor(value * 1e4 + 0.05) / 1e4, 0.001)
