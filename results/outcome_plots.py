"""Many searches in one matplotlib figure: a fleet's lines, or the points of a sweep."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from problems.grid import Grid
from problems.study import Study
from results.drawing import literal, new_figure
from results.labels import axis
from results.outcomes import EEI, INFEASIBLE, Outcome
from results.palette import COLOURS

MOST_ROWS = 80
MOST_FRONTS = 24
_MARKERS = {"baseline": "X", "cheapest": "s", "knee": "o", "cleanest": "^"}


def fleet_figure(study: Study, names: Sequence[str], outcomes: Sequence[Outcome]) -> Figure:
    """One row a line, and one panel an objective."""
    aims = [objective.output for objective in study.search.objectives]
    size = (3 + 4.5 * len(aims), 2.2 + 0.3 * min(len(names), MOST_ROWS))
    figure = new_figure(_title(study, names), *size)
    _chosen_designs(figure, figure.subplots(1, len(aims), sharey=True), study, names, outcomes)
    return figure


def fronts_figure(
    study: Study, grid: Grid, names: Sequence[str], outcomes: Sequence[Outcome]
) -> Figure:
    """The fronts on one pair of axes, and under them each point's chosen designs."""
    first, second = (objective.output for objective in study.search.objectives[:2])
    heights = (4.5, 0.6 + 0.3 * min(len(names), MOST_ROWS))
    figure = new_figure(_title(study, names), 11, 1.5 + sum(heights))
    layout = figure.add_gridspec(2, 2, height_ratios=heights)
    plot = figure.add_subplot(layout[0, :])
    solved = [(n, o.front) for n, o in zip(names, outcomes, strict=True) if not o.front.empty]
    spread = np.unique(np.linspace(0, len(solved) - 1, min(len(solved), MOST_FRONTS)).round())
    solved = [solved[int(place)] for place in spread]
    (x_title, x_unit), (y_title, y_unit) = (
        axis(name, max((front[name].abs().max() for _, front in solved), default=0))
        for name in (second, first)
    )
    colours = colormaps["viridis"](np.linspace(0, 0.9, len(solved)))
    handles = [
        plot.scatter(front[second] / x_unit, front[first] / y_unit, s=10, color=colour)
        for (_, front), colour in zip(solved, colours, strict=True)
    ]
    plot.set(xlabel=x_title, ylabel=y_title)
    plot.grid(alpha=0.3)
    keys = "\n".join(literal(axis(key, 0)[0]) for key in grid.axes)
    if solved:
        labels = [literal(name) for name, _ in solved]
        plot.legend(handles, labels, title=keys, fontsize=8, ncols=1 + len(solved) // 9)
    left = figure.add_subplot(layout[1, 0])
    right = figure.add_subplot(layout[1, 1], sharey=left)
    right.tick_params(labelleft=False)
    left.set_title(keys.replace("\n", ", "), fontsize=9, loc="left")
    _chosen_designs(figure, [left, right], study, names, outcomes)
    return figure


def _title(study: Study, names: Sequence[str]) -> str:
    return (
        f"The first {MOST_ROWS} of {len(names)}: " if len(names) > MOST_ROWS else ""
    ) + study.name


def _chosen_designs(
    figure: Figure,
    plots: Sequence[Axes],
    study: Study,
    names: Sequence[str],
    outcomes: Sequence[Outcome],
) -> None:
    names, outcomes = names[:MOST_ROWS], outcomes[:MOST_ROWS]
    fuels: dict[str, str] = {}
    for plot, objective in zip(plots, study.search.objectives, strict=False):
        fuels |= _panel(plot, objective.output, outcomes)
    plots[0].set_yticks(range(len(names)), [literal(name, 40) for name in names], fontsize=9)
    plots[0].set_ylim(len(names) - 0.4, -0.6)
    handles = [Line2D([], [], color="grey", ls="", marker=marker) for marker in _MARKERS.values()]
    handles += [Line2D([], [], color=colour, lw=7) for colour in fuels.values()]
    labels = [*_MARKERS, *map(literal, fuels)]
    figure.legend(handles, labels, loc="outside lower center", ncols=min(len(labels), 6))


def _panel(plot: Axes, output: str, outcomes: Sequence[Outcome]) -> dict[str, str]:
    """Draw one output of every search, and return the colours of the fuels in it."""
    rows = [
        {
            which: design
            for which, design in {"baseline": outcome.baseline, **outcome.picks}.items()
            if design.get(output) is not None
        }
        for outcome in outcomes
    ]
    values = [design[output] for designs in rows for design in designs.values()]
    title, unit = axis(output, max(map(abs, values), default=0))
    fuels = {}
    for place, (outcome, designs) in enumerate(zip(outcomes, rows, strict=True)):
        if output in outcome.front:
            ends = outcome.front[output].agg(["min", "max"]) / unit
            plot.plot(ends, [place, place], color="#999999", lw=1.5, zorder=1)
        for which, design in designs.items():
            fuel, fuels[fuel] = _fuel(outcome, design)
            size = 4.5 if which == "knee" else 8
            style: dict[str, Any] = {"color": fuels[fuel], "ms": size, "mec": "black", "mew": 0.4}
            plot.plot(design[output] / unit, place, _MARKERS[which], zorder=11 - size, **style)
        if remark := _remark(outcome, output):
            where: dict[str, Any] = {
                "transform": plot.get_yaxis_transform(),
                "ha": "right",
                "va": "center",
            }
            plot.text(0.99, place, remark, fontsize=8, style="italic", color="#555555", **where)
    if values and min(values) > 0 and max(values) > 20 * min(values):
        plot.set_xscale("log")
        is_wide = max(values) > 300 * min(values)
        plot.xaxis.set_major_locator(LogLocator(subs=(1,) if is_wide else (1, 2, 5)))
        plot.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        plot.xaxis.set_minor_formatter(NullFormatter())
    plot.set_xlabel(title)
    plot.grid(alpha=0.3)
    return fuels


def _fuel(outcome: Outcome, design: Mapping[str, Any]) -> tuple[str, str]:
    assert outcome.study is not None
    fuel = str(design.get("plant.fuel") or outcome.study.value("plant.fuel"))
    return fuel, COLOURS[outcome.study.stock.names("fuel").index(fuel) % len(COLOURS)]


def _remark(outcome: Outcome, output: str) -> str:
    if outcome.error:
        return outcome.status
    if output == EEI and outcome.baseline.get(EEI) is None:
        return "no EEI" if outcome.status == INFEASIBLE else "baseline: no EEI"
    return "nothing feasible" if outcome.status == INFEASIBLE else ""
