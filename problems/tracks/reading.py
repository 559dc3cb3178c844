"""One vessel's reports, from AIS exports, GPX tracks and logs."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from problems.cells import printable
from problems.errors import InputError, shown, warn_user
from problems.size_limits import TRACK_REPORTS, TRACK_VALUES
from problems.tracks.cells import Rows, by_distinct, numbers, open_rows, trimmed
from problems.tracks.columns import Layout, find_layout, is_known, listed
from problems.tracks.gpx import gpx_rows, is_xml
from problems.tracks.sources import Progress, Source, sources
from problems.tracks.times import Stamps, parse_times
from problems.tracks.vessels import Census, as_given, longest_span_s

SHORTEST_VOYAGE_S = 180
LOGGED = "logged:"  # before the heading of each power column
AT_ANCHOR, MOORED = 1, 5  # AIS navigational status
DIMENSIONS = ("length", "beam", "draught")
_TEXTS = ("time", "date", "mmsi", "name", "status")
_LONGEST_SHIP_M = 500
_SNAPSHOT_ROWS = 100_000  # up to here, a file of many vessels is checked for any voyage at all

# What a table lacks, given the roles that it has: the end of a sentence, or nothing.
Lack = Callable[[Mapping[str, Any]], str]


@dataclass(frozen=True)
class Recording:
    """A vessel's reports as they were read: `time` in seconds, and a column for each role."""

    name: str
    reports: pd.DataFrame
    columns: dict[str, str]  # the heading behind each role
    malformed: int
    vessel: dict[str, Any]  # mmsi, name and dimensions, where the file has them


def lacks_track(roles: Mapping[str, Any]) -> str:
    """A track needs positions or speeds."""
    if "speed" in roles or {"latitude", "longitude"} <= roles.keys():
        return ""
    return (
        'positions or speeds. Name them, as in --column "latitude=HEADING" --column '
        '"longitude=HEADING" or --column "speed=HEADING".'
    )


def read_recording(
    paths: Sequence[Path],
    *,
    mmsi: int | str | None = None,
    mapping: Mapping[str, Sequence[str]],
    dates: str | None = None,
    lack: Lack = lacks_track,
    progress: Progress | None = None,
) -> Recording:
    """Stream the files, keeping only the reports of the vessel `mmsi`, or of the only one."""
    name = str(paths[0]) + (f" and {len(paths) - 1} more" if len(paths) > 1 else "")
    reader, skipped = _Reader(name, Census(mmsi), mapping, lack), []
    for source in sources(paths, progress):
        try:
            rows, layout = reader.open(source)
        except InputError as error:
            if not source.has_siblings:
                raise
            skipped.append(error)
        else:
            reader.read(source.name, rows, layout)
    if skipped and not reader.columns:
        raise skipped[0]
    for refusal in skipped[:5]:
        warn_user(f"Left out {str(refusal).partition('. ')[0]}.")
    return reader.finish(dates)


@dataclass
class _Reader:
    name: str
    census: Census
    mapping: Mapping[str, Sequence[str]]
    lack: Lack
    batches: list[dict[str, np.ndarray]] = field(default_factory=list)
    times: list[Any] = field(default_factory=list)
    identities: list[Any] = field(default_factory=list)
    other_times: list[str] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    spelling: dict[str, Any] = field(default_factory=dict)
    unread: dict[str, str] = field(default_factory=dict)  # by role, a cell that is no number
    dimensions: dict[str, list[float]] = field(default_factory=dict)
    rows: int = 0
    kept: int = 0
    malformed: int = 0

    def open(self, source: Source) -> tuple[Rows, Layout]:
        if is_xml(source.head):
            rows = gpx_rows(source)
        else:
            rows = open_rows(source, lambda heading: is_known(heading, self.mapping))
        layout = find_layout(source.name, rows.headings, rows.units, self.mapping)
        lacking = self.lack(layout.roles)
        if "time" not in layout.roles:
            lacking = 'times. Name it, as in --column "time=HEADING".'
        if lacking:
            raise InputError(
                f"{source.name}: has no column of {lacking} {printable(listed(rows.headings))}"
            )
        return rows, layout

    def read(self, name: str, rows: Rows, layout: Layout) -> None:
        place = {role: str(group[0].place) for role, group in layout.roles.items()}
        for role, group in layout.roles.items():
            self.columns[role] = printable(" + ".join(column.heading for column in group))
        self.spelling = {
            "unit": layout.roles["time"][0].unit,
            "decimal_mark": rows.decimal_mark,
            "is_day_first": layout.is_day_first,
        }
        if self.census.wanted is not None and "mmsi" not in place:
            warn_user(f"{name}: has no column of MMSIs, so --mmsi has no effect.")
        used = [*layout.powers, *(column for group in layout.roles.values() for column in group)]
        places = sorted({column.place for column in used})
        self.census.sought = ""  # each file spells the MMSI in its own way
        for table, malformed in rows.batches(places, lambda: self.census.sought):
            self.rows += len(table)
            self.malformed += malformed
            if self.malformed > max(self.rows, 10):
                raise InputError(
                    f"{name}: most rows do not have one cell for each of the {len(rows.headings)} "
                    "headings. A decimal comma needs semicolons between the cells."
                )
            if "mmsi" in place and len(table):
                self.other_times += _stamps(table.take([0, len(table) - 1]), place).to_pylist()
                if self.census.wanted is None:
                    table = _without_stray_names(table, place)
                table = self.census.select(table, place["mmsi"], place.get("name"), name)
            if self.census.is_undecided and self.rows > _SNAPSHOT_ROWS:
                self.batches, self.times, self.identities = [], [], []
            elif len(table):
                self._keep(table, place, layout, rows.decimal_mark)

    def _keep(self, table: pa.Table, place: dict[str, str], layout: Layout, mark: str) -> None:
        batch = {
            LOGGED + printable(column.heading): column.factor
            * numbers(table[str(column.place)], mark)
            for column in layout.powers
        }
        for role in (role for role in layout.roles if role not in _TEXTS):
            is_angle = role in ("latitude", "longitude")
            batch[role] = values = np.sum(
                [
                    column.factor * numbers(table[str(column.place)], mark, is_angle=is_angle)
                    for column in layout.roles[role]
                ],
                axis=0,
            )
            if np.isnan(values).all() and (cell := pc.max(trimmed(table[place[role]])).as_py()):
                self.unread[role] = cell
        for role in batch.keys() & DIMENSIONS:
            values = batch.pop(role)
            if len(values := values[(values > 0) & (values < _LONGEST_SHIP_M)]):
                self.dimensions.setdefault(role, []).append(float(np.median(values)))
        if "status" in place:
            batch["status"] = by_distinct(table[place["status"]], _status)
        self.kept += len(table)
        if self.kept > TRACK_REPORTS or self.kept * len(batch) > TRACK_VALUES:
            raise InputError(
                f"{self.name}: has more than the limit of {TRACK_REPORTS:,} reports or "
                f"{TRACK_VALUES:,} values of one vessel. Take a shorter time, or thin it out."
            )
        self.batches.append({**batch, "time": np.empty(len(table))})
        self.times += pc.utf8_slice_codeunits(trimmed(_stamps(table, place)), 0, 60).chunks
        if "mmsi" in place and self.rows <= _SNAPSHOT_ROWS:
            self.identities += table[place["mmsi"]].chunks

    def finish(self, dates: str | None) -> Recording:
        census = self.census
        if census.is_undecided:
            raise census.error(self.name, has_voyage=self._may_hold_voyage(dates))
        if not self.batches and census.reports:
            raise census.error(self.name)
        if not self.batches:
            raise InputError(f"{self.name}: holds no voyage: it has no rows below its headings.")
        seconds = self._seconds(dates)
        self.times.clear()
        reports = pd.concat((pd.DataFrame(b, copy=False) for b in self.batches), ignore_index=True)
        self.batches.clear()
        reports["time"] = seconds
        for role in [role for role in reports if role != "time" and reports[role].isna().all()]:
            del reports[role]
            heading = self.columns.pop(role, None)
            if role in self.unread:
                warn_user(
                    f"{self.name}: the column {heading} is not used: "
                    f"{printable(shown(self.unread[role]))} is no number."
                )
        if lacking := self.lack(dict.fromkeys(reports)):
            raise InputError(f"{self.name}: has no readable {lacking}")
        mmsi = (census.wanted or next(iter(census.reports))) if census.reports else ""
        vessel: dict[str, Any] = {
            "mmsi": as_given(mmsi),
            "name": printable(census.names.get(mmsi, "")),
        }
        vessel |= {
            f"{role}_m": float(np.median(self.dimensions[role]))
            for role in DIMENSIONS
            if role in self.dimensions
        }
        known = {key: value for key, value in vessel.items() if value}
        return Recording(self.name, reports, self.columns, self.malformed, known)

    def _seconds(self, dates: str | None) -> np.ndarray:
        cells = pa.chunked_array(self.times, pa.string())
        return parse_times(
            Stamps(self.name, cells, others=tuple(self.other_times), **self.spelling), dates
        )

    def _may_hold_voyage(self, dates: str | None) -> bool:
        if self.batches and sum(map(len, self.identities)) == self.kept:
            with suppress(InputError):
                span_s = longest_span_s(pa.chunked_array(self.identities), self._seconds(dates))
                return not span_s < SHORTEST_VOYAGE_S
        return True


def _stamps(table: pa.Table, place: Mapping[str, str]) -> Any:
    """The times, joined to their dates where these stand in a column of their own."""
    times = table[place["time"]]
    if "date" not in place:
        return times
    times = trimmed(times)
    dates = pc.replace_substring_regex(trimmed(table[place["date"]]), "[T ]00:00(:00)?$", "")
    is_clock = pc.match_substring_regex(times, r"^(\d\d?:|\d\d?\.\d\d(\.\d\d)?$|\d{6}$)")
    return pc.if_else(is_clock, pc.binary_join_element_wise(dates, times, " "), times)


def _without_stray_names(table: pa.Table, place: Mapping[str, str]) -> pa.Table:
    """A repeated header or a row of totals has no time, and is no second vessel."""
    is_report = pc.match_substring_regex(table[place["time"]], r"\d")
    mmsi = pc.if_else(is_report, table[place["mmsi"]], "")
    return table.set_column(table.column_names.index(place["mmsi"]), place["mmsi"], mmsi)


def _status(text: str) -> float:
    word = text.strip().casefold().removesuffix(".0").removesuffix(",0")
    return {"1": AT_ANCHOR, "at anchor": AT_ANCHOR, "5": MOORED, "moored": MOORED}.get(word, 0)
