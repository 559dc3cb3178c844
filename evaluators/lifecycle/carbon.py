"""Carbon prices over the years."""

import numpy as np

from evaluators.arrays import Array, given_or, is_given, some
from evaluators.lifecycle.inputs import CARBON_PATHS, EconomicsInputs


def path_eur_per_t(name: str, calendar_years: Array) -> Array:
    """A named path's price in each year. Its first and last prices are held."""
    return np.interp(calendar_years, *CARBON_PATHS[name])


def carbon_eur_per_t(economics: EconomicsInputs, calendar_years: Array) -> Array:
    """The price in each year: a constant if given, else the user's path, else the named one."""
    price: Array = 0.0
    if (path := economics.carbon_path) is not None:
        price = np.interp(calendar_years, path["year"], path["eur_per_t"])
    else:
        for name in CARBON_PATHS:
            if some(is_chosen := economics.carbon_price.is_(name)):
                price = price + is_chosen * path_eur_per_t(name, calendar_years)
    constant = economics.carbon_eur_per_t
    return given_or(constant, price) if some(is_given(constant)) else price
