"""What the shore stage reports."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import output
from evaluators.findings import Vocabulary


@dataclass(frozen=True)
class ShoreOutputs:
    """The shore side of the whole service."""

    chargers: Array = output("Chargers", "-", "In all ports together.")
    grid_connection_kw: Array = output("Grid connection", "kW", "In all ports together.")
    grid_kwh_per_year: Array = output("Electricity bought", "kWh/year", "At the meter.")
    fuel_kwh_per_year: Array = output("Fuel bought", "kWh/year", "With losses, without pilot oil.")


VOCABULARY = Vocabulary(outputs=(ShoreOutputs,))
