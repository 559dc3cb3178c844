"""What the service owns: its price, upkeep, replacements and manufacture, by part."""

from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from evaluators.arrays import TINY, Array, given_or, pick, some, whole
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import POWER_SYSTEM, Asset, Part
from evaluators.lifecycle.discounting import renewals
from evaluators.lifecycle.inputs import EconomicsInputs
from evaluators.power.converters import converter_code
from evaluators.power.inputs import has_battery, is_mechanical


def _by_part() -> dict[Part, Array]:
    return dict.fromkeys(get_args(Part), 0.0)


@dataclass
class Holdings:
    """Running sums over the assets, all as if new."""

    price_eur: dict[Part, Array] = field(default_factory=_by_part)
    grantable_eur: dict[Part, Array] = field(default_factory=_by_part)
    manufacture_t: dict[Part, Array] = field(default_factory=_by_part)
    replacement_t: Array = 0.0
    upkeep_eur_per_year: Array = 0.0
    replacement_eur: Array = 0.0
    residual_eur: Array = 0.0
    power_system_eur: Array = 0.0  # undiscounted, over the life

    @classmethod
    def of(cls, assets: list[tuple[Asset, Array]], economics: EconomicsInputs) -> "Holdings":
        """From each asset and how many there are of it."""
        held = cls()
        for asset, count in assets:
            held._add(asset, count, economics)
        return held

    def _add(self, asset: Asset, count: Array, economics: EconomicsInputs) -> None:
        years, credits, part = economics.lifetime_years, economics.residual_value, asset.part
        plain_eur = asset.price_eur + asset.upkeep_eur_per_year * years
        if asset.life_years is not None:
            present, plain = (
                renewals(
                    life_years=asset.life_years,
                    lifetime_years=years,
                    discount_rate=rate,
                    price_decline=asset.price_decline_per_year,
                )
                for rate in (economics.discount_rate, 0.0)
            )
            all_eur = count * asset.replacement_eur
            self.replacement_eur = self.replacement_eur + all_eur * present.paid
            self.residual_eur = self.residual_eur - all_eur * (credits * present.residual)
            plain_eur = plain_eur + asset.replacement_eur * (plain.paid - credits * plain.residual)
            lives = years / asset.life_years
            further = np.maximum(pick(credits, lives, whole(lives)) - 1, 0)
            self.replacement_t = self.replacement_t + count * further * asset.replacement_t
        price_eur = count * asset.price_eur
        self.price_eur[part] = self.price_eur[part] + price_eur
        self.manufacture_t[part] = self.manufacture_t[part] + count * asset.manufacture_t
        self.upkeep_eur_per_year = self.upkeep_eur_per_year + count * asset.upkeep_eur_per_year
        if some(economics.grant_share > 0):
            earns = asset.earns_grant | (part == "shore")
            self.grantable_eur[part] = self.grantable_eur[part] + earns * price_eur
        if part in POWER_SYSTEM:
            self.power_system_eur = self.power_system_eur + count * plain_eur

    @property
    def ships_eur(self) -> Array:
        """The price of all ships."""
        return sum(price_eur for part, price_eur in self.price_eur.items() if part != "shore")


@dataclass(frozen=True)
class Outlay:
    """What is bought at the start."""

    paid_eur: dict[Part, Array]
    grant_eur: Array
    manufacture_t: Array


def part_kinds(inputs: Inputs) -> dict[Part, tuple[Array, ...]]:
    """What must stay the same for a retrofit to keep each part."""
    hull, fuel = inputs.hull, inputs.plant.fuel.code
    return {
        "hull": (hull.material.code, given_or(hull.length_m, 0.0), given_or(hull.beam_m, 0.0)),
        "foils": (),
        "drive": (is_mechanical(inputs), inputs.propulsor.type.code),
        "plant": (converter_code(inputs),),
        "storage": (fuel, pick(has_battery(inputs), inputs.storage.chemistry.code, -1)),
        "renewables": (),
        "shore": (fuel,),
    }


def first_outlay(inputs: Inputs, held: Holdings, ships: Array) -> Outlay:
    """A new build buys everything. A retrofit buys what the vessel as built lacks."""
    economics = inputs.economics
    paid_eur, grantable_eur = dict(held.price_eur), dict(held.grantable_eur)
    manufacture_t = dict(held.manufacture_t)
    if some(economics.retrofit):
        for part, kind in part_kinds(inputs).items():
            new = 1 - economics.retrofit * _kept_share(inputs, part, kind, paid_eur[part], ships)
            fitted = economics.retrofit & (part not in ("hull", "shore"))
            factor = new * (1 + fitted * economics.retrofit_surcharge)
            paid_eur[part] = paid_eur[part] * factor
            grantable_eur[part] = grantable_eur[part] * factor
            manufacture_t[part] = manufacture_t[part] * new
    grant_eur = np.fmin(
        economics.grant_share * sum(grantable_eur.values()), economics.grant_cap_eur
    )
    return Outlay(paid_eur, grant_eur, sum(manufacture_t.values()))


def _kept_share(
    inputs: Inputs, part: Part, kind: tuple[Array, ...], price_eur: Array, ships: Array
) -> Array:
    """A part of the same kind is kept, and only its enlargement is paid for."""
    if (owned := inputs.baseline.owned.get(part)) is None:
        return 0.0
    if part == "hull":
        share = np.minimum(inputs.baseline.owned_ships / ships, 1)
    else:
        share = np.minimum(owned.price_eur / np.maximum(price_eur, TINY), 1)
    for wanted, there in zip(kind, owned.kind, strict=True):
        share = share * (wanted == there)
    return share
