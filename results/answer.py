"""What a run found, in a few sentences and one small table."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from problems.cells import is_blank
from results.blockers import blocking_shares
from results.choose import NAMED
from results.labels import (
    amount,
    axis,
    change,
    in_sentence,
    label_of,
    largest,
    listing,
    percent,
    readable,
)

if TYPE_CHECKING:
    from problems.study import Study
    from results.run import Run

Design = Mapping[str, Any]
_PARTICULARS = (
    *("investment_eur", "displacement_t", "installed_power_kw", "storage_kwh", "ships"),
    *("crossing_success_pct", "empty_battery_hours"),
)


def aims_of(study: "Study") -> list[str]:
    """The columns that hold the objectives."""
    return [objective.column for objective in study.search.objectives]


def named_designs(run: "Run") -> dict[str, dict[str, Any]]:
    """The cheapest, knee and cleanest designs; none if nothing is feasible."""
    return {} if run.front.empty else {name: dict(run.design(name)) for name in NAMED}


def described(study: "Study", design: Design) -> str:
    """A design in a few words, such as `green methanol, on foils, 24 kn`."""

    def value(key: str) -> Any:
        return design.get(key) if key in study.vary else study.value(key)

    fuel, pathway, share = (value(f"plant.{name}") for name in ("fuel", "pathway", "blend_share"))
    share = 1 if is_blank(share) else share
    if not is_blank(pathway) and pathway != "fossil" and share >= 0.0005:
        fuel = f"{pathway} {fuel}" if share >= 0.9995 else f"{fuel} with {percent(share)} {pathway}"
    battery = ""
    if largest([kwh := design.get("battery_kwh")]) > 0:
        chemistry = value("storage.chemistry") if "storage.chemistry" in study.vary else None
        battery = f"{amount('battery_kwh', kwh)} {readable(chemistry)}".strip() + " battery"
    words = [battery or "battery"] if value("plant.fuel") == "electricity" else [fuel, battery]
    for key, text in (("hull.hydrofoils", "on foils"), ("sailing.enabled", "under sail")):
        if readable(value(key)) == "yes":
            words.append(text)
    if "service.speed_kn" in study.vary:
        words.append(amount("service.speed_kn", value("service.speed_kn")))
    if "service.speed_factor" in study.vary and not is_blank(
        share := value("service.speed_factor")
    ):
        words.append(f"at {percent(share)} of the speed")
    return ", ".join(map(readable, filter(readable, words)))


def eur_per_tonne_avoided(design: Design, baseline: Design) -> float | None:
    """The extra lifetime cost over the GWP saved. None where a design saves next to none."""
    saved, extra = (change(design.get(n), baseline.get(n)) for n in ("gwp_t", "lifetime_cost_eur"))
    if saved is None or extra is None or saved > -1e-4:
        return None
    extra_eur = design["lifetime_cost_eur"] - baseline["lifetime_cost_eur"]
    return float(extra_eur / (baseline["gwp_t"] - design["gwp_t"]))


def sentences(run: "Run") -> list[tuple[int, str]]:
    """The id of each distinct named design, and how it compares with the baseline."""
    picks, told = named_designs(run), []
    for id_, design in {int(design["id"]): design for design in picks.values()}.items():
        first, *also = (f"the {name}" for name, other in picks.items() if other["id"] == id_)
        lead = f"{first.capitalize()} ({described(run.study, design)})"
        lead += f", which is also {listing(also)}," if also else ""
        told.append((id_, f"{lead} {_against_baseline(run, design)}"))
    return told


def _against_baseline(run: "Run", design: Design) -> str:
    baseline, facts = run.baseline, {}
    than = " than the baseline" if baseline["feasible"] else " than the infeasible baseline"
    for column in dict.fromkeys(["lifetime_cost_eur", "gwp_t", *aims_of(run.study)]):
        facts[column] = amount(column, design.get(column)) or "blank"
        if (share := change(design.get(column), baseline.get(column))) is not None:
            side = f"{percent(share)} {'more' if share > 0 else 'less'}{than}"
            facts[column] += f" ({side if abs(share) >= 5e-4 else 'as the baseline'})"
            than = ""
    text = f"costs {facts.pop('lifetime_cost_eur')} and emits {facts.pop('gwp_t')}."
    if facts:
        others = (f"its {in_sentence(label_of(name))} is {fact}" for name, fact in facts.items())
        text += f" I{listing(others)[1:]}."
    if (price := eur_per_tonne_avoided(design, baseline)) is None:
        return text
    verb = "costs" if price >= 0 else "saves"
    return f"{text} Each tonne of CO2e avoided {verb} {readable(abs(price), 2)} EUR."


def baseline_caveats(run: "Run") -> list[str]:
    """What weakens a comparison with the baseline."""
    notes = []
    if is_blank(run.baseline.get("lifetime_cost_eur")):
        notes.append(f"The baseline has no results to compare with: {run.baseline['violated']}.")
    elif not run.baseline["feasible"]:
        notes.append(f"The baseline itself is not feasible: {run.baseline['violated']}.")
    if any(objective.output == "eei_kg_per_eur" for objective in run.study.search.objectives):
        for basis, words in (
            ("missing", "are missing and count as 0"),
            ("estimated", "are estimates"),
        ):
            if count := int(np.sum(run.front.get("upstream_nox_sox") == basis)):
                notes.append(
                    f"For {count} of the front's designs the upstream NOx and SOx, "
                    f"which weigh on the EEI, {words}."
                )
    return notes


def blocking(run: "Run") -> dict[str, float]:
    """The share of all evaluated designs that break each constraint, largest first."""
    return dict(run.info.get("blocking") or blocking_shares(run.designs))


def summary_rows(run: "Run", designs: Mapping[str, Design]) -> list[list[str]]:
    """One row a quantity: its label, the baseline's value, and that of each of `designs`."""
    baseline, shown = run.baseline, list(designs.values())
    totals = list(dict.fromkeys([*aims_of(run.study), "lifetime_cost_eur", "gwp_t"]))
    prices = [eur_per_tonne_avoided(design, baseline) for design in shown]
    rows = [["Design", "", *(str(design["id"]) for design in shown)]]
    for name in dict.fromkeys([*totals, *run.study.vary, *_PARTICULARS]):
        values: list[Any] = [design.get(name) for design in (baseline, *shown)]
        title, divisor = axis(name, largest(values))
        cells = [readable(v / divisor if divisor > 1 and not is_blank(v) else v) for v in values]
        if name in totals:
            shares = [None, *(change(value, values[0]) for value in values[1:])]
            cells = [
                c if s is None else f"{c} ({s:+.{int(abs(s) < 0.0095)}%})"
                for c, s in zip(cells, shares, strict=True)
            ]
        if any(cells) and not (name == "ships" and set(cells) == {"1"}):
            rows.append([title, *cells])
        if name == totals[-1] and any(price is not None for price in prices):
            rows.append(["EUR a tonne CO2e avoided", "", *(readable(p, 2) for p in prices)])
    return rows
