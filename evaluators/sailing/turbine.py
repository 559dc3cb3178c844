"""A propeller as a turbine, after van der Plas (2023).

Coefficients refer to the disc area and the inflow. The series is the Wageningen B4-70 in four
quadrants (Roddy, Hess and Faller 2006), at hydrodynamic pitch angles of 15 to 55 degrees.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from evaluators import data
from evaluators.arrays import Array, pick
from evaluators.declare import Table
from evaluators.grids import locate
from evaluators.sailing.inputs import SailingInputs

QUADRANTS = (1, 3)
PITCH_RATIOS = np.linspace(0.5, 1.4, 46)
LEAST_POWER_COEFFICIENT = 0.05
STRUCTURE_SHARE = 0.5  # of the feathered drag: shaft and struts, which stay while generating
_ANGLES_DEG = np.linspace(15, 55, 801)


def turbine_power_w(
    *, power_coefficient: Array, inflow_m_s: Array, disc_m2: Array, density_kg_m3: Array
) -> Array:
    """Power at the hubs. No turbine exceeds Betz's coefficient of 16/27."""
    return (
        0.5 * density_kg_m3 * disc_m2 * power_coefficient * (inflow_m_s * inflow_m_s * inflow_m_s)
    )


def disc_drag_n(
    *, drag_coefficient: Array, inflow_m_s: Array, disc_m2: Array, density_kg_m3: Array
) -> Array:
    """Drag of the propellers. Generating blades have their power coefficient over efficiency."""
    return 0.5 * density_kg_m3 * disc_m2 * drag_coefficient * inflow_m_s**2


def generator_length_m(power_kw: Array) -> Array:
    """At one shear stress and speed, scaled from the thesis's 2.35 m for 250 kW."""
    return 2.35 * np.cbrt(power_kw / 250)


@cache
def series_curves(quadrant: int) -> tuple[Array, Array]:
    """Power and drag coefficients of the blades, shape (`PITCH_RATIOS`, pitch angles)."""

    def column(name: str) -> Array:
        return data.column("b4_70_turbine", name)[
            data.column("b4_70_turbine", "quadrant") == quadrant
        ]

    pitches, knots = np.unique(column("pitch_ratio")), np.unique(column("beta_deg"))

    def basis(angles_deg: Array) -> Array:
        """Of the not-a-knot cubic splines."""
        cubes = [np.maximum(angles_deg - knot, 0) ** 3 for knot in knots[2:-2]]
        return np.stack([*((angles_deg - 35) ** power for power in range(4)), *cubes])

    row, way = locate(pitches, PITCH_RATIOS)

    def smoothed(name: str) -> Array:
        coarse = column(name).reshape(len(pitches), -1)
        coarse = coarse[row] + way[:, None] * (coarse[row + 1] - coarse[row])
        return coarse @ np.linalg.solve(basis(knots), basis(_ANGLES_DEG))

    beta = np.radians(_ANGLES_DEG)
    on_inflow = 1 / np.sin(beta) ** 2
    power = 2 * smoothed("torque_coefficient") * on_inflow / (0.7 * np.tan(beta))
    return power, smoothed("thrust_coefficient") * on_inflow


def three_settings(power: Array, drag: Array) -> Array:
    """Most efficient, halfway in power, and most powerful: shape (power or drag, 3)."""
    is_valid = (drag > 0) & (power >= LEAST_POWER_COEFFICIENT)
    power, drag = power[is_valid], drag[is_valid]
    gentle, strong = np.argmax(power / drag), np.argmax(power)
    middle = np.argmax((power >= (power[gentle] + power[strong]) / 2) * power / drag)
    return np.stack([power, drag])[:, [gentle, middle, strong]]


@cache
def _controllable() -> Array:
    """Shape (power or drag, settings, quadrants)."""
    return np.stack([three_settings(*series_curves(quadrant)) for quadrant in QUADRANTS], axis=-1)


@cache
def _fixed() -> tuple[Array, Array]:
    """The same with a last axis of pitch ratios, and the drag of blades that spin freely."""
    settings, spinning = [], []
    for quadrant in QUADRANTS:
        curves = list(zip(*series_curves(quadrant), strict=True))
        settings.append(np.stack([three_settings(*curve) for curve in curves], axis=-1))
        spinning.append([drag[np.argmax(power >= 0)] for power, drag in curves])
    return np.stack(settings, axis=-2), np.array(spinning)


def _from_table(table: Table) -> Array:
    power = table["power_coefficient"]
    drag = power / table["efficiency"]
    order = np.argsort(drag, kind="stable")
    rows = [order[table["quadrant"][order] == quadrant] for quadrant in QUADRANTS]
    most = max(map(len, rows))
    # A quadrant without rows is ruled out, so any will do in its place.
    padded = [
        np.pad(own, (0, most - len(own)), "edge") if len(own) else order[:most] for own in rows
    ]
    return np.stack([power, drag])[:, np.stack(padded, axis=-1)]


@dataclass(frozen=True)
class Turbine:
    """Coefficients of each design, struts included. Settings rise in drag along the first axis."""

    idle_drag: Array
    power: Array
    drag: Array

    @classmethod
    def of(cls, sailing: SailingInputs, pitch_ratio: Array) -> "Turbine":
        """Look up the settings. No setting drags less than the idle propeller."""
        quadrant, is_fixed = np.atleast_1d(sailing.quadrant.code), sailing.pitch.is_("fixed")
        table, idle = sailing.turbine_table, sailing.feathered_drag
        struts = STRUCTURE_SHARE * sailing.feathered_drag
        settings = (_controllable() if table is None else _from_table(table))[..., quadrant]
        if np.any(is_fixed):
            row, way = locate(PITCH_RATIOS, pitch_ratio)
            own, spinning = (
                values[..., quadrant, row] * (1 - way) + values[..., quadrant, row + 1] * way
                for values in _fixed()
            )
            idle = pick(is_fixed, np.maximum(spinning + struts, idle), idle)
            if table is None:
                settings = pick(is_fixed, own, settings)
        return cls(idle, settings[0], np.maximum(settings[1] + struts, idle))
