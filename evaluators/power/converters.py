"""Engines and fuel cells, each with the generator, cracker or buffer battery that it needs."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, pick, some
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.power.chemistry import Battery
from evaluators.power.inputs import buffer_kwh_per_kw, converter_kind
from evaluators.power.items import Converter

LOWEST_LOAD = 0.1  # below it units are switched off, so that efficiency falls no further


def converter_code(inputs: Inputs) -> Array:
    """Each design's place on the converter shelf, or -1 where its fuel has no such converter."""
    fuels, fuel, kind = inputs.catalogue.fuel, inputs.plant.fuel.code, converter_kind(inputs)
    engine = pick(
        inputs.plant.engine_speed.is_("medium"),
        fuels.quantity("medium_speed_engine", fuel),
        fuels.quantity("high_speed_engine", fuel),
    )
    cell = pick(kind.is_("pem"), fuels.quantity("pem", fuel), fuels.quantity("sofc", fuel))
    return pick(kind.is_("engine", "genset"), engine, cell)


@dataclass(frozen=True)
class FuelCurve:
    """Fuel power against load, both per kW of rating: straight lines between the known loads."""

    idle: Array
    slope: Array
    bends: tuple[Array, ...]  # changes of slope at 25, 50 and 75 % load

    @classmethod
    def through(cls, efficiencies: tuple[Array, ...]) -> "FuelCurve":
        """From the efficiencies at 25, 50, 75 and 100 % load."""
        fuel = [(step + 1) / 4 / efficiency for step, efficiency in enumerate(efficiencies)]
        idle = np.maximum(2 * fuel[0] - fuel[1], 0)  # Willans's line, but never a gain
        slopes = [4 * (high - low) for low, high in zip([idle, *fuel], fuel, strict=False)]
        return cls(idle, slopes[0], tuple(slopes[i + 1] - slopes[i] for i in range(3)))

    def fuel_kw(self, output_kw: Array, rating_kw: Array) -> Array:
        """Fuel power, pilot oil included."""
        fuel_kw = self.slope * output_kw + self.idle * np.minimum(
            rating_kw, output_kw / LOWEST_LOAD
        )
        for load, bend in zip((0.25, 0.5, 0.75), self.bends, strict=True):
            fuel_kw = fuel_kw + bend * np.maximum(output_kw - load * rating_kw, 0)
        return fuel_kw


@dataclass(frozen=True)
class Train:
    """A converter and its companion, per kW of their joint output."""

    core: Converter
    companion: Converter
    companion_kw_per_kw: Array  # 0 where there is none
    buffer: Battery
    buffer_kwh_per_kw: Array
    is_cell: Array
    curve: FuelCurve
    kg_per_kw: Array
    m3_per_kw: Array

    def assets(self, rating_kw: Array, hours_per_year: Array, kwh_per_year: Array) -> list[Asset]:
        """What one ship's train costs and emits."""
        parts = [(self.core, 1.0)]
        if np.any(self.companion_kw_per_kw > 0):
            parts.append((self.companion, self.companion_kw_per_kw))
        assets = []
        for part, scale in parts:
            price_eur = rating_kw * (scale * part.price_eur_per_kw)
            manufacture_t = rating_kw * (scale * part.kg_co2e_per_kw / 1000)
            assets.append(
                Asset(
                    "plant",
                    price_eur,
                    manufacture_t,
                    upkeep_eur_per_year=kwh_per_year * (scale * part.upkeep_eur_per_mwh / 1000)
                    + price_eur * part.upkeep_share,
                    life_years=part.life_hours / np.maximum(hours_per_year, 1),
                    replacement_eur=price_eur * part.replacement_share,
                    replacement_t=manufacture_t * part.replacement_share,
                    earns_grant=self.is_cell,
                )
            )
        if some(self.buffer_kwh_per_kw > 0):
            buffer_kwh = rating_kw * self.buffer_kwh_per_kw
            assets.append(self.buffer.asset("plant", buffer_kwh, self.buffer.calendar_life_years))
        return assets


def build_train(inputs: Inputs, *, makes_electricity: bool) -> Train:
    """Each design's converter. An engine that makes electricity gets a generator."""
    shelf, kind = inputs.catalogue.converter, converter_kind(inputs)
    core = shelf.items(converter_code(inputs))
    is_engine = kind.is_("engine", "genset")
    reformer = inputs.catalogue.fuel.quantity("pem_reformer", inputs.plant.fuel.code)
    generator = shelf.names.index("generator")
    code = pick(
        is_engine, generator if makes_electricity else -1, pick(kind.is_("pem"), reformer, -1)
    )
    companion = shelf.items(pick(code < 0, generator, code))
    # A generator is rated by the train's output, a cracker by the hydrogen that the cell takes.
    scale = (code >= 0) * pick(is_engine, 1.0, 1 / core.efficiency_100)
    efficiencies = tuple(
        getattr(core, name) * core.ageing_factor * pick(code < 0, 1.0, getattr(companion, name))
        for name in ("efficiency_25", "efficiency_50", "efficiency_75", "efficiency_100")
    )
    buffer, buffer_kwh = inputs.catalogue.battery.item("nmc"), buffer_kwh_per_kw(inputs)
    return Train(
        core=core,
        companion=companion,
        companion_kw_per_kw=scale,
        buffer=buffer,
        buffer_kwh_per_kw=buffer_kwh,
        is_cell=~is_engine,
        curve=FuelCurve.through(efficiencies),
        kg_per_kw=core.kg_per_kw
        + scale * companion.kg_per_kw
        + buffer_kwh * (1000 / buffer.wh_per_kg),
        m3_per_kw=core.m3_per_kw + scale * companion.m3_per_kw + buffer_kwh / buffer.wh_per_l,
    )
