"""The mean trip as blocks, and the other keys of a study that a track gives."""

from typing import Any

import numpy as np
import pandas as pd

from evaluators.service.states import STILL_KN
from problems.tracks.bins import bin_steps
from problems.tracks.loads import Calibration
from problems.tracks.voyages import Voyages


def mean_trip_nm(voyages: Voyages) -> float:
    """Of the whole trips; without any, of the longest part that was seen."""
    trips = voyages.trips
    whole = trips["distance_nm"][trips["whole"]]
    return float(whole.mean() if len(whole) else trips["distance_nm"].max())


def tabulate_blocks(
    steps: pd.DataFrame, voyages: Voyages, hotel_share: np.ndarray, known: Calibration | None
) -> list[dict[str, float]]:
    """All time in trips, binned and divided by their number. The slowest block comes first."""
    sailed = steps.loc[voyages.in_trip, ["hours", "distance_nm", "calm_kn", "cruising"]]
    hours = sailed["hours"].to_numpy()
    block = bin_steps(sailed)
    if not sailed["distance_nm"][~sailed["cruising"]].any():  # halts alone make no block
        block = pd.factorize(np.where(sailed["cruising"], block, block[sailed["cruising"]][0]))[0]
    block_hours = np.bincount(block, hours)

    def mean(values: Any) -> np.ndarray:
        return np.bincount(block, hours * values) / block_hours

    speed_kn = np.bincount(block, sailed["distance_nm"]) / block_hours
    calm_kn, cruising = mean(sailed["calm_kn"]), mean(sailed["cruising"]) > 0.5
    if known is not None:
        # Speeding up and turning take more than the hull's curve says, and the log knows how much.
        by_curve = (sailed["calm_kn"] / known.speed_kn) ** 3
        logged = (steps["power"][voyages.in_trip].clip(lower=0) / known.power_kw).fillna(by_curve)
        calm_kn = known.speed_kn * np.cbrt(mean(logged))
    trips = sailed["distance_nm"].sum() / mean_trip_nm(voyages)
    columns = {
        "speed_kn": np.maximum(speed_kn, STILL_KN / 100).round(3),
        "minutes": np.minimum(60 * block_hours / trips, 1e6).round(3),
        "cruising": cruising.astype(int),
        "speed_penalty": np.clip(calm_kn / speed_kn - 1, -0.5, 2).round(4) + 0.0,
        "hotel_factor": np.minimum(mean(hotel_share[voyages.in_trip]), 20).round(3),
    }
    for name, usual in (("speed_penalty", 0), ("hotel_factor", 1)):
        if (columns[name] == usual).all():
            del columns[name]
    return pd.DataFrame(columns).sort_values("speed_kn").to_dict("records")


def peak_trip_factor(voyages: Voyages, energy: np.ndarray) -> float:
    """The energy of the hardest trip over that of the mean one."""
    running, trips = np.r_[0, np.cumsum(energy * voyages.in_trip)], voyages.trips
    hardest = (running[trips["end"]] - running[trips["first"]]).max()
    mean = running[-1] * mean_trip_nm(voyages) / trips["distance_nm"].sum()
    return round(float(np.clip(hardest / mean, 1, 20)), 3)
