"""Open-water curves as polynomials in the advance ratio, and the point where they meet a thrust."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

import numpy as np

from evaluators import data
from evaluators.arrays import Array, polynomial

B_SERIES_PITCH_RATIOS = (0.5, 1.4)
B_SERIES_AREA_RATIOS = (0.3, 1.05)


@dataclass(frozen=True)
class OpenWater:
    """KT and KQ of one propeller a design, lowest power of J first."""

    thrust_terms: tuple[Array, ...]
    torque_terms: tuple[Array, ...]

    def kt(self, advance_ratio: Array) -> Array:
        """Thrust coefficient."""
        return polynomial(self.thrust_terms, advance_ratio)

    def kq(self, advance_ratio: Array) -> Array:
        """Torque coefficient."""
        return polynomial(self.torque_terms, advance_ratio)

    def advance_ratio(self, loading: Array) -> Array:
        """J at which KT / J^2 equals `loading`, which is T / (rho D^2 Va^2)."""
        c0, c1, c2, c3 = self.thrust_terms
        # With the small cubic term frozen the equation is quadratic. Newton's method then takes a
        # fixed number of steps, so that no design's result depends on another's.
        bend = c2 - loading
        frozen = np.minimum(bend + c3 * c0, -1e-3)
        j = 2 * c0 / (np.sqrt(c1 * c1 - 4 * c0 * frozen) - c1)
        for _ in range(3):
            cubic = c3 * j
            inner = bend + cubic
            j = j - (c0 + j * (c1 + j * inner)) / (c1 + j * (inner + inner + cubic))
        return j


@cache
def _b_series_terms(name: str) -> dict[tuple[int, int], list[tuple[float, int, int]]]:
    terms = defaultdict(list)
    for row in data.records(name):
        powers = (int(row["exp_J"]), int(row["exp_PD"]))
        terms[powers].append((float(row["coefficient"]), int(row["exp_AEA0"]), int(row["exp_Z"])))
    return terms


def wageningen_b(*, pitch_ratio: Array, area_ratio: Array, blades: Array) -> OpenWater:
    """The Wageningen B-series at a Reynolds number of 2e6 (Oosterveld and van Oossanen 1975).

    Valid for P/D 0.5-1.4, area ratios 0.30-1.05, 2-7 blades, and J up to zero thrust.
    """
    square = pitch_ratio * pitch_ratio
    cube = square * pitch_ratio
    pitch = {0: 1.0, 1: pitch_ratio, 2: square, 3: cube, 6: cube * cube}
    area = (1.0, area_ratio, area_ratio * area_ratio)
    blade = (1.0, blades, blades * blades)

    def collapse(name: str) -> tuple[Array, ...]:
        cubic: list[Array] = [0.0] * 4
        for (j_power, pitch_power), terms in _b_series_terms(name).items():
            factor = sum(c * blade[z] * area[a] for c, a, z in terms)
            cubic[j_power] = cubic[j_power] + factor * pitch[pitch_power]
        return tuple(cubic)

    return OpenWater(collapse("wageningen_b_kt"), collapse("wageningen_b_kq"))
