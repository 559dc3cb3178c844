"""Impacts, and the energy efficiency and emission index (EEI) of Perčić et al. (2022)."""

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


def aerosol_kg(*, nox_kg: Array, sox_kg: Array, pm_kg: Array) -> Array:
    """PM2.5-equivalent, from PM10."""
    return 0.5 * pm_kg + 0.54 * sox_kg + 0.88 * nox_kg


def co2_index_g_per_eur(*, co2_kg: Array, revenue_eur: Array) -> Array:
    """Exhaust CO2 over revenue (Ančić, Perčić and Vladimir 2020). NaN without revenue."""
    return 1000 * co2_kg / np.where(revenue_eur > 0, revenue_eur, np.nan)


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
