"""A thing that is bought, kept up and perhaps replaced."""

from dataclasses import dataclass
from typing import Literal

from evaluators.arrays import Array

Part = Literal["hull", "foils", "drive", "plant", "storage", "renewables", "shore"]
POWER_SYSTEM: tuple[Part, ...] = ("drive", "plant", "storage", "renewables", "shore")


@dataclass(frozen=True)
class Asset:
    """Without a life, it lasts as long as the vessel and leaves no value."""

    part: Part
    price_eur: Array
    manufacture_t: Array = 0.0  # CO2-equivalent
    upkeep_eur_per_year: Array = 0.0
    life_years: Array | None = None
    replacement_eur: Array = 0.0
    replacement_t: Array = 0.0
    price_decline_per_year: Array = 0.0
    earns_grant: Array = False  # as everything ashore does
