"""A sweep as matplotlib figures: one panel for each combination of the axes that are not drawn."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from results.drawing import literal, new_figure
from results.labels import axis, readable

if TYPE_CHECKING:
    from results.sweep import Sweep

MOST_PANELS = 24
MOST_BARS = 60
_FEASIBLE = "#0b5394"
# Warm and grey tones, so that no broken limit looks like the blues of a feasible cell.
_LIMIT_COLOURS = ("#f4a582", "#bababa", "#fee08b", "#d6604d", "#c2a5cf", "#a6761d", "#f1b6da")
_BLUES = ListedColormap(colormaps["GnBu"](np.linspace(0.3, 1, 128)))
_MARKERS = "osD^vPX"


def _describe(keys: list[str], values: tuple[Any, ...], separator: str) -> str:
    return separator.join(
        literal(value if isinstance(value, str) else f"{key} = {readable(value)}")
        for key, value in zip(keys, values, strict=True)
    )


def _groups(table: pd.DataFrame, keys: list[str], joint: str) -> list[tuple[str, pd.DataFrame]]:
    """The rows of each combination of `keys`, as far as a figure can hold them."""
    if not keys:
        return [("", table)]
    groups = table.groupby(keys, sort=False)
    first = table[groups.ngroup() < 2 * MOST_PANELS].groupby(keys, sort=False)
    return [(_describe(keys, values, joint), rows) for values, rows in first]


def _possible(table: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Without the combinations of `keys` that cannot be built at all, unless none can."""
    can = table["margin.combination"] >= 0
    if keys and can.any():
        return table[can.groupby([table[key] for key in keys]).transform("any")]
    return table


def _figure(sweep: "Sweep", width: float, height: float, *, cut_short: bool) -> Figure:
    note = "The first part of the table: " if cut_short else ""
    return new_figure(note + sweep.study.name, width, height)


def _drawn_axes(sweep: "Sweep") -> list[str]:
    """The axis along which limits are met, after the longest other numeric one."""
    others = [key for key in sweep.grid.numeric if key != sweep.along]
    others.sort(key=lambda key: -len(sweep.grid.axes[key]))
    return [] if sweep.along is None else [*others[:1], sweep.along]


def grid_figure(sweep: "Sweep") -> Figure:
    """Bars over choices, a curve over one number, or a map over two."""
    drawn = _drawn_axes(sweep)
    rest = [key for key in sweep.grid.axes if key not in drawn]
    table = _possible(sweep.table[[*sweep.grid.axes, *_needed(sweep)]], rest)
    shown = table[sweep.show].astype(float)
    typical = shown[table["feasible"]] if table["feasible"].any() else shown
    title, unit = axis(sweep.show, typical.abs().max())
    table = table.assign(value=shown / unit)
    limits = [name for name in table["first_broken"].value_counts().index if name]
    colours = {name: _LIMIT_COLOURS[i % len(_LIMIT_COLOURS)] for i, name in enumerate(limits)}

    groups = _groups(table, rest, "\n") if drawn else [("", table.head(MOST_BARS))]
    panels = groups[:MOST_PANELS]
    across = len(panels) if len(panels) <= 3 else 3 if len(panels) % 3 == 0 else 4
    across = 2 if len(panels) == 4 else across
    down = math.ceil(len(panels) / across)
    height = 1.8 + 3 * down if drawn else 2 + 0.3 * len(panels[0][1])
    cut_short = sum(len(rows) for _, rows in panels) < len(table)
    figure = _figure(sweep, max(8, 2 + 3.6 * across), height, cut_short=cut_short)
    plots = figure.subplots(down, across, sharex=True, sharey=True, squeeze=False).ravel()
    scale = Normalize(*_span(table["value"][table["feasible"]]))
    for plot, (name, rows) in zip(plots, panels, strict=False):
        plot.set_title(name, fontsize=9)
        if len(drawn) == 2:
            _map(plot, rows, drawn, colours, scale)
        elif drawn:
            _curve(plot, rows, drawn[0], colours, any_feasible=table["feasible"].any())
        else:
            _bars(plot, rows, rest, colours)
    titles = [*(literal(axis(key, 0)[0]) for key in drawn), title, ""]
    for place, plot in enumerate(plots):
        plot.set_visible(place < len(panels))
        if place + across >= len(panels):
            plot.set_xlabel(titles[0])
            plot.tick_params(labelbottom=True)
        if place % across == 0:
            plot.set_ylabel(titles[1])
    if len(drawn) == 2 and table["feasible"].any():
        label = f"{title}, where feasible"
        figure.colorbar(plots[0].collections[0], ax=plots, label=label, aspect=20 * down)
    if colours:
        figure.legend(
            handles=[Patch(color=colour, label=name) for name, colour in colours.items()],
            title="Not feasible: the first limit broken",
            loc="outside lower center",
            ncols=min(len(colours), 4),
            frameon=False,
        )
    return figure


def _needed(sweep: "Sweep") -> list[str]:
    return [sweep.show, "feasible", "first_broken", "margin.combination"]


def _span(values: pd.Series) -> tuple[float, float]:
    return (values.min(), values.max()) if values.notna().any() else (0.0, 1.0)


def _map(
    plot: Axes, rows: pd.DataFrame, drawn: list[str], colours: dict[str, str], scale: Normalize
) -> None:
    codes = {name: code for code, name in enumerate(colours)}
    layers = (
        (rows["value"].where(rows["feasible"]), _BLUES, scale),
        (
            rows["first_broken"].map(codes),
            ListedColormap([*colours.values(), "white"]),
            Normalize(-0.5, len(colours) + 0.5),
        ),
    )
    for values, palette, norm in layers:
        cells = rows.assign(z=values).pivot(index=drawn[1], columns=drawn[0], values="z")
        plot.pcolormesh(cells.columns, cells.index, cells.astype(float), cmap=palette, norm=norm)


def _curve(
    plot: Axes, rows: pd.DataFrame, key: str, colours: dict[str, str], *, any_feasible: bool
) -> None:
    """Infeasible stretches are shaded. Their figures mean little, so they set no scale."""
    x = rows[key].to_numpy(dtype=float)
    edges = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    limits = rows["first_broken"].to_numpy()
    starts = np.flatnonzero([True, *(limits[1:] != limits[:-1])])
    for start, end in zip(starts, [*starts[1:], len(x)], strict=True):
        if limits[start]:
            plot.axvspan(edges[start], edges[end], color=colours[limits[start]], alpha=0.8, lw=0)
    marker = "o" if len(x) <= 60 else ""
    plot.plot(x, rows["value"].where(rows["feasible"]), color=_FEASIBLE, marker=marker, ms=3)
    values = rows["value"].to_numpy()
    plot.add_artist(Line2D(x, values, color=_FEASIBLE, ls=":", lw=1))
    if not any_feasible:
        plot.update_datalim(np.column_stack([x, values]))
    plot.grid(alpha=0.3)


def _bars(plot: Axes, rows: pd.DataFrame, keys: list[str], colours: dict[str, str]) -> None:
    places = np.arange(len(rows))
    plot.barh(
        places, rows["value"], color=[colours.get(n, _FEASIBLE) for n in rows["first_broken"]]
    )
    names = [_describe(keys, row, ", ") for row in rows[keys].itertuples(index=False)]
    plot.set_yticks(places, names)
    plot.invert_yaxis()
    plot.grid(alpha=0.3, axis="x")


def envelope_figure(sweep: "Sweep") -> Figure:
    """The largest feasible value of one axis against another, marked by the limit beyond it."""
    across, along = _drawn_axes(sweep)
    rest = [key for key in sweep.grid.axes if key not in (across, along)]
    reached = sweep.envelope.dropna(subset=f"max.{along}")
    groups = _groups(reached, rest, ", ") if len(reached) else []
    limits = list(dict.fromkeys(reached["limit"]))
    markers = {name: _MARKERS[i % len(_MARKERS)] for i, name in enumerate(limits)}
    figure = _figure(sweep, 11, 5.5, cut_short=len(groups) > MOST_PANELS)
    plot = figure.add_subplot()
    handles = []
    for place, (name, rows) in enumerate(groups[:MOST_PANELS]):
        colour, dashes = f"C{place % 10}", ("-", "--", ":")[place // 10]
        tops = rows.set_index(across)[f"max.{along}"].reindex(sweep.grid.axes[across])
        lines = plot.plot(tops.index, tops, dashes, color=colour, label=name)
        handles += lines if name else []
        for limit, ends in rows.groupby("limit"):
            plot.plot(ends[across], ends[f"max.{along}"], markers[limit], color=colour, ms=5)
    handles += [
        Line2D([], [], color="grey", ls="", marker=marker, label=f"then {name or 'the grid ends'}")
        for name, marker in markers.items()
    ]
    plot.set_xlabel(literal(axis(across, 0)[0]))
    plot.set_ylabel(f"Largest feasible {literal(axis(along, 0)[0])}")
    plot.grid(alpha=0.3)
    if handles:
        labels = [str(handle.get_label()) for handle in handles]
        plot.legend(handles, labels, loc="upper left", bbox_to_anchor=(1, 1), fontsize=8)
    else:
        plot.text(0.5, 0.5, "No cell is feasible.", ha="center", transform=plot.transAxes)
    return figure
