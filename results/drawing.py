"""What all matplotlib figures share."""

import base64
import io
import warnings
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from problems.cells import printable


class Picture(Figure):
    """A figure that shows itself in a notebook, also where pyplot was never imported."""

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        """Save as usual. A name in a script that the font lacks is no reason for a warning."""
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")
            super().savefig(*args, **kwargs)

    def _repr_png_(self) -> bytes:
        return _png(self, dpi=100)


def _png(figure: Figure, *, dpi: int) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=dpi)
    return buffer.getvalue()


def data_address(figure: Figure, *, dpi: int) -> str:
    """The figure as the `src` of an image that needs no file."""
    return f"data:image/png;base64,{base64.b64encode(_png(figure, dpi=dpi)).decode()}"


def literal(text: str, most: int = 90) -> str:
    """A user's text, which matplotlib must neither set as maths nor hide from a legend."""
    text = printable(text if len(text) <= most else f"{text[: most - 1]}…").replace("$", r"\$")
    return f" {text}" if text.startswith("_") else text


def new_figure(title: str, width: float, height: float) -> Picture:
    """An empty figure, sized in inches."""
    figure = Picture(figsize=(width, height), layout="constrained")
    figure.suptitle(literal(title), fontweight="bold")
    return figure


def dots(plot: Axes, points: ArrayLike, **look: Any) -> PathCollection:
    """Mark one point, or points of shape (count, 2)."""
    x, y = np.reshape(points, (-1, 2)).T
    return plot.scatter(x, y, **look)


def tidy(plot: Axes, x_title: str = "", y_title: str = "") -> None:
    """Titles, a faint grid and no box."""
    plot.set(xlabel=literal(x_title), ylabel=literal(y_title), axisbelow=True)
    plot.grid(alpha=0.25)
    plot.spines[["top", "right"]].set_visible(False)


def legend_below(figure: Figure, columns: int = 4) -> None:
    """One legend for all plots, where it hides no point."""
    entries = {
        label: handle
        for plot in figure.axes
        for handle, label in zip(*plot.get_legend_handles_labels(), strict=True)
    }
    if entries:
        figure.legend(
            entries.values(), entries, loc="outside lower center", ncols=columns, frameon=False
        )
