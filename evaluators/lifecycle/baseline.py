"""The few figures of other vessels that a design is compared with. The study fills them once."""

from dataclasses import dataclass, field

import numpy as np

from evaluators.arrays import SHARED
from evaluators.lifecycle.assets import Part


@dataclass(frozen=True)
class Owned:
    """One part of the vessel as built, which a retrofit may keep."""

    kind: tuple[float, ...]
    price_eur: float


@dataclass(frozen=True)
class Baseline:
    """Totals of the study's baseline, NaN where unknown, and what a retrofit starts from."""

    lifetime_cost_eur: float = np.nan
    investment_eur: float = np.nan
    gwp_t: float = np.nan
    eei_kg_per_eur: float = np.nan
    owned_ships: float = 0.0
    owned: dict[Part, Owned] = field(default_factory=dict, metadata=SHARED)
