"""The `[indices]` section."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import number, switch


@dataclass(frozen=True)
class IndexInputs:
    """How the indices of Jacobs (2015) are counted."""

    passenger_kg: Array = number(80, "kg", 1, 500, "Mass of a passenger.", source="Jacobs 2015")
    upstream: Array = switch(
        False,
        "Count the emissions of making fuel and electricity too. False draws the boundary at the "
        "quay, where a battery ship scores 0.",
    )
    rival_efficiency: Array = number(
        0.37,
        "-",
        0.05,
        1,
        "Of the diesel engine that the break-even plant efficiency ties with.",
        source="Jacobs 2015",
    )
