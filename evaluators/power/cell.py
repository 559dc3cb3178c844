"""The cell model of Jacobs (2015): voltage, resistance, rate capacity and temperature.

Current is positive in discharge. `depth` runs from 0, full, to 1, empty. The model is poor in the
last fifth of the charge.
"""

from dataclasses import dataclass

import numpy as np

from evaluators import data
from evaluators.arrays import Array
from evaluators.power.chemistry import Cell

KNEE = 0.7  # the third point that each curve is laid through
RATED_HOURS = 5.0
REFERENCE_C = 23.0


@dataclass(frozen=True)
class VoltageCurve:
    """Open-circuit voltage, U(0) (1 - a y - b y^e)."""

    start_v: Array
    a: Array
    b: Array
    exponent: Array

    @classmethod
    def through(
        cls, start_v: Array, knee_v: Array, end_v: Array, exponent: Array
    ) -> "VoltageCurve":
        """From the voltages at y = 0, 0.7 and 1."""
        at_knee, at_end, bend = 1 - knee_v / start_v, 1 - end_v / start_v, KNEE**exponent
        a = (at_knee - bend * at_end) / (KNEE - bend)
        return cls(start_v, a, at_end - a, exponent)

    def volts(self, y: Array) -> Array:
        """At any y from 0 to 1."""
        return self.start_v * (1 - self.a * y - self.b * y**self.exponent)


@dataclass(frozen=True)
class ResistanceCurve:
    """Internal resistance, R(0) (1 + c y^d)."""

    start_mohm: Array
    c: Array
    d: Array
    least_mohm: Array

    @classmethod
    def through(cls, start_mohm: Array, knee_mohm: Array, end_mohm: Array) -> "ResistanceCurve":
        """From the resistances at y = 0, 0.7 and 1. Points that fit no power give a line."""
        c = np.float64(end_mohm / start_mohm - 1)
        with np.errstate(all="ignore"):
            d = np.log((knee_mohm / start_mohm - 1) / c) / np.log(KNEE)
        least_mohm = np.minimum(np.minimum(start_mohm, knee_mohm), end_mohm)
        return cls(start_mohm, c, np.where(np.isfinite(d), d, 1.0), least_mohm)

    def ohms(self, y: Array) -> Array:
        """Held within the given values, since a negative d has a pole at y = 0."""
        mohm = self.start_mohm * (1 + self.c * np.maximum(y, 1e-6) ** self.d)
        return np.clip(mohm, self.least_mohm, 3 * self.start_mohm * (1 + np.abs(self.c))) / 1000


def curves(cell: Cell, way: str) -> tuple[VoltageCurve, ResistanceCurve]:
    """The curves of "discharge" or "charge", over the share of that process which is done."""

    def three(unit: str) -> tuple[Array, Array, Array]:
        start, knee, end = (getattr(cell, f"{way}_{at}_{unit}") for at in ("start", "knee", "end"))
        return start, knee, end

    voltage = VoltageCurve.through(*three("v"), getattr(cell, f"{way}_exponent"))
    return voltage, ResistanceCurve.through(*three("mohm"))


def characteristic_current_a(cell: Cell) -> Array:
    """The current at which the capacity has fallen 63 % of the way to its least."""
    least, rated = cell.sudden_capacity_share, cell.rated_capacity_share
    with np.errstate(all="ignore"):
        hours = RATED_HOURS * np.log(np.float64(1 - least) / (rated - least))
        return np.where(hours > 0, cell.capacity_ah / hours, np.inf)


def capacity_share(cell: Cell, current_a: Array) -> Array:
    """Capacity at this current, over that of an endlessly slow discharge."""
    fading = np.exp(-np.abs(current_a) / np.maximum(characteristic_current_a(cell), 1e-9))
    return cell.sudden_capacity_share + (1 - cell.sudden_capacity_share) * fading


def temperature_factor(*, depth: Array, temperature_c: float) -> Array:
    """Voltage over that at 23 C, of a lithium iron magnesium phosphate module from -10 to 50 C."""
    tested_c, f, g, h, i = (
        data.column("cell_temperature", name) for name in ("temperature_c", "f", "g", "h", "i")
    )
    percent = 100 * np.minimum(depth, 0.85)[..., None]  # beyond it the cold fits collapse
    volts = f * np.exp(g * percent) + h * np.exp(i * percent)

    def at(celsius: float) -> Array:
        return volts @ [np.interp(celsius, tested_c, unit) for unit in np.eye(len(tested_c))]

    return at(temperature_c) / at(REFERENCE_C)


def terminal_voltage_v(
    cell: Cell, *, power_w: Array, depth: Array, temperature_c: float = REFERENCE_C
) -> Array:
    """Of one cell that gives `power_w`, or takes it where it is negative.

    A power beyond the cell's reach gives half the open-circuit voltage, where it yields most.
    """
    depth = np.clip(depth, 0, 1)
    cold = temperature_factor(depth=depth, temperature_c=temperature_c)
    gamma = 1 + cell.temperature_effect * (cold - 1)
    (out_v, out_r), (in_v, in_r) = curves(cell, "discharge"), curves(cell, "charge")
    is_charged_full_to_empty = cell.charge_start_v > cell.charge_end_v
    volts = cell.nominal_v
    for _ in range(8):
        share = capacity_share(cell, power_w / volts)
        y = np.minimum(depth * cell.rated_capacity_share / share, 1)
        y_in = np.where(is_charged_full_to_empty, y, 1 - y)
        open_v = gamma * np.where(power_w >= 0, out_v.volts(y), in_v.volts(y_in))
        ohms = np.where(power_w >= 0, out_r.ohms(y), in_r.ohms(y_in))
        volts = (open_v + np.sqrt(np.maximum(open_v * open_v - 4 * ohms * power_w, 0))) / 2
    return volts
