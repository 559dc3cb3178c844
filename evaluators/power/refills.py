"""A store through the hardest day: full at dawn, topped up at stops, and filled again overnight."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import TINY, Array, given_or, pick, slack, whole
from evaluators.power.storage_inputs import StorageInputs
from evaluators.service.duty import Duty


@dataclass(frozen=True)
class Rota:
    """When a store can be refilled. A stint is the run between two refills."""

    trips: Array  # in a stint
    stint_trips: Array  # in mean trips' worth of energy
    reserve_trips: Array
    stops: Array  # between a day's stints
    stop_hours: Array
    night_hours: Array
    berths: Array  # at which refills take place
    must_fill: Array

    def smallest_usable_kwh(
        self, trip_kwh: Array, *, rate_kw: Array, stop_rate_per_h: Array, night_rate_per_h: Array
    ) -> Array:
        """The least usable energy that lasts the day.

        Refilling is bounded by `rate_kw`, and by rates per usable kWh at stops and at night.
        """
        stint_kwh, reserve_kwh = trip_kwh * self.stint_trips, trip_kwh * self.reserve_trips
        day_kwh = stint_kwh * (self.stops + 1)
        topping_hours = self.stops * self.stop_hours
        topping = topping_hours * stop_rate_per_h
        usable_kwh = np.maximum(stint_kwh, day_kwh - topping_hours * rate_kw) + reserve_kwh
        usable_kwh = np.maximum(usable_kwh, (day_kwh + reserve_kwh) / (1 + topping))
        nightly = self.night_hours * night_rate_per_h
        by_rate_kwh = np.maximum(day_kwh / (topping + nightly), stint_kwh / nightly)
        if np.any(self.must_fill):
            each_stop = np.maximum(self.stop_hours * stop_rate_per_h, 1e-3)
            by_rate_kwh = np.maximum(
                by_rate_kwh, self.must_fill * (self.stops > 0) * stint_kwh / each_stop
            )
        return np.maximum(usable_kwh, by_rate_kwh)


def plan_refills(storage: StorageInputs, duty: Duty, *, at_each_stay: Array) -> Rota:
    """Lay out the refills. The day is rounded up to whole stints."""
    day_trips = np.maximum(whole(duty.peak_trips_per_ship_day), 1)
    stop_hours = np.maximum(duty.port_hours - storage.connect_minutes / 60, 0)
    trips = given_or(storage.trips_between_refills, pick(at_each_stay, 1.0, day_trips))
    trips = pick(stop_hours > 0, trips, np.maximum(trips, day_trips))
    stops = np.maximum(whole(day_trips / trips) - 1, 0)
    period_trips = np.maximum(trips, duty.peak_trips_per_ship_day)
    idle_hours = period_trips * (
        24 / duty.peak_trips_per_ship_day - duty.trip_hours - duty.port_hours
    )
    is_odd = trips % 2 == 1
    return Rota(
        trips=trips,
        stint_trips=trips + is_odd * (duty.peak_trip_factor - 1),
        reserve_trips=storage.reserve_share * duty.peak_trip_factor,
        stops=stops,
        stop_hours=stop_hours,
        night_hours=np.maximum(np.maximum(idle_hours, 0) + stop_hours, 0.01),
        berths=1.0
        + (is_odd & duty.has_two_ends & ((stops > 0) | (duty.peak_trips_per_ship_day <= trips))),
        must_fill=storage.full_refill,
    )


@dataclass(frozen=True)
class Day:
    """How the hardest day goes. Rates are of energy that ends up in the store."""

    stop_kw: Array
    night_kw: Array
    night_limit_kw: Array
    stop_kwh: Array
    deepest_kwh: Array  # below full
    range_margin: Array
    refill_margin: Array


def run_day(
    rota: Rota,
    *,
    trip_kwh: Array,
    usable_kwh: Array,
    stop_limit_kw: Array,
    night_limit_kw: Array,
    refills_flat_out: Array,
) -> Day:
    """Refill at the limit, or else at the lowest steady rate that lasts the day."""
    stint_kwh, reserve_kwh = trip_kwh * rota.stint_trips, trip_kwh * rota.reserve_trips
    day_kwh = stint_kwh * (rota.stops + 1)
    stop_hours = np.maximum(rota.stop_hours, TINY)
    filling_kw = (rota.stops > 0) * stint_kwh / stop_hours
    short_kw = (day_kwh + reserve_kwh - usable_kwh) / (np.maximum(rota.stops, 1) * stop_hours)
    needed_kw = pick(rota.must_fill, filling_kw, np.clip(short_kw, 0, filling_kw))
    steady_kw = day_kwh / (rota.stops * stop_hours + rota.night_hours)
    wanted_kw = pick(refills_flat_out, filling_kw, np.clip(steady_kw, needed_kw, filling_kw))
    stop_kw = np.minimum(wanted_kw, stop_limit_kw)
    stop_kwh = stop_kw * stop_hours
    deepest_kwh = day_kwh - rota.stops * stop_kwh
    night_kw = deepest_kwh / rota.night_hours
    # Judged in energy, which stays graded when nothing is taken in between trips.
    possible_kwh = rota.stops * stop_hours * stop_limit_kw
    by_day = slack(usable_kwh + possible_kwh, usable_kwh + rota.stops * stop_hours * needed_kw)
    return Day(
        stop_kw=stop_kw,
        night_kw=night_kw,
        night_limit_kw=night_limit_kw,
        stop_kwh=stop_kwh,
        deepest_kwh=deepest_kwh,
        range_margin=slack(usable_kwh, stint_kwh + reserve_kwh),
        refill_margin=np.minimum(
            pick(rota.stops > 0, by_day, 1.0), slack(night_limit_kw, night_kw)
        ),
    )
