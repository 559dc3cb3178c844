"""A battery: its size, charging through the day, and life."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import (
    TINY,
    UNLIMITED,
    Array,
    given_or,
    in_whole_units,
    is_given,
    pick,
    slack,
    some,
)
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.power.charging import ChargeEfficiency
from evaluators.power.chemistry import Battery
from evaluators.power.inputs import has_fuel
from evaluators.power.refills import Day, Rota, plan_refills, run_day
from evaluators.service.duty import Duty

HALVINGS = 30


def cycle_wear(*, depth: Array, cycles_at_80_pct: Array, depth_exponent: Array) -> Array:
    """Share of a battery's life that one cycle of this depth uses."""
    return (depth / 0.8) ** depth_exponent / cycles_at_80_pct


@dataclass(frozen=True)
class BatteryInService:
    """A sized battery on its rota. Powers are at the battery's terminals."""

    findings: Findings
    asset: Asset
    charge_kwh_per_trip: Array
    charger_kw: Array
    stay_charger_kw: Array
    lowest_charge: Array


@dataclass(frozen=True)
class BatteryStore:
    """A battery's inputs, looked up once."""

    item: Battery
    rota: Rota
    efficiency: ChargeEfficiency
    cold_extra_kwh: Array  # its part of what a trip takes on the coldest day, above the mean
    usable_share: Array  # of the nameplate, when aged
    stop_rate_c: Array
    given_rate_c: Array
    given_charger_kw: Array

    @classmethod
    def on(cls, inputs: Inputs, duty: Duty) -> "BatteryStore":
        """Do the work that does not depend on mass."""
        storage = inputs.storage
        item = inputs.catalogue.battery.items(storage.chemistry.code)
        at_each_stay = inputs.catalogue.fuel.item("electricity").refills_each_stay
        share = inputs.plant.battery_share if has_fuel(inputs).all() else 1.0
        return cls(
            item=item,
            rota=plan_refills(storage, duty, at_each_stay=at_each_stay),
            efficiency=ChargeEfficiency.of(item),
            cold_extra_kwh=share * duty.cold_extra_kwh,
            usable_share=item.usable_share * item.end_of_life_share,
            stop_rate_c=np.fmin(storage.charge_rate_c, item.charge_rate_c),
            given_rate_c=storage.charge_rate_c,
            given_charger_kw=inputs.shore.charger_kw,
        )

    def capacity_kwh(self, wanted_kwh: Array, trip_kwh: Array, peak_kw: Array) -> Array:
        """`wanted_kwh`, or where that is unset the smallest battery that does the service."""
        item = self.item
        if not np.all(is_given(wanted_kwh)):
            lasting_kwh = self._lasting_kwh(trip_kwh + self.cold_extra_kwh)
            least_kwh = np.maximum(lasting_kwh, peak_kw / item.discharge_rate_c)
            wanted_kwh = given_or(wanted_kwh, least_kwh)
        return in_whole_units(wanted_kwh, item.module_kwh)

    def _lasting_kwh(self, trip_kwh: Array) -> Array:
        """The smallest battery that lasts the hardest day."""
        efficiency, charger_kw = self.efficiency, self.given_charger_kw
        stop_rate_per_h = self.stop_rate_c * efficiency.at(self.stop_rate_c) / self.usable_share
        night_rate_per_h = efficiency.fastest_c * efficiency.fast / self.usable_share

        def fed_by(rate_kw: Array) -> Array:
            usable_kwh = self.rota.smallest_usable_kwh(
                trip_kwh,
                rate_kw=rate_kw,
                stop_rate_per_h=stop_rate_per_h,
                night_rate_per_h=night_rate_per_h,
            )
            return usable_kwh / self.usable_share

        if not some(is_given(charger_kw)):
            return fed_by(UNLIMITED)
        # What a given charger stores depends on the size sought. Halve the range of its efficiency.
        charger_kw = given_or(charger_kw, UNLIMITED)
        low, step = efficiency.fast, efficiency.slow - efficiency.fast
        for _ in range(HALVINGS if some(step > 0) else 0):
            step = step / 2
            rate_c = charger_kw / np.maximum(fed_by(charger_kw * (low + step)), TINY)
            low = low + step * (efficiency.at(rate_c) >= low + step)
        return fed_by(charger_kw * low)

    def day(self, capacity_kwh: Array, trip_kwh: Array) -> Day:
        """The busiest day, with trips of this energy."""
        by_charger_c = given_or(self.given_charger_kw, UNLIMITED) / np.maximum(capacity_kwh, TINY)

        def limit_kw(rate_c: Array) -> Array:
            if some(is_given(self.given_charger_kw)):
                rate_c = np.minimum(rate_c, by_charger_c)
            return capacity_kwh * (rate_c * self.efficiency.at(rate_c))

        return run_day(
            self.rota,
            trip_kwh=trip_kwh,
            usable_kwh=capacity_kwh * self.usable_share,
            stop_limit_kw=limit_kw(self.stop_rate_c),
            night_limit_kw=limit_kw(self.item.charge_rate_c),
            refills_flat_out=is_given(self.given_rate_c) | is_given(self.given_charger_kw),
        )

    def day_efficiency(self, capacity_kwh: Array, day: Day) -> Array:
        """The round-trip efficiency of a day is that of its fastest charge (Jacobs 2015)."""
        fastest_kw = np.maximum(day.stop_kw, day.night_kw)
        return self.efficiency.storing(fastest_kw / np.maximum(capacity_kwh, TINY))

    def mass_t(self, capacity_kwh: Array) -> Array:
        """Mass of the racked system."""
        return capacity_kwh / self.item.wh_per_kg

    def serve(
        self, capacity_kwh: Array, trip_kwh: Array, peak_kw: Array, trips_per_year: Array
    ) -> BatteryInService:
        """Run the day, and age the battery by one deep cycle and a shallow one at each stop."""
        item, rota = self.item, self.rota
        usual = day = self.day(capacity_kwh, trip_kwh)
        usual_efficiency = efficiency = self.day_efficiency(capacity_kwh, usual)
        if some(self.cold_extra_kwh != 0):
            day = self.day(capacity_kwh, trip_kwh + self.cold_extra_kwh)
            efficiency = self.day_efficiency(capacity_kwh, day)
        fastest_kw = np.maximum(day.stop_kw, day.night_kw) / efficiency
        by_rate_kw = is_given(self.given_rate_c) * self.stop_rate_c * capacity_kwh
        charger_kw = given_or(self.given_charger_kw, np.maximum(by_rate_kw, fastest_kw))

        nameplate_kwh = np.maximum(capacity_kwh, TINY)
        deep, shallow = (
            cycle_wear(
                depth=np.minimum(swing_kwh / nameplate_kwh, 10),
                cycles_at_80_pct=item.cycles_at_80_pct,
                depth_exponent=item.depth_exponent,
            )
            for swing_kwh in (usual.deepest_kwh, usual.stop_kwh)
        )
        days_per_year = trips_per_year / (rota.stint_trips * (rota.stops + 1))
        wear_per_year = days_per_year * (deep + rota.stops * shallow)
        life_years = 1 / np.maximum(wear_per_year, 1 / item.calendar_life_years)

        margins = {
            "range": day.range_margin,
            "refill_time": day.refill_margin,
            "charge_rate": given_or(slack(item.charge_rate_c, self.given_rate_c), 1.0),
            "discharge_rate": slack(item.discharge_rate_c * capacity_kwh, peak_kw),
        }
        return BatteryInService(
            findings=Findings((), margins),
            asset=item.asset("storage", capacity_kwh, life_years),
            charge_kwh_per_trip=trip_kwh / usual_efficiency,
            charger_kw=charger_kw,
            stay_charger_kw=pick(day.stop_kw > 0, charger_kw, 0.0),
            lowest_charge=1 - day.deepest_kwh / (nameplate_kwh * item.end_of_life_share),
        )
