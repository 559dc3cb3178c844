"""Optimize many variants of one study. One that fails does not stop the rest."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from optimizer.optimizing import optimize
from optimizer.workers import Workers
from problems.errors import InputError, InputWarning
from problems.study import Study
from results.blockers import blocking_shares
from results.choose import NAMED
from results.outcomes import Outcome

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Case:
    """A study, and what to set in it."""

    study: Study
    overrides: Mapping[str, Any]
    new_baseline: bool = False


def optimize_cases(
    cases: Sequence[Case], workers: Workers, progress: Progress | None
) -> list[Outcome]:
    """Each case's outcome. All use their study's seed, so none depends on where it runs."""
    outcomes: list[Outcome] = []
    variants = [_variant(case) for case in cases]  # here, where the files that they name are
    searched = workers.each(_search, [study for study in variants if isinstance(study, Study)])
    for variant in variants:
        if progress:
            progress(len(outcomes), len(cases))
        outcomes.append(next(searched) if isinstance(variant, Study) else variant)
    next(searched, None)  # lets the workers go
    return outcomes


def _variant(case: Case) -> Study | Outcome:
    try:
        return case.study.with_overrides(case.overrides, new_baseline=case.new_baseline)
    except InputError as error:
        return Outcome(error=str(error).removeprefix("--set: "))


def _search(study: Study) -> Outcome:
    try:
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            run = optimize(study)
    except InputError as error:
        return Outcome(study, error=str(error))
    except (ArithmeticError, LookupError, ValueError) as error:
        return Outcome(study, error=f"The search failed: {error!r}.")
    if run.front.empty:
        return Outcome(study, run.baseline, blockers=tuple(blocking_shares(run.designs).index))
    picks = {name: run.design(name).to_dict() for name in NAMED}
    return Outcome(study, run.baseline, run.front, picks)
