"""The `[search]` section."""

from dataclasses import dataclass
from typing import Any

from evaluators.declare import Input, choice, declarations, integer
from problems.catalogue import Stock
from problems.errors import InputError, did_you_mean
from problems.goals import Objective, parse_objectives
from problems.values import checked

ALGORITHMS = ("auto", "nsga2", "nsga3", "sms-emoa", "optuna", "optuna-tpe", "optuna-nsga2")
MOST_EVALUATIONS = 100_000_000


@dataclass(frozen=True)
class Search:
    """What to optimize, and how."""

    objectives: tuple[Objective, ...] = (Objective("lifetime_cost_eur"), Objective("gwp_t"))
    algorithm: str = choice("auto", ALGORITHMS, "Search method.")
    evaluations: int | None = integer(
        None,
        10,
        MOST_EVALUATIONS,
        "Most designs to evaluate. Unset, it suits the study and the method.",
    )
    seed: int = integer(1, 0, 2**32 - 1, "The same seed gives the same front.", source="convention")
    front_size: int | None = integer(
        None, 10, 2000, "Most designs on the front. Unset, 1,000 with two objectives, else 200."
    )
    scenarios: int | None = integer(
        None, 2, 1000, "Scenarios behind an objective such as mean:NAME or p90:NAME. Unset, 32."
    )


SEARCH_KEYS: dict[str, Input] = declarations(Search)


def default_settings() -> dict[str, Any]:
    """The fields of a `Search` that a study leaves alone."""
    return {name: declaration.default for name, declaration in SEARCH_KEYS.items()}


def parse_setting(name: str, given: Any) -> Any:
    """Check one line of `[search]`."""
    if name == "objectives":
        return parse_objectives(given)
    if name not in SEARCH_KEYS:
        known = [f"search.{key}" for key in ("objectives", *SEARCH_KEYS)]
        raise InputError(f"is not a known key.{did_you_mean(f'search.{name}', known)}")
    value = checked(given, SEARCH_KEYS[name], Stock({}))
    return SEARCH_KEYS[name].default if value is None else value
