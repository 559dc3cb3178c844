"""The `[service]` section."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import Array
from evaluators.declare import CONVENTION, Column, Condition, Table, integer, number, switch, table

BLOCK_COLUMNS = (
    Column("speed_kn", "kn", 0, 70),
    Column("minutes", "min", 0, 1e6),
    Column("hotel_kw", "kW", 0, 1e5, required=False),
    Column("hotel_factor", "-", 0, 20, required=False),
    Column("speed_penalty", "-", -0.5, 2, required=False),
    Column("cruising", "0 or 1", 0, 1, required=False),
    Column("thruster_share", "-", 0, 1, required=False),
)
NO_BLOCKS = Condition("a trip without blocks", lambda inputs: np.bool_(not inputs.service.blocks))


@dataclass(frozen=True)
class ServiceInputs:
    """The transport work, which is the same for every design."""

    distance_nm: Array = number(None, "NM", 0, 20_000, "Length of a trip, one way, over ground.")
    speed_kn: Array = number(
        None, "kn", 0.5, 70, "Cruise speed through the water.", used_with=NO_BLOCKS
    )
    blocks: Table | None = table(
        BLOCK_COLUMNS,
        "A trip as blocks of steady speed, in place of one cruise and manoeuvring. A block takes "
        "the power of a speed higher by speed_penalty. Its hotel load is hotel_kw, or "
        "the service's times hotel_factor. The bow thruster runs for thruster_share of it.",
    )
    round_trip: Array = switch(False, "Each trip ends where it began, so there is one berth.")
    speed_factor: Array = number(
        1, "-", 0.1, 3, "Factor on the cruising speed; the distance stays.", source=CONVENTION
    )
    current_kn: Array = number(
        0,
        "kn",
        0,
        15,
        "Current, against the ship one way and with it back.",
        source=CONVENTION,
        used_with=NO_BLOCKS,
    )
    trips_per_day: Array = number(
        None, "1/day", 0.001, 500, "One-way trips on a working day.", replaces=("trips_per_year",)
    )
    trips_per_year: Array = number(
        None, "1/year", 0.1, 200_000, "One-way trips a year.", replaces=("trips_per_day",)
    )
    days_per_year: Array = number(350, "day/year", 1, 366, "Working days a year.")
    hours_per_day: Array = number(16, "h", 0.5, 24, "Hours in which a day's trips must be made.")
    port_minutes: Array = number(15, "min", 0, 1e5, "Time at the berth after each trip.")
    manoeuvring_minutes: Array = number(
        5, "min", 0, 1000, "Time to leave and reach the berth, a trip.", used_with=NO_BLOCKS
    )
    manoeuvring_power_share: Array = number(
        0.2,
        "-",
        0,
        1,
        "Shaft power while manoeuvring, as a share of that at cruise.",
        used_with=NO_BLOCKS,
    )
    thruster_share: Array = number(
        0.4,
        "-",
        0,
        1,
        "Share of the manoeuvring time in which a bow thruster runs at full power. It also holds "
        "for blocks that do not cruise, if their table has no such column.",
    )
    work_minutes: Array = number(
        0, "min", 0, 1e5, "Time of stationary work, such as dredging, a trip.", source=CONVENTION
    )
    work_kw: Array = number(
        0, "kW", 0, 1e5, "Load of that work, besides the hotel load.", source=CONVENTION
    )
    hotel_kw: Array = number(0, "kW", 0, 1e5, "Hotel and auxiliary load.", source=CONVENTION)
    port_hotel_kw: Array = number(
        None, "kW", 0, 1e5, "Hotel load at the berth between trips. Unset, as under way."
    )
    peak_trip_factor: Array = number(
        1, "-", 1, 20, "Energy of the hardest trip over that of the mean.", source=CONVENTION
    )
    peak_day_factor: Array = number(
        1, "-", 1, 50, "Trips on the busiest day over those of the mean.", source=CONVENTION
    )
    daily_demand: Table | None = table(
        (Column("day", "-", 0, 100_000), Column("relative_energy", "-", 0, 1e12)),
        "Each day's energy in any unit, for the shore's daily balance. Unset, all days are alike.",
        grid=("day",),
    )
    sea_margin: Array = number(
        0.15,
        "-",
        0,
        2,
        "Resistance added by wind, waves and fouling, a third each. Where one of them is given, it "
        "is computed in place of its third.",
        likely=(0.05, 0.3),
    )
    wind_kn: Array = number(None, "kn", 0, 60, "True wind. Unset, the sea margin covers it.")
    wave_height_m: Array = number(
        None, "m", 0, 10, "Significant wave height. Unset, the sea margin covers it."
    )
    weather_angle_deg: Array = number(
        0,
        "deg",
        0,
        180,
        "Wind and waves come from this far off the bow on the way out, and from the opposite side "
        "on the way back.",
        source=CONVENTION,
    )
    hull_roughness_um: Array = number(
        None,
        "um",
        0,
        10_000,
        "Fouling: 150 for new paint, 300-600 for slime, 1000 and more for shells. Unset, the sea "
        "margin covers it.",
    )
    water_depth_m: Array = number(None, "m", 0.3, 11_000, "Of the fairway. Unset, it is deep.")
    ships: Array = integer(
        None, 1, 200, "Number of ships. Unset, as many as the timetable needs.", sized_as="ships"
    )
    crew: Array = number(3, "persons", 0, 2000, "Crew on duty on each ship.")
    passengers: Array = number(0, "persons", 0, 10_000, "Passenger capacity.", source=CONVENTION)
    cargo_t: Array = number(0, "t", 0, 500_000, "Cargo and vehicle capacity.", source=CONVENTION)
    occupancy: Array = number(0.6, "-", 0, 1, "Share of the capacity that is sold on average.")
    fare_eur: Array = number(
        None, "EUR", 0, 1e6, "Mean fare a passenger and trip.", replaces=("revenue_eur_per_year",)
    )
    revenue_eur_per_year: Array = number(
        None, "EUR/year", 0, 1e11, "Revenue, which only the EEI needs.", replaces=("fare_eur",)
    )

    def on_trial(self, speed_kn: Array) -> "ServiceInputs":
        """A measured mile at one speed, in calm, deep, still water."""
        return replace(
            self,
            blocks=None,
            distance_nm=1.0,
            speed_kn=speed_kn,
            speed_factor=1.0,
            current_kn=0.0,
            sea_margin=0.0,
            wind_kn=np.nan,
            wave_height_m=np.nan,
            hull_roughness_um=np.nan,
            water_depth_m=np.nan,
        )
