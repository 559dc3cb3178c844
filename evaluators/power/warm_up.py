"""Warming a fuel cell up: from the quay, or from a battery that drives the ship meanwhile."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, pick, slack, some
from evaluators.inputs import Inputs
from evaluators.power.inputs import warms_from_battery
from evaluators.power.items import Converter
from evaluators.service.duty import Duty

MOST_OF_A_TRIP = 0.99  # keeps the numbers finite where the cell is never ready


@dataclass(frozen=True)
class WarmUp:
    """After Perčić et al. (2022), Applied Energy 309. Heat is per trip and kW of the cells."""

    on_battery: Array = False
    trip_share: Array = 0.0  # run on the battery alone
    battery_kwh_per_kw: Array = 0.0
    shore_kwh_per_kw: Array = 0.0
    margin: Array = 1.0

    @classmethod
    def of(cls, inputs: Inputs, duty: Duty, cell: Converter) -> "WarmUp":
        """Cells start once a working day, unless they stop at every stay."""
        on_battery = warms_from_battery(inputs)
        if not (some(on_battery) or some(cell.start_kwh_per_kw > 0)):
            return cls()
        daily = np.minimum(inputs.service.days_per_year * duty.ships / duty.trips_per_year, 1)
        starts = pick(inputs.plant.cell_stops_in_port, 1.0, daily)
        hours = cell.start_minutes / 60
        return cls(
            on_battery=on_battery,
            trip_share=pick(on_battery, np.minimum(hours / duty.trip_hours, MOST_OF_A_TRIP), 0.0),
            battery_kwh_per_kw=pick(on_battery, cell.start_kwh_per_kw, 0.0),
            shore_kwh_per_kw=pick(on_battery, 0.0, starts * cell.start_kwh_per_kw),
            margin=pick(on_battery, slack(MOST_OF_A_TRIP * duty.trip_hours, hours), 1.0),
        )
