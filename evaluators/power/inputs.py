"""The `[plant]` section, and the layouts that it describes."""

from dataclasses import dataclass
from typing import Any

from evaluators.arrays import Array, pick, some
from evaluators.declare import CONVENTION, Choice, Condition, choice, number, switch

PATHWAYS = ("fossil", "blue", "bio", "green", "fame")


def has_fuel(inputs: Any) -> Array:
    """Where some of the energy comes from a fuel."""
    return ~inputs.plant.fuel.is_("electricity") & (inputs.plant.battery_share < 1)


def has_battery(inputs: Any) -> Array:
    """Where some of the energy comes from a battery. A sailing yacht always has one."""
    plant = inputs.plant
    by_choice = plant.fuel.is_("electricity") | inputs.sailing.enabled | warms_from_battery(inputs)
    return by_choice | (plant.battery_share > 0)


def warms_from_battery(inputs: Any) -> Array:
    """Where a battery heats the fuel cells, and drives the ship until they are ready."""
    chosen = inputs.plant.warm_up.is_("battery")
    return chosen & _has_cells(inputs) if some(chosen) else chosen


def buffer_kwh_per_kw(inputs: Any) -> Array:
    """The buffer battery's size, where fuel cells need one."""
    return inputs.plant.buffer_kwh_per_kw * (_has_cells(inputs) & ~warms_from_battery(inputs))


def _has_cells(inputs: Any) -> Array:
    return _names_fuel(inputs) & converter_kind(inputs).is_("pem", "sofc") & ~inputs.sailing.enabled


def converter_kind(inputs: Any) -> Choice:
    """The converter with `auto` resolved: an engine if the fuel has one, else a PEM cell."""
    given = inputs.plant.converter
    has_engine = inputs.catalogue.fuel.quantity("high_speed_engine", inputs.plant.fuel.code) >= 0
    usual = pick(has_engine, given.names.index("engine"), given.names.index("pem"))
    return Choice(pick(given.is_("auto"), usual, given.code), given.names)


def is_mechanical(inputs: Any) -> Array:
    """Where engines turn the shafts. In a hybrid they drive generators instead."""
    return converter_kind(inputs).is_("engine") & ~has_battery(inputs)


def _names_fuel(inputs: Any) -> Array:
    return ~inputs.plant.fuel.is_("electricity")


def _buys_fuel(inputs: Any) -> Array:
    is_made = inputs.plant.fuel.is_("compressed-hydrogen") & inputs.shore.hydrogen_supply.is_(
        "made"
    )
    return _names_fuel(inputs) & ~is_made


FUEL = Condition("a fuel", _names_fuel)
BOUGHT_FUEL = Condition("a fuel that is bought", _buys_fuel)
BATTERY = Condition("a battery", has_battery)
HYBRID = Condition(
    "a hybrid", lambda inputs: has_battery(inputs) & _names_fuel(inputs) & ~inputs.sailing.enabled
)
ENGINE = Condition(
    "engines", lambda inputs: _names_fuel(inputs) & converter_kind(inputs).is_("engine", "genset")
)
TREATED = Condition(
    "the engines of a motor vessel", lambda inputs: ENGINE.holds(inputs) & ~inputs.sailing.enabled
)
CELLS = Condition("fuel cells", _has_cells)
BLEND = Condition(
    "a pathway other than fossil",
    lambda inputs: _buys_fuel(inputs) & ~inputs.plant.pathway.is_("fossil"),
)


@dataclass(frozen=True)
class PlantInputs:
    """What turns the store's energy into power."""

    fuel: Choice = choice(
        "diesel",
        (),
        "The energy carrier.",
        shelf="fuel",
        aliases={"battery": "electricity", "electric": "electricity", "mgo": "diesel"},
    )
    converter: Choice = choice(
        "auto",
        ("auto", "engine", "genset", "pem", "sofc"),
        "An engine on the shaft, a generating set or a fuel cell. Auto is an engine if the fuel "
        "has one, else pem. In a hybrid an engine drives a generator.",
        used_with=FUEL,
    )
    pathway: Choice = choice(
        "fossil",
        PATHWAYS,
        "How the fuel is made. Bio diesel is HVO; green is made from renewable power.",
        aliases={"grey": "fossil", "gray": "fossil", "hvo": "bio"},
        used_with=BOUGHT_FUEL,
    )
    blend_share: Array = number(
        1,
        "-",
        0,
        1,
        "Energy share from that pathway; the rest is fossil.",
        used_with=BLEND,
        source=CONVENTION,
    )
    battery_share: Array = number(
        0,
        "-",
        0,
        1,
        "Share of the power that a battery, charged ashore, supplies throughout.",
        used_with=FUEL,
        source=CONVENTION,
    )
    engine_speed: Choice = choice("high", ("high", "medium"), "Class of engine.", used_with=ENGINE)
    exhaust_tier: Choice = choice(
        "tier-2",
        ("tier-2", "tier-3", "stage-5"),
        "IMO Tier II or III, or EU Stage V for inland vessels. A catalyst and a particle filter "
        "are added to the engines that need them.",
        aliases={"tier-ii": "tier-2", "tier-iii": "tier-3", "stage-v": "stage-5"},
        used_with=TREATED,
    )
    aftertreatment_eur_per_kw: Array = number(
        None, "EUR/kW", 0, 5000, "Unset, 100 for a catalyst and 80 for a filter.", used_with=TREATED
    )
    aftertreatment_eur_per_mwh: Array = number(
        None, "EUR/MWh", 0, 200, "Unset, 6 for a catalyst and 2 for a filter.", used_with=TREATED
    )
    warm_up: Choice = choice(
        "shore",
        ("shore", "battery"),
        "What heats the fuel cells. A battery does so on each trip and drives the ship meanwhile.",
        aliases={"onshore": "shore", "onboard": "battery"},
        used_with=CELLS,
    )
    cell_stops_in_port: Array = switch(
        False, "Cells warmed from shore start before every trip, not once a day.", used_with=CELLS
    )
    buffer_kwh_per_kw: Array = number(
        0.1,
        "kWh/kW",
        0,
        10,
        "An NMC battery, counted with the plant, that takes the load steps which fuel cells cannot "
        "follow. It adds no range. A battery that warms the cells serves in its place.",
        used_with=CELLS,
        likely=(0.05, 0.3),
    )
    max_load: Array = number(0.85, "-", 0.2, 1, "Steady peak demand over the rating of machinery.")
    margin_covers_hotel: Array = switch(
        True, "False lets the hotel load use up the margin that max_load leaves on the DC bus."
    )
    power_kw: Array = number(
        None,
        "kW",
        0,
        500_000,
        "Rating of the main engines, generating sets or fuel cells. Unset, it is sized.",
        used_with=FUEL,
        sized_as="converter_kw",
    )
    auxiliary_kw: Array = number(
        None,
        "kW",
        0,
        100_000,
        "Rating of the hotel's generating sets beside shaft engines. Unset, it is sized.",
        used_with=ENGINE,
        sized_as="auxiliary_kw",
    )
