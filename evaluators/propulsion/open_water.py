"""Open-water curves as polynomials in the advance ratio, and the point where they meet a thrust."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

import numpy as np

from evaluators import data
from evaluators.arrays import Array, pick, polynomial

B_SERIES_PITCH_RATIOS = (0.5, 1.4)
B_SERIES_AREA_RATIOS = (0.3, 1.05)
B_SERIES_REYNOLDS = (2e6, 2e9)
KA_PITCH_RATIOS = (0.6, 1.4)


@dataclass(frozen=True)
class OpenWater:
    """KT and KQ of one propeller a design, lowest power of J first."""

    thrust_terms: tuple[Array, ...]
    torque_terms: tuple[Array, ...]
    nozzle_terms: tuple[Array, ...] = ()  # the part of the thrust that a nozzle gives

    def kt(self, advance_ratio: Array) -> Array:
        """Thrust coefficient."""
        return polynomial(self.thrust_terms, advance_ratio)

    def kq(self, advance_ratio: Array) -> Array:
        """Torque coefficient."""
        return polynomial(self.torque_terms, advance_ratio)

    def plus(self, other: "OpenWater", share: Array = 1.0) -> "OpenWater":
        """These curves with a share of a correction added."""

        def summed(own: tuple[Array, ...], added: tuple[Array, ...]) -> tuple[Array, ...]:
            return tuple(a + share * b for a, b in zip(own, added, strict=True))

        return OpenWater(
            summed(self.thrust_terms, other.thrust_terms),
            summed(self.torque_terms, other.torque_terms),
        )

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


def reynolds_correction(
    *, pitch_ratio: Array, area_ratio: Array, blades: Array, reynolds: Array
) -> OpenWater:
    """What to add to the B-series for smooth blades (Oosterveld and van Oossanen 1975).

    `reynolds` is that of the chord at 0.75 of the radius. It is held within 2e6-2e9.
    """
    factors = {
        "exp_PD": pitch_ratio,
        "exp_AEA0": area_ratio,
        "exp_Z": blades,
        "exp_X": np.log10(np.clip(reynolds, *B_SERIES_REYNOLDS)) - 0.301,
    }
    cubics: dict[str, list[Array]] = {"dKT": [0.0] * 4, "dKQ": [0.0] * 4}
    for row in data.records("wageningen_b_reynolds"):
        term: Array = float(row["coefficient"])
        for heading, factor in factors.items():
            if power := int(row[heading]):
                term = term * factor**power
        cubic, j_power = cubics[row["quantity"]], int(row["exp_J"])
        cubic[j_power] = cubic[j_power] + term
    return OpenWater(tuple(cubics["dKT"]), tuple(cubics["dKQ"]))


def ka_area_ratio(blades: Array) -> Array:
    """Of the Ka propeller with the nearest number of blades."""
    return pick(blades >= 5, np.float64(0.75), np.float64(0.70))


def ka_in_nozzle(*, pitch_ratio: Array, blades: Array) -> OpenWater:
    """Ka4-70, or from five blades Ka5-75, in nozzle 19A (Oosterveld 1970).

    Valid for P/D 0.6-1.4 and J up to zero thrust. The thrust includes the nozzle's.
    """
    shares = {"Ka4-70": 1.0 * (blades < 5), "Ka5-75": 1.0 * (blades >= 5)}
    pitch = [pitch_ratio**power for power in range(7)]
    terms: dict[str, list[Array]] = {"KT_total": [0.0] * 4, "KQ": [0.0] * 5, "KT_nozzle": [0.0] * 7}
    for row in data.records("ka_nozzle19a"):
        if np.any(share := shares[row["propeller"]]):
            of_j, j_power = terms[row["quantity"]], int(row["exp_J"])
            term = share * float(row["coefficient"]) * pitch[int(row["exp_PD"])]
            of_j[j_power] = of_j[j_power] + term
    return OpenWater(*(tuple(of_j) for of_j in terms.values()))
