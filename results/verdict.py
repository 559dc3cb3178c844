"""What breaks or binds one design, and where its models are stretched."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from evaluators.vocabulary import CONSTRAINTS
from problems.cells import is_blank
from problems.evaluation import PROFIT, SEPARATOR, constraint_help
from problems.study import Study

BINDING_MARGIN = 0.01


@dataclass(frozen=True)
class Verdict:
    """Constraints by name, with their margins, and the models used outside their range."""

    broken: dict[str, float]
    binding: dict[str, float]
    stretched: list[str]


def verdict_of(design: Mapping[str, Any]) -> Verdict:
    """Read it from a design's row."""
    margins = {
        name.removeprefix("margin."): float(value)
        for name, value in design.items()
        if name.startswith("margin.") and not is_blank(value)
    }
    models = "" if is_blank(design.get("outside_validity")) else design["outside_validity"]
    return Verdict(
        broken={name: margin for name, margin in margins.items() if margin < 0},
        binding={name: margin for name, margin in margins.items() if 0 <= margin < BINDING_MARGIN},
        stretched=list(filter(None, models.split(SEPARATOR))),
    )


def help_with(study: Study, constraint: str) -> str:
    """What breaks a constraint. Nothing for one that only the version of a stored run knew."""
    is_known = constraint in (*CONSTRAINTS, *study.limits, PROFIT)
    return constraint_help(study, constraint) if is_known else ""
