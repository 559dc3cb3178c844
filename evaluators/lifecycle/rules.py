"""FuelEU Maritime, the EU Emissions Trading System and the carbon intensity indicator (CII)."""

from dataclasses import dataclass

import numpy as np

from evaluators import data
from evaluators.arrays import TINY, Array, given_or, is_given, pick, some
from evaluators.constants import MJ_PER_KWH
from evaluators.declare import Choice
from evaluators.inputs import Inputs
from evaluators.lifecycle.carbon import path_eur_per_t
from evaluators.lifecycle.discounting import Horizon
from evaluators.lifecycle.emissions import Gases, Purchases
from evaluators.lifecycle.outputs import CiiOutputs
from evaluators.lifecycle.rule_inputs import RuleInputs
from evaluators.power.converters import converter_code
from evaluators.power.supplies import FUELEU_CH4_GWP, oil_supply

THRESHOLD_GT = 5000
# Regulation (EU) 2023/1805: Article 4, and Annexes I and IV.
FUELEU_REFERENCE_G_PER_MJ = 91.16
FUELEU_CUTS = {2025: 0.02, 2030: 0.06, 2035: 0.145, 2040: 0.31, 2045: 0.62, 2050: 0.8}
REWARD_ENDS = 2034  # until then, renewable fuels of non-biological origin count twice
REWARDED_UP_TO_G_PER_MJ = 28.2
PENALTY_EUR_PER_MJ = 2400 / 41_000
# Directive 2003/87/EC as amended by 2023/959. Methane and N2O count from 2026.
ETS_PHASE_IN = ((2023, 2024, 2025, 2026), (0, 0.4, 0.7, 1))
ETS_CH4_GWP, ETS_N2O_GWP = 28, 265
# IMO resolutions MEPC.338(76) and MEPC.400(83): percent below the reference line.
CII_CUTS = (range(2023, 2031), (5, 7, 9, 11, 13.625, 16.25, 18.875, 21.5))
CII_RATINGS = ("A", "B", "C", "D", "E")

_PERIOD_STARTS = sorted([*FUELEU_CUTS, REWARD_ENDS])


def fueleu_applies(rules: RuleInputs) -> Array:
    """Where the penalty is charged."""
    return _applies(rules.fueleu, rules.gross_tonnage > THRESHOLD_GT)


def ets_applies(rules: RuleInputs) -> Array:
    """Where allowances must be bought."""
    return _applies(rules.eu_ets, rules.gross_tonnage >= THRESHOLD_GT)


def _applies(setting: Choice, is_large: Array) -> Array:
    return setting.is_("on") | (setting.is_("auto") & is_large)


@dataclass(frozen=True)
class FuelEuAccount:
    """A year's energy, and its well-to-wake intensity with and without the reward for e-fuels."""

    energy_mj: Array
    g_per_mj: Array
    rewarded_g_per_mj: Array

    @classmethod
    def of(cls, inputs: Inputs, bought: Purchases) -> "FuelEuAccount":
        """Shore power counts as energy without emissions, and slip at the regulation's default."""
        use, supply = bought.use, bought.supply
        kwh_g_per_mj = bought.oil_kwh * oil_supply(inputs).fueleu_g_per_mj
        rewarded_kwh: Array = 0.0
        if supply is not None:
            g_per_mj, rewarded_share = supply.fueleu_g_per_mj, supply.green_share
            converters, code = inputs.catalogue.converter, converter_code(inputs)
            slip = given_or(
                converters.quantity("fueleu_slip_share", code),
                converters.quantity("methane_slip_share", code),
            )
            if some(slip > 0):
                lhv = inputs.catalogue.fuel.quantity("lhv_mj_per_kg", inputs.plant.fuel.code)
                g_per_mj = g_per_mj + slip * (1000 * FUELEU_CH4_GWP / lhv - supply.funnel_g_per_mj)
            if some(is_made := bought.shore.fuel_bought_kwh == 0):
                made = 1e6 * bought.shore.made_fuel_upstream_t / (use.fuel_kwh * MJ_PER_KWH + TINY)
                g_per_mj = pick(is_made, made, g_per_mj)
                rewarded_share = pick(is_made, made <= REWARDED_UP_TO_G_PER_MJ, rewarded_share)
            kwh_g_per_mj = kwh_g_per_mj + use.fuel_kwh * g_per_mj
            rewarded_kwh = use.fuel_kwh * rewarded_share
        energy_kwh = use.fuel_kwh + bought.oil_kwh + use.charge_kwh + TINY
        return cls(
            energy_kwh * MJ_PER_KWH,
            kwh_g_per_mj / energy_kwh,
            kwh_g_per_mj / (energy_kwh + rewarded_kwh),
        )

    def intensity_in(self, year: Array) -> Array:
        """Grams of CO2-equivalent per MJ."""
        return pick(year < REWARD_ENDS, self.rewarded_g_per_mj, self.g_per_mj)

    def penalty_eur(self, calendar_years: Array, horizon: Horizon) -> Array:
        """Present value. Each further year in deficit adds a tenth.

        The limit only tightens, so a deficit never ends, and a period's years are summed at once.
        """
        total: Array = 0.0
        earlier: Array = 0.0  # years in deficit before the period
        for start, end in zip(_PERIOD_STARTS, [*_PERIOD_STARTS[1:], np.inf], strict=True):
            cut = max(cut for year, cut in FUELEU_CUTS.items() if year <= start)
            intensity, limit = self.intensity_in(start), FUELEU_REFERENCE_G_PER_MJ * (1 - cut)
            within = (calendar_years >= start) & (calendar_years < end)
            if not (within.any() and some(is_over := intensity > limit)):
                continue
            value = horizon.present_value(within)
            rising = horizon.present_value(within * (0.9 + within.cumsum(axis=0) / 10))
            deficit_share = 1 - limit / np.maximum(intensity, limit)
            total = total + deficit_share * (rising + earlier * (value / 10))
            earlier = earlier + is_over * np.squeeze(within.sum(axis=0))
        return total * self.energy_mj * PENALTY_EUR_PER_MJ


def ets_eur(rules: RuleInputs, gases: Gases, calendar_years: Array, horizon: Horizon) -> Array:
    """Present value of the allowances for the exhaust."""
    price = given_or(rules.allowance_eur_per_t, path_eur_per_t("eu-ets-forecast", calendar_years))
    price = price * np.interp(calendar_years, *ETS_PHASE_IN) * (rules.eu_share / 1000)
    other_kg = ETS_CH4_GWP * gases.ch4 + ETS_N2O_GWP * gases.n2o
    other_price = price * (calendar_years >= ETS_PHASE_IN[0][-1])
    return gases.co2 * horizon.present_value(price) + other_kg * horizon.present_value(other_price)


def rate_cii(inputs: Inputs, gases: Gases, miles_nm: Array) -> CiiOutputs:
    """The rating of IMO resolutions MEPC.353(78) and MEPC.354(78), on CO2 of any origin."""
    rules = inputs.rules
    if not some(is_given(rules.gross_tonnage)):
        return CiiOutputs()

    def line(name: str) -> Array:
        return data.column("cii_reference_lines", name)[rules.cii_ship_type.code]

    cut_pct = np.interp(given_or(rules.cii_year, inputs.economics.start_year), *CII_CUTS)
    attained = 1000 * gases.all_co2 / (rules.gross_tonnage * miles_nm)
    ratio = attained / (line("a") * rules.gross_tonnage ** -line("c") * (1 - cut_pct / 100))
    band = sum(ratio > line(bound) for bound in ("d1", "d2", "d3", "d4")) + 0 * ratio
    return CiiOutputs(attained, ratio, band + 1, Choice(band, CII_RATINGS))
