"""What many searches found, as one summary and one table of fronts."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from problems.evaluation import PROFIT
from problems.study import Study
from problems.writing import write_study
from results.choose import NAMED
from results.csv_file import write_csv

EEI = "eei_kg_per_eur"
OK, INFEASIBLE, FAILED = "ok", "infeasible", "failed"
INTERRUPTED = "Interrupted before this search ended."


@dataclass(frozen=True, eq=False)
class Outcome:
    """One search among many, without its archive."""

    study: Study | None = None
    baseline: Mapping[str, Any] = field(default_factory=dict)
    front: pd.DataFrame = field(default_factory=pd.DataFrame)
    picks: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # cheapest, knee, cleanest
    blockers: tuple[str, ...] = ()  # the constraints that designs break, most often first
    error: str = ""
    converged: bool = False  # the front settled before the budget ended

    @property
    def status(self) -> str:
        """`ok`, `infeasible` where nothing feasible was found, `failed` or `interrupted`."""
        if self.error == INTERRUPTED:
            return "interrupted"
        return FAILED if self.error else INFEASIBLE if self.front.empty else OK

    @property
    def message(self) -> str:
        """What a reader has to know besides the numbers."""
        notes = [self.error] if self.error else []
        profit_eur = self.baseline.get("profit_eur_per_year")
        if profit_eur is not None and profit_eur <= 0:
            notes.append(f"The baseline has no EEI: it loses {-profit_eur:,.0f} EUR a year.")
        if self.status == INFEASIBLE:
            most = ", ".join(self.blockers[:3]) or "no limit, but lack an objective"
            notes.append(
                "No design makes a profit and is feasible, so none has an EEI."
                if self.blockers[:1] == (PROFIT,)
                else f"No design is feasible; most break {most}."
            )
        return " ".join(notes)


def summary_table(heads: pd.DataFrame, outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """`heads`, then each search's status, baseline and chosen designs, as `knee.gwp_t`."""
    studies = [outcome.study for outcome in outcomes if outcome.study is not None]
    names = dict.fromkeys(
        [
            *(objective.output for study in studies for objective in study.search.objectives),
            *("lifetime_cost_eur", "gwp_t", EEI, "profit_eur_per_year"),
            *(key for study in studies for key in study.vary),
        ]
    )
    rows = []
    for outcome in outcomes:
        row: dict[str, Any] = {"status": outcome.status, "message": outcome.message}
        row["front_size"] = len(outcome.front)
        row["converged"] = outcome.converged
        row["baseline.feasible"] = outcome.baseline.get("feasible")
        row.update({f"baseline.{name}": outcome.baseline.get(name) for name in names})
        for which in NAMED:
            design = outcome.picks.get(which, {})
            row.update({f"{which}.{name}": design.get(name) for name in ("id", *names)})
        rows.append(row)
    table = pd.DataFrame(rows).astype({f"{which}.id": "Int64" for which in NAMED})
    return pd.concat([heads.reset_index(drop=True), table], axis=1)


def fronts_table(heads: pd.DataFrame, outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """Every front's designs, each behind its row of `heads`."""
    fronts = [outcome.front for outcome in outcomes if not outcome.front.empty]
    if not fronts:
        return heads.head(0)
    joined = pd.concat(fronts, ignore_index=True)
    repeats = pd.RangeIndex(len(heads)).repeat([len(outcome.front) for outcome in outcomes])
    designs = joined.drop(columns=heads.columns, errors="ignore")
    return pd.concat([heads.iloc[repeats].reset_index(drop=True), designs], axis=1)


def write_outcomes(outcomes: Sequence[Outcome], names: Sequence[str], folder: Path) -> None:
    """A numbered folder for each search, with its study and its front."""
    for number, (outcome, name) in enumerate(zip(outcomes, names, strict=True), 1):
        if outcome.study is not None:
            slug = re.sub(r"[\W_]+", "-", name.casefold())[:40].strip("-")
            own = folder / f"{number:0{len(str(len(outcomes)))}}-{slug}".rstrip("-")
            own.mkdir(parents=True)
            write_study(outcome.study, own / "study.toml")
            if not outcome.front.empty:
                write_csv(outcome.front, own / "front.csv")
