"""Carbon prices over the years."""

import numpy as np

from evaluators.arrays import Array
from evaluators.lifecycle.inputs import EconomicsInputs

# Years and EUR/t. The forecast is BloombergNEF's to 2035, deflated, and extrapolated beyond.
PATHS = {"eu-ets-forecast": ((2025, 2030, 2035, 2040, 2050), (73, 126, 149, 185, 260))}


def carbon_eur_per_t(economics: EconomicsInputs, calendar_years: Array) -> Array:
    """The price in each year."""
    if (path := economics.carbon_path) is not None:
        return np.interp(calendar_years, path["year"], path["eur_per_t"])
    price: Array = 0.0
    for name, (years, prices) in PATHS.items():
        if np.any(is_chosen := economics.carbon_price.is_(name)):
            price = price + is_chosen * np.interp(calendar_years, years, prices)
    return price
