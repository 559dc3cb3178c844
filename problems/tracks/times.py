"""Dates and times in any usual spelling, as seconds since 1970."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from problems.errors import InputError, shown, warn_user
from problems.readers.units import conversion
from problems.tracks.cells import by_distinct, numbers, trimmed

DAY_S = 86_400
DATE_ORDERS = ("day-first", "month-first")
_SLICE = 200_000  # cells taken apart at a time, to bound the memory
_SPREADSHEET_EPOCH_DAYS = 25_569
_LAST_S = 7_258_118_400  # the year 2200
_CLOCK = (
    r"(?P<hour>\d\d?)[:.]?(?P<minute>\d\d)(?:[:.]?(?P<second>\d\d(?:[.,]\d+)?))?"
    r" ?(?P<half>[ap]\.?m\.?)? ?(?P<zone>[a-z]{0,4}) ?(?P<offset>[-+]\d\d?(?::?\d\d)?)?$"
)
_STAMP = (
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?:(?P<a>\d{1,4}|\pL{3,9})(?:st|nd|rd|th)?[-/., 年]+"
    r"(?P<b>\d\d?|\pL{3,9})(?:st|nd|rd|th)?[-/., 月]+(?P<c>\d{4}|\d\d?)[.日]?|(?P<packed>\d{8}))"
    rf"(?:$|(?:[t_, ]*| at | - ){_CLOCK})"
)
_MONTH_NAMES = "jan,feb,mar mär mrz,apr,may mai maj mei,jun,jul,aug,sep,oct okt,nov,dec dez des"
_MONTHS = {
    name: month for month, names in enumerate(_MONTH_NAMES.split(","), 1) for name in names.split()
}
_ZONE_HOURS = {"cet": 1, "cest": 2, "bst": 1, "eet": 2, "eest": 3, "est": -5, "edt": -4}
_ZONE_HOURS |= {"cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}


@dataclass(frozen=True)
class Stamps:
    """A column of times, and what is known about its spelling."""

    name: str
    cells: Any
    unit: str = ""
    decimal_mark: str = "."
    is_day_first: bool = False  # by the provider's layout
    others: tuple[str, ...] = ()  # times of other vessels in the file, which may settle the order


def parse_times(stamps: Stamps, order: str | None = None) -> np.ndarray:
    """Seconds since 1970, in UTC where a zone is given. NaN where a cell is no time."""
    cells = trimmed(stamps.cells)
    seconds = _iso(cells)
    if seconds is None:
        seconds = _counted(cells, stamps)
    if seconds is None:
        seconds = _spelt(cells, stamps, order)
    seconds = np.where((seconds >= 0) & (seconds < _LAST_S), seconds, np.nan)
    unread = np.isnan(seconds) & pc.not_equal(cells, "").to_numpy(zero_copy_only=False)
    if unread.sum() > np.isfinite(seconds).sum():
        raise InputError(
            f"{stamps.name}: {shown(cells[int(unread.argmax())].as_py())} is not a date and time. "
            'Write it like 2024-01-31 14:05:00, or name its column with --column "time=HEADING".'
        )
    return seconds


def _iso(cells: Any) -> np.ndarray | None:
    for zone in (None, "UTC"):
        with suppress(pa.ArrowInvalid):
            stamps = pc.cast(cells, pa.timestamp("us", zone))
            return pc.cast(stamps, pa.int64()).to_numpy() / 1e6
    return None


def _counted(cells: Any, stamps: Stamps) -> np.ndarray | None:
    """Plain numbers: Unix time, a spreadsheet's day numbers, or time since the log began."""
    if np.isfinite(numbers(cells[:200], stamps.decimal_mark)).mean() < 0.5:
        return None
    values = numbers(cells, stamps.decimal_mark)
    middle = np.nanmedian(values)
    if 1.97e13 < middle < 2.2e13 or 1.97e11 < middle < 2.2e11:  # 20240131140500
        return None
    for per_second in (1, 1e3, 1e6, 1e9):
        if 3e8 < middle / per_second < _LAST_S:
            return values / per_second
    if (
        factor := 1e-3 if stamps.unit == "m/s" else conversion(stamps.unit, "s")
    ):  # "ms" in a heading
        return values * factor
    if 30_000 < np.nanmin(values) < 80_000 and (values % 1 > 0).any():
        return ((values - _SPREADSHEET_EPOCH_DAYS) * DAY_S).round(1)
    raise InputError(
        f"{stamps.name}: the times are plain numbers, such as {middle:g}. Give their unit, as in "
        '--column "time=HEADING [s]", or min or h.'
    )


def _spelt(cells: Any, stamps: Stamps, order: str | None) -> np.ndarray:
    if pc.mean(pc.match_substring_regex(cells[:200], r"^\d\d?:\d\d")).as_py() > 0.5:
        clock = _clock_s(_fields(cells, f"^{_CLOCK}"))  # no dates: a step back is a new day
        known = np.isfinite(clock)
        clock[known] += DAY_S * np.cumsum(np.diff(clock[known], prepend=0) < -DAY_S / 2)
        return clock
    count = len(cells)
    cells = pa.chunked_array([*cells.chunks, pa.array(stamps.others, pa.string())])
    slices = [_taken_apart(cells[start : start + _SLICE]) for start in range(0, len(cells), _SLICE)]
    day_first, month_first, clock = np.concatenate(slices, axis=1)
    differs: Any = ~np.isclose(day_first, month_first, rtol=0, equal_nan=True)
    if not differs[:count].any():
        return (day_first * DAY_S + clock)[:count]
    readings = dict(zip(DATE_ORDERS, (day_first, month_first), strict=True))
    proofs = {
        name: cells[int(only.argmax())].as_py()
        for name, days in readings.items()
        if (only := differs & np.isfinite(days) & np.isnan(day_first + month_first)).any()
    }
    if order and proofs and order not in proofs:
        raise InputError(
            f"{stamps.name}: {shown(*proofs.values())} cannot be {order}. Leave out --dates."
        )
    if not order and len(proofs) == 2:
        raise InputError(
            f"{stamps.name}: mixes day-first and month-first dates, such as "
            f"{' and '.join(map(shown, proofs.values()))}. Export it again with one kind."
        )
    example = cells[int(differs.argmax())].as_py()
    order = order or next(iter(proofs), None) or _likely_order(stamps, readings, example)
    return (readings[order] * DAY_S + clock)[:count]


def _likely_order(stamps: Stamps, readings: dict[str, np.ndarray], example: str) -> str:
    for name, days in readings.items():
        steps = np.diff(np.unique(days[np.isfinite(days)]))
        if len(steps) and np.median(steps) < 12:  # read the other way, they lie months apart
            if not (stamps.is_day_first and name == "day-first"):
                warn_user(f"{stamps.name}: dates were read {name}, so that the days follow on.")
            return name
    if stamps.is_day_first or example.split()[0].count(".") >= 2:  # 01.02.2024 is never American
        return "day-first"
    raise InputError(
        f"{stamps.name}: is the date in {shown(example)} day-first or month-first? Nothing in the "
        "file tells. Answer with --dates day-first or --dates month-first."
    )


def _fields(cells: Any, pattern: str) -> dict[str, Any]:
    spaced = pc.replace_substring_regex(pc.utf8_lower(cells), r"[\s\pZ]{2,}|[^\PZ ]", " ")
    found = pc.extract_regex(spaced, pattern)
    return {f.name: pc.fill_null(pc.struct_field(found, f.name), "?") for f in found.type}


def _number(text: str) -> float:
    if text[:1].isdecimal():
        return float(text.replace(",", "."))
    return _MONTHS.get(text[:3], np.nan) if text else 0.0


def _offset_h(text: str) -> float:
    digits = text[1:].replace(":", "")
    hours, minutes = (digits[:-2], digits[-2:]) if len(digits) > 2 else (digits, "")
    return (-1 if text.startswith("-") else 1) * (_number(hours) + _number(minutes) / 60)


def _clock_s(fields: dict[str, Any]) -> np.ndarray:
    hour, minute, second = (by_distinct(fields[n], _number) for n in ("hour", "minute", "second"))
    hour[(hour > 24) | (minute > 59) | (second >= 61)] = np.nan
    half = by_distinct(fields["half"], lambda text: {"a": 0, "p": 12}.get(text[:1], np.nan))
    hour = np.where(np.isnan(half), hour, hour % 12 + half)
    hour -= by_distinct(fields["offset"], _offset_h)
    hour -= by_distinct(fields["zone"], lambda text: _ZONE_HOURS.get(text, 0))
    return 3600 * hour + 60 * minute + second


def _taken_apart(cells: Any) -> np.ndarray:
    """Days since 1970 if read day-first, the same month-first, and the seconds into the day."""
    fields = _fields(cells, _STAMP)
    a, b, c, packed = (by_distinct(fields[name], _number) for name in ("a", "b", "c", "packed"))
    a, b, c = np.where(packed > 0, (packed // 10_000, packed // 100 % 100, packed % 100), (a, b, c))
    a_is_name, b_is_name = (by_distinct(fields[name], str.isalpha) > 0 for name in "ab")
    year = np.where(c < 100, c + np.where(c < 70, 2000, 1900), c)
    as_iso, day_first, month_first = _days(a, b, c), _days(year, b, a), _days(year, a, b)
    readings = [
        np.select([a > 1000, a_is_name, b_is_name], [as_iso, month_first, day_first], open_reading)
        for open_reading in (day_first, month_first)
    ]
    return np.array([*readings, _clock_s(fields)])


def _days(year: np.ndarray, month: np.ndarray, day: np.ndarray) -> np.ndarray:
    months = np.nan_to_num((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    starts = (months, months + np.timedelta64(1, "M"))
    first, following = (start.astype("datetime64[D]").astype(float) for start in starts)
    is_date = (month >= 1) & (month <= 12) & (day >= 1) & (day <= following - first)
    return np.where(is_date & (year > 0), first + day - 1, np.nan)
