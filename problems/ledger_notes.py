"""What a user should know about how a study's costs and emissions are counted."""

from evaluators.lifecycle.rules import THRESHOLD_GT, ets_applies
from problems.study import Study

MAY_BE_LARGE_T = 2500  # a ferry of this displacement may measure 5000 GT
_ON_NOX_AND_SOX = {
    "eei_kg_per_eur",
    "nox_t",
    "sox_t",
    "acidification_t",
    "eutrophication_t",
    "aerosol_t",
}
_CARBON_PRICES = ("economics.carbon_path", "economics.carbon_eur_per_t")


def ledger_notes(study: Study, *, searching: bool) -> list[str]:
    """Rules that may be missing or that override a price, and aims that rest on weak factors."""
    notes, named = [], {*study.values, *study.vary}
    is_large = study.derived["hull.design_displacement_t"] > MAY_BE_LARGE_T
    if is_large and not any(key.startswith("rules.") for key in named):
        notes.append(
            "rules.gross_tonnage is unset, so neither FuelEU nor the EU ETS is charged. Give it if "
            f"this is a seagoing ship of {THRESHOLD_GT} GT or more."
        )
    has_price = study.value("economics.carbon_price") != "none" or named.intersection(
        _CARBON_PRICES
    )
    if has_price and ets_applies(study.baseline_inputs.rules):
        notes.append(
            "The EU ETS applies and replaces the study's carbon price. Set "
            'rules.allowance_eur_per_t for its price, or rules.eu_ets = "off".'
        )
    aims = {*study.limits, *(objective.output for objective in study.search.objectives)}
    if searching and (weak := sorted(aims & _ON_NOX_AND_SOX)):
        notes.append(
            f"Upstream NOx and SOx weigh on {' and '.join(weak)}. The bundled factors are "
            "estimates, and a missing one counts as 0: see the column upstream_nox_sox."
        )
    return notes
