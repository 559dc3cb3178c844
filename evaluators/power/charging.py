"""A battery's round-trip efficiency against the rate at which it is charged."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, pick
from evaluators.power.chemistry import Battery


@dataclass(frozen=True)
class ChargeEfficiency:
    """Straight lines through a tenth, a half and all of the fastest charge, held beyond them."""

    fastest_c: Array
    slow: Array
    half: Array
    fast: Array

    @classmethod
    def of(cls, item: Battery) -> "ChargeEfficiency":
        """The slopes are bounded, so that a faster charge always stores more."""
        half = item.round_trip_efficiency
        return cls(
            fastest_c=item.charge_rate_c,
            slow=np.minimum(half + (1 - half) * (1 - item.slow_loss_factor), 1.5 * half),
            half=half,
            fast=np.maximum(half - (1 - half) * (item.fast_loss_factor - 1), 0.7 * half),
        )

    def at(self, rate_c: Array) -> Array:
        """At this power into the terminals, over the capacity."""
        beyond_half = np.clip(rate_c / self.fastest_c, 0.1, 1) - 0.5
        return self.half - beyond_half * self._fall(beyond_half > 0)

    def storing(self, stored_c: Array) -> Array:
        """At the rate that leaves this power, over the capacity, to be drawn again."""
        stored = stored_c / self.fastest_c
        fall = self._fall(stored > self.half / 2)
        at_rest = self.half + fall / 2
        root = np.sqrt(np.maximum(at_rest * at_rest - 4 * fall * stored, 0))
        return np.clip((at_rest + root) / 2, self.fast, self.slow)

    def _fall(self, is_fast: Array) -> Array:
        return pick(is_fast, (self.half - self.fast) / 0.5, (self.slow - self.half) / 0.4)
