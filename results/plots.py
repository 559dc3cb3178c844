"""The front as matplotlib figures."""

import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from problems.cells import is_blank
from problems.errors import InputError, did_you_mean
from results.answer import aims_of, named_designs
from results.drawing import dots, legend_below, literal, new_figure, tidy
from results.labels import axis, label_of, largest, readable
from results.palette import places, style
from results.selection import (
    FRONT,
    FUEL_FRONT,
    INFEASIBLE,
    holds_names,
    shown_baseline,
    shown_designs,
    usual_colour,
)
from results.standings import FUEL

if TYPE_CHECKING:
    from results.run import Run

# Cheapest and cleanest lie at the front's ends; these offsets keep their names off the front.
_OFFSETS = {"cheapest": (0, -17), "knee": (14, 10), "cleanest": (14, 6)}
_BACKING = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}


def pareto_figure(
    run: "Run",
    x: str | None = None,
    y: str | None = None,
    colour: str | None = None,
    *,
    fuel_fronts: bool = True,
) -> Figure:
    """See `Run.plot_front`."""
    designs, baseline = shown_designs(run), shown_baseline(run)
    roles = [INFEASIBLE] if run.front.empty else [FRONT, *[FUEL_FRONT] * fuel_fronts]
    designs = designs[designs["role"].isin(roles)]
    first, *others = aims_of(run.study)
    y, colour = y or first, checked_column(designs, colour or usual_colour(run, designs))
    across = [x] if x else others
    title = run.study.name + (": no feasible design" if run.front.empty else "")
    figure = new_figure(title, 3.5 + 4.5 * len(across), 5.6)
    for place, name in enumerate(across, 1):
        plot = figure.add_subplot(1, len(across), place)
        pair = [checked_column(designs, column, numbers=True) for column in (name, y)]
        titles, units = zip(*(axis(c, largest(designs[c])) for c in pair), strict=True)
        _scatter(plot, run, designs, designs[pair].to_numpy(dtype=float) / units, colour)
        if not any(is_blank(baseline.get(column)) for column in pair):
            label = "baseline" if baseline["feasible"] else "baseline (not feasible)"
            point = np.array([baseline[column] for column in pair]) / units
            dots(plot, point, marker="X", s=110, c="black", ec="white", label=label, zorder=4)
        _name_designs(plot, run, designs.set_index("id")[pair] / np.array(units))
        tidy(plot, *titles)
        plot.margins(0.08)
    legend_below(figure, columns=1 + 2 * len(across))
    return figure


def checked_column(designs: pd.DataFrame, name: str, *, numbers: bool = False) -> str:
    """`name`, if it can be drawn."""
    if name not in designs:
        raise InputError(f"{name} is no column of the run.{did_you_mean(name, designs)}")
    if numbers and holds_names(designs[name]):
        raise InputError(f"{name} is not a number. Use it as the colour.")
    return name


def _scatter(
    plot: Axes, run: "Run", designs: pd.DataFrame, points: np.ndarray, colour: str
) -> None:
    cells, is_best = designs[colour], (designs["role"] == FRONT).to_numpy()
    faint: dict[str, Any] = {"s": 12, "alpha": 0.55, "linewidths": 0}
    if holds_names(cells):
        names = cells.map(readable).fillna("").to_numpy()
        for name, place in places(run.study, colour, names).items():
            ink, marker = style(place)
            text = name if colour == FUEL else f"{label_of(colour)}: {name or 'n/a'}"
            best, rest = (names == name) & is_best, (names == name) & ~is_best
            label = literal(text, 40)
            if rest.any():
                lost = "not feasible" if run.front.empty else "behind the front"
                own = None if best.any() else f"{label} ({lost})"
                dots(plot, points[rest], c=ink, marker=marker, label=own, **faint)
            if best.any():
                dots(plot, points[best], c=ink, marker=marker, label=label, s=22, zorder=3)
        return
    title, divisor = axis(colour, largest(cells))
    values = cells.to_numpy(dtype=float) / divisor
    dots(plot, points[np.isnan(values)], c="0.6", **faint)
    if (known := ~np.isnan(values)).any():
        sizes = np.where(is_best[known], 22, 6)
        drawn = dots(plot, points[known], c=values[known], s=sizes, cmap="viridis")
        plot.figure.colorbar(drawn, ax=plot, label=literal(title))


def _name_designs(plot: Axes, run: "Run", points: pd.DataFrame) -> None:
    names: dict[int, list[str]] = {}
    for name, design in named_designs(run).items():
        names.setdefault(design["id"], []).append(name)
    for id_, words in names.items():
        if points.loc[id_].notna().all():
            x, y = points.loc[id_]
            plot.scatter(x, y, s=170, facecolors="none", edgecolors="black", zorder=4)
            offset = _OFFSETS[words[0]]
            side = "left" if offset[0] else "center"
            look: dict[str, Any] = {"ha": side, "bbox": _BACKING, "zorder": 5}
            plot.annotate(", ".join(words), (x, y), offset, textcoords="offset points", **look)


def parallel_figure(run: "Run", columns: list[str] | None, colour: str | None) -> Figure:
    """See `Run.plot_parallel`."""
    designs = shown_designs(run)
    designs = designs[designs["role"] == (INFEASIBLE if run.front.empty else FRONT)]
    differing = [key for key in run.study.vary if designs[key].nunique() > 1]
    names = [checked_column(designs, c) for c in columns or [*aims_of(run.study), *differing]]
    figure = new_figure(run.study.name, max(7, 1.25 * len(names)), 5)
    plot, heights, titles = figure.add_subplot(), [], []
    for place, name in enumerate(names):
        title, divisor = axis(name, largest(designs[name]))
        height, ticks = _heights(designs[name], divisor)
        heights.append(height)
        titles.append(textwrap.fill(literal(title), 14))
        plot.axvline(place, color="0.3", linewidth=0.8)
        for level, text in ticks.items():
            plot.text(
                place, level, literal(text, 22), ha="center", va="center", size=8, bbox=_BACKING
            )
    lines = np.stack(np.broadcast_arrays(np.arange(len(names)), np.transpose(heights)), axis=2)
    cells = designs[checked_column(designs, colour or usual_colour(run, designs))]
    if holds_names(cells):
        words = cells.map(readable).fillna("").to_numpy()
        for word, place in places(run.study, str(cells.name), words).items():
            if own := list(lines[words == word]):
                label = literal(word or "n/a", 40)
                plot.add_collection(LineCollection(own, color=style(place)[0], lw=0.6, label=label))
    else:
        title, divisor = axis(str(cells.name), largest(cells))
        drawn = LineCollection(list(lines), array=cells.to_numpy(dtype=float) / divisor, lw=0.6)
        figure.colorbar(plot.add_collection(drawn), ax=plot, label=literal(title))
    plot.set_xticks(range(len(names)), titles, size=8)
    plot.set(xlim=(-0.5, len(names) - 0.5), ylim=(-0.16, 1.05), yticks=[], frame_on=False)
    legend_below(figure)
    return figure


def _heights(cells: pd.Series, divisor: float) -> tuple[np.ndarray, dict[float, str]]:
    """Each cell's place on an axis from 0 to 1, and the ticks. A blank lies below the axis."""
    if holds_names(cells):
        codes, names = pd.factorize(cells)
        heights = np.where(codes < 0, np.nan, (codes + 0.5) / max(len(names), 1))
        ticks = {(code + 0.5) / len(names): readable(name) for code, name in enumerate(names)}
    else:
        low, span = cells.min(), cells.max() - cells.min()
        values = cells.to_numpy(dtype=float)
        heights = (values - low) / span if span else values * 0 + 0.5
        levels = (0, 0.5, 1) if span else (0.5,)
        ticks = {level: readable((low + level * span) / divisor, 3) for level in levels}
    if np.isnan(heights).any():
        ticks[-0.1] = "n/a"
    return np.nan_to_num(heights, nan=-0.1), ticks
