"""What the two sheets of Perčić (2022) share: the bundled studies, and the two lines of 2020."""

import csv
from dataclasses import dataclass, replace
from functools import cache

from evaluators.lifecycle.indices import co2_index_g_per_eur
from optimizer import evaluate, load_study
from problems.examples import bundled_studies

YEARS = 20
CO2_KG_PER_KWH = 0.215 * 3.206
B20 = {"plant.pathway": "fame", "plant.blend_share": 0.2}
study = cache(load_study)


@cache
def lines_of(name):
    """The keys of each line beside a bundled study."""
    with bundled_studies()[name].with_name("lines.csv").open(encoding="utf-8") as file:
        return {row.pop("name"): row for row in csv.DictReader(file)}


def vessel(name, keys):
    """The baseline of a bundled study, as another vessel."""
    return _vessel(name, tuple(keys.items()))


@cache
def _vessel(name, keys):
    return evaluate(study(name).with_overrides(dict(keys), new_baseline=True)).iloc[0]


def cut_pct(new, old):
    return 100 * (1 - new / old)


@dataclass(frozen=True)
class ScreenedLine:
    """A line of Ančić et al. (2020), whose power comes from a regression over the fleet."""

    distance_nm: float
    speed_kn: float
    trips: int
    revenue_eur: float

    @property
    def main_kw(self):
        return 0.0757 * self.speed_kn**3.987

    @property
    def power_kw(self):
        return 1.1 * self.main_kw

    @property
    def trip_kwh(self):
        return self.power_kw * self.distance_nm / self.speed_kn

    @property
    def co2_t(self):
        return self.trip_kwh * self.trips * CO2_KG_PER_KWH / 1000

    @property
    def slowed(self):
        return replace(self, speed_kn=10.5)

    def index(self, saving_t=0):
        co2_kg = 1000 * (self.co2_t - saving_t)
        return co2_index_g_per_eur(co2_kg=co2_kg, revenue_eur=self.revenue_eur)


VALBISKA = ScreenedLine(15.3, 15.3 * 60 / 80, 960, 123_992 * 4.46 + 43_106 * 22.74)
VIS = ScreenedLine(30.2, 30.2 * 60 / 140, 780, 261_156 * 6.49 + 52_912 * 39.63)
