"""Find a vessel's service in its recorded track."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from evaluators.service.states import AUXILIARY_LOAD
from problems.cells import printable
from problems.errors import InputError, shown
from problems.study import Study
from problems.tracks.cleaning import clean
from problems.tracks.columns import parse_mapping
from problems.tracks.profile import Profile
from problems.tracks.reading import read_recording
from problems.tracks.reduction import Particulars, Reduction
from problems.tracks.sources import Progress
from problems.tracks.steps import make_steps
from problems.tracks.times import DATE_ORDERS
from problems.tracks.voyages import find_voyages, no_voyage
from problems.tracks.weather import WEATHER_ROLES, join_weather


def profile(
    files: str | PathLike[str] | Sequence[str | PathLike[str]],
    *,
    mmsi: int | str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    dates: str | None = None,
    weather: str | PathLike[str] | None = None,
    study: str | PathLike[str] | Study | None = None,
    overrides: Mapping[str, Any] | None = None,
    comfort: str | None = None,
    max_gap_minutes: float = 30,
    min_stay_minutes: float = 1,
    progress: Progress | None = None,
) -> Profile:
    """The service of one vessel, from AIS exports, GPX tracks or on-board logs.

    `columns` names the heading of a role, as in `{"speed": "V [km/h]"}`; `dates` is "day-first" or
    "month-first". `study` and `overrides` describe the ship, for its energy and fuel. `progress` is
    called with the bytes read and the bytes in all. Raises `InputError` for anything a user can
    mend; where a vessel must be chosen, the error has the table `vessels`.
    """
    paths = [Path(files)] if isinstance(files, str | PathLike) else [Path(file) for file in files]
    if not paths:
        raise InputError("No file was given. Name a track, an AIS export or a log.")
    comfort = _one_of("--comfort", comfort, tuple(AUXILIARY_LOAD))
    dates = _one_of("--dates", dates, DATE_ORDERS)
    for option, minutes in (("max-gap", max_gap_minutes), ("min-stay", min_stay_minutes)):
        if not 0 <= minutes <= 100_000:
            raise InputError(f"--{option}-minutes is {minutes:g}. Give a number from 0 to 100,000.")
    mapping = parse_mapping(columns)
    of_weather = {role: mapping.pop(role) for role in WEATHER_ROLES if weather and role in mapping}

    recording = read_recording(paths, mmsi=mmsi, mapping=mapping, dates=dates, progress=progress)
    name, vessel, track = printable(recording.name), recording.vessel, clean(recording)
    if len(track.reports) < 3:
        raise no_voyage(name, "it has fewer than three usable reports of the vessel")
    facts = {
        "vessel": vessel,
        "columns": recording.columns,
        "reports": len(track.reports) + sum(track.dropped.values()),
        "dropped": track.dropped,
        "speeds_discarded": track.speeds_discarded,
    }
    del recording  # a long track is held in memory only once
    steps = make_steps(name, track, 60 * max_gap_minutes)
    del track
    voyages = find_voyages(name, steps, 60 * min_stay_minutes)
    if weather is not None:
        join_weather(steps, Path(weather), of_weather, dates)
    particulars = Particulars(study, overrides or {}, vessel, comfort)
    return Reduction(name, steps, voyages, particulars).profile(facts)


def _one_of(option: str, given: str | None, choices: Sequence[str]) -> str | None:
    if given is not None and given.casefold() not in choices:
        raise InputError(f"{option} is {shown(given)}. Write {' or '.join(choices)}.")
    return given and given.casefold()
