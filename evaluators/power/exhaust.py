"""What an exhaust tier does to an engine's NOx and particles, and what its equipment costs."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import UNLIMITED, Array, given_or, pick
from evaluators.lifecycle.assets import Asset
from evaluators.power.inputs import PlantInputs
from evaluators.power.items import Converter

# MARPOL Annex VI, 9 n^-0.2 at 1800 and 750 rpm. An engine below the latter needs no catalyst.
TIER_3_NOX_G_PER_KWH = {"high": 2.0, "medium": 2.4}
# EU Stage V in service (TNO 2019), for engines below 130 kW, up to 300 kW, and larger.
STAGE_5_KW = (130, 300)
STAGE_5_NOX_G_PER_KWH = np.array([5.0, 2.1, 1.8])
STAGE_5_PM_G_PER_KWH = np.array([0.2, 0.1, 0.015])
# Estimates: EUR/kW and EUR/MWh of a catalyst, and of a particle filter.
CATALYST, FILTER = (100, 6), (80, 2)


@dataclass(frozen=True)
class Treatment:
    """The most that leaves the funnel per kWh, and the equipment's prices."""

    nox_g_per_kwh: Array
    pm_g_per_kwh: Array
    eur_per_kw: Array
    eur_per_mwh: Array

    def asset(self, rating_kw: Array, kwh_per_year: Array) -> Asset:
        """The equipment of one ship. Its upkeep covers urea and new catalyst."""
        upkeep_eur = kwh_per_year * (self.eur_per_mwh / 1000)
        return Asset("plant", rating_kw * self.eur_per_kw, upkeep_eur_per_year=upkeep_eur)


def treat_exhaust(plant: PlantInputs, engine: Converter, engine_kw: Array) -> Treatment:
    """`engine_kw` is the rating of one engine."""
    is_stage_5, size = plant.exhaust_tier.is_("stage-5"), np.digitize(engine_kw, STAGE_5_KW)
    nox = pick(
        plant.exhaust_tier.is_("tier-3"),
        plant.engine_speed.look_up(TIER_3_NOX_G_PER_KWH),
        pick(is_stage_5, STAGE_5_NOX_G_PER_KWH[size], UNLIMITED),
    )
    catalyst = (nox < STAGE_5_NOX_G_PER_KWH[0]) & (
        engine.nox_g_per_kwh > TIER_3_NOX_G_PER_KWH["medium"]
    )
    filtered = is_stage_5 & (size == 2) & (engine.pm_g_per_kwh > 2 * STAGE_5_PM_G_PER_KWH[2])
    fitted = catalyst | filtered
    return Treatment(
        nox_g_per_kwh=nox,
        pm_g_per_kwh=pick(is_stage_5, STAGE_5_PM_G_PER_KWH[size], UNLIMITED),
        eur_per_kw=given_or(
            fitted * plant.aftertreatment_eur_per_kw, catalyst * CATALYST[0] + filtered * FILTER[0]
        ),
        eur_per_mwh=given_or(
            fitted * plant.aftertreatment_eur_per_mwh, catalyst * CATALYST[1] + filtered * FILTER[1]
        ),
    )
