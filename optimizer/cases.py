"""Optimize many variants of one study. One that fails does not stop the rest."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any, TypeVar

from optimizer.optimizing import optimize
from optimizer.workers import Workers
from problems.errors import InputError, InputWarning
from problems.study import Study
from results.blockers import blocking_shares
from results.choose import NAMED
from results.outcomes import INTERRUPTED, Outcome

Progress = Callable[[int, int], None]
Result = TypeVar("Result")


@dataclass(frozen=True)
class Case:
    """A study, and what to set in it."""

    study: Study
    overrides: Mapping[str, Any]
    new_baseline: bool = False


class PartlyDone(KeyboardInterrupt):
    """Ctrl-C came before the last search. `result` holds those that were finished."""

    def __init__(self, result: Any) -> None:
        super().__init__()
        self.result = result


def optimize_cases(
    cases: Sequence[Case],
    gather: Callable[[list[Outcome]], Result],
    workers: Workers,
    progress: Progress | None,
) -> Result:
    """`gather` of the outcomes. All use their study's seed, so none depends on where it runs."""
    outcomes: list[Outcome] = []
    variants = [_variant(case) for case in cases]  # here, where the files that they name are
    searched = workers.each(_search, [study for study in variants if isinstance(study, Study)])
    try:
        with closing(searched):
            for variant in variants:
                if progress:
                    progress(len(outcomes), len(cases))
                outcomes.append(next(searched) if isinstance(variant, Study) else variant)
            next(searched, None)  # lets the workers go in good order
    except KeyboardInterrupt:
        if not outcomes:
            raise
        undone = [Outcome(error=INTERRUPTED)] * (len(cases) - len(outcomes))
        raise PartlyDone(gather(outcomes + undone)) from None
    return gather(outcomes)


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
    return Outcome(study, run.baseline, run.front, picks, converged=run.info["converged"])
