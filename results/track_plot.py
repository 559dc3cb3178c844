"""A profile as a matplotlib figure: the track, the speed histogram, and speed or demand in time."""

import warnings
from pathlib import PurePath

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from problems.tracks.profile import Profile

_MOST_POINTS = 40_000
_MOST_PORTS = 30
_STATE_COLOURS = {"manoeuvring": "#E69F00", "slow_cruising": "#56B4E9", "cruising": "#0072B2"}


def profile_figure(profile: Profile) -> Figure:
    """The picture that `wakefront profile` draws."""
    warnings.filterwarnings("ignore", "Glyph .* missing from")  # of a name in another script
    has_map = "latitude" in profile.points
    figure = Figure(figsize=(12 if has_map else 7, 6), layout="constrained")
    rows = [["track", name] if has_map else [name] for name in ("speeds", "time")]
    plots = figure.subplot_mosaic(rows)  # type: ignore[arg-type]
    if has_map:
        _draw_track(figure, plots["track"], profile)
    _draw_speeds(plots["speeds"], profile)
    _draw_time(plots["time"], profile)
    summary = profile.summary
    trips = f"{summary['trips']:,} trip{'s' * (summary['trips'] > 1)}"
    figure.suptitle(
        f"{summary['vessel'].get('name', PurePath(profile.source).name[:50])}: {trips}, "
        f"{summary['distance_nm']:,.1f} NM, cruising at {summary['cruise_speed_kn']:.1f} kn",
        parse_math=False,
    )
    return figure


def _draw_track(figure: Figure, plot: Axes, profile: Profile) -> None:
    points = profile.points
    longitude = np.unwrap(points["longitude"], period=360)
    places = np.c_[longitude, points["latitude"]]
    moves = np.flatnonzero(points["distance_nm"].to_numpy()[:-1] > 0)
    stride = len(moves) // _MOST_POINTS + 1
    starts = moves[::stride]
    open_gaps = np.r_[0, points["state"].isna().cumsum()]
    ends = np.minimum(starts + stride, len(points) - 1)
    starts, ends = (rows[open_gaps[starts] == open_gaps[ends]] for rows in (starts, ends))
    lines = LineCollection(
        list(np.stack([places[starts], places[ends]], axis=1)),
        array=points["speed_kn"].to_numpy()[starts],
        linewidths=2,
        capstyle="round",
    )
    plot.add_collection(lines)
    figure.colorbar(lines, ax=plot, label="Speed (kn)", shrink=0.7)
    for port in profile.ports.nlargest(_MOST_PORTS, "stays").itertuples():
        place = (
            port.longitude + 360 * round((longitude.mean() - port.longitude) / 360),
            port.latitude,
        )
        plot.plot(*place, "o", color="#D55E00", markeredgecolor="white", markersize=9)
        plot.annotate(f"port {port.port}", place, xytext=(6, 6), textcoords="offset points")
    plot.margins(0.18)
    plot.set_aspect(1 / max(np.cos(np.radians(places[:, 1].mean())), 0.05), adjustable="datalim")
    plot.ticklabel_format(useOffset=False)
    plot.xaxis.set_major_formatter(FuncFormatter(lambda east, _: f"{(east + 180) % 360 - 180:g}"))
    plot.locator_params(axis="x", nbins=5)
    plot.set(xlabel="Longitude (deg)", ylabel="Latitude (deg)")
    plot.grid(alpha=0.3)


def _draw_speeds(plot: Axes, profile: Profile) -> None:
    points, top_kn = profile.points, profile.summary["top_speed_kn"]
    width_kn = 0.2 if top_kn < 8 else 0.5 if top_kn < 25 else 1.0
    edges = np.arange(0, top_kn + 2 * width_kn, width_kn) - 0.025  # AIS speeds come in tenths
    below = np.zeros(len(edges) - 1)
    for state, colour in _STATE_COLOURS.items():
        rows = points["state"] == state
        hours = np.histogram(points["speed_kn"][rows], edges, weights=points["hours"][rows])[0]
        label = state.replace("_", " ")
        plot.bar(edges[:-1], hours, width_kn, below, align="edge", color=colour, label=label)
        below = below + hours
    speeds_kn = [block["speed_kn"] for block in profile.service["blocks"]]
    plot.plot(speeds_kn, [0] * len(speeds_kn), "k^", clip_on=False, label="blocks")
    plot.set(xlabel="Speed (kn)", ylabel="Time (h)", ylim=(0, 1.1 * below.max()))
    plot.legend(frameon=False, ncols=4, loc="lower center", bbox_to_anchor=(0.5, 1), fontsize=9)


def _draw_time(plot: Axes, profile: Profile) -> None:
    points, days = profile.points, profile.days
    if len(days) > 3 or len(points) > 5 * _MOST_POINTS:
        has_energy = "energy_kwh" in days
        values = days["energy_kwh" if has_energy else "distance_nm"]
        edges = [*days["date"], days["date"].iloc[-1] + pd.Timedelta(days=1)]
        plot.stairs(values, edges, fill=True, color="#0072B2")
        plot.set_ylabel("Energy a day (kWh)" if has_energy else "Distance a day (NM)")
    else:
        speed_kn = points["speed_kn"].where(points["state"].notna())
        plot.plot(points["time"], speed_kn, drawstyle="steps-post", linewidth=0.8, color="#0072B2")
        plot.set_ylabel("Speed (kn)")
    locator = AutoDateLocator()
    plot.xaxis.set_major_locator(locator)
    plot.xaxis.set_major_formatter(ConciseDateFormatter(locator))
    plot.grid(alpha=0.3)
