"""The front as a matplotlib figure."""

from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from results.labels import axis

if TYPE_CHECKING:
    from results.run import Run

# The palette of Okabe and Ito, which colour-blind readers can tell apart.
COLOURS = ("#D55E00", "#0072B2", "#009E73", "#56B4E9", "#CC79A7", "#E69F00", "#999999", "#F0E442")


def pareto_figure(run: "Run") -> Figure:
    """The first objective against each other one, a colour per fuel, with baseline and knee."""
    first, *others = (objective.output for objective in run.study.search.objectives)
    figure = Figure(figsize=(2.5 + 5.5 * len(others), 5), layout="constrained")
    front, fuels = run.front, run.study.stock.names("fuel")
    fuel_of = front.get("plant.fuel", run.study.value("plant.fuel"))
    for place, other in enumerate(others, 1):
        plot = figure.add_subplot(1, len(others), place)
        (x_title, x_unit), (y_title, y_unit) = (
            axis(name, front[name].max()) for name in (other, first)
        )
        for fuel, designs in front.assign(fuel=fuel_of).groupby("fuel"):
            colour = COLOURS[fuels.index(str(fuel)) % len(COLOURS)]
            plot.scatter(
                designs[other] / x_unit, designs[first] / y_unit, s=18, c=colour, label=str(fuel)
            )
        if None not in (run.baseline[other], run.baseline[first]):
            point = (run.baseline[other] / x_unit, run.baseline[first] / y_unit)
            plot.scatter(*point, marker="X", s=90, c="black", label="baseline")
        if not front.empty:
            knee = run.design("knee")
            point = (knee[other] / x_unit, knee[first] / y_unit)
            plot.scatter(*point, s=220, facecolors="none", edgecolors="black", label="knee")
        plot.set(xlabel=x_title, ylabel=y_title)
        plot.grid(alpha=0.3)
    figure.axes[0].legend()
    figure.suptitle(run.study.name, parse_math=False)
    return figure
