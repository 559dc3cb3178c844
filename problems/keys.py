"""The dotted keys of the engine's inputs."""

from typing import get_type_hints

from evaluators.declare import Input, declarations
from evaluators.inputs import Inputs

SECTIONS: dict[str, type] = {
    name: holder
    for name, holder in get_type_hints(Inputs).items()
    if name not in ("catalogue", "baseline")
}
INPUTS: dict[str, Input] = {
    f"{section}.{name}": declaration
    for section, holder in SECTIONS.items()
    for name, declaration in declarations(holder).items()
}

# Hull keys that alter a design, where the others describe the vessel as it is.
_ALTERATIONS = frozenset(
    f"hull.{name}"
    for name in (
        "hydrofoils",
        "material",
        "platform_t",
        "resistance_factor",
        "carrying_share",
        "power_space_m3",
        "outfit_eur_per_t",
        "outfit_kg_co2e_per_t",
    )
)


def describes_vessel(key: str) -> bool:
    """Whether setting `key` derives the platform mass and the resistance factor anew."""
    return key.startswith("hull.") and key not in _ALTERATIONS


def replaced_by(key: str) -> tuple[str, ...]:
    """The keys that setting `key` unsets."""
    if key not in INPUTS:
        return ()
    section = key.partition(".")[0]
    return tuple(f"{section}.{name}" for name in INPUTS[key].replaces)
