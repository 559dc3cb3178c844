"""Drag due to lift of a foil under a free surface: induced drag, waves and tandem interference.

Linear theory for an elliptically loaded line (Breslin 1957). A cosine superposes the waves of a
second foil. The integral is tabulated once, since a design needs it some forty times.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from evaluators.arrays import Array

_NODES = 32  # matches 400 nodes to 1e-6


def biplane_factor(depth_over_span: Array) -> Array:
    """The surface's image effect; within 0.01 of the exact integral for 0.08-0.4."""
    return 1 / (1 + depth_over_span * (9 + 18 * depth_over_span))


def lift_drag_factor(*, wave_number: Array, span_m: Array, depth_m: Array, gap_m: Array) -> Array:
    """F(x): drag over that of an elliptic wing in open water, `gap_m` behind the foil.

    `wave_number` is g / V^2 in 1/m. At high speed F(0) tends to 1 plus the biplane factor.
    """
    weights, secants = _spectrum(wave_number * depth_m, span_m / depth_m)
    phase = np.asarray(wave_number * gap_m)[..., None] * secants
    return 1 - biplane_factor(depth_m / span_m) + (weights * np.cos(phase)).sum(axis=-1)


def _spectrum(depth: Array, span_over_depth: Array) -> tuple[Array, Array]:
    """Each wave direction's weight and secant, for a depth in wave numbers."""
    from scipy.special import j1

    depth = np.asarray(depth)[..., None]
    step = np.sqrt(4 / depth) / _NODES
    u = (np.arange(_NODES) + 0.5) * step
    secant = np.sqrt(1 + u * u)
    bessel = j1(depth * np.asarray(span_over_depth)[..., None] * secant * u / 2)
    return 8 * step * bessel**2 * np.exp(-2 * depth * secant**2) * secant / u**2, secant


# Each axis: first node, last node, count. Logarithms of k0 h and b/h, and the root of k0 x.
_DEPTH_AXIS = (np.log(0.01), np.log(2.5), 112)
_SPAN_AXIS = (np.log(2.0), np.log(16.0), 32)
_GAP_AXIS = (0.0, np.sqrt(14.0), 360)


@cache
def _wave_tables() -> tuple[Array, Array]:
    """The wave term at the foil itself, and at every gap; both flattened."""
    depth = np.exp(np.linspace(*_DEPTH_AXIS))[:, None]
    weights, secants = _spectrum(depth, np.exp(np.linspace(*_SPAN_AXIS)))
    phase = secants[:, 0, :, None] * np.linspace(*_GAP_AXIS) ** 2
    table = np.matmul(weights.astype(np.float32), np.cos(phase.astype(np.float32)))
    return table[..., 0].ravel(), table.ravel()


def _cell(value: Array, axis: tuple[float, float, int]) -> tuple[Array, Array, Array]:
    first, last, nodes = axis
    position = (value - float(first)) * float((nodes - 1) / (last - first))
    held = np.clip(position, 0, nodes - 1.001)
    node = np.floor(held)
    return node, held - node, held != position


def tandem_factor(*, wave_number: Array, span_m: Array, depth_m: Array, gap_m: Array) -> Array:
    """Drag due to lift of two equally loaded foils, over L^2 / (pi q b^2).

    The aft foil is denied a net gain from riding the forward foil's wave, which a search would
    exploit. Within 0.2 % of `lift_drag_factor`, which serves wherever the table ends.
    """
    # Single precision is twice as fast, and far finer than the table.
    k0, slenderness = np.asarray(wave_number, np.float32), np.asarray(span_m / depth_m, np.float32)
    i, u, deep = _cell(np.log(k0 * np.float32(depth_m)), _DEPTH_AXIS)
    j, v, wide = _cell(np.log(slenderness), _SPAN_AXIS)
    k, w, far = _cell(np.sqrt(k0 * np.float32(gap_m)), _GAP_AXIS)
    spans, gaps = _SPAN_AXIS[2], _GAP_AXIS[2]
    row = i * spans + j
    near_row, behind = row.astype(np.intp), (row * gaps + k).astype(np.intp)
    own_table, table = _wave_tables()

    def blended(corner: Callable[[int], Array]) -> Array:
        shallow, deeper = corner(0), corner(spans)
        shallow, deeper = (
            shallow + v * (corner(1) - shallow),
            deeper + v * (corner(spans + 1) - deeper),
        )
        return shallow + u * (deeper - shallow)

    def at_gap(shift: int) -> Array:
        nearer = table[shift * gaps :].take(behind, mode="clip")
        return nearer + w * (table[shift * gaps + 1 :].take(behind, mode="clip") - nearer)

    own = blended(lambda shift: own_table[shift:].take(near_row, mode="clip"))
    induced = 1 - biplane_factor(1 / slenderness)
    factor = np.asarray(0.5 * (induced + own + np.maximum(induced + blended(at_gap), 0)), float)

    beyond = deep | wide | far
    if beyond.any():
        k0, b, h, x = (
            np.broadcast_to(value, factor.shape)[beyond]
            for value in (wave_number, span_m, depth_m, gap_m)
        )
        gaps_m = np.stack([0 * x, x])
        own, other = lift_drag_factor(wave_number=k0, span_m=b, depth_m=h, gap_m=gaps_m)
        factor[beyond] = 0.5 * (own + np.maximum(other, 0))
    return factor
