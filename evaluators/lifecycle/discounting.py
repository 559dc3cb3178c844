"""Present values. Investments fall at the start, and running costs at the end of each year."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, whole


@dataclass(frozen=True)
class Horizon:
    """The years of service. A last, partial year counts for its share."""

    years: Array  # 1, 2, ... along the first axis
    weights: Array  # present value of one euro a year, in each year

    @classmethod
    def of(cls, *, lifetime_years: Array, discount_rate: Array) -> "Horizon":
        """Lay out the years."""
        years = np.arange(1.0, np.ceil(np.max(lifetime_years)) + 1)[:, None]
        served = np.clip(lifetime_years - years + 1, 0, 1)
        return cls(years, served * np.exp(-years * np.log1p(discount_rate)))

    def present_value(self, yearly: Array = 1.0) -> Array:
        """Of an amount a year, which may change along the first axis."""
        value = (self.weights * yearly).sum(axis=0)
        return value[0] if len(value) == 1 else value


@dataclass(frozen=True)
class Renewals:
    """Replacing a component, per euro of today's replacement price."""

    paid: Array
    residual: Array


def renewals(
    *, life_years: Array, lifetime_years: Array, discount_rate: Array, price_decline: Array = 0.0
) -> Renewals:
    """Present value of the replacements, and of the life left in the last one.

    That life is valued at the price last paid, so their difference does not jump at a replacement.
    """
    lives = lifetime_years / life_years
    count = np.maximum(whole(lives) - 1, 0)
    cheapening = life_years * np.log1p(-price_decline)
    interest = np.log1p(discount_rate)
    step = np.minimum(cheapening - life_years * interest, -1e-15)
    shrink = np.expm1(step)
    left = np.maximum(count + 1 - lives, 0)
    return Renewals(
        paid=(1 + shrink) * np.expm1(count * step) / shrink,
        residual=left * np.exp(count * cheapening - lifetime_years * interest),
    )
