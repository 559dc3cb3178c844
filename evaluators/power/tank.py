"""A fuel tank: its size, and bunkering through the day."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import TINY, UNLIMITED, Array, given_or, in_whole_units, is_given, slack
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.power.items import Fuel
from evaluators.power.refills import Rota, plan_refills, run_day
from evaluators.service.duty import Duty


@dataclass(frozen=True)
class TankInService:
    """A sized tank on its rota."""

    findings: Findings
    asset: Asset
    lost_kwh_per_year: Array
    lowest_level: Array


@dataclass(frozen=True)
class Tank:
    """A tank's inputs, looked up once."""

    fuel: Fuel
    rota: Rota
    working_days: Array

    @classmethod
    def on(cls, inputs: Inputs, duty: Duty) -> "Tank":
        """Do the work that does not depend on mass."""
        fuel = inputs.catalogue.fuel.items(inputs.plant.fuel.code)
        rota = plan_refills(inputs.storage, duty, at_each_stay=fuel.refills_each_stay)
        return cls(fuel, rota, inputs.service.days_per_year)

    def capacity_kwh(self, wanted_kwh: Array, trip_kwh: Array) -> Array:
        """`wanted_kwh`, or where that is unset the smallest tank that does the service."""
        if not np.all(is_given(wanted_kwh)):
            usable_kwh = self.rota.smallest_usable_kwh(
                trip_kwh,
                rate_kw=1000 * self.fuel.bunkering_mw,
                stop_rate_per_h=UNLIMITED,
                night_rate_per_h=UNLIMITED,
            )
            wanted_kwh = given_or(wanted_kwh, usable_kwh / self.fuel.usable_share)
        return in_whole_units(wanted_kwh, self.fuel.tank_unit_kwh)

    def mass_t(self, capacity_kwh: Array) -> Array:
        """Mass when full."""
        return capacity_kwh * (self.fuel.tank_kg_per_kwh / 1000)

    def serve(self, capacity_kwh: Array, trip_kwh: Array, trips_per_year: Array) -> TankInService:
        """Run the day. Boil-off feeds the plant on working days, as far as it takes it."""
        fuel = self.fuel
        day = run_day(
            self.rota,
            trip_kwh=trip_kwh,
            usable_kwh=capacity_kwh * fuel.usable_share,
            stop_limit_kw=1000 * fuel.bunkering_mw,
            night_limit_kw=1000 * fuel.bunkering_mw,
            refills_flat_out=True,
        )
        used_kwh = trip_kwh * trips_per_year
        daily_boil_kwh = capacity_kwh * fuel.boil_off_per_day
        boiled_kwh = np.maximum(daily_boil_kwh * self.working_days - used_kwh, 0)
        boiled_kwh = boiled_kwh + daily_boil_kwh * np.maximum(365 - self.working_days, 0)
        margins = {
            "range": day.range_margin,
            "refill_time": day.refill_margin,
            "tanks": given_or(slack(fuel.max_tanks, capacity_kwh / fuel.tank_unit_kwh), 1.0),
        }
        price_eur = capacity_kwh * fuel.tank_eur_per_kwh
        manufacture_t = capacity_kwh * (fuel.tank_kg_co2e_per_kwh / 1000)
        return TankInService(
            findings=Findings((), margins),
            asset=Asset("storage", price_eur, manufacture_t, price_eur * fuel.tank_upkeep_share),
            lost_kwh_per_year=boiled_kwh + (used_kwh + boiled_kwh) * fuel.bunkering_loss_share,
            lowest_level=1 - day.deepest_kwh / np.maximum(capacity_kwh, TINY),
        )
