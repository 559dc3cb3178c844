"""What the service stage reports."""

from dataclasses import dataclass
from typing import Any

from evaluators.arrays import Array, is_given
from evaluators.declare import Rule, output
from evaluators.findings import Vocabulary


@dataclass(frozen=True)
class ServiceOutputs:
    """The timetable."""

    trip_minutes: Array = output("Trip time", "min", "From berth to berth, manoeuvring included.")
    ships: Array = output("Ships", "-", "Ships that the timetable needs.")
    crew_hours_per_year: Array = output("Crew hours", "h/year", "Paid hours of all crews.")
    heater_kw: Array = output("Heater", "kW", "Heat output on the coldest day.")
    heating_kwh_per_year: Array = output(
        "Heating energy", "kWh/year", "Electricity or diesel that the heaters of all ships take."
    )


def _lacks(inputs: Any, name: str) -> Array:
    return (inputs.service.blocks is None) & ~is_given(getattr(inputs.service, name))


VOCABULARY = Vocabulary(
    outputs=(ServiceOutputs,),
    constraints={
        "timetable": "The given ships cannot make the day's trips. Go faster, lengthen "
        "service.hours_per_day or add a ship.",
    },
    rules=(
        Rule(
            "service.distance_nm",
            "is missing. Give the one-way distance, such as distance_nm = 8.",
            lambda inputs: _lacks(inputs, "distance_nm"),
        ),
        Rule(
            "service.speed_kn",
            "is missing. Give the cruise speed, such as speed_kn = 11.",
            lambda inputs: _lacks(inputs, "speed_kn") & (inputs.service.distance_nm > 0),
        ),
        Rule(
            "service.distance_nm",
            "is 0 and there is no stationary work. Give a distance, or service.work_minutes.",
            lambda inputs: (inputs.service.distance_nm == 0) & (inputs.service.work_minutes == 0),
        ),
        Rule(
            "service.trips_per_day",
            "is missing. Give the one-way trips a day, or service.trips_per_year.",
            lambda inputs: (
                ~is_given(inputs.service.trips_per_day) & ~is_given(inputs.service.trips_per_year)
            ),
        ),
        Rule(
            "heating.type",
            "is {heating.type}, and there is no cabin or seat to heat. Give service.passengers, or "
            "heating.cabin_m3 for a cabin.",
            lambda inputs: (
                ~inputs.heating.type.is_("none")
                & (inputs.service.passengers == 0)
                & (inputs.heating.type.is_("seats") | ~is_given(inputs.heating.cabin_m3))
            ),
        ),
        Rule(
            "service.current_kn",
            "is {service.current_kn} kn, so that a ship at {service.speed_kn} kn never gets "
            "upstream. Raise service.speed_kn above the current.",
            lambda inputs: (
                (inputs.service.current_kn >= inputs.service.speed_kn * inputs.service.speed_factor)
                & (inputs.service.blocks is None)
            ),
        ),
    ),
)
