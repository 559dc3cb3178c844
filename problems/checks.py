"""Checks of a study as a whole, once each value has passed its own."""

import re
from collections.abc import Iterator

import numpy as np

from evaluators.as_built import FACTOR_RANGE
from evaluators.declare import Rule
from evaluators.hull.platform import PASSENGER_T
from evaluators.inputs import Inputs
from evaluators.vocabulary import RULES
from problems.engine_inputs import numbers_of
from problems.keys import INPUTS, replaced_by
from problems.study import Study
from problems.values import decoded
from problems.without_effect import block_faults

Fault = tuple[str, str]  # the key, and what is wrong with it


def broken_rule(inputs: Inputs, study: Study, row: int = 0) -> Fault | None:
    """The first rule that a design breaks, with its values filled in."""

    def of_row(array: np.ndarray) -> float:
        return float(np.ravel(array)[row if np.size(array) > 1 else 0])

    def fill(match: re.Match[str]) -> str:
        value = decoded(of_row(numbers_of(inputs, match[1])), INPUTS[match[1]], study.stock)
        return f"{value:g}" if isinstance(value, float) else str(value)

    rule: Rule
    for rule in RULES:
        if of_row(rule.broken(inputs)):
            return rule.key, re.sub(r"\{(\w+\.\w+)\}", fill, rule.message)
    return None


def faults(study: Study) -> Iterator[Fault]:
    """What is wrong with the study. Each check counts on the earlier ones, so stop at one."""
    for section, keys in (("", study.values), ("vary.", study.vary)):
        for key in keys:
            for rival in keys.keys() & replaced_by(key):
                yield section + key, f"and {rival} say the same thing in two ways. Keep one."
    blocks = study.value("service.blocks")
    if blocks and not (blocks.table["speed_kn"] * blocks.table["minutes"]).any():
        yield "service.blocks", "has no block under way. Give one a speed and a duration."
    for key, message in block_faults(study, study.vary):
        yield f"vary.{key}", message
    if fault := broken_rule(study.given_inputs, study):
        yield fault
    yield from _as_built(study)
    has_revenue = any(
        key in study.values or key in study.vary
        for key in ("service.revenue_eur_per_year", "service.fare_eur")
    )
    aims = [objective.output for objective in study.search.objectives] + list(study.limits)
    if "eei_kg_per_eur" in aims and not has_revenue:
        yield (
            "service.revenue_eur_per_year",
            "is missing, and the EEI divides by profit. Give it, or service.fare_eur with "
            "service.passengers, or choose another objective.",
        )


def _as_built(study: Study) -> Iterator[Fault]:
    derived = study.derived
    platform_t = derived["hull.platform_t"]
    payload_t = PASSENGER_T * study.value("service.passengers") + study.value("service.cargo_t")
    key = "hull.platform_t" if "hull.platform_t" in study.values else "hull.displacement_t"
    loaded = f"({derived['hull.design_displacement_t']:,.4g} t)"
    if not platform_t > 0:
        yield (
            key,
            f"{loaded} is less than the power system alone weighs. Give the real loaded mass, or "
            "check the speed, the range and the known power.",
        )
    if payload_t >= platform_t:
        yield (
            key,
            f"leaves {platform_t:,.4g} t without the power system, which is less than the payload "
            f"of {payload_t:,.4g} t. Give the loaded mass, or lower service.passengers or "
            "service.cargo_t.",
        )
    factors = (derived["hull.resistance_factor"], derived["foils.drag_factor"])
    if "hull.known_power_kw" in study.built_values and set(factors) & set(FACTOR_RANGE):
        yield (
            "hull.known_power_kw",
            "is ten times or more off what this hull needs at hull.known_speed_kn. Give the power "
            "of all engines together, in kW.",
        )
