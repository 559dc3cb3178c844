"""The `[hull]` and `[foils]` sections, and hull materials."""

from dataclasses import dataclass

from evaluators import data
from evaluators.arrays import Array
from evaluators.constants import SEA_WATER_KG_M3, SEA_WATER_VISCOSITY_M2_S
from evaluators.declare import (
    CONVENTION,
    Choice,
    Column,
    Condition,
    Table,
    choice,
    integer,
    number,
    switch,
    table,
)
from evaluators.hull.shape_inputs import ShapeInputs

FOILS = Condition("hydrofoils", lambda inputs: inputs.hull.hydrofoils)
SLENDER = Condition("the slender hull", lambda inputs: inputs.hull.model.is_("slender"))
TABLE = Condition("the table hull", lambda inputs: inputs.hull.model.is_("table"))
REFERENCE_POWER = Condition(
    "the reference-power hull", lambda inputs: inputs.hull.model.is_("reference-power")
)
RESISTANCE_COLUMNS = (
    Column("speed_kn", "kn", 0, 100),
    Column("displacement_t", "t", 0.01, 1e6, required=False),
    Column("resistance_n", "N", 0, 1e9),
)
RESISTANCE_GRID = ("speed_kn", "displacement_t")
VESSEL_TYPES = tuple(row["type"] for row in data.records("vessel_types"))


@dataclass(frozen=True)
class GeneralInputs:
    """The hull's model and size, and what is known about the vessel as it is."""

    model: Choice = choice(
        "holtrop",
        ("holtrop", "slender", "planing", "delft", "table", "reference-power"),
        "Resistance model. Unset, it is chosen by Froude number and slenderness.",
        splits=True,
    )
    vessel_type: Choice = choice(
        "ferry",
        VESSEL_TYPES,
        "What missing figures are estimated for. Unset, guessed from size, speed and payload.",
    )
    hulls: Array = integer(1, 1, 2, "1 for a monohull, 2 for a catamaran.", source=CONVENTION)
    length_m: Array = number(None, "m", 2, 450, "Waterline length.")
    beam_m: Array = number(None, "m", 0.5, 80, "Overall beam.")
    draught_m: Array = number(
        None, "m", 0.05, 25, "Of the loaded hull, without keel or skeg. Estimated if unset."
    )
    displacement_t: Array = number(
        None,
        "t",
        0.1,
        600_000,
        "Loaded mass of the baseline; other designs add their difference. Estimated if unset.",
        replaces=("platform_t",),
    )
    platform_t: Array = number(
        None,
        "t",
        0.05,
        600_000,
        "Loaded mass without plant, store, drive and foils. Unset, from the displacement.",
        replaces=("displacement_t",),
    )
    design_displacement_t: Array = number(
        None,
        "t",
        0.1,
        600_000,
        "Mass at which the draught, the design power and a table without displacements hold. "
        "Unset, the baseline's.",
    )
    hydrofoils: Array = switch(False, "Fly on fully submerged foils.", splits=True)
    material: Choice = choice(
        "steel",
        (),
        "Material of the structure. Unset, aluminium for the fast types.",
        shelf="material",
    )
    platform_material: Choice = choice(
        "steel",
        (),
        "Material that the platform mass refers to. Unset, the baseline's.",
        shelf="material",
    )
    known_speed_kn: Array = number(
        None, "kn", 0.5, 70, "A speed at which the power is known.", replaces=("resistance_factor",)
    )
    known_power_kw: Array = number(
        None,
        "kW",
        0.1,
        200_000,
        "Output of all engines or motors at that speed, loaded, in calm water.",
        replaces=("resistance_factor",),
    )
    resistance_factor: Array = number(
        None,
        "-",
        0.1,
        10,
        "Factor on the hull's resistance. Unset, a known speed and power set it, or it is 1.",
        replaces=("known_speed_kn", "known_power_kw"),
    )
    appendage_share: Array = number(
        None,
        "-",
        0,
        1,
        "Resistance of shafts, pods and rudders over the hull's. Unset, from the propulsor; 0 for "
        "a table or a known power, and where their area is given.",
    )
    frontal_area_m2: Array = number(
        None, "m2", 0, 5000, "Frontal area above water. Unset, estimated from the beam."
    )
    air_drag_coefficient: Array = number(
        0.6, "-", 0, 2, "Air drag on the frontal area. Unset, by type."
    )
    beam_draught_ratio: Array = number(
        None,
        "-",
        1,
        8,
        "Of one hull. Unset, a monohull's beam over its draught, else 2.",
    )
    hull_spacing_m: Array = number(
        None,
        "m",
        0.3,
        60,
        "Between a catamaran's centrelines. Unset, the beam less that of one hull.",
        used_with=SLENDER,
    )
    resistance_table: Table | None = table(
        RESISTANCE_COLUMNS,
        "Calm-water resistance without air drag, from a tank or CFD.",
        grid=RESISTANCE_GRID,
        used_with=TABLE,
    )
    design_speed_kn: Array = number(
        None, "kn", 0.5, 70, "Speed that the ship was built for.", used_with=REFERENCE_POWER
    )
    installed_power_kw: Array = number(
        None, "kW", 0.1, 200_000, "Rating of its main engines.", used_with=REFERENCE_POWER
    )
    design_load: Array = number(
        0.8,
        "-",
        0.05,
        1,
        "Share of that rating which the design speed takes in calm water.",
        used_with=REFERENCE_POWER,
        source="Percic 2022",
    )
    mass_exponent: Array = number(
        0.667,
        "-",
        0,
        1.5,
        "Resistance goes with mass to this power, where the model has no mass of its own.",
        source="the Admiralty formula",
    )
    carrying_share: Array = number(
        0.6,
        "-",
        0.01,
        2,
        "Most mass of plant, store, drive and foils that the hull floats, over the platform's. "
        "Unset, by type.",
    )
    power_space_m3: Array = number(
        None, "m3", 0.01, 1e6, "Room for plant and store. Unset, estimated from length and beam."
    )
    least_deck_m2: Array = number(
        None,
        "m2",
        0,
        40_000,
        "Least length times beam that holds the payload. Unset, 0.8 a passenger and 1 a tonne of a "
        "ferry's cargo, but no more than the baseline has.",
    )
    water_density_kg_m3: Array = number(
        SEA_WATER_KG_M3, "kg/m3", 990, 1300, "1025 at sea, 1000 inland.", source=CONVENTION
    )
    water_viscosity_m2_s: Array = number(
        SEA_WATER_VISCOSITY_M2_S, "m2/s", 5e-7, 2e-6, "Kinematic viscosity.", source=CONVENTION
    )
    outfit_eur_per_t: Array = number(
        42_000,
        "EUR/t",
        0,
        1e6,
        "Price of the outfit. Unset, 15,000 for the cargo types.",
        likely=(15_000, 60_000),
    )
    outfit_kg_co2e_per_t: Array = number(
        4500, "kg CO2e/t", 0, 1e5, "Emissions of making the outfit.", likely=(3000, 7000)
    )


@dataclass(frozen=True)
class HullInputs(ShapeInputs, GeneralInputs):
    """The hull, and what is known about the vessel as it is."""


@dataclass(frozen=True)
class FoilInputs:
    """Two equal, fully submerged foils in tandem, on four struts."""

    takeoff_speed_share: Array = number(
        0.7, "-", 0.55, 0.85, "Take-off speed aimed at, over cruise speed.", used_with=FOILS
    )
    takeoff_margin: Array = number(
        1.25,
        "-",
        0,
        3,
        "Thrust needed over the resistance at take-off. 0 leaves take-off out of the sizing.",
        used_with=FOILS,
        source="Doornebos et al. 2023",
    )
    max_span_m: Array = number(
        None, "m", 0.5, 80, "Largest span. Unset, the vessel's beam.", used_with=FOILS
    )
    span_m: Array = number(
        None, "m", 0.5, 80, "Span. Unset, it is sized.", used_with=FOILS, sized_as="foil_span_m"
    )
    chord_m: Array = number(
        None, "m", 0.05, 10, "Chord. Unset, it is sized.", used_with=FOILS, sized_as="foil_chord_m"
    )
    depth_m: Array = number(
        None,
        "m",
        0.1,
        10,
        "Depth in flight. Unset, it is sized.",
        used_with=FOILS,
        sized_as="foil_depth_m",
    )
    drag_factor: Array = number(
        1,
        "-",
        0.1,
        10,
        "Factor on the foils' drag. A known speed and power in flight set it.",
        used_with=FOILS,
        source=CONVENTION,
    )
    drag_table: Table | None = table(
        RESISTANCE_COLUMNS,
        "Drag of the foils in flight, without air drag, in place of the model.",
        grid=RESISTANCE_GRID,
        used_with=FOILS,
    )
    mass_factor: Array = number(
        1,
        "-",
        0.2,
        3,
        "1 for a metal system, about 0.5 for a composite one.",
        used_with=FOILS,
        source="Doornebos et al. 2023",
    )
    frontal_area_factor: Array = number(
        1, "-", 1, 2, "Frontal area in flight over that afloat.", used_with=FOILS
    )
    price_eur_per_t: Array = number(
        20_000,
        "EUR/t",
        0,
        1e6,
        "Foils, struts and flight control, per tonne of displacement.",
        used_with=FOILS,
        likely=(8000, 45_000),
    )
    upkeep_share: Array = number(
        0.04, "1/year", 0, 1, "Of that price.", used_with=FOILS, likely=(0.02, 0.08)
    )
    kg_co2e_per_t: Array = number(
        900,
        "kg CO2e/t",
        0,
        1e5,
        "Emissions of making them, per tonne of displacement.",
        used_with=FOILS,
        likely=(300, 2000),
    )


@dataclass(frozen=True)
class Material:
    """A material for the hull's structure."""

    price_eur_per_t: Array = number(None, "EUR/t", 0, 1e6, "Finished structure, with labour.")
    kg_co2e_per_t: Array = number(None, "kg CO2e/t", 0, 1e6, "Emissions of making it.")
    mass_ratio: Array = number(None, "-", 0.05, 5, "Mass over that of the same structure in steel.")
    structure_share: Array = number(
        None, "-", 0, 1, "Structure's share of the platform without payload."
    )
