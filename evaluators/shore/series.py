"""Daily demand and wind, each reduced once to a year, so that a long series costs no more."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from evaluators.arrays import Array, given_or
from evaluators.declare import Table

DAYS = 365
LONGEST_RUN_DAYS = 60


def turbine_capacity_factor(
    *, wind_m_s: Array, cut_in_m_s: Array = 3.0, rated_m_s: Array = 12.0, cut_out_m_s: Array = 25.0
) -> Array:
    """Output over rating of a turbine with a cubic power curve, from the wind at hub height."""
    rising = (wind_m_s**3 - cut_in_m_s**3) / (rated_m_s**3 - cut_in_m_s**3)
    return np.clip(rising, 0, 1) * (wind_m_s <= cut_out_m_s)


def _daily_means(days: Array, values: Array) -> Array:
    """One value for each day from the first to the last. A missing day is interpolated."""
    day = np.floor(days).astype(int) - int(days[0])
    counts = np.bincount(day)
    known = np.flatnonzero(counts)
    means = np.bincount(day, values)[known] / counts[known]
    return np.interp(np.arange(len(counts)), known, means)


def _years(daily: Array, first_day: float) -> Array:
    """Whole years, one a row, in which day 365 is day 0 again. A short series is repeated."""
    count = max(len(daily) // DAYS, 1)
    return np.roll(np.resize(daily, (count, DAYS)), int(first_day), axis=1)


@dataclass(frozen=True)
class DemandYear:
    """Energy a day, over that of the year's mean day."""

    days: Array
    hardest_run: Array  # the largest mean over 1, 2, ... days running
    working_share: float

    def hardest(self, run_days: Array) -> Array:
        """The largest mean over so many days running (Fitz et al. 2022, Eq 17)."""
        return np.interp(run_days, np.arange(1, len(self.hardest_run) + 1), self.hardest_run)


@lru_cache(maxsize=16)
def demand_year(series: Table | None) -> DemandYear:
    """The year that varies most, with the hardest runs of the whole series."""
    if series is None or not series["relative_energy"].any():
        return DemandYear(np.ones(DAYS), np.ones(1), 1.0)
    daily = _daily_means(series["day"], series["relative_energy"])
    daily = daily / daily.mean()
    running = np.cumsum([0, *np.resize(daily, len(daily) + LONGEST_RUN_DAYS)])
    runs = [(running[n:] - running[:-n]).max() / n for n in range(1, LONGEST_RUN_DAYS + 1)]
    years = _years(daily, series["day"][0])
    year = years[years.std(axis=1).argmax()]
    return DemandYear(
        days=year / year.mean() if year.any() else np.ones(DAYS),
        # A larger store never needs a larger electrolyser, though a weekly rhythm suggests it.
        hardest_run=np.minimum.accumulate(runs),
        working_share=float((daily > 0).mean()),
    )


@dataclass(frozen=True)
class WindYear:
    """A wind farm's output a day, over that of the mean day."""

    days: Array
    capacity_factor: float  # NaN where the wind site's own holds


@lru_cache(maxsize=16)
def wind_year(series: Table | None) -> WindYear:
    """The year whose yield is nearest to the mean of the whole series."""
    if series is None:
        return WindYear(_generated_year(), np.nan)
    from_speed = turbine_capacity_factor(wind_m_s=series["wind_speed_m_s"])
    daily = _daily_means(series["day"], given_or(series["capacity_factor"], from_speed))
    years = _years(daily, series["day"][0])
    year = years[np.abs(years.mean(axis=1) - daily.mean()).argmin()]
    return WindYear(year / year.mean() if year.any() else np.ones(DAYS), float(daily.mean()))


@cache
def _generated_year() -> Array:
    """An estimate of a northern European year: windy in winter, in spells of a few days.

    The days are the quantiles of a distribution whose spread is two thirds of its mean. Waves of
    unrelated periods put them in order, which needs no random numbers.
    """
    day = np.arange(DAYS)
    weather = 0.8 * np.cos(2 * np.pi * (day - 15) / DAYS)
    for phase, period in enumerate((2.7, 4.3, 6.1, 9.7, 14.9, 23.3, 41.0)):
        weather += 0.6 * np.sin(2 * np.pi * day / period + phase**2)
    output = 0.02 + ((weather.argsort().argsort() + 0.5) / DAYS) ** 1.35
    return output / output.mean()
