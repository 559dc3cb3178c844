"""Wind against demand, day by day through a year."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array


@dataclass(frozen=True)
class Balance:
    """What the wind leaves uncovered."""

    bought_kwh: Array
    self_supplied_share: Array  # of the days with any demand


def daily_balance(
    *,
    demand_days: Array,
    wind_days: Array,
    wind_kwh: Array,
    fixed_kwh: Array,
    electrolysis_kwh: Array = 0.0,
    capacity_kwh: Array = 0.0,
    room_kwh: Array = 0.0,
) -> Balance:
    """Buy each day's deficit. Energies are of the mean day, which the two series multiply.

    `fixed_kwh` is needed on its day. Spare wind makes hydrogen ahead of demand, as far as the
    electrolyser's daily `capacity_kwh` and the store's `room_kwh` allow; both are counted as
    electricity. The store starts without such a stock, and what it holds at the end is not counted.
    """
    shape = np.broadcast(wind_kwh, fixed_kwh, electrolysis_kwh, capacity_kwh, room_kwh).shape
    stock, bought, short_days = np.zeros(shape), np.zeros(shape), np.zeros(shape)
    for demand, wind in zip(demand_days.tolist(), wind_days.tolist(), strict=True):
        spare = wind * wind_kwh - demand * fixed_kwh
        due = demand * electrolysis_kwh - stock
        made = np.minimum(np.maximum(spare, due), np.minimum(due + room_kwh, capacity_kwh))
        made = np.maximum(made, 0)
        stock = made - due  # below 0 while peak days outrun the electrolyser
        deficit = np.maximum(made - spare, 0)
        bought += deficit
        if demand:
            short_days += deficit > 1e-6
    return Balance(bought + np.maximum(-stock, 0), 1 - short_days / np.count_nonzero(demand_days))
