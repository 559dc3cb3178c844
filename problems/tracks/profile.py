"""What a track says of a vessel's service."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from problems.writing import toml_value

FILE_MARK = "# Written by wakefront profile, and replaced when it runs again."
_COMMENTS = {
    "distance_nm": "the mean trip",
    "trips_per_day": "on a working day",
    "port_minutes": "the mean stay between trips, nights left out",
    "hours_per_day": "the longest working day; raise it if the timetable has room",
    "peak_day_factor": "the hardest day over the mean",
    "peak_trip_factor": "the hardest trip over the mean",
    "hotel_kw": "at cruise",
    "sea_margin": "only for what the record does not cover",
    "blocks": "the mean trip; service.speed_factor scales those that cruise",
    "daily_demand": "day 0 is 1 January",
    "known_speed_kn": "from the logged power at steady cruise",
}


@dataclass(frozen=True, eq=False)
class Profile:
    """Made by `optimizer.profile`."""

    source: str
    summary: dict[str, Any]  # what `--json` prints, less the tables
    service: dict[str, Any]  # the keys of a study's `[service]`
    hull: dict[str, float]  # those of its `[hull]`, where logged power calibrates it
    trips: pd.DataFrame
    ports: pd.DataFrame
    days: pd.DataFrame
    points: pd.DataFrame  # one row for each step between two reports

    def __repr__(self) -> str:
        return f"<Profile of {self.source!r}: {self.summary['distance_nm']:,.1f} NM>"

    @property
    def overrides(self) -> dict[str, Any]:
        """The same keys, dotted, for `load_study`."""
        return dotted(self.service, self.hull)

    def toml(self) -> str:
        """The file that a study names as `service.profile`."""
        summary = self.summary
        vessel = ", ".join(f"{key} {value}" for key, value in summary["vessel"].items())
        lines = [
            FILE_MARK,
            "# Name it in a study as [service] profile = ...; the study's own keys win.",
            f"# From {self.source}, {summary['start']} to {summary['end']}.",
            *([f"# Vessel: {vessel}."] if vessel else []),
        ]
        sections: dict[str, Any] = {"service": self.service, "hull": self.hull}
        for section, keys in sections.items():
            lines += ["", f"[{section}]"] if keys else []
            for key in sorted(keys, key=lambda key: isinstance(keys[key], list)):
                comment = f"  # {_COMMENTS[key]}" if key in _COMMENTS else ""
                if isinstance(keys[key], list):
                    rows = (f"    {toml_value(row)}," for row in keys[key])
                    lines += [f"{key} = [{comment}", *rows, "]"]
                else:
                    lines.append(f"{key} = {toml_value(keys[key])}{comment}")
        return "\n".join(lines) + "\n"


def dotted(service: dict[str, Any], hull: dict[str, Any]) -> dict[str, Any]:
    """The keys of two sections under their dotted names."""
    sections = (("service", service), ("hull", hull))
    return {f"{section}.{key}": value for section, keys in sections for key, value in keys.items()}
