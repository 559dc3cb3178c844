"""A trip as steady operating points, and the timetable that follows from it."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import (
    Array,
    given_or,
    is_given,
    join_points,
    pick,
    slack,
    some,
    total,
    whole,
)
from evaluators.constants import M_S_PER_KNOT
from evaluators.declare import Table
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.service.heating import Heater, size_heater
from evaluators.service.inputs import ServiceInputs
from evaluators.service.outputs import ServiceOutputs

IDLING_KN = 1.0  # stands in for the speed of a vessel that only works on the spot


@dataclass(frozen=True)
class Passage:
    """The part of a trip between berths. The first block is the cruise."""

    speed_kn: Array  # (blocks, designs); the speed in calm water that takes the same power
    hours: Array
    hotel_kw: Array
    cruise_kn: Array
    distance_nm: Array
    manoeuvring_hours: Array
    thruster_share: Array  # of the time of each block, then of manoeuvring
    still_hours: Array = 0.0
    still_kwh: Array = 0.0
    hardest_leg_factor: Array = 1.0


@dataclass(frozen=True)
class Duty:
    """What one ship does.

    `hours` and `hotel_kw` have a point for each block under way, then one for manoeuvring and one
    for the berth, then one for stationary work if there is any. `hotel_kw` is the year's mean,
    with heating and bow thruster.
    """

    speed_m_s: Array  # blocks under way only
    hours: Array
    hotel_kw: Array
    peak_hotel_kw: Array  # on the coldest day, with the bow thruster at full power
    cold_extra_kwh: Array  # what a trip takes on the coldest day, above the mean
    heater: Heater
    heater_fuel_kwh: Array  # of diesel, a trip
    cruise_kn: Array
    distance_nm: Array
    has_two_ends: Array  # a trip ends at another berth than it began at
    trip_hours: Array  # berth to berth
    port_hours: Array
    peak_trip_factor: Array
    ships: Array
    ships_needed: Array
    peak_trips_per_ship_day: Array
    trips_per_year: Array  # of all ships
    crew_hours_per_year: Array


def plan_duty(inputs: Inputs) -> Duty:
    """Lay out the mean trip, and find how many ships keep the timetable."""
    service = inputs.service
    passage = _cruise(service) if service.blocks is None else _blocks(service, service.blocks)
    berth_kw = given_or(service.port_hotel_kw, service.hotel_kw)
    port_hours = service.port_minutes / 60 + passage.still_hours
    berth_kwh = berth_kw * service.port_minutes / 60 + passage.still_kwh
    hours = [passage.hours, passage.manoeuvring_hours, port_hours]
    hotel_kw = [passage.hotel_kw, service.hotel_kw, berth_kwh / np.maximum(port_hours, 1e-9)]
    if np.any(service.work_minutes > 0):
        hours.append(service.work_minutes / 60)
        hotel_kw.append((service.hotel_kw + service.work_kw) * (service.work_minutes > 0))

    trip_hours = total(passage.hours) + passage.manoeuvring_hours + service.work_minutes / 60
    trips_per_day = given_or(service.trips_per_day, service.trips_per_year / service.days_per_year)
    peak_trips_per_day = trips_per_day * service.peak_day_factor
    ships_needed = peak_trips_per_day * (trip_hours + port_hours) / service.hours_per_day
    ships = given_or(service.ships, np.maximum(whole(ships_needed), 1))
    trips_per_year = trips_per_day * service.days_per_year
    all_hours, heater = join_points(*hours), size_heater(inputs.heating, service)
    mean_kw, peak_kw = _with_thruster(join_points(*hotel_kw), passage, inputs.drive.bow_thruster_kw)
    cold_extra_kwh = heater_fuel_kwh = 0.0
    if some(heater.rating_kw > 0):
        in_use, cycle_hours = all_hours > 0, trip_hours + port_hours
        mean_kw, peak_kw = mean_kw + heater.mean_kw * in_use, peak_kw + heater.coldest_kw * in_use
        cold_extra_kwh = (heater.coldest_kw - heater.mean_kw) * cycle_hours
        heater_fuel_kwh = heater.mean_fuel_kw * cycle_hours
    return Duty(
        speed_m_s=passage.speed_kn * M_S_PER_KNOT,
        hours=all_hours,
        hotel_kw=mean_kw,
        peak_hotel_kw=peak_kw,
        cold_extra_kwh=cold_extra_kwh,
        heater=heater,
        heater_fuel_kwh=heater_fuel_kwh,
        cruise_kn=passage.cruise_kn,
        distance_nm=passage.distance_nm,
        has_two_ends=(passage.distance_nm > 0) & ~service.round_trip,
        trip_hours=trip_hours,
        port_hours=port_hours,
        peak_trip_factor=service.peak_trip_factor * passage.hardest_leg_factor,
        ships=ships,
        ships_needed=ships_needed,
        peak_trips_per_ship_day=peak_trips_per_day / ships,
        trips_per_year=trips_per_year,
        crew_hours_per_year=service.crew * trips_per_year * (trip_hours + port_hours),
    )


def _with_thruster(hotel_kw: Array, passage: Passage, thruster_kw: Array) -> tuple[Array, Array]:
    """The mean and the peak load at each point."""
    if not some(thruster_kw > 0):
        return hotel_kw, hotel_kw
    share = passage.thruster_share
    share = join_points(share, np.zeros((len(hotel_kw) - len(share), 1)))
    return hotel_kw + thruster_kw * share, hotel_kw + thruster_kw * (share > 0)


def _cruise(service: ServiceInputs) -> Passage:
    speed_kn = given_or(service.speed_kn, IDLING_KN) * service.speed_factor
    # The mean of the legs with and against the current.
    mean_kn = speed_kn - service.current_kn**2 / speed_kn
    return Passage(
        speed_kn=join_points(speed_kn),
        hours=join_points(service.distance_nm / mean_kn),
        hotel_kw=join_points(service.hotel_kw),
        cruise_kn=speed_kn,
        distance_nm=service.distance_nm,
        manoeuvring_hours=service.manoeuvring_minutes / 60,
        thruster_share=join_points(0.0, service.thruster_share * (service.manoeuvring_minutes > 0)),
        hardest_leg_factor=1 + service.current_kn / speed_kn,
    )


def block_rows(blocks: Table) -> tuple[Array, Array]:
    """The table's rows under way, in the order of a duty's points, and its rows at rest."""
    miles = blocks["speed_kn"] * blocks["minutes"]
    order = np.argsort(-miles, kind="stable")
    return order[miles[order] > 0], order[miles[order] == 0]


def _blocks(service: ServiceInputs, blocks: Table) -> Passage:
    moving, still = block_rows(blocks)

    def under_way(name: str) -> Array:
        return blocks[name][moving, None]

    # Unless the table says which blocks cruise, those within a quarter of the main speed do.
    cruising = given_or(
        under_way("cruising"), under_way("speed_kn") >= 0.75 * blocks["speed_kn"][moving[0]]
    )
    factor = np.where(cruising > 0, service.speed_factor, 1.0)
    speed_kn = under_way("speed_kn") * factor
    still_hours = blocks["minutes"][still, None] / 60
    usual_kw = np.nan_to_num(blocks["hotel_factor"], nan=1)[:, None] * service.hotel_kw
    hotel_kw = given_or(blocks["hotel_kw"][:, None], usual_kw)
    thruster_share = np.nan_to_num(under_way("thruster_share"))
    if np.isnan(blocks["thruster_share"]).all():
        thruster_share = (cruising == 0) * service.thruster_share
    return Passage(
        speed_kn=speed_kn * (1 + np.nan_to_num(under_way("speed_penalty"))),
        hours=under_way("minutes") / 60 / factor,
        hotel_kw=hotel_kw[moving],
        cruise_kn=speed_kn[0],
        distance_nm=given_or(service.distance_nm, blocks["speed_kn"] @ blocks["minutes"] / 60),
        manoeuvring_hours=0.0,
        thruster_share=thruster_share,
        still_hours=still_hours.sum(),
        still_kwh=(still_hours * hotel_kw[still]).sum(axis=0),
    )


def report_duty(service: ServiceInputs, duty: Duty) -> Findings:
    """The timetable's results."""
    heater = duty.heater
    heating_kwh = (heater.mean_kw + heater.mean_fuel_kw) * (duty.trip_hours + duty.port_hours)
    is_heated = heater.rating_kw > 0
    outputs = ServiceOutputs(
        trip_minutes=duty.trip_hours * 60,
        ships=duty.ships,
        crew_hours_per_year=duty.crew_hours_per_year,
        heater_kw=pick(is_heated, heater.rating_kw, np.nan),
        heating_kwh_per_year=pick(is_heated, heating_kwh * duty.trips_per_year, np.nan),
    )
    timetable = pick(is_given(service.ships), slack(duty.ships, duty.ships_needed), 1.0)
    return Findings((outputs,), {"timetable": timetable})
