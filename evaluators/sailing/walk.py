"""The battery over a crossing: a random walk between full and empty, solved without sampling.

Each spell of wind leaves the charge alone (motoring), lowers it (free sailing) or adds the
turbine's surplus (generating), as in van der Plas (2023). Between two touches of full or empty the
charge lies on a lattice, so the walk is a chain of excursions that are followed exactly.
"""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import TINY, Array

_CHUNK_CELLS = 30_000  # spells times designs that fit the processor's cache
_TIE = 1e-11  # so that a charge of exactly zero counts as empty


@dataclass(frozen=True)
class Walk:
    """Means over all crossings that start with a full battery."""

    success: Array  # the share of them on which it never runs empty
    empty_spells: Array  # that end with it empty
    unserved_kwh: Array
    arrival_deficit_kwh: Array  # below full


def battery_walk(
    *,
    free_share: Array,
    generating_share: Array,
    drain_kwh: Array,
    gain_kwh: Array,
    usable_kwh: Array,
    spells: Array,
) -> Walk:
    """`drain_kwh` and `gain_kwh` are one spell's; the gain is negative for a weak turbine.

    A last, partial spell counts by its share, so that results do not jump with the duration.
    """
    columns = np.array(
        np.broadcast_arrays(
            *map(np.atleast_1d, (free_share, generating_share, drain_kwh, gain_kwh)),
            usable_kwh,
            spells,
        ),
        dtype=float,
    )
    results = np.full((4, columns.shape[1]), np.nan)
    rows = np.flatnonzero(np.isfinite(columns).all(axis=0))
    # Walks of like length and slope share a narrow band of the lattice, so they go together.
    _, _, drain, gain, _, length = columns[:, rows]
    rows = rows[np.lexsort((gain / (drain + TINY), -np.floor(np.log2(length + 1))))]
    while len(rows):
        # Chunks of equal size, since a small remainder would pay for the whole loop over moves.
        chunks = max(round(len(rows) * (columns[-1, rows].max() + 1) / _CHUNK_CELLS), 1)
        size = -(-len(rows) // chunks)
        results[:, rows[:size]] = _walk(*columns[:, rows[:size]])
        rows = rows[size:]
    return Walk(*results)


def _walk(
    free: Array, generating: Array, drain: Array, gain: Array, usable: Array, spells: Array
) -> tuple[Array, ...]:
    # Motoring changes nothing, so the walk is followed move by move and the moves are counted last.
    sailing = np.clip(free + generating, TINY, 1 - TINY)
    rising = np.clip(generating / sailing, 0, 1)
    most = int(np.ceil(spells.max())) + 1
    drain = np.maximum(drain, TINY * TINY)
    ends = _excursions(
        rising, drain, gain - _TIE * drain, np.maximum(usable * (1 - _TIE), TINY), most
    )

    # By Siegmund's duality the chance of lying at a bound is a running sum of first exits.
    at_empty = np.cumsum(ends.emptied[:, 0], axis=0)
    at_full = 1 - np.cumsum(ends.emptied[:, 1], axis=0)
    at_bound = np.stack([at_full, at_empty], axis=1)
    first_empty = ends.emptied[:, 0].copy()
    for move in range(2, most + 1):
        refilled = ends.filled[move - 1 : 0 : -1, 0]
        first_empty[move] += np.einsum("md,md->d", first_empty[1:move], refilled)

    at_least = _moves_at_least(spells, sailing, most)
    # An excursion that starts after k moves ends within the crossing if k + its length are made.
    size = 1 << (2 * most + 1).bit_length()
    spectrum = np.fft.rfft(at_bound, size, 0).conj() * np.fft.rfft(at_least, size, 0)[:, None]
    starts = np.maximum(np.fft.irfft(spectrum, size, 0)[: most + 1], 0)
    unserved = np.einsum("lbd,lbd->d", starts, ends.unserved_kwh)
    spilled = np.einsum("lbd,lbd->d", starts, ends.spilled_kwh)
    # The mean number of spells that end with exactly m moves made.
    dwell = at_least[:-1] + at_least[1:] * (1 / sailing - 1)
    net_drain = spells * (free * drain - generating * gain)
    return (
        np.clip(1 - (first_empty * at_least).sum(axis=0), 0, 1),
        (at_empty[:-1] * dwell).sum(axis=0),
        unserved,
        np.clip(net_drain - unserved + spilled, 0, usable),
    )


@dataclass(frozen=True)
class _Exits:
    """How excursions end, shape (their length, from full or from empty, designs)."""

    emptied: Array
    filled: Array
    unserved_kwh: Array
    spilled_kwh: Array


def _excursions(rising: Array, drain: Array, gain: Array, usable: Array, most: int) -> _Exits:
    """After m moves, j of them rising, the charge is its start - m drain + j (drain + gain)."""
    count = np.arange(most + 1.0)
    step = np.maximum(drain + gain, _TIE * drain)
    lowest = np.stack([usable, np.zeros_like(usable)]) - count[:, None, None] * drain
    empty_to, full_from = -lowest / step, (usable - lowest) / step
    moments = np.stack([np.ones_like(count), count])
    low, high = np.zeros((2, most + 1, 2, lowest[0].size))
    chance = np.zeros_like(lowest)
    chance[0] = 1
    falling = 1 - rising
    # Only rows first..last of the lattice hold any chance, and only those near an edge lose it.
    empty_rows = np.clip(np.floor(empty_to) + 1, 0, most + 1).astype(int)
    full_rows = np.clip(np.ceil(full_from), 0, most + 1).astype(int)
    least_empty, most_empty = empty_rows.min(axis=(1, 2)), empty_rows.max(axis=(1, 2))
    least_full, most_full = full_rows.min(axis=(1, 2)), full_rows.max(axis=(1, 2))

    def leave(start: int, stop: int, is_out: Array) -> Array:
        gone = chance[start:stop] * is_out
        chance[start:stop] -= gone
        return moments[:, start:stop] @ gone.reshape(stop - start, -1)

    first, last = 0, 1
    for move in range(1, most + 1):
        risen = chance[first:last] * rising
        chance[first:last] *= falling
        last += 1
        chance[first + 1 : last] += risen
        if (stop := min(most_empty[move], last)) > first:
            low[move] = leave(first, stop, count[first:stop, None, None] <= empty_to[move])
        if (start := max(least_full[move], first)) < last:
            high[move] = leave(start, last, count[start:last, None, None] >= full_from[move])
        first, last = max(first, least_empty[move]), min(last, most_full[move])
        if first >= last:
            break
    emptied, low_rises, filled, high_rises = (
        sums[:, order].reshape(lowest.shape) for sums in (low, high) for order in (0, 1)
    )
    return _Exits(
        emptied=emptied,
        filled=filled,
        unserved_kwh=np.maximum(-lowest * emptied - step * low_rises, 0),
        spilled_kwh=np.maximum((lowest - usable) * filled + step * high_rises, 0),
    )


def _moves_at_least(spells: Array, sailing: Array, most: int) -> Array:
    """The chance that at least m of the spells are sailed, for m from 0 to `most`."""
    moves, whole = np.arange(most + 1)[:, None], spells.astype(int)
    log_factorial = np.concatenate([[0], np.cumsum(np.log(np.arange(1, most + 1)))])
    idle = whole - moves
    log_chance = log_factorial[whole] - log_factorial[moves] - log_factorial[np.maximum(idle, 0)]
    log_chance += moves * np.log(sailing) + idle * np.log1p(-sailing)
    exactly = np.exp(np.where(idle >= 0, log_chance, -np.inf))
    at_least = np.cumsum(exactly[::-1], axis=0)[::-1]
    at_least[1:] += (spells - whole) * sailing * exactly[:-1]
    return at_least
