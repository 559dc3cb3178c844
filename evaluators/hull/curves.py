"""The resistance models behind one interface."""

from collections.abc import Callable
from typing import Protocol

from evaluators.arrays import Array
from evaluators.findings import Findings
from evaluators.hull.holtrop import HoltropCurve
from evaluators.hull.inputs import HullInputs
from evaluators.hull.planing import PlaningCurve
from evaluators.hull.reference_power import ReferencePowerCurve
from evaluators.hull.slender import SlenderCurve
from evaluators.hull.tabulated import TableCurve
from evaluators.sailing.delft import DelftCurve


class Curve(Protocol):
    """A hull at fixed speeds, shape (points, designs), with only its mass left open."""

    def resistance_n(self, mass_t: Array) -> Array:
        """Resistance in calm, deep water."""

    def report(self, mass_t: Array) -> Findings:
        """The model's constraints and validity."""


MODELS: dict[str, Callable[[HullInputs, Array], Curve]] = {
    "holtrop": HoltropCurve.at,
    "slender": SlenderCurve.at,
    "planing": PlaningCurve.at,
    "delft": DelftCurve.at,
    "table": TableCurve.at,
    "reference-power": ReferencePowerCurve.at,
}


def hull_curve(hull: HullInputs, speed_m_s: Array) -> Curve:
    """The batch's hull model at these speeds."""
    return MODELS[hull.model.name](hull, speed_m_s)
