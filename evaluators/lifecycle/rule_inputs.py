"""The `[rules]` section."""

from dataclasses import dataclass

from evaluators import data
from evaluators.arrays import Array
from evaluators.declare import CONVENTION, Choice, choice, integer, number

CII_TYPES = tuple(row["ship_type"] for row in data.records("cii_reference_lines"))


def _applies(rule: str) -> Choice:
    declared: Choice = choice(
        "auto",
        ("auto", "on", "off"),
        f"Whether {rule} is charged. Auto goes by gross tonnage.",
        aliases={"true": "on", "yes": "on", "false": "off", "no": "off"},
    )
    return declared


@dataclass(frozen=True)
class RuleInputs:
    """FuelEU Maritime, the EU Emissions Trading System and the IMO's carbon intensity indicator."""

    gross_tonnage: Array = number(
        None,
        "GT",
        1,
        500_000,
        "Of one ship. The EU ETS applies from 5000 and FuelEU above it. Unset, neither does, and "
        "there is no CII.",
    )
    fueleu: Choice = _applies("the FuelEU penalty")
    eu_ets: Choice = _applies("the EU ETS")
    eu_share: Array = number(
        1,
        "-",
        0,
        1,
        "Share that the EU's rules cover: 1 in and between its ports, 0.5 with one end outside.",
        source=CONVENTION,
    )
    allowance_eur_per_t: Array = number(
        None, "EUR/t", 0, 10_000, "A constant price of ETS allowances. Unset, a forecast."
    )
    cii_ship_type: Choice = choice("ro-pax", CII_TYPES, "Whose reference line the CII uses.")
    cii_year: Array = integer(
        None, 2023, 2100, "Year of the rating. Unset, the first of service. 2030 holds after it."
    )
