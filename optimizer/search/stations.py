"""Places along a front of two objectives, and how well a design does at each.

Objectives are scaled so that the front runs from (0, 1) to (1, 0). A place is the first less the
second, from -1 to 1, and depth is their sum.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

SMOOTHING = 0.3  # the front's slope is taken over this distance to either side
END_SLOPES = (-0.94, 0.9)  # not quite one objective alone, so that the other still decides ties


def places_of(position: np.ndarray) -> np.ndarray:
    """The place of each design, from its scaled objectives."""
    return position[:, 0] - position[:, 1]


@dataclass(frozen=True, eq=False)
class Stations:
    """One row a station in every array."""

    place: np.ndarray
    slope: np.ndarray  # of the front's depth there
    pull: np.ndarray  # what a design pays for lying elsewhere

    @classmethod
    def on(cls, front: np.ndarray, place: np.ndarray, pull: np.ndarray | float) -> Self:
        """Stations on a scaled front. One that lies beyond an end seeks that end."""
        places, depths = places_of(front), front.sum(axis=1)
        before, after = (np.clip(place + d, *places[[0, -1]]) for d in (-SMOOTHING, SMOOTHING))
        rise = np.interp(after, places, depths) - np.interp(before, places, depths)
        beyond = [place < places[0], place > places[-1]]
        slope = np.select(beyond, END_SLOPES, rise / (after - before + 1e-9))
        return cls(place[:, None], slope[:, None], np.select(beyond, [0, 0], pull)[:, None])

    def scores(self, places: np.ndarray, depths: np.ndarray) -> np.ndarray:
        """Least for the design that juts out most near each station, shape (stations, designs)."""
        return depths - self.slope * places + self.pull * (places - self.place) ** 2
