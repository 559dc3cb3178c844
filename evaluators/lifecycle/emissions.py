"""A year's emissions by gas and phase."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from evaluators.arrays import Array, given_or, is_given, pick, some
from evaluators.constants import MJ_PER_KWH
from evaluators.inputs import Inputs
from evaluators.lifecycle.discounting import Horizon
from evaluators.lifecycle.inputs import IPCC_CH4_GWP, IPCC_N2O_GWP, EmissionsInputs
from evaluators.power.converters import converter_code
from evaluators.power.inputs import converter_kind, has_fuel
from evaluators.power.loads import YearlyUse
from evaluators.power.supplies import ESTIMATED, KNOWN, Blend, blended_supply, oil_supply
from evaluators.service.duty import Duty
from evaluators.shore.supply import ShoreSide

# Estimates from the Croatian grid of Perčić (2022), scaled to other grids by their CO2.
GRID_NOX_PER_CO2E = 0.268 / 374
GRID_SOX_PER_CO2E = 0.63 / 374
HEATER_NOX_G_PER_KWH = 0.15  # of fuel; an estimate for an oil burner
_KG_PER_KWH = MJ_PER_KWH / 1000  # for a factor in g/MJ


@dataclass(frozen=True)
class Purchases:
    """A year's energy, of the whole service."""

    use: YearlyUse
    shore: ShoreSide
    supply: Blend | None  # the main fuel
    heater_kwh: Array
    oil_kwh: Array  # fossil diesel for pilot flames and the heater

    @classmethod
    def of(cls, inputs: Inputs, duty: Duty, use: YearlyUse, shore: ShoreSide) -> "Purchases":
        """Look up the fuel."""
        heater_kwh = duty.heater_fuel_kwh * duty.trips_per_year
        supply = blended_supply(inputs) if has_fuel(inputs).all() else None
        return cls(use, shore, supply, heater_kwh, use.pilot_kwh + heater_kwh)

    def gases(self, inputs: Inputs) -> "Gases":
        """What it all emits."""
        return yearly_gases(inputs, self.supply, self.use, self.shore, self.heater_kwh)


@dataclass(frozen=True)
class Gases:
    """Kilograms a year. Exhaust CO2 is the fossil part, so biogenic carbon is credited once."""

    upstream_co2e: Array
    upstream_nox: Array
    upstream_sox: Array
    upstream_doubt: Array  # of the least known NOx or SOx factor: KNOWN, ESTIMATED or MISSING
    co2: Array = 0.0
    all_co2: Array = 0.0  # of any origin, from all the fuel consumed
    ch4: Array = 0.0
    n2o: Array = 0.0
    nox: Array = 0.0
    sox: Array = 0.0
    pm: Array = 0.0

    @cached_property
    def all_nox(self) -> Array:
        """Upstream and exhaust."""
        return self.upstream_nox + self.nox

    @cached_property
    def all_sox(self) -> Array:
        """Upstream and exhaust."""
        return self.upstream_sox + self.sox

    def exhaust_co2e(self, *, ch4_gwp: Array, n2o_gwp: Array) -> Array:
        """The exhaust's warming potential."""
        return self.co2 + ch4_gwp * self.ch4 + n2o_gwp * self.n2o


def warming_factors(emissions: EmissionsInputs) -> dict[str, Array]:
    """Those of the chosen IPCC report, unless one is given."""
    return {
        "ch4_gwp": given_or(emissions.ch4_gwp, emissions.ipcc_report.look_up(IPCC_CH4_GWP)),
        "n2o_gwp": given_or(emissions.n2o_gwp, emissions.ipcc_report.look_up(IPCC_N2O_GWP)),
    }


def with_lifetime_grid(inputs: Inputs) -> Inputs:
    """`inputs` with the grid's factors at their mean over the years of service."""
    emissions, economics = inputs.emissions, inputs.economics
    if (path := emissions.grid_path) is None:
        return inputs
    horizon = Horizon.of(lifetime_years=economics.lifetime_years, discount_rate=0.0)
    factors = np.interp(economics.start_year + horizon.years - 1, path["year"], path["factor"])
    mean = horizon.present_value(factors) / economics.lifetime_years
    averaged = replace(
        emissions,
        grid=emissions.grid * mean,
        grid_nox_g_per_kwh=emissions.grid_nox_g_per_kwh * mean,
        grid_sox_g_per_kwh=emissions.grid_sox_g_per_kwh * mean,
        grid_path=None,
    )
    return replace(inputs, emissions=averaged)


def yearly_gases(
    inputs: Inputs, supply: Blend | None, use: YearlyUse, shore: ShoreSide, heater_kwh: Array = 0.0
) -> Gases:
    """Emissions of the grid, the fuel, and the oil for pilot flames and heater."""
    gases = _from_the_grid(inputs.emissions, shore)
    if some((oil_kwh := use.pilot_kwh + heater_kwh) > 0):
        gases = _with_fuel(gases, oil_supply(inputs), oil_kwh, oil_kwh, oil_kwh, oil_kwh)
        gases = replace(gases, nox=heater_kwh * (HEATER_NOX_G_PER_KWH / 1000))
    if supply is None:
        return gases

    fuels, fuel = inputs.catalogue.fuel, inputs.plant.fuel.code
    converters, code = inputs.catalogue.converter, converter_code(inputs)
    slip = converters.quantity("methane_slip_share", code)
    burned_kwh = use.fuel_kwh * (1 - slip)
    in_flame_kwh = burned_kwh * converter_kind(inputs).is_("engine", "genset")
    gases = _with_fuel(gases, supply, shore.fuel_bought_kwh, use.fuel_kwh, burned_kwh, in_flame_kwh)
    methane_kwh = use.fuel_kwh * slip + use.lost_fuel_kwh * fuels.quantity("methane_share", fuel)
    nox_g_per_kwh = np.minimum(converters.quantity("nox_g_per_kwh", code), use.most_nox_g_per_kwh)
    pm_g_per_kwh = np.minimum(converters.quantity("pm_g_per_kwh", code), use.most_pm_g_per_kwh)
    return replace(
        gases,
        ch4=gases.ch4 + methane_kwh * (MJ_PER_KWH / fuels.quantity("lhv_mj_per_kg", fuel)),
        nox=gases.nox + use.converter_kwh * (nox_g_per_kwh / 1000),
        pm=use.converter_kwh * (pm_g_per_kwh / 1000),
    )


def _from_the_grid(emissions: EmissionsInputs, shore: ShoreSide) -> Gases:
    nox, sox, grid = emissions.grid_nox_g_per_kwh, emissions.grid_sox_g_per_kwh, emissions.grid
    grid_mwh = shore.grid_kwh / 1000
    return Gases(
        upstream_co2e=grid_mwh * grid + 1000 * shore.other_upstream_t,
        upstream_nox=grid_mwh * given_or(nox, grid * GRID_NOX_PER_CO2E),
        upstream_sox=grid_mwh * given_or(sox, grid * GRID_SOX_PER_CO2E),
        upstream_doubt=(grid_mwh > 0) * pick(is_given(nox + sox), KNOWN, ESTIMATED),
    )


def _with_fuel(
    gases: Gases,
    fuel: Blend,
    bought_kwh: Array,
    fed_kwh: Array,
    burned_kwh: Array,
    in_flame_kwh: Array,
) -> Gases:
    bought, burned, in_flame = (kwh * _KG_PER_KWH for kwh in (bought_kwh, burned_kwh, in_flame_kwh))
    return replace(
        gases,
        upstream_co2e=gases.upstream_co2e + bought * fuel.upstream_g_co2e_per_mj,
        upstream_nox=gases.upstream_nox + bought * fuel.upstream_nox_g_per_mj,
        upstream_sox=gases.upstream_sox + bought * fuel.upstream_sox_g_per_mj,
        upstream_doubt=np.maximum(gases.upstream_doubt, (bought_kwh > 0) * fuel.upstream_doubt),
        co2=gases.co2 + burned * fuel.fossil_co2_g_per_mj,
        all_co2=gases.all_co2 + fed_kwh * (fuel.co2_g_per_mj * _KG_PER_KWH),
        ch4=gases.ch4 + in_flame * fuel.ch4_g_per_mj,
        n2o=gases.n2o + in_flame * fuel.n2o_g_per_mj,
        sox=gases.sox + burned * fuel.sox_g_per_mj,
    )
