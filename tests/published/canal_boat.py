"""Jacobs (2015). The trip, day, ramp, hull and pod cases come out of `evaluate` on `jacobs-2015`.

The others start from the thesis's own intermediate figures, so they call the model functions.
"""

from functools import cache
from statistics import mean

import numpy as np
import pandas as pd

from evaluators.constants import M_S_PER_KNOT, MJ_PER_KWH, RAD_S_PER_RPM
from evaluators.lifecycle.payload_indices import chain_efficiencies, energy_conversion_index
from evaluators.power import cell
from evaluators.power.battery import BatteryStore, cycle_wear
from evaluators.propulsion.open_water import wageningen_b
from evaluators.service.duty import plan_duty
from evaluators.service.heating import Cabin, heat_pump_cop
from optimizer import evaluate, load_study

TITLE = "Battery-electric canal boat (Jacobs 2015)"
NOT_REPRODUCED = (
    "The diesel boat's brake energy of 15.5 kWh and mean consumption of 224 g/kWh, which are "
    "taken as inputs, and its NOx curve, which is only plotted.",
    "The battery's cycle efficiency from the cell model; the published efficiencies are inputs.",
    "The cabin's warm-up in 900 s, and 6.1 kW as the least power that heats it.",
    "The life and cost of the lead-acid pack, whose inputs are not stated.",
    "The turning simulations, the comparison with Holtrop's method, and all plotted histories.",
)
_IN_KWH_PER_MJ = "Printed in kWh/MJ, which is 3.6 times smaller than the dimensionless index."
_OTHER_POINTS = "The printed coefficient does not follow from the table's own points."
ERRATA = {
    ("cell-lto-charge", "coefficient_a"): (0.0234, 1, _OTHER_POINTS),
    ("cell-lto-charge", "coefficient_b"): (-0.2112, 1, _OTHER_POINTS),
    ("cell-lto-charge", "coefficient_d"): (1.137, 1, _OTHER_POINTS),
    ("diesel-index", "eci"): (0.2731, 1, _IN_KWH_PER_MJ),
    ("size-rf-opt-night", "eci"): (0.1267, 1, _IN_KWH_PER_MJ),
    ("pack-lto", "volume"): (0.288, 1, "41.8 kWh at 145 Wh/L take 0.288 m3."),
    ("pack-lto", "cycles_to_end_of_life"): (8333, 1, "The table halves the 10,000 cycles."),
    ("prop-g3-opt", "propeller_power"): (5.65, 1, "The printed row belongs to 1.45 kN."),
    ("static-pod-loaded", "brake_energy"): (20.3, 1, "Its own block powers add up to 20.3 kWh."),
}

POD = {
    "propulsor.type": "pod",
    "propulsor.direct_drive": True,
    "propulsor.diameter_m": 0.5,
    "propulsor.pitch_ratio": 0.575,
    "propulsor.area_ratio": 0.6,
}
CONCEPTS = {"rf-opt": {}, "em-opt": POD, "em-ref": {**POD, "hull.resistance_factor": 511 / 400.7}}
MODES = {
    "night": ("lmp", 0),
    "0.5c": ("lmp", 0.5),
    "1c": ("lmp", 1),
    "2c": ("lto", 2),
    "4c": ("lto", 4),
}
# Table 4.3.1: discharged kWh; motor and open-water efficiency; the battery's by mode.
PUBLISHED = {
    "rf-opt": (20.5, 0.88, 0.46, (0.98, 0.96, 0.92, 0.86, 0.80)),
    "em-opt": (24.1, 0.90, 0.34, (0.98, 0.96, 0.92, 0.84, 0.79)),
    "em-ref": (29.7, 0.91, 0.33, (0.98, 0.96, 0.92, 0.85, 0.80)),
}
PAYLOAD_KG_KM = 80 * 100 * 7.574
# Appendix G: speed in m/s and thrust in kN.
PROPELLER_POINTS = {
    "g2": (2.1, 2.08),
    "g3": (2.1, 1.56),
    "g5": (3.6, 6.1),
    "g6": (3.6, 6.0),
    "g8": (2.6, 3.73),
    "g9": (2.6, 2.7),
    "g10": (1.0, 3.32),
    "g11": (1.0, 2.96),
}
# Tables 2.2.2 and L.1: minutes and kW of each block, the bow thruster included.
BLOCK_MINUTES = (25, 25, 14, 0.3, 11)
BLOCK_KW = {
    "diesel-measured": (13.1, 6.0, 13.6, 44.0, 18.0),
    "diesel-loaded": (13.2, 8.1, 19.0, 40.9, 10.7 + 8),
    "pod-measured": (12.8, 10.7, 14.4, 30.6, 16.2),
    "pod-loaded": (13.8, 13.0, 25.5, 53.6, 7.9 + 8),
}
# Tables 4.4.1 and 4.4.2: kWh, prices per kWh, and low, base and high full cycles.
PACKS = {
    "lmp": (64.4, (675, 540), (2100, 2800, 3733)),
    "lto": (41.8, (1400, 1120), (7500, 10_000, 13_333)),
}


@cache
def study():
    return load_study("jacobs-2015")


@cache
def baseline():
    return boat("rf-opt")


def boat(concept, **changes):
    return evaluate(study().with_overrides({**CONCEPTS[concept], **changes})).iloc[0]


def blocks(*speeds_m_s, minutes):
    rows = [{"speed_kn": speed / M_S_PER_KNOT, "minutes": minutes} for speed in speeds_m_s]
    return {"service.blocks": rows}


def charging(concept, mode):
    """The mode's battery, with its published efficiency at every rate."""
    chemistry, rate_c = MODES[mode]
    item = f"catalogue.battery.{chemistry}"
    return {
        "storage.chemistry": chemistry,
        "storage.charge_rate_c": rate_c,
        f"{item}.round_trip_efficiency": PUBLISHED[concept][3][list(MODES).index(mode)],
        f"{item}.slow_loss_factor": 1,
        f"{item}.fast_loss_factor": 1,
    }


def store(changes):
    inputs = study().with_overrides(changes).baseline_inputs
    return BatteryStore.on(inputs, plan_duty(inputs))


def trip_case(concept):
    result = boat(concept)
    return {
        "brake_energy": result["trip_brake_kwh"],
        "open_water_efficiency": result["open_water_efficiency"],  # the same at every speed
        "motor_efficiency": result["motor_efficiency"],
        "discharged_energy": result["trip_energy_kwh"],
        "top_speed": result["top_speed_kn"] * M_S_PER_KNOT,
    }


def day_case(name):
    concept, mode = name.rsplit("-", 1)
    return {"storage_size": boat(concept, **charging(concept, mode))["storage_kwh"]}


def ramp_case(concept):
    result = boat(concept, **blocks(0, 0.5, 1, 1.5, 2, 2.5, 3, minutes=500 / 60))
    return {"brake_energy": result["trip_brake_kwh"]}


def hull_case(name):
    concept, speed_m_s = {"diesel": ("rf-opt", 2.1), "keel": ("em-ref", 3.3)}[name]
    result = boat(concept, **blocks(speed_m_s, minutes=60))
    resistance_kn = result["resistance_n"] / 1000
    return {
        "resistance": resistance_kn,
        "effective_power": resistance_kn * speed_m_s,
        "thrust": resistance_kn / (1 - result["thrust_deduction"]),
    }


def pod_case(_):
    result = boat("em-ref", **blocks(3.3, minutes=60))
    rpm = result["propulsor_rpm"]
    return {
        "propeller_speed": rpm,
        "propeller_torque": 1000 * result["delivered_power_kw"] / (rpm * RAD_S_PER_RPM),
        "motor_efficiency": result["motor_efficiency"],
    }


def propeller(pitch_ratio, speed_m_s, thrust_kn):
    curves = wageningen_b(pitch_ratio=pitch_ratio, area_ratio=0.7, blades=4)
    inflow_m_s = 0.85 * speed_m_s
    j = curves.advance_ratio(thrust_kn / (0.65 * inflow_m_s) ** 2)
    per_s = inflow_m_s / (j * 0.65)
    power_kw = 2 * np.pi * curves.kq(j) * per_s**3 * 0.65**5
    return {
        "propeller_speed": 60 * per_s,
        "propeller_power": power_kw,
        "open_water_efficiency": thrust_kn * inflow_m_s / power_kw,
    }


def prop_case(name):
    if name == "best":
        pitches = np.linspace(0.5, 1.4, 181)
        return {"pitch_ratio": pitches[propeller(pitches, 2.1, 2.08)["propeller_power"].argmin()]}
    table, kind = name.split("-")
    speed_m_s, thrust_kn = (2.1, 2.02) if name == "g2-ref" else PROPELLER_POINTS[table]
    return propeller({"ref": 1.26, "opt": 0.76}[kind], speed_m_s, thrust_kn)


def static_case(name):
    """Measured powers, entered as the loads of blocks."""
    rows = [
        {"speed_kn": 1, "minutes": minutes, "hotel_kw": power_kw}
        for minutes, power_kw in zip(BLOCK_MINUTES, BLOCK_KW[name], strict=True)
    ]
    duty = plan_duty(study().with_overrides({"service.blocks": rows}).baseline_inputs)
    return {"brake_energy": (duty.hours * duty.hotel_kw).sum()}


def size_case(name):
    concept, mode = name.rsplit("-", 1)
    trip_kwh, motor, open_water, _ = PUBLISHED[concept]
    battery = store(charging(concept, mode))
    size_kwh = battery.capacity_kwh(np.nan, trip_kwh, 0.0)
    flow_kwh = battery.serve(size_kwh, trip_kwh, 0.0, 6 * 365).charge_kwh_per_trip
    if mode == "4c":
        # Here the thesis's charger stops once it has supplied a trip's energy, losses not counted.
        size_kwh = trip_kwh * (6 - 5 * trip_kwh / flow_kwh) / 0.8
    chain = chain_efficiencies(store=trip_kwh / flow_kwh, drive=motor, propulsion=open_water)
    index = energy_conversion_index(energy_kwh=flow_kwh, payload_kg_km=PAYLOAD_KG_KM)
    return {
        "storage_size": size_kwh,
        "flow_energy": flow_kwh,
        "chain_efficiency": chain.chain_efficiency,
        "min_plant_efficiency": chain.break_even_plant_efficiency,
        "eci": index,
        "eci_kwh_per_mj": index / MJ_PER_KWH,
    }


def diesel_case(name):
    """A diesel boat on the day means of Table 4.3.2, whose engine gives the published energy."""
    brake_kwh = {"index": 16.7, "day": 15.5 + 7.0}[name]
    engine = "catalogue.converter." + study().value("catalogue.fuel.diesel.high_speed_engine")
    efficiency = MJ_PER_KWH / (0.224 * 43.4)
    towing_kwh = baseline()["trip_brake_kwh"] * baseline()["propulsive_efficiency"]
    result = boat(
        "rf-opt",
        **{f"{engine}.efficiency_{load}": efficiency for load in (25, 50, 75, 100)},
        **{
            "plant.fuel": "diesel",
            "service.hotel_kw": 0,
            "propulsor.efficiency": 0.45,
            "hull.resistance_factor": 0.45 * brake_kwh / towing_kwh,
            f"{engine}.ageing_factor": 1,
            f"{engine}.nox_g_per_kwh": 7.3,
            "catalogue.fuel.diesel.lhv_mj_per_kg": 43.4,
            "catalogue.fuel.diesel.usable_share": 0.8,
            "catalogue.fuel.diesel.fossil.co2_g_per_mj": 3200 / 43.4,
            "catalogue.fuel.diesel.fossil.sox_g_per_mj": 20 / 43.4,
        },
    )
    flow_kwh = result["fuel_kwh_per_year"] / (6 * 365)
    return {
        "engine_efficiency": result["trip_brake_kwh"] / flow_kwh,
        "flow_energy": flow_kwh,
        "flow_energy_day": 6 * flow_kwh,
        "storage_size": result["storage_kwh"],
        "chain_efficiency": result["chain_efficiency"],
        "eci": result["energy_conversion_index"],
        "eci_kwh_per_mj": result["energy_conversion_index"] / MJ_PER_KWH,
        **{f"{x}_index": result[f"{x}_index_g_per_kg_km"] for x in ("fuel", "co2", "nox", "sox")},
    }


def cabin_case(outside_c):
    cabin = Cabin.of(study().baseline_inputs.heating, passengers=100)
    heat_kw = 6.1 * heat_pump_cop(float(outside_c))
    rise_k = (heat_kw - cabin.heat_kw(0)) / (cabin.heat_kw(1) - cabin.heat_kw(0))
    return {
        "heat_output": heat_kw,
        "equilibrium_temperature_rise": rise_k,
        "convective_loss": cabin.walls_w_per_k * rise_k / 1000 + cabin.floor_kw,
    }


def cell_case(name):
    chemistry, way = name.split("-")
    item = study().baseline_inputs.catalogue.cell.item(chemistry)
    if way == "50a":
        return {
            "characteristic_current": cell.characteristic_current_a(item),
            "capacity_fraction": cell.capacity_share(item, 50),
        }
    voltage, resistance = cell.curves(item, way)
    values = (voltage.a, voltage.b, resistance.c, resistance.d)
    return {f"coefficient_{letter}": value for letter, value in zip("abcd", values, strict=True)}


def life_case(_):
    """The thesis counts the life left against a capacity that fades by a fifth."""
    item = study().baseline_inputs.catalogue.battery.item("lmp")
    worn = 2000 * cycle_wear(
        depth=1, cycles_at_80_pct=item.cycles_at_80_pct, depth_exponent=item.depth_exponent
    )
    return {"remaining_life": 100 * (1 - worn / (1.2 - 0.2 * worn))}


def grid_mwh_per_year(day_kwh):
    """Of one boat that takes in `day_kwh` a day, and the price of that electricity."""
    item = "catalogue.battery.lto"
    lossless = {f"{item}.round_trip_efficiency": 1, "economics.discount_rate": 0}
    rest_kwh = day_kwh / 6 - baseline()["trip_energy_kwh"]
    result = boat("rf-opt", **lossless, **{"service.port_hotel_kw": rest_kwh / 0.25})
    return result["grid_kwh_per_year"] / 1000, study().value("shore.electricity_eur_per_mwh")


def pack_case(chemistry):
    """The thesis takes 19.1 kWh a trip here, and the mean cost over its prices and lives."""
    size_kwh, prices, cycles = PACKS[chemistry]
    item = f"catalogue.battery.{chemistry}"
    fixed = {"storage.chemistry": chemistry, "storage.capacity_kwh": size_kwh}
    hotel_kwh = 19.1 - (baseline()["trip_energy_kwh"] - 7.0)
    table = {
        **fixed,
        "storage.charge_rate_c": {"lmp": 1, "lto": 2}[chemistry],
        "service.hotel_kw": hotel_kwh * 60 / 75.3,
        f"{item}.calendar_life_years": 100,
        f"{item}.cycles_at_80_pct": [count / 1.2 / 0.8 for count in cycles],
    }
    results = evaluate(study(), pd.DataFrame(table))
    base = results.iloc[1]
    battery_eur = mean(prices) * size_kwh * (1 / results["battery_life_years"]).mean()
    total_eur = battery_eur + np.prod(grid_mwh_per_year(147))
    return {
        "lifetime": base["battery_life_years"],
        "annual_battery_cost": battery_eur,
        "mass": 1000 * base["mass.storage_t"],
        "volume": base["power_volume_m3"],
        "cycles_to_end_of_life": base["battery_life_years"] * 365 * 6 * 19.1 / size_kwh,
        "annual_total_cost": total_eur,
        "cost_25_years": 25 * total_eur,
    }


def fleet_case(mode):
    return {"grid_energy": 70 * grid_mwh_per_year({"night": 125, "2c": 147}[mode])[0]}


FAMILIES = {
    "trip": trip_case,
    "day": day_case,
    "ramp": ramp_case,
    "hull": hull_case,
    "pod": pod_case,
    "prop": prop_case,
    "static": static_case,
    "size": size_case,
    "diesel": diesel_case,
    "cabin": cabin_case,
    "cell": cell_case,
    "life": life_case,
    "pack": pack_case,
    "fleet": fleet_case,
}


@cache
def results_of(case):
    family, name = case.split("-", 1)
    return FAMILIES[family](name)


def compute(case, quantity):
    return np.ravel(results_of(case)[quantity])[0]
