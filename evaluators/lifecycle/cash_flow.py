"""One design's ledger, year by year."""

import numpy as np

from evaluators.arrays import Array, whole
from evaluators.lifecycle.discounting import Horizon
from evaluators.lifecycle.emissions import Purchases
from evaluators.lifecycle.holdings import Holdings, first_outlay
from evaluators.lifecycle.ledger import Books
from evaluators.lifecycle.running import running_costs


def yearly_cash_flow(books: Books) -> dict[str, Array]:
    """Undiscounted payments by kind, from year 0, and each year's present value.

    A replacement stands in the year in which it falls due, and is discounted from that very day.
    """
    inputs, duty, economics = books.inputs, books.duty, books.inputs.economics
    lifetime, rate = float(economics.lifetime_years), float(economics.discount_rate)
    held = Holdings.of(books.assets, economics)
    bought = Purchases.of(inputs, duty, books.use, books.shore)
    plain = Horizon.of(lifetime_years=lifetime, discount_rate=0.0)
    years = np.arange(len(plain.years) + 1)
    # One horizon for each year, which weighs that year alone.
    each_year = Horizon(plain.years, plain.weights * (plain.years == years))
    running = running_costs(inputs, duty, held, bought, bought.gases(inputs), each_year)
    outlay = first_outlay(inputs, held, duty.ships)
    flows = {
        "investment_eur": (years == 0) * sum(outlay.paid_eur.values()),
        "grant_eur": 0.0 - (years == 0) * outlay.grant_eur,
        **{name: paid_eur + np.zeros(len(years)) for name, paid_eur in running.parts_eur.items()},
    }
    present_eur = sum(flows.values()) / (1 + rate) ** years

    replacement_eur, residual_eur = np.zeros((2, len(years)))
    for asset, count in books.assets:
        if asset.life_years is None:
            continue
        life, decline = _one(asset.life_years), _one(asset.price_decline_per_year)
        bought_at = life * np.arange(max(whole(lifetime / life), 1))
        prices_eur = _one(count * asset.replacement_eur) * (1 - decline) ** bought_at
        due = whole(bought_at[1:]).astype(int)
        np.add.at(replacement_eur, due, prices_eur[1:])
        np.add.at(present_eur, due, prices_eur[1:] / (1 + rate) ** bought_at[1:])
        left = max(len(bought_at) - lifetime / life, 0)
        residual_eur[-1] -= bool(economics.residual_value) * left * prices_eur[-1]
    present_eur += residual_eur / (1 + rate) ** lifetime
    flows |= {"replacement_eur": replacement_eur, "residual_eur": residual_eur}
    return {
        "year": years,
        **flows,
        "total_eur": sum(flows.values()),
        "present_value_eur": present_eur,
    }


def _one(value: Array) -> float:
    return float(np.ravel(value)[0])
