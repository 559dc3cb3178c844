"""Breakdowns, convergence and uncertainty as matplotlib figures."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from evaluators.vocabulary import OUTPUTS
from problems.errors import InputError
from results.answer import described
from results.drawing import legend_below, literal, new_figure, tidy
from results.labels import BREAKDOWNS, axis, breakdown_parts, label_of, largest
from results.palette import COLOURS
from results.selection import leading_indices

if TYPE_CHECKING:
    from results.run import Run

_BLUE, _GREY = COLOURS[1], "0.7"


def breakdown_figure(run: "Run", design: pd.Series) -> Figure:
    """See `Run.plot_breakdown`."""
    name = f"design {design['id']}"
    rows = {name: dict(design), "baseline": run.baseline}
    figure = new_figure(f"{run.study.name}: {name} ({described(run.study, rows[name])})", 12, 4.8)
    for place, (prefix, total) in enumerate(BREAKDOWNS.items(), 1):
        plot = figure.add_subplot(1, len(BREAKDOWNS), place)
        parts = breakdown_parts(prefix, rows.values())
        title, divisor = axis(total, largest(row.get(total) for row in rows.values()))
        for (label, row), shift, ink in zip(rows.items(), (-0.2, 0.2), (_BLUE, _GREY), strict=True):
            values = np.array([row.get(part) for part in parts], dtype=float) / divisor
            plot.barh(np.arange(len(parts)) + shift, values, 0.4, color=ink, label=label)
        plot.set_yticks(range(len(parts)), [OUTPUTS[part].label for part in parts])
        plot.invert_yaxis()
        tidy(plot, title)
    legend_below(figure)
    return figure


def convergence_figure(run: "Run") -> Figure:
    """See `Run.plot_convergence`."""
    if not (steps := run.info.get("convergence")):
        raise InputError("The run holds no record of its convergence.")
    figure = new_figure(f"{run.study.name}: convergence", 7, 4)
    plot = figure.add_subplot()
    plot.plot(*([step[name] for step in steps] for name in ("evaluations", "hypervolume")), ".-")
    tidy(plot, "Designs evaluated", "Hypervolume")
    return figure


def _uncertainty(run: "Run") -> dict[str, Any]:
    if not run.uncertainty:
        raise InputError("The run has no uncertainty analysis. `wakefront uncertainty` makes one.")
    return run.uncertainty


def uncertainty_figure(run: "Run") -> Figure:
    """See `Run.plot_uncertainty`."""
    results = _uncertainty(run)
    first, *others = dict.fromkeys(aim.output for aim in run.study.search.objectives)
    others = others or [next(name for name in results["outputs"] if name != first)]
    title = f"{run.study.name}: medians and 10-90 % bands"
    figure = new_figure(title, 3.5 + 4.5 * len(others), 5.6)
    designs = pd.DataFrame(results["designs"], dtype=float)
    groups = {
        "front": (designs, _BLUE, 0.3),
        "least regret": (designs[designs["id"] == results["least_regret_id"]], COLOURS[0], 1),
        "baseline": (pd.DataFrame([results["baseline"]], dtype=float), "black", 1),
    }
    for place, other in enumerate(others, 1):
        plot, pair = figure.add_subplot(1, len(others), place), (other, first)
        titles, units = zip(*(axis(n, largest(designs[f"p50.{n}"])) for n in pair), strict=True)
        for label, (table, ink, alpha) in groups.items():
            x, y = (
                table[[f"p{band}.{name}" for band in (10, 50, 90)]].to_numpy().T / unit
                for name, unit in zip(pair, units, strict=True)
            )
            plot.hlines(y[1], x[0], x[2], color=ink, alpha=alpha, linewidth=1)
            plot.vlines(x[1], y[0], y[2], color=ink, alpha=alpha, linewidth=1)
            plot.plot(x[1], y[1], "o", color=ink, markersize=3 + 3 * alpha, label=label)
        tidy(plot, *titles)
    legend_below(figure)
    return figure


def sensitivity_figure(run: "Run") -> Figure:
    """See `Run.plot_sensitivity`."""
    sobol = _uncertainty(run)["sobol"]
    title = f"{run.study.name}: Sobol indices of design {sobol['design_id']}"
    figure = new_figure(title, 9, 1 + 2.6 * len(sobol["indices"]))
    for place, (output, leading) in enumerate(leading_indices(_uncertainty(run)).items(), 1):
        plot = figure.add_subplot(len(sobol["indices"]), 1, place)
        rows = range(len(leading))
        plot.barh(rows, [i["total"] for i in leading], 0.7, color=_GREY, label="total")
        plot.barh(rows, [i["first_order"] for i in leading], 0.35, color=_BLUE, label="first order")
        plot.set_yticks(rows, [literal(label_of(index["key"]), 50) for index in leading])
        plot.invert_yaxis()
        tidy(plot, f"Share of the variance: {label_of(output)}")
    legend_below(figure)
    return figure
