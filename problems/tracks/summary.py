"""The figures and tables that describe a track."""

from typing import Any

import numpy as np
import pandas as pd

from evaluators.service.states import STATES
from problems.tracks.reading import LOGGED
from problems.tracks.timetable import NIGHT_H, turnarounds
from problems.tracks.voyages import Voyages


def moments(seconds: Any) -> Any:
    """Seconds since 1970 as times."""
    return pd.to_datetime(np.round(np.asarray(seconds) * 1000).astype("int64"), unit="ms")


def figures(steps: pd.DataFrame, voyages: Voyages, state: np.ndarray) -> dict[str, Any]:
    """Distance, time and speed; what was bridged; and the energy of each logged power."""
    hours, trips = steps["hours"].to_numpy(), voyages.trips
    is_missing, stays = steps["missing"].to_numpy(), voyages.stays
    start, end = moments([steps["time"].iloc[0], steps["time"].iloc[-1] + 3600 * hours[-1]])
    by_state = np.bincount(state, hours * ~is_missing, len(STATES))
    stay_minutes = 60 * turnarounds(voyages)["hours"]
    nights = stays[(stays["hours"] >= NIGHT_H) & (stays["first"] > 0) & (stays["end"] < len(steps))]
    return {
        "distance_nm": float(steps["distance_nm"].sum()),
        "trips": len(trips),
        "hours_under_way": float(hours[voyages.under_way].sum()),
        "cruise_speed_kn": voyages.cruise_kn,
        "top_speed_kn": float(steps["speed_kn"][voyages.under_way].max()),
        "partial_trips": int((~trips["whole"]).sum()),
        "start": start.isoformat(timespec="seconds"),
        "end": end.isoformat(timespec="seconds"),
        "hours_by_state": dict(zip(STATES, by_state.tolist(), strict=True)),
        "shortest_stay_minutes": float(stay_minutes.min()) if len(stay_minutes) else None,
        "median_stay_minutes": float(stay_minutes.median()) if len(stay_minutes) else None,
        "shortest_night_hours": float(nights["hours"].min()) if len(nights) else None,
        "speeds_derived": int(steps["derived"].sum()),
        "gaps": {
            kind: {"count": int(steps[kind].sum()), "hours": float(hours[steps[kind]].sum())}
            for kind in ("bridged", "silent", "missing")
        },
        "logged_kwh": {
            name.removeprefix(LOGGED): float((steps[name] * hours).sum())
            for name in steps
            if name.startswith(LOGGED)
        },
    }


def trips_table(steps: pd.DataFrame, voyages: Voyages, sums: dict[str, Any]) -> pd.DataFrame:
    """One row a trip, with the sum of each array of `sums`."""
    trips = voyages.trips
    table = pd.DataFrame(
        {
            "departure": moments(steps["time"].to_numpy()[trips["first"]]),
            "minutes": 60 * trips["hours"],
            "from_port": trips["from_port"].where(trips["from_port"] > 0),
            "to_port": trips["to_port"].where(trips["to_port"] > 0),
            "whole": trips["whole"],
            "stay_minutes": 60 * trips["end"].map(voyages.stays.set_index("first")["hours"]),
        }
    )
    for name, values in sums.items():
        running = np.r_[0, np.cumsum(values)]
        table[name] = running[trips["end"]] - running[trips["first"]]
    return table


def ports_table(voyages: Voyages) -> pd.DataFrame:
    """One row a port; none for a log without positions."""
    stays = voyages.stays[voyages.stays["port"] > 0]
    return stays.groupby("port", as_index=False).agg(
        latitude=("latitude", "median"),
        longitude=("longitude", "median"),
        stays=("hours", "size"),
        hours=("hours", "sum"),
    )


def points_table(steps: pd.DataFrame, state: np.ndarray, loads: dict[str, Any]) -> pd.DataFrame:
    """The steps as a user sees them."""
    kept = ("latitude", "longitude", "hours", "speed_kn", "distance_nm", "speed_penalty", "bridged")
    return pd.DataFrame(
        {
            "time": moments(steps["time"]),
            **{name: steps[name] for name in kept if name in steps},
            "state": pd.Categorical.from_codes(np.where(steps["missing"], -1, state), STATES),
            **loads,
        },
        copy=False,
    )
