"""The energy efficiency and emission index of Perčić, Vladimir, Fan and Jovanović (2022)."""

import numpy as np

from evaluators.arrays import Array

EEI_CH4_GWP = 36
EEI_N2O_GWP = 298


def acidification_kg(*, nox_kg: Array, sox_kg: Array) -> Array:
    """SO2-equivalent."""
    return sox_kg + 0.7 * nox_kg


def eutrophication_kg(*, nox_kg: Array) -> Array:
    """Phosphate-equivalent."""
    return 0.13 * nox_kg


def eei_kg_per_eur(
    *,
    gwp_kg: Array,
    nox_kg: Array,
    sox_kg: Array,
    profit_eur: Array,
    gwp_weight: Array = 0.095,
    acidification_weight: Array = 18.3,
    eutrophication_weight: Array = 21.1,
) -> Array:
    """Weighted emissions over profit, both of one year. NaN where there is no profit."""
    weighted_kg = (
        gwp_weight * gwp_kg
        + acidification_weight * acidification_kg(nox_kg=nox_kg, sox_kg=sox_kg)
        + eutrophication_weight * eutrophication_kg(nox_kg=nox_kg)
    )
    return weighted_kg / np.where(profit_eur > 0, profit_eur, np.nan)
