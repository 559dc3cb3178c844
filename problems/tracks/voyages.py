"""Stays, ports and trips."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from evaluators.constants import M_PER_NM
from evaluators.service.states import STILL_KN
from problems.errors import InputError
from problems.tracks.geometry import metres, weighted_median
from problems.tracks.reading import AT_ANCHOR, MOORED, SHORTEST_VOYAGE_S

PORT_RADIUS_M = 350.0
NEAR_PORT_M = 3000.0  # Fitz et al. 2022, Table 1
_SHORTEST_TRIP_M = 150.0
_BRIEFEST_CALL_S = 30.0  # at a known port
_REGULAR_CALLS = 3
_LONGEST_WAIT_H = 6.0
_MOST_PORTS = 5000


@dataclass(frozen=True)
class Voyages:
    """`first` and `end` in the tables are rows of the steps; `end` is one past the last."""

    stays: pd.DataFrame  # first, end, hours, latitude, longitude, port
    trips: pd.DataFrame  # first, end, hours, distance_nm, whole, from_port, to_port
    in_trip: np.ndarray  # by step; false for a missing one
    under_way: np.ndarray  # by step
    at_anchor: np.ndarray  # by step
    cruise_kn: float


def find_voyages(name: str, steps: pd.DataFrame, min_stay_s: float) -> Voyages:
    """Split the steps into stays in port and the trips between them."""
    speed_kn, miles = steps["speed_kn"].to_numpy(), steps["distance_nm"].to_numpy()
    is_missing = steps["missing"].to_numpy()
    is_moving = (speed_kn >= STILL_KN) & ~is_missing
    if not is_moving.any():
        raise no_voyage(name, "it is never seen under way")
    # A gap that is crossed at about the usual speed lies within one trip.
    breaks_off = is_missing & (speed_kn < 0.6 * weighted_median(speed_kn, miles * is_moving))
    is_still = ~is_moving & ~is_missing
    is_still |= _runs_that_go_nowhere(steps, ~is_still & ~breaks_off)
    stops = _stops(steps, is_still)
    is_call = _is_call(stops, min_stay_s, len(steps))
    is_anchorage = is_call & _is_anchorage(stops, is_call, len(steps))
    in_trip = ~_marked(stops[is_call & ~is_anchorage], len(steps)) & ~breaks_off
    in_trip &= ~_shifts(steps, in_trip, miles * ~is_still)
    under_way = in_trip & is_moving & ~is_still
    seconds = 3600 * steps["hours"].to_numpy()[under_way].sum()
    if seconds < SHORTEST_VOYAGE_S:
        raise no_voyage(name, f"it is seen under way for {seconds:.0f} s only")

    stays = _stops(steps, ~in_trip & ~breaks_off)
    trips = _runs(in_trip)
    at_anchor = _marked(stops[is_anchorage], len(steps)) & in_trip
    in_trip = in_trip & ~is_missing
    steps["distance_nm"] = miles = miles * (in_trip & ~at_anchor)
    trips["hours"] = _sums(steps["hours"].to_numpy() * in_trip, trips)
    trips["distance_nm"] = _sums(miles, trips)
    trips["from_port"] = trips["first"].map(stays.set_index("end")["port"]).astype("Int64")
    trips["to_port"] = trips["end"].map(stays.set_index("first")["port"]).astype("Int64")
    has_ends = trips["from_port"].notna() & trips["to_port"].notna()
    trips["whole"] = has_ends & (_sums(is_missing, trips) == 0)
    cruise_kn = weighted_median(speed_kn[under_way], miles[under_way])
    return Voyages(stays, trips, in_trip, under_way, at_anchor, cruise_kn)


def no_voyage(name: str, reason: str) -> InputError:
    """The refusal of a record in which the vessel goes nowhere."""
    return InputError(f"{name}: holds no voyage: {reason}. Give a record of at least one trip.")


def _runs(mask: np.ndarray) -> pd.DataFrame:
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return pd.DataFrame({"first": edges[::2], "end": edges[1::2]})


def _sums(values: np.ndarray, runs: pd.DataFrame) -> np.ndarray:
    running = np.r_[0, np.cumsum(values)]
    return running[runs["end"]] - running[runs["first"]]


def _marked(runs: pd.DataFrame, count: int) -> np.ndarray:
    change = np.zeros(count + 1, np.int8)
    change[runs["first"]] += 1
    change[runs["end"]] -= 1
    return change[:-1].cumsum() > 0


def _extent_m(steps: pd.DataFrame, runs: pd.DataFrame) -> np.ndarray:
    """How far each run gets from its start; without positions, how far it sails."""
    if "latitude" not in steps or runs.empty:
        return M_PER_NM * _sums(steps["distance_nm"].to_numpy(), runs)
    latitude, longitude = steps["latitude"].to_numpy(), steps["longitude"].to_numpy()
    first, end = (runs[name].to_numpy()[:, None] for name in ("first", "end"))
    along = np.minimum(first + (end - first) * np.arange(1, 8) // 7, len(steps) - 1)
    return metres(latitude[first], longitude[first], latitude[along], longitude[along]).max(axis=1)


def _runs_that_go_nowhere(steps: pd.DataFrame, moves: np.ndarray) -> np.ndarray:
    """Scatter at a berth, and swinging at anchor, look like brief moves."""
    runs = _runs(moves)
    return _marked(runs[_extent_m(steps, runs) < _SHORTEST_TRIP_M / 2], len(steps))


def _shifts(steps: pd.DataFrame, in_trip: np.ndarray, miles: np.ndarray) -> np.ndarray:
    """Moves within a harbour, which are no trips."""
    runs = _runs(in_trip)
    sailed_nm = _sums(miles, runs)
    if not sailed_nm.any():
        return in_trip
    extent_m = _extent_m(steps, runs)
    least_m = np.clip(0.05 * weighted_median(extent_m, sailed_nm), _SHORTEST_TRIP_M, M_PER_NM / 2)
    return _marked(runs[(extent_m < least_m) | (sailed_nm == 0)], len(steps))


def _stops(steps: pd.DataFrame, is_still: np.ndarray) -> pd.DataFrame:
    """The runs of still steps. Those close together share a `port`, counted from 1."""
    stops, hours = _runs(is_still), steps["hours"].to_numpy()
    stops["hours"] = _sums(hours, stops)
    status = steps["status"].to_numpy() if "status" in steps else 0
    for name, code in (("says_anchored", AT_ANCHOR), ("says_moored", MOORED)):
        stops[name] = _sums(hours * (status == code), stops) > stops["hours"] / 2
    middle = (stops["first"] + stops["end"]).to_numpy() // 2
    for name in ("latitude", "longitude"):
        stops[name] = (
            steps[name].to_numpy()[middle.clip(max=len(steps) - 1)] if name in steps else np.nan
        )
    stops["port"] = _places(stops) if "latitude" in steps else 0
    return stops


def _places(stops: pd.DataFrame) -> np.ndarray:
    """Gather the stops around the longest ones, and number the places in order of first call."""
    latitude, longitude = stops["latitude"].to_numpy(), stops["longitude"].to_numpy()
    place = np.arange(len(stops))
    left = np.argsort(-stops["hours"].to_numpy(), kind="stable")
    for _ in range(min(len(left), _MOST_PORTS)):
        if not len(left):
            break
        near = np.flatnonzero(np.abs(latitude[left] - latitude[left[0]]) < 0.01)
        apart_m = metres(
            latitude[left[0]], longitude[left[0]], latitude[left[near]], longitude[left[near]]
        )
        near = near[apart_m <= PORT_RADIUS_M]
        place[left[near]] = left[0]
        left = np.delete(left, near)
    return pd.factorize(place)[0] + 1


def _is_call(stops: pd.DataFrame, min_stay_s: float, count: int) -> np.ndarray:
    """A long stop, one at an end of the record, or a brief one where the vessel is wont to call."""
    seconds = 3600 * stops["hours"]
    is_call = (seconds >= min_stay_s - 1e-3) | (stops["first"] == 0) | (stops["end"] == count)
    is_brief_call = (seconds >= min(_BRIEFEST_CALL_S, min_stay_s)) & (stops["port"] > 0)
    return (is_call | (is_brief_call & is_call.groupby(stops["port"]).transform("any"))).to_numpy()


def _is_anchorage(stops: pd.DataFrame, is_call: np.ndarray, count: int) -> np.ndarray:
    """AIS says so, or the vessel waits once, far from the ports of its regular service."""
    calls = pd.Series(is_call).groupby(stops["port"]).transform("sum").to_numpy()
    is_regular = (calls >= _REGULAR_CALLS) & ~stops["says_anchored"].to_numpy()
    ports = stops[is_regular].drop_duplicates("port")
    is_waiting = (calls == 1) & (stops["hours"] < _LONGEST_WAIT_H) & ~stops["says_moored"]
    is_waiting = is_waiting.to_numpy() & (len(ports) > 1)
    latitude, longitude = stops["latitude"].to_numpy(), stops["longitude"].to_numpy()
    for port in ports.itertuples():
        rows = np.flatnonzero(is_waiting)
        apart_m = metres(port.latitude, port.longitude, latitude[rows], longitude[rows])
        is_waiting[rows] = apart_m > NEAR_PORT_M
    is_inner = (stops["first"] > 0) & (stops["end"] < count)
    return (is_inner & (is_waiting | stops["says_anchored"])).to_numpy()
