"""Van der Plas (2023): the model functions, and `evaluate` on the bundled study."""

import re
from functools import cache

import numpy as np

from evaluators.constants import GRAVITY_M_S2, M_S_PER_KNOT, SEA_WATER_KG_M3
from evaluators.hull.curves import hull_curve
from evaluators.sailing import turbine
from evaluators.sailing.walk import battery_walk
from optimizer import evaluate, load_study

TITLE = "Hydro generation on sailing yachts (van der Plas 2023)"
NOT_REPRODUCED = (
    "Hull, rig and wind are unpublished, so ours are stand-ins, fitted to the calibration rows.",
    "A propeller 10 % larger: 20.8 kW and 222 h in the thesis, 23.1 kW and 233 h here. "
    "The effect of diameter is not validated, not even its direction.",
    "That propeller with 30 % less hotel load and 400 kWh: 134 h in the thesis, about 168 h here.",
    "The 51 m yacht's 76.6 kW, its smaller propellers and sails, and the return crossing.",
    "The hotel loads of App. A, the 31 m yacht's generator, and what only the figures show.",
)
ERRATA = {
    ("points-q1", "middle_cp_chapter9"): (
        0.221,
        1,
        "Halfway between the two settings beside it is 0.221, which agrees with App. D.",
    ),
    ("p31-balance", "feathered_drag_14kn_stated_factors"): (
        1.725,
        1,
        "The stated factors give a coefficient of 0.102; the printed drag needs 0.161.",
    ),
    ("p31-balance", "generating_speed_from_14kn"): (
        13.41,
        1,
        "At 13.16 kn the printed forces differ by 2 kN. The stand-in balances at 13.41 kn.",
    ),
    ("battery", "mass_600kwh_text"): (4511, 1, "Table 9.1 and the stated density give 4.51 t."),
    ("example-trip", "diesel_hours_at_hotel_load"): (
        47.4,
        1,
        "The 94 h include motoring and partly served spells. Unserved energy is 712 kWh.",
    ),
    ("p31-savings", "hours_saved"): (98, 1, "232 h less 134 h is 98 h."),
}
# Shares of free sailing and generating, hotel and generated kW, battery kWh, and spells of 3 h.
TRIPS = {
    "example-trip": (0.5, 0.2, 15, 30, 700, 100),
    "p31-trip": (0.516, 0.127, 15.15, 19.25, 200, 105),
    "p31-trip-q3": (0.516, 0.127, 15.15, 23.68, 200, 105),
    "p31-trip-hotel70": (0.516, 0.127, 10.605, 19.25, 200, 105),
    "p31-trip-combined-q3": (0.516, 0.127, 10.605, 27.95, 400, 105),
    "z51-trip": (0.408, 0.0645, 26.21, 76.6, 5000, 87),
}
MEAN_KN = {"p31-trip": 10.19, "z51-trip": 12.26}
CHAINS = {
    "p31-chain": {},
    "p31-chain-q3": {"sailing.quadrant": "third"},
    "p31-chain-sail105": {"sailing.sail_area_m2": 682.5},
}
MIDDLE_CP = {1: 0.22, 3: 0.258}
DISC_M2 = np.pi / 4 * 0.9**2
BLADE_DRAG = 0.264 / 0.4801


@cache
def study():
    return load_study("van-der-plas-2023")


@cache
def chain(case):
    return evaluate(study().with_overrides(CHAINS[case])).iloc[0]


def number_in(quantity):
    return float(re.search(r"_([\d.]+)k", quantity)[1])


def projected_area_ratio(pitch_ratio):
    """The thesis's Eq. 5.19. The engine takes the feathered drag coefficient as a whole."""
    return 1.0125 - 0.1 * pitch_ratio - 0.0625 * pitch_ratio**2


STATED_FEATHERED_DRAG = 0.3 * projected_area_ratio(1) * 0.4


def hub_kw(speed_kn, power_coefficient=0.264, disc_m2=DISC_M2):
    power_w = turbine.turbine_power_w(
        power_coefficient=power_coefficient,
        inflow_m_s=speed_kn * M_S_PER_KNOT,
        disc_m2=disc_m2,
        density_kg_m3=SEA_WATER_KG_M3,
    )
    return power_w / 1000


def disc_kn(drag_coefficient, speed_kn):
    drag_n = turbine.disc_drag_n(
        drag_coefficient=drag_coefficient,
        inflow_m_s=speed_kn * M_S_PER_KNOT,
        disc_m2=DISC_M2,
        density_kg_m3=SEA_WATER_KG_M3,
    )
    return drag_n / 1000


def hull_kn(speed_kn):
    hull = study().baseline_inputs.hull
    curve = hull_curve(hull, np.reshape(speed_kn, (-1, 1)) * M_S_PER_KNOT)
    return curve.resistance_n(hull.design_displacement_t).squeeze() / 1000


def basics(quantity):
    if quantity.startswith("dynamic_head"):
        return 1000 * disc_kn(1, number_in(quantity)) / (DISC_M2 * SEA_WATER_KG_M3 * GRAVITY_M_S2)
    return {
        "power_ratio_5pct_faster": hub_kw(10.5) / hub_kw(10),
        "projected_area_ratio_pd1": projected_area_ratio(1),
        "min_cp_over_eta": (1 - turbine.STRUCTURE_SHARE) * STATED_FEATHERED_DRAG,
    }[quantity]


def series(quadrant, quantity):
    power, drag = turbine.series_curves(quadrant)
    (gentle, _, strong), (gentle_drag, _, strong_drag) = turbine.three_settings(power, drag)
    return {
        "max_cp": strong,
        "eta_at_max_cp": strong / strong_drag,
        "best_eta_at_published_middle_cp": (power / drag)[power >= MIDDLE_CP[quadrant]].max(),
        "max_eta": gentle / gentle_drag,
    }[quantity]


def middle_setting(quadrant, quantity):
    """The halfway rule, on a straight front between the published ends."""
    table = study().value("sailing.turbine_table").table
    power, efficiency = (
        table[name][table["quadrant"] == quadrant][[0, 2]]
        for name in ("power_coefficient", "efficiency")
    )
    if quantity == "middle_cp_chapter9":
        power[1], efficiency[1] = 0.1788, 0.6422
    power, efficiency = np.linspace(*power, 2001), np.linspace(*efficiency, 2001)
    return turbine.three_settings(power, power / efficiency)[0, 1]


def balance(quantity):
    feathered = study().value("sailing.feathered_drag")
    struts = turbine.STRUCTURE_SHARE * feathered
    free_kn = hull_kn(14) + disc_kn(feathered, 14)
    speeds_kn = np.append(np.linspace(12, 14, 201), 13.16)
    generating_kn = hull_kn(speeds_kn) + disc_kn(BLADE_DRAG + struts, speeds_kn)
    return {
        "blade_drag_13.16kn": disc_kn(BLADE_DRAG, 13.16),
        "feathered_drag_14kn": disc_kn(feathered, 14),
        "feathered_drag_14kn_stated_factors": disc_kn(STATED_FEATHERED_DRAG, 14),
        "structure_drag_13.16kn": disc_kn(struts, 13.16),
        "hull_resistance_14kn": hull_kn(14),
        "hull_resistance_13.16kn": hull_kn(13.16),
        "total_free_14kn": free_kn,
        "total_generating_13.16kn": generating_kn[-1],
        "generating_speed_from_14kn": np.interp(free_kn, generating_kn[:-1], speeds_kn[:-1]),
    }[quantity]


@cache
def with_battery(capacity_kwh):
    """With the tank held, so that the stores differ by the battery alone."""
    overrides = {"storage.capacity_kwh": capacity_kwh, "sailing.tank_kwh": 90_000}
    return evaluate(study().with_overrides({**overrides, "plant.power_kw": 200})).iloc[0]


def battery(quantity):
    column, scale = ("mass.storage_t", 1000) if "mass" in quantity else ("power_volume_m3", 1)
    return scale * (with_battery(number_in(quantity))[column] - with_battery(0)[column])


def trip(case, quantity):
    if quantity == "duration":
        return study().value("service.distance_nm") / MEAN_KN[case]
    if quantity.endswith("threshold"):
        return study().value(f"sailing.{quantity}") * study().value("service.speed_kn")
    free, generating, hotel_kw, generated_kw, capacity_kwh, spells = TRIPS[case]
    walk = battery_walk(
        free_share=free,
        generating_share=generating,
        drain_kwh=3 * hotel_kw,
        gain_kwh=3 * (generated_kw - hotel_kw),
        usable_kwh=number_in(quantity) if quantity.endswith("kwh") else capacity_kwh,
        spells=spells,
    )
    return {
        "success": 100 * walk.success,
        "failure": 100 * (1 - walk.success),
        "empty": 3 * walk.empty_spells,
        "diesel": walk.unserved_kwh / hotel_kw,
    }[quantity.partition("_")[0]][0]


def savings(quantity):
    if quantity == "hours_saved":
        return trip("p31-trip", "empty_hours") - 134
    diesel_kwh_per_l = 9.97
    fuel_kw = study().value("service.hotel_kw") / study().value("sailing.backup_efficiency")
    return 95 * fuel_kw / diesel_kwh_per_l


def compute(case, quantity):
    if case in CHAINS:
        columns = {
            "mean_generated_power": "generated_kw",
            "empty_hours": "empty_battery_hours",
            "mean_speed": "mean_speed_kn",
        }
        return chain(case)[columns[quantity]]
    if case in TRIPS:
        return trip(case, quantity)
    if case.startswith(("b470", "points")):
        return (series if case.startswith("b470") else middle_setting)(int(case[-1]), quantity)
    if quantity == "shaft_power_16kn":
        return hub_kw(16 * 0.95, 0.355, 2 * np.pi / 4 * 1.35**2)
    if quantity.startswith("generator_length"):
        return turbine.generator_length_m(number_in(quantity))
    parts = {"basics": basics, "p31-balance": balance, "battery": battery, "p31-savings": savings}
    return parts[case](quantity)
