"""Inputs, variables and limits that change nothing, so that none is ignored in silence."""

from collections.abc import Iterable, Iterator

import numpy as np

from problems.engine_inputs import has_effect
from problems.keys import INPUTS, replaced_by
from problems.study import Study

_SCALE = "To change the speed, use service.speed_factor, such as 0.9 for a tenth slower."
# What to do in place of each.
REPLACED_BY_BLOCKS = {
    "service.speed_kn": _SCALE,
    "service.current_kn": "Give the blocks' speeds through the water.",
    "service.manoeuvring_minutes": "Manoeuvring is among the blocks.",
    "service.manoeuvring_power_share": "Manoeuvring is among the blocks.",
}
_SAMPLE = 500  # designs, of which one must have an output for it to count as present
_NO_EFFECT = "has no effect, since the trip comes from a profile or from service.blocks."


def block_faults(study: Study, keys: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Those of the `keys` that the study's blocks take the place of, each with what to do."""
    if study.value("service.blocks"):
        for key in filter(REPLACED_BY_BLOCKS.__contains__, keys):
            yield key, f"{_NO_EFFECT} {REPLACED_BY_BLOCKS[key]}"


def block_notes(study: Study) -> list[str]:
    """Given values that change nothing, or less than they seem to."""
    if not (blocks := study.value("service.blocks")):
        return []
    given = (key for key in REPLACED_BY_BLOCKS if study.value(key) not in (0, INPUTS[key].default))
    notes = [f"{key} {message}" for key, message in block_faults(study, given)]
    miles = blocks.table["speed_kn"] @ blocks.table["minutes"] / 60
    if abs(study.values.get("service.distance_nm", miles) - miles) > 0.1 * miles:
        notes.append(
            f"service.distance_nm is {study.value('service.distance_nm'):g}, but the blocks sail "
            f"{miles:.4g} NM, and they set the trip's time and energy."
        )
    return notes


def unused_note(key: str, where: str) -> str:
    """Say that `key` changes nothing, and when it would."""
    condition = INPUTS[key].used_with
    assert condition is not None
    return f"{key} has no effect on {where}. It is used with {condition.text}."


def baseline_notes(study: Study, set_keys: Iterable[str]) -> list[str]:
    """Keys given with `--set` that the baseline does not use."""
    given = (key for key in set_keys if key in study.values and key not in REPLACED_BY_BLOCKS)
    return [
        unused_note(key, "this design")
        for key in given
        if not has_effect(study.baseline_inputs, key)
    ]


def setting_notes(study: Study, set_keys: Iterable[str]) -> list[str]:
    """Keys given with `--set` that a search varies all the same."""
    return [
        f"--set {key} changes the baseline only, since the search varies {varied}. To hold it, "
        f"add --set vary.{varied}=unset."
        for key in set_keys
        for varied in (key, *replaced_by(key))
        if varied in study.vary and f"vary.{varied}" not in set_keys
    ]


def variable_notes(study: Study) -> list[str]:
    """Variables and options that no design of a search uses."""
    space = study.space
    notes = [
        f"{key} = {option} fits no other choice, so it is not searched."
        for key, option in space.unused_options
    ]
    if not study.vary_is_proposed:
        notes += [
            unused_note(key, "any design under [vary]")
            for key, is_used in zip(study.vary, space.active.T, strict=True)
            if not is_used.any()
        ]
    return notes


def blank_aim_notes(study: Study, *, searching: bool) -> list[str]:
    """Limits and objectives on an output that this vessel does not have."""
    from problems.evaluation import evaluate_columns

    objectives = [objective.output for objective in study.search.objectives] if searching else []
    # Every vessel has these two, and a blank EEI breaks a constraint that says why.
    usual = ("lifetime_cost_eur", "gwp_t", "eei_kg_per_eur")
    blank = [name for name in dict.fromkeys([*objectives, *study.limits]) if name not in usual]

    def still_blank(columns: dict[str, np.ndarray], count: int) -> list[str]:
        record = evaluate_columns(study, columns, count).record
        if np.isnan(record.output("lifetime_cost_eur")).all():  # no results tell nothing
            return blank if searching and not columns else []
        return [name for name in blank if np.isnan(record.output(name)).all()]

    blank = blank and still_blank({}, 1)
    if blank and searching:
        points = study.space.random(_SAMPLE, np.random.default_rng(0))
        blank = still_blank(study.space.decode(points), _SAMPLE)
    where = f"the baseline and {_SAMPLE} sampled designs" if searching else "the baseline"
    return [
        f"{name} is blank for {where}, and a design without it cannot be on the front. Choose "
        "another objective."
        if name in objectives
        else f"{name} is blank for {where}, and its limit holds wherever it is blank."
        for name in blank
    ]
