"""A design against the baseline: payback, abatement cost and the acceptance rule."""

import numpy as np

from evaluators.arrays import Array, given_or, is_given, pick
from evaluators.lifecycle.baseline import Baseline
from evaluators.lifecycle.outputs import NEVER_YEARS, Comparison, LedgerOutputs

SAME = 1e-7  # totals that differ by less than this share count as equal


def payback_years(*, extra_investment_eur: Array, saving_eur_per_year: Array) -> Array:
    """Simple payback, at most `NEVER_YEARS`, so that a limit on it can be broken."""
    least_eur = np.abs(extra_investment_eur) / NEVER_YEARS + 1e-9
    return np.maximum(extra_investment_eur, 0) / np.maximum(saving_eur_per_year, least_eur)


def compare(totals: LedgerOutputs, baseline: Baseline, annuity: Array) -> Comparison:
    """`annuity` is the present value of one euro a year."""
    extra_eur = totals.lifetime_cost_eur - baseline.lifetime_cost_eur
    extra_investment_eur = totals.investment_eur - baseline.investment_eur
    avoided_t = baseline.gwp_t - totals.gwp_t
    noise_eur = SAME * abs(baseline.lifetime_cost_eur)
    payback = payback_years(
        extra_investment_eur=extra_investment_eur,
        saving_eur_per_year=(extra_investment_eur - extra_eur) / annuity,
    )
    # Cheaper to build and dearer in the end: there is nothing to wait for.
    payback = pick((extra_investment_eur <= noise_eur) & (extra_eur > 0), NEVER_YEARS, payback)
    is_baseline = np.maximum(np.abs(extra_eur), np.abs(extra_investment_eur)) <= noise_eur
    accepted = None
    if totals.eei_kg_per_eur is not None:
        # A loss counts as an infinite EEI.
        to_beat = given_or(baseline.eei_kg_per_eur, np.inf) * (1 - SAME)
        passes = (totals.eei_kg_per_eur < to_beat) & (extra_eur < -noise_eur)
        accepted = pick(is_given(totals.revenue_eur_per_year), passes, np.nan)
    return Comparison(
        payback_years=pick(is_baseline, np.nan, payback),
        abatement_eur_per_t=extra_eur
        / pick(avoided_t > SAME * abs(baseline.gwp_t), avoided_t, np.nan),
        accepted=accepted,
    )
