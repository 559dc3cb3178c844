"""What the hull hands to the propulsor."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.hull.hydrofoils import SizedFoils


@dataclass(frozen=True)
class Resistance:
    """Force against speed, shape (points, designs).

    The first `blocks` points are the duty's blocks. Any further ones are brief: they size the
    machinery and use no energy.
    """

    speed_m_s: Array
    force_n: Array
    blocks: int
    foils: SizedFoils | None = None
    foil_mass_t: Array = 0.0
