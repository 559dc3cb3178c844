"""From a vessel's steps to its profile: weather, loads, blocks, timetable and daily energy."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd

from problems.errors import InputError, warn_user
from problems.keys import INPUTS
from problems.study import Study
from problems.tracks import loads, summary, weather
from problems.tracks.profile import Profile, dotted
from problems.tracks.service import mean_trip_nm, peak_trip_factor, tabulate_blocks
from problems.tracks.ship import Ship, study_on_track
from problems.tracks.timetable import (
    LONGEST_SILENCE_H,
    WHOLE_DAY,
    tabulate_days,
    timetable,
    turnarounds,
)
from problems.tracks.voyages import Voyages

CRUISING_SHARE = 0.75  # of the cruise speed; a slower ship is held back by more than its timetable


@dataclass(frozen=True)
class Particulars:
    """What is known of the ship besides its track."""

    study: str | PathLike[str] | Study | None
    overrides: Mapping[str, Any]
    seen: Mapping[str, Any]  # what the reports say of it
    comfort: str | None

    @property
    def is_given(self) -> bool:
        """Whether the user described the ship."""
        return self.study is not None or bool(self.overrides)

    def ship(self, name: str, keys: Mapping[str, Any]) -> Ship:
        """The ship on the service that `keys` describe."""
        if self.study is None:
            sizes = {f"hull.{key}": size for key, size in self.seen.items() if key.endswith("_m")}
            keys = {**sizes, **keys}
        return Ship.of(study_on_track(self.study, {**keys, **self.overrides}, name), self.seen)


@dataclass
class Reduction:
    """Its methods add columns to `steps` and keys to `service` and `hull`, in turn."""

    name: str
    steps: pd.DataFrame
    voyages: Voyages
    particulars: Particulars
    service: dict[str, Any] = field(default_factory=dict)
    hull: dict[str, float] = field(default_factory=dict)

    def profile(self, facts: dict[str, Any]) -> Profile:
        """Do it all. `facts` are what reading and cleaning add to the summary."""
        steps, voyages, particulars = self.steps, self.voyages, self.particulars
        hours = steps["hours"].to_numpy() * ~steps["missing"].to_numpy()
        steps["calm_kn"] = steps["distance_nm"] / steps["hours"]
        steps["cruising"] = voyages.under_way & (
            steps["speed_kn"] >= CRUISING_SHARE * voyages.cruise_kn
        )
        self._lay_out(np.ones(len(steps)), None, steps["calm_kn"].to_numpy() ** 3 * hours)
        penalties = self._add_weather()
        known = self._calibrate()
        ship = self._ship() if particulars.is_given else None
        power_kw = loads.propulsion_kw(steps, voyages, ship)
        state = loads.operating_states(steps, voyages, power_kw, ship)
        hotel_share, hotel_kw = loads.hotel_loads(
            self.name, steps, voyages, state, ship, particulars.comfort
        )
        self._add_hotel(hotel_share, hotel_kw, power_kw)

        known_kw = {}
        if ship is not None or "power" in steps:
            known_kw["propulsion_kw"] = np.nan_to_num(power_kw)
        if not np.isnan(hotel_kw):
            known_kw["hotel_kw"] = hotel_kw * hotel_share
        # Without a power for every step, the cube of speed tells hard trips from easy ones.
        demand = steps["calm_kn"].to_numpy() ** 3
        if np.isfinite(power_kw).all() and power_kw[voyages.in_trip].any():
            demand = sum(known_kw.values()) * voyages.in_trip
        self._lay_out(hotel_share, known, demand * hours)

        sums = {"distance_nm": steps["distance_nm"].to_numpy()}
        energies = {f"{name}h": values * hours for name, values in known_kw.items()}
        sums |= energies
        if energies:
            sums["energy_kwh"] = sum(energies.values())
        if ship is not None:
            per_kwh = self._ship().per_kwh
            sums |= {name: factor * sums["energy_kwh"] for name, factor in per_kwh.items()}
        days = tabulate_days(steps, voyages, {"hours_under_way": hours * voyages.under_way, **sums})
        self._advise(days)
        return Profile(
            source=self.name,
            summary={
                **summary.figures(steps, voyages, state),
                **{name: float(values.sum()) for name, values in sums.items()},
                "speed_penalties": penalties,
                **facts,
            },
            service=self.service,
            hull=self.hull,
            trips=summary.trips_table(steps, voyages, sums),
            ports=summary.ports_table(voyages),
            days=days,
            points=summary.points_table(steps, state, known_kw),
        )

    def _ship(self) -> Ship:
        return self.particulars.ship(self.name, dotted(self.service, self.hull))

    def _lay_out(
        self, hotel_share: np.ndarray, known: loads.Calibration | None, energy: np.ndarray
    ) -> None:
        steps, voyages = self.steps, self.voyages
        blocks = tabulate_blocks(steps, voyages, hotel_share, known)
        trip_nm, trip_hours = mean_trip_nm(voyages), sum(row["minutes"] for row in blocks) / 60
        sums = {"distance_nm": steps["distance_nm"], "relative_energy": energy}
        laid_out = {
            "distance_nm": round(min(trip_nm, INPUTS["service.distance_nm"].high), 3),
            **timetable(tabulate_days(steps, voyages, sums), voyages, trip_nm, trip_hours),
            "peak_trip_factor": peak_trip_factor(voyages, energy),
            "blocks": blocks,
        }
        self.service.pop("peak_day_factor", None)
        self.service = {**laid_out, **self.service, **laid_out}

    def _add_weather(self) -> dict[str, float]:
        """Raise `calm_kn` by the speed penalties, and give the mean of each."""
        steps, under_way = self.steps, self.voyages.under_way
        if not (kinds := weather.weather_in(steps)):
            return {}
        try:
            ship = self._ship()
        except InputError:
            if self.particulars.is_given:
                raise
            warn_user(
                f"{self.name}: the {' and '.join(kinds)} in it can only be used with the ship's "
                "size. Give it with --study, or --set hull.length_m=... --set hull.beam_m=..."
            )
            return {}
        sailed = steps.loc[under_way, [name for name in steps if ":" not in name]]
        parts = weather.speed_penalties(self.name, sailed, ship)
        penalty = np.zeros(len(steps))
        penalty[under_way] = weather.total_penalty(self.name, sailed, parts, ship)
        steps["speed_penalty"] = penalty
        steps["calm_kn"] *= 1 + penalty
        if "fouling" in parts:  # the margin is a third each for wind, waves and fouling
            left = len({"wind", "waves"} - {*parts})
            self.service["sea_margin"] = round(INPUTS["service.sea_margin"].default * left / 3, 3)
        return {c: float(np.average(parts[c], weights=sailed["distance_nm"])) for c in parts}

    def _calibrate(self) -> loads.Calibration | None:
        known = loads.calibrate(self.steps)
        if known is not None:
            self.hull = {"known_speed_kn": known.speed_kn, "known_power_kw": known.power_kw}
            self.service["sea_margin"] = 0  # the logged power holds it already
        elif "power" in self.steps:
            warn_user(f"{self.name}: has no steady cruise, so its power cannot calibrate a hull.")
        return known

    def _add_hotel(self, share: np.ndarray, hotel_kw: float, power_kw: np.ndarray) -> None:
        steps, comfort = self.steps, self.particulars.comfort
        if np.isnan(hotel_kw) and comfort:
            warn_user(
                "Without the ship's power, --comfort gives only the load's change under way. Give "
                "service.hotel_kw and service.port_hotel_kw in the study, or use --study."
            )
        if np.isnan(hotel_kw) or not (comfort or "hotel" in steps):
            return
        self.service["hotel_kw"] = float(f"{hotel_kw:.4g}")
        stays = turnarounds(self.voyages)
        stays = stays if len(stays) else self.voyages.stays
        if len(stays):
            # Thrusters that hold the ship to its berth are part of the load there.
            berth_kwh = (share * hotel_kw + np.nan_to_num(power_kw)) * steps["hours"]
            running = np.r_[0, berth_kwh.cumsum()]
            berth_kw = (running[stays["end"]] - running[stays["first"]]).sum() / stays[
                "hours"
            ].sum()
            self.service["port_hotel_kw"] = float(f"{min(berth_kw, 1e5):.4g}")

    def _advise(self, days: pd.DataFrame) -> None:
        steps, trips = self.steps, self.voyages.trips
        if not trips["whole"].any():
            warn_user(
                f"{self.name}: has no whole trip from berth to berth, so the service describes "
                "only the part that was recorded."
            )
        if (hours := steps["hours"][steps["missing"]].sum()) > 0.05 * trips["hours"].sum():
            warn_user(
                f"{self.name}: the vessel moved during {hours:,.1f} h without reports. These gaps "
                "count no distance; --max-gap-minutes bridges longer ones."
            )
        if (hours := steps["hours"][steps["hours"] >= LONGEST_SILENCE_H].sum()) > 0:
            warn_user(
                f"{self.name}: {hours / 24:,.0f} days without any report count as unknown. If the "
                "ship lay idle then, give service.days_per_year in the study."
            )
        if (factor := self.service["peak_trip_factor"]) > 2:
            warn_user(
                f"{self.name}: one trip takes {factor:.1f} times the mean energy, and stores "
                "are sized on it. If it is no part of the service, cut it from the file or give "
                "service.peak_trip_factor in the study."
            )
        if steps["hours"].sum() < 12 and (days["coverage"] >= WHOLE_DAY).sum() < 2:
            warn_user(
                f"{self.name}: covers {steps['hours'].sum():.1f} h, and trips_per_day counts only "
                "the trips in it. Give the real service.trips_per_day in the study."
            )
