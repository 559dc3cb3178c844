"""One colour and one marker for each fuel, the same in every figure of every run."""

from collections.abc import Iterable

from problems.study import Study
from results.labels import readable

# Those of Okabe and Ito, then of Paul Tol, which colour-blind readers can tell apart. The markers
# repeat the distinction for print.
COLOURS = (
    *("#D55E00", "#0072B2", "#009E73", "#56B4E9", "#CC79A7"),
    *("#E69F00", "#332288", "#999933", "#882255", "#777777"),
)
MARKERS = ("o", "s", "^", "D", "v", "p", ">")


def places(study: Study, column: str, values: Iterable[object]) -> dict[str, int]:
    """Each name's place in the palette, for a column that holds names."""
    options = study.vary[column].options if column in study.vary else ()
    names = list(dict.fromkeys(map(readable, (*options, *values))))
    if column == "plant.fuel":
        fuels = study.stock.names("fuel")
        if all(name in fuels[: len(COLOURS)] for name in names):
            return {name: fuels.index(name) for name in names}
    return {name: place for place, name in enumerate(names)}


def style(place: int) -> tuple[str, str]:
    """The colour and the matplotlib marker at a place."""
    return COLOURS[place % len(COLOURS)], MARKERS[place % len(MARKERS)]
