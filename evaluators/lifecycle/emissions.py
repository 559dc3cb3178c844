"""A year's emissions by gas and phase, and the impacts that follow from them."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or
from evaluators.constants import MJ_PER_KWH
from evaluators.inputs import Inputs
from evaluators.power.converters import converter_code
from evaluators.power.inputs import converter_kind, has_fuel
from evaluators.power.items import Supply
from evaluators.power.loads import YearlyUse
from evaluators.shore.supply import ShoreSide

# Estimates from the Croatian grid of Perčić (2022), scaled to other grids by their CO2.
GRID_NOX_PER_CO2E = 0.268 / 374
GRID_SOX_PER_CO2E = 0.63 / 374
_KG_PER_KWH = MJ_PER_KWH / 1000  # for a factor in g/MJ


@dataclass(frozen=True)
class Gases:
    """Kilograms a year. Exhaust CO2 is the fossil part, so biogenic carbon is credited once."""

    upstream_co2e: Array
    upstream_nox: Array
    upstream_sox: Array
    co2: Array = 0.0
    ch4: Array = 0.0
    n2o: Array = 0.0
    nox: Array = 0.0
    sox: Array = 0.0

    def exhaust_co2e(self, *, ch4_gwp: Array, n2o_gwp: Array) -> Array:
        """The exhaust's warming potential."""
        return self.co2 + ch4_gwp * self.ch4 + n2o_gwp * self.n2o


def yearly_gases(inputs: Inputs, supply: Supply | None, use: YearlyUse, shore: ShoreSide) -> Gases:
    """Emissions of the fuel, its pilot oil and the grid."""
    grid_co2e = shore.grid_kwh * (inputs.emissions.grid / 1000)
    upstream = (
        grid_co2e + 1000 * shore.other_upstream_t,
        grid_co2e * GRID_NOX_PER_CO2E,
        grid_co2e * GRID_SOX_PER_CO2E,
    )
    if supply is None or not has_fuel(inputs).all():
        return Gases(*upstream)

    catalogue, code = inputs.catalogue, converter_code(inputs)
    pilot = catalogue.supply.item("diesel.fossil")
    slip = catalogue.converter.quantity("methane_slip_share", code)
    lhv_mj_per_kg = catalogue.fuel.quantity("lhv_mj_per_kg", inputs.plant.fuel.code)
    burned_kwh = use.fuel_kwh * (1 - slip)
    in_flame_kwh = burned_kwh * converter_kind(inputs).is_("engine", "genset")

    def emitted(name: str, main_kwh: Array) -> Array:
        own, oil = (given_or(getattr(fuel, name), 0.0) * _KG_PER_KWH for fuel in (supply, pilot))
        return main_kwh * own + use.pilot_kwh * oil if np.any(use.pilot_kwh) else main_kwh * own

    co2 = burned_kwh * supply.co2_g_per_mj * supply.fossil_carbon_share
    co2 = co2 + use.pilot_kwh * (pilot.co2_g_per_mj * pilot.fossil_carbon_share)
    return Gases(
        upstream_co2e=upstream[0] + emitted("upstream_g_co2e_per_mj", shore.fuel_bought_kwh),
        upstream_nox=upstream[1] + emitted("upstream_nox_g_per_mj", shore.fuel_bought_kwh),
        upstream_sox=upstream[2] + emitted("upstream_sox_g_per_mj", shore.fuel_bought_kwh),
        co2=co2 * _KG_PER_KWH,
        ch4=emitted("ch4_g_per_mj", in_flame_kwh)
        + use.fuel_kwh * (slip * MJ_PER_KWH / lhv_mj_per_kg),
        n2o=emitted("n2o_g_per_mj", in_flame_kwh),
        nox=use.converter_kwh * (catalogue.converter.quantity("nox_g_per_kwh", code) / 1000),
        sox=emitted("sox_g_per_mj", burned_kwh),
    )
