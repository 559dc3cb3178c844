"""Labels for the inputs, made from their keys."""

import re

from problems.catalogue import address_of, quantities
from problems.errors import InputError
from problems.keys import INPUTS

# Where a key does not read well by itself.
_LABELS = {
    "hull.hulls": "Hulls",
    "hull.hydrofoils": "Hydrofoils",
    "hull.platform_t": "Platform mass",
    "propulsor.type": "Propulsor",
    "propulsor.count": "Propulsors",
    "propulsor.diameter_m": "Propeller diameter",
    "propulsor.pitch_ratio": "Pitch ratio P/D",
    "propulsor.efficiency": "Propulsive efficiency",
    "drive.efficiency": "Drive efficiency",
    "plant.power_kw": "Plant power",
    "storage.range_nm": "Design range",
    "storage.capacity_kwh": "Storage capacity",
    "storage.chemistry": "Battery chemistry",
    "service.hotel_kw": "Hotel load",
    "service.port_hotel_kw": "Hotel load in port",
    "service.hours_per_day": "Service hours a day",
    "service.days_per_year": "Service days a year",
    "service.trips_per_day": "Trips a day",
    "service.trips_per_year": "Trips a year",
    "service.revenue_eur_per_year": "Revenue",
    "service.fare_eur": "Fare",
    "hull.water_density_kg_m3": "Water density",
    "hull.water_viscosity_m2_s": "Water viscosity",
    "economics.crew_eur_per_hour": "Crew cost",
    "shore.demand_eur_per_kw_year": "Demand charge",
    "shore.grid_eur_per_kw": "Grid connection price",
    "heating.type": "Heating",
    "heating.price_eur_per_kw": "Heater price",
    "sailing.enabled": "Sails",
    "sailing.pitch": "Pitch control",
    "sailing.spell_hours": "Length of a weather spell",
    "sailing.crossing_hours": "Crossing time",
    "shore.wind_kw": "Wind farm power",
    "renewables.solar_m2": "Solar panel area",
    "renewables.deck_m2": "Deck area for panels",
    "renewables.wind_w_per_m2": "Wind power density",
    "renewables.upkeep_share": "Upkeep share of renewables",
    "renewables.life_years": "Life of renewables",
    "economics.grant_cap_eur": "Grant cap",
    "indices.passenger_kg": "Passenger mass",
    "emissions.grid": "Grid emissions",
}
_SUBJECTS = {"hull": "hull", "foils": "foil"}
# The end of a key that is a unit, and the word that then says what is measured.
_UNITS = (
    (r"eur(_per_\w+)?", "price"),
    (r"kg_co2e_per_\w+", "embodied GWP"),
    (r"g_co2e_per_\w+", "GWP"),
    (r"(kg|t)_per_(kw|kwh|m2)", "specific mass"),
    (r"m3_per_\w+", "specific volume"),
    (r"kg_per_m3", "density"),
    (r"wh_per_kg", "energy by mass"),
    (r"wh_per_l", "energy by volume"),
    (r"w_per_kg", "specific power"),
    (r"(g|mj|kwh|w)_per_\w+", ""),
    (r"minutes", "time"),
    (r"kw|mw|w", "power"),
    (r"kwh|mwh", "energy"),
    (r"(?<!rate_)c", "temperature"),
    (r"bar", "pressure"),
    (r"v", "voltage"),
    (r"mohm", "resistance"),
    (r"kg_s", "flow"),
    (r"kg_m3|m2_s|m_s|kn|nm|um|m|m2|m3|t|kg|c|ah|pct|deg|years|hours", ""),
)
_SPELT = {
    word.casefold(): word
    for word in (
        *("CO2", "CO2e", "CH4", "N2O", "NOx", "SOx", "PM", "GWP", "EEI", "IPCC"),
        *("EU", "ETS", "FuelEU", "CII", "LHV", "PEM", "SOFC", "LCB", "LCG"),
    )
}


def input_label_and_unit(key: str) -> tuple[str, str]:
    """The label of a study key and its unit. Any other name stands for itself."""
    if key in INPUTS:
        section, _, name = key.partition(".")
        # A long name says enough by itself.
        subject = _SUBJECTS.get(section, "") if section != "hull" or " " not in _words(name) else ""
        words = _words(name) if subject in name else f"{subject} {_words(name)}"
        if section == "drive" and re.match(r"(price_|kg_)", name):
            words = f"drive {words}"
        return _LABELS.get(key, words[0].upper() + words[1:]), INPUTS[key].unit
    if key.startswith("catalogue."):
        try:
            address = address_of(key)
        except InputError:
            return key, ""
        is_plain = address.shelf in ("fuel", "supply", "propulsor", "material")
        shelf = "" if is_plain else f" {address.shelf.replace('_', ' ')}"
        declaration = quantities(address.shelf).get(address.quantity)
        item = " ".join(reversed(address.item.rsplit(".", 1)))
        label = f"{_words(address.quantity)}, {item}{shelf}"
        return label[0].upper() + label[1:], declaration.unit if declaration else ""
    return key, ""


def _words(name: str) -> str:
    name = re.sub(r"(?<=\d)_pct$", " %", name)
    for pattern, measure in _UNITS:
        if unit := re.search(rf"(?:^|_)(?:{pattern})$", name):
            stem = name[: unit.start()]
            name = (stem if measure in stem else f"{stem}_{measure}".strip("_")) or name
            break
    name = re.sub(r"^efficiency_(\d+)$", r"efficiency at \1 % load", name)
    return " ".join(_SPELT.get(word, word) for word in name.split("_"))
