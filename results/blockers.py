"""Why a search found nothing feasible."""

import pandas as pd


def margins_of(designs: pd.DataFrame) -> pd.DataFrame:
    """The margin columns, under the names of their constraints."""
    return designs.filter(regex=r"^margin\.").rename(
        columns=lambda name: name.removeprefix("margin.")
    )


def blocking_shares(designs: pd.DataFrame) -> pd.Series:
    """The share of designs that break each constraint, largest first, if any do."""
    shares = (margins_of(designs) < 0).mean()
    return shares[shares > 0].sort_values(ascending=False, kind="stable")


def nearest_design(designs: pd.DataFrame) -> pd.Series:
    """The design whose broken margins sum to the least."""
    return designs.iloc[int(margins_of(designs).clip(upper=0).sum(axis=1).argmax())]
