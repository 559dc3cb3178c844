"""Keys of `[service]` that blocks take the place of, so that none is ignored in silence."""

from collections.abc import Iterator

from problems.keys import INPUTS
from problems.study import Study

_SCALE = "To change the speed, use service.speed_factor, such as 0.9 for a tenth slower."
# What to do in place of each.
REPLACED_BY_BLOCKS = {
    "service.speed_kn": _SCALE,
    "service.current_kn": "Give the blocks' speeds through the water.",
    "service.manoeuvring_minutes": "Manoeuvring is among the blocks.",
    "service.manoeuvring_power_share": "Manoeuvring is among the blocks.",
}
_NO_EFFECT = "has no effect, since the trip comes from a profile or from service.blocks."


def block_faults(study: Study) -> Iterator[tuple[str, str]]:
    """A variable that would change nothing, with what is wrong with it."""
    if study.value("service.blocks"):
        for key in REPLACED_BY_BLOCKS.keys() & study.vary.keys():
            yield f"vary.{key}", f"{_NO_EFFECT} {REPLACED_BY_BLOCKS[key]}"


def block_notes(study: Study) -> list[str]:
    """Given values that change nothing, or less than they seem to."""
    if not (blocks := study.value("service.blocks")):
        return []
    notes = [
        f"{key} {_NO_EFFECT} {advice}"
        for key, advice in REPLACED_BY_BLOCKS.items()
        if study.value(key) not in (0, INPUTS[key].default)
    ]
    miles = blocks.table["speed_kn"] @ blocks.table["minutes"] / 60
    if abs(study.values.get("service.distance_nm", miles) - miles) > 0.1 * miles:
        notes.append(
            f"service.distance_nm is {study.value('service.distance_nm'):g}, but the blocks sail "
            f"{miles:.4g} NM, and they set the trip's time and energy."
        )
    return notes
