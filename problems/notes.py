"""What a user should know about a study before trusting its results."""

from problems.estimates import hull_notes
from problems.ledger_notes import ledger_notes
from problems.proposals import requirement_notes
from problems.sailing import yacht_notes
from problems.shore import may_make_hydrogen, shore_notes
from problems.study import Study
from problems.without_effect import blank_aim_notes, block_notes, variable_notes


def study_notes(study: Study, *, searching: bool) -> list[str]:
    """Assumptions that were filled in. `searching` adds those that only other designs meet."""
    varied = study.vary if searching else {}
    notes = block_notes(study) + hull_notes(study) + yacht_notes(study, varied)
    fuels = varied["plant.fuel"].options if "plant.fuel" in varied else (study.value("plant.fuel"),)
    charges = (
        "electricity" in fuels
        or "plant.battery_share" in varied
        or study.value("plant.battery_share")
        or study.value("sailing.enabled")
        or may_make_hydrogen(study, varied)
    )
    notes += shore_notes(study, varied, draws_power=bool(charges))
    if charges and "emissions.grid" not in study.values and "emissions.grid" not in varied:
        notes.append(
            f"emissions.grid is unset, so grid power counts {study.value('emissions.grid')} g/kWh. "
            'Give a number or a country, such as grid = "Norway".'
        )
    notes += ledger_notes(study, searching=searching)
    if searching and study.vary_is_proposed:
        lines = (
            f"\n    {key} = {_written(variable.as_toml())}" for key, variable in study.vary.items()
        )
        notes.append(f"The study has no [vary], so these ranges are proposed:{''.join(lines)}")
    if searching:
        notes += requirement_notes(study) + variable_notes(study)
    return notes + blank_aim_notes(study, searching=searching)


def _written(value: object) -> str:
    from problems.writing import toml_value

    return toml_value(value)
