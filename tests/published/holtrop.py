"""The worked examples of Holtrop and Mennen (1982) and Holtrop (1984).

The engine has the 1984 regression. The formulas that it replaced are written out here.
"""

import tempfile
from functools import cache
from pathlib import Path

import numpy as np

from evaluators.constants import M_S_PER_KNOT
from evaluators.hull import holtrop
from evaluators.propulsion.cavitation import keller_area_ratio
from evaluators.propulsion.interaction import Screw, single_screw
from evaluators.propulsion.open_water import wageningen_b
from optimizer import evaluate, load_study
from tests.helpers import written

TITLE = "Displacement hulls (Holtrop and Mennen 1982, Holtrop 1984)"
NOT_REPRODUCED = (
    "The 1982 correction of the propeller to full scale; the B-series' own is offered instead.",
)
CALM = """\
format = 1
[service]
distance_nm = 100
speed_kn = {speed_kn}
trips_per_day = 1
sea_margin = 0
[hull]
model = "holtrop"
frontal_area_m2 = 0
water_viscosity_m2_s = 1.1883e-6
appendage_area_m2 = 50
"""
SHIPS = {
    "1982": """\
length_m = 205
beam_m = 32
draught_m = 10
displacement_t = 38437.5
lcb_pct = -0.75
midship_coefficient = 0.98
waterplane_coefficient = 0.75
bulb_area_m2 = 20
bulb_height_m = 4
transom_area_m2 = 16
appendage_form_factor = 1.5
stern_shape = 10
[propulsor]
count = 1
diameter_m = 8
pitch_ratio = 1.037
area_ratio = 0.7393
""",
    "1984": """\
length_m = 50
beam_m = 12
draught_m = 3.2
trim_m = 0.2
displacement_t = 922.5
lcb_pct = -4.5
midship_coefficient = 0.78
waterplane_coefficient = 0.8
transom_area_m2 = 10
appendage_form_factor = 3
entrance_angle_deg = 25
[propulsor]
count = 2
diameter_m = 3.21
pitch_ratio = 1.136
area_ratio = 0.76
""",
}


@cache
def study(ship, speed_kn):
    with tempfile.TemporaryDirectory() as folder:
        return load_study(written(Path(folder), CALM.format(speed_kn=speed_kn) + SHIPS[ship]))


@cache
def results(ship, speed_kn):
    inputs = study(ship, speed_kn).baseline_inputs.hull
    curve = holtrop.HoltropCurve.at(inputs, speed_kn * M_S_PER_KNOT)
    hull = holtrop.particulars(inputs, curve.form, inputs.displacement_t)
    parts, terms = curve.parts(inputs.displacement_t), holtrop.wave_terms(hull, curve.entrance_deg)
    row = evaluate(study(ship, speed_kn)).iloc[0]
    found = {name: force_n / 1000 for name, force_n in vars(parts).items()}
    found["c17"], found["m3"] = holtrop.fast_wave_terms(hull)
    found |= {
        "length_of_run": hull.run_m,
        "wetted_area": row["wetted_area_m2"],
        "entrance_angle": curve.entrance_deg,
        "c1": terms.c1,
        "c2": holtrop.bulb_factor(hull),
        "m1": terms.m1,
        "lambda": terms.wavelength,
        "form_factor": holtrop.form_factor(hull),
        "friction": parts.viscous / holtrop.form_factor(hull) / 1000,
        "resistance": row["resistance_n"] / 1000,
        "wake": row["wake_fraction"],
        "thrust_deduction": row["thrust_deduction"],
        "rotative_efficiency": row["propulsive_efficiency"]
        / row["open_water_efficiency"]
        * (1 - row["wake_fraction"])
        / (1 - row["thrust_deduction"]),
    }
    return found | as_in_1982(hull, curve, terms, found) if ship == "1982" else found


def as_in_1982(hull, curve, terms, found):
    length, beam, draught, cp = hull.length_m, hull.beam_m, hull.draught_m, hull.prismatic
    stern, diameter, froude = hull.stern_shape, 8, curve.froude
    c12 = 0.479948 + 48.2 * (draught / length - 0.02) ** 2.078
    form = (1 + 0.003 * stern) * (
        0.93
        + c12
        * (beam / hull.run_m) ** 0.92497
        * (0.95 - cp) ** -0.521448
        * (1 - cp + 0.0225 * hull.lcb_pct) ** 0.6906
    )
    humps = terms.c15 * cp**2 * np.exp(-0.1 / froude**2) * np.cos(terms.wavelength / froude**2)
    weight_kn = hull.volume_m3 * 1.025 * 9.81
    waves = terms.c1 * terms.weight_share * weight_kn * np.exp(terms.m1 * froude**-0.9 + humps)
    viscous_kn = form * found["friction"] + found["appendages"] + found["correlation"]
    resistance = viscous_kn + waves + found["bulb"] + found["transom"]

    cv = 1000 * viscous_kn / (curve.pressure_pa * (found["wetted_area"] + 50))
    fineness = 1 - (1.45 * cp - 0.315 - 0.0225 * hull.lcb_pct)
    c9, c11 = beam * found["wetted_area"] / (length * diameter * draught), draught / diameter
    wake = (
        c9 * cv * length / draught * (0.0661875 + 1.21756 * c11 * cv / fineness)
        + 0.24558 * np.sqrt(beam / (length * fineness))
        - 0.09726 / (0.95 - cp)
        + 0.11434 / (0.95 - hull.block)
        + stern * (0.75 * cv + 0.002)
    )
    deduction = (
        0.001979 * length / (beam * fineness)
        + 1.0585 * beam / length
        - 0.00524
        - 0.1418 * diameter**2 / (beam * draught)
        + 0.0015 * stern
    )
    thrust_n, inflow_m_s = 1000 * resistance / (1 - deduction), curve.speed_m_s * (1 - wake)
    area_ratio = keller_area_ratio(
        thrust_n=thrust_n,
        diameter_m=diameter,
        blades=4,
        pressure_pa=99_047 + 1025 * 9.81 * 5.8,
        allowance=0.2,
    )
    screw = Screw(diameter, 1.037, area_ratio)  # the P/D that gives the printed KT at its J
    curves = wageningen_b(pitch_ratio=screw.pitch_ratio, area_ratio=area_ratio, blades=4)
    j = curves.advance_ratio(thrust_n / (1025 * (diameter * inflow_m_s) ** 2))
    efficiency = j * curves.kt(j) / (2 * np.pi * curves.kq(j))
    rotative = single_screw(hull, screw, found["wetted_area"], cv).rotative_efficiency
    return {
        "form_factor": form,
        "waves": waves,
        "resistance": resistance,
        "wake": wake,
        "thrust_deduction": deduction,
        "thrust": thrust_n / 1000,
        "area_ratio": area_ratio,
        "rotative_efficiency": rotative,
        "open_water_efficiency": efficiency,
        "shaft_power": thrust_n * inflow_m_s / (1000 * efficiency * rotative * 0.99),
    }


def compute(case, quantity):
    ship, _, speed = case.partition("-")
    return results(ship, int(speed.removesuffix("kn") or 25))[quantity]
