"""How each fuel fared: its share of the front, how far it lies behind, or what rules it out."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np
import pandas as pd

from evaluators.vocabulary import OUTPUTS
from results.answer import aims_of, described
from results.blockers import margins_of, nearest_design
from results.fronts import non_dominated, objective_values
from results.labels import (
    BREAKDOWNS,
    amount,
    breakdown_parts,
    change,
    in_sentence,
    label_of,
    listing,
    percent,
)
from results.verdict import BINDING_MARGIN, help_with, verdict_of

if TYPE_CHECKING:
    from results.run import Run

FUEL = "plant.fuel"
MOST_ON_A_FUEL_FRONT = 150


@dataclass(frozen=True)
class Standing:
    """One fuel's result. `design_id` is the design that the reason speaks of."""

    fuel: str
    state: Literal["on the front", "behind", "ruled out", "not searched"]
    reason: str
    design_id: int | None = None
    advice: str = ""


def fuel_fronts(run: "Run") -> pd.DataFrame:
    """The designs off the run's front that no design of the same fuel beats."""
    designs = run.designs
    if FUEL not in run.study.vary:
        return designs.iloc[:0]
    # A run from another search method may lack the mark.
    candidates = designs[designs.get("on_fuel_front", designs["feasible"]).to_numpy(dtype=bool)]
    parts = [designs.iloc[:0]]
    for _, own in candidates.dropna(subset=aims_of(run.study)).groupby(FUEL):
        best = own.iloc[non_dominated(objective_values(run.study, own))]
        best = best[~best["id"].isin(run.front["id"])]
        count = min(len(best), MOST_ON_A_FUEL_FRONT)
        parts.append(best.iloc[np.linspace(0, len(best) - 1, count).round().astype(int)])
    return pd.concat(parts)


def fuel_standings(run: "Run") -> list[Standing]:
    """One for each fuel that was offered, winners first. None if the fuel does not vary."""
    if FUEL not in run.study.vary or len(fuels := run.study.vary[FUEL].options) < 2:
        return []
    others, standings = fuel_fronts(run), []
    for fuel in fuels:
        won, behind, tried = (t[t[FUEL] == fuel] for t in (run.front, others, run.designs))
        if not won.empty:
            standings.append(_winner(run, fuel, won))
        elif not behind.empty:
            standings.append(_behind(run, fuel, behind))
        elif not tried.empty:
            standings.append(_ruled_out(run, fuel, nearest_design(tried)))
        elif (FUEL, fuel) in run.study.space.unused_options:
            standings.append(Standing(fuel, "not searched", "It fits none of the other choices."))
        else:
            standings.append(Standing(fuel, "not searched", "The search kept no design with it."))
    order = ("on the front", "behind", "ruled out", "not searched")
    return sorted(standings, key=lambda standing: order.index(standing.state))


def _winner(run: "Run", fuel: str, won: pd.DataFrame) -> Standing:
    column = aims_of(run.study)[0]
    span = " to ".join(dict.fromkeys(amount(column, v) for v in won[column].agg(["min", "max"])))
    reason = (
        f"It has {len(won)} of the front's {len(run.front)} designs, "
        f"at a {in_sentence(label_of(column))} of {span}."
    )
    return Standing(fuel, "on the front", reason, int(won["id"].iloc[0]))


def _behind(run: "Run", fuel: str, own: pd.DataFrame) -> Standing:
    """The least that the first objective must gain for a design of the fuel to reach the front."""
    mine, best = (objective_values(run.study, table) for table in (own, run.front))
    is_no_worse = (best[None, :, 1:] <= mine[:, None, 1:]).all(axis=2)
    gaps = np.where(is_no_worse, mine[:, None, 0] - best[None, :, 0], -np.inf)
    row = int(gaps.max(axis=1).argmin())
    design, rival = own.iloc[row], run.front.iloc[int(gaps[row].argmax())]
    first, *others = aims_of(run.study)
    if not gaps[row].max() > 0:
        reason = "It comes level with the front, but the designs kept there use other fuels."
        return Standing(fuel, "behind", reason, int(design["id"]))
    gap, share = design[first] - rival[first], change(design[first], rival[first])
    size = amount(first, abs(gap)) + (f" ({percent(share)})" if share else "")
    reason = (
        f"At best its {in_sentence(label_of(first))} is {size} {'above' if gap > 0 else 'below'} "
        f"that of design {rival['id']} ({described(run.study, dict(rival))}), which is no worse "
        f"in {listing(in_sentence(label_of(name)) for name in others)}."
    )
    for prefix, total in BREAKDOWNS.items():
        parts = breakdown_parts(prefix, (dict(design), dict(rival)))
        if total == run.study.search.objectives[0].output and parts and gap > 0:
            part = max(parts, key=lambda name: design[name] - rival[name])
            extra = amount(part, design[part] - rival[part])
            reason += f" The largest extra is {in_sentence(OUTPUTS[part].label)}, {extra}."
    return Standing(fuel, "behind", reason, int(design["id"]))


def _ruled_out(run: "Run", fuel: str, nearest: pd.Series) -> Standing:
    margins = margins_of(nearest.to_frame().T).iloc[0].astype(float)
    broken = margins[margins < 0].sort_values(kind="stable")
    if broken.empty:
        reason = "Its designs leave an objective blank, so they cannot be ranked."
        return Standing(fuel, "ruled out", reason, int(nearest["id"]))
    listed = listing(f"{name} by {percent(margin)}" for name, margin in broken[:3].items())
    # What keeps the search from mending the breach binds here, and seldom for the winners.
    is_usual = (margins_of(run.front) < BINDING_MARGIN).mean() > 0.25
    usual = {*is_usual[is_usual].index, *verdict_of(run.baseline).binding}
    if tight := [name for name in verdict_of(dict(nearest)).binding if name not in usual]:
        listed += f", with {listing(tight[:3])} at the limit"
    reason = f"No design with it is feasible. The nearest breaks {listed}."
    advice = help_with(run.study, str(broken.index[0]))
    return Standing(fuel, "ruled out", reason, int(nearest["id"]), advice)
