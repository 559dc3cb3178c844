"""The general models for fast craft, against tank tests, simulations and data sheets."""

import csv
import re

import numpy as np

from evaluators.constants import M_S_PER_KNOT, RAD_S_PER_RPM
from evaluators.hull.hydrofoils import Foils, foil_drag_n, foil_mass_t, size_foils
from evaluators.hull.planing import savitsky, wetted_length_ratio
from evaluators.hull.slender import southampton_series, wetted_area_m2
from evaluators.propulsion.machines import gearbox_mass_kg, motor_mass_kg
from optimizer import load_study
from tests.published import REFERENCE

TITLE = "Hydrofoils, slender and planing hulls, motors and gearboxes (various sources)"
NOT_REPRODUCED = ("No published figure tests the take-off hump or the waterjet model.",)


def southampton_rows():
    with (REFERENCE / "southampton_series_ct.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def model_ct_x1000(*, length_m, slenderness, froude, viscosity, arrangement):
    series = southampton_series(
        froude=np.float64(froude),
        reynolds=froude * np.sqrt(9.81 * length_m) * length_m / viscosity,
        hulls=1 if arrangement == "mono" else 2,
        spacing_ratio=np.float64(0 if arrangement == "mono" else int(arrangement[2:]) / 10),
    )
    return 1000 * series.total_coefficient(slenderness)


def tank_model(case, quantity):
    parts = case.split("-")
    if parts[0] == "athena":
        length_m, slenderness, ratio, viscosity, arrangement = 5.69, 7.88, 4.14, 0.931e-6, "mono"
    else:
        row = next(row for row in southampton_rows() if row["model"] == parts[1])
        length_m, viscosity, arrangement = 1.6, 1.14e-6, parts[-2]
        slenderness, ratio = float(row["slenderness"]), float(row["B_over_T"])
    if quantity == "wetted_area":
        volume_m3 = (length_m / slenderness) ** 3
        return wetted_area_m2(length_m=length_m, volume_m3=volume_m3, beam_draught_ratio=ratio)
    return model_ct_x1000(
        length_m=length_m,
        slenderness=slenderness,
        froude=float(parts[-1].removeprefix("fn")),
        viscosity=viscosity,
        arrangement=arrangement,
    )


def foil_case(kind, speed_m_s, mass_t, quantity):
    if quantity == "foil_mass":
        return foil_mass_t(mass_t=mass_t, mass_factor=0.5)
    if kind == "foil":
        foils = Foils(9, 0.8, 1.6, 16, 0.15, 0, (0.15, 0.24), roughness=0, junction_factor=0)
    else:
        foils = size_foils(
            mass_t=mass_t,
            top_speed_m_s=speed_m_s,
            takeoff_m_s=0.7 * speed_m_s,
            max_span_m=np.inf,
            gap_m=3.3 * np.cbrt(mass_t / 1.025),
        ).foils
    drag_n = foil_drag_n(foils, speed_m_s=speed_m_s, lift_n=9810 * mass_t, depth_m=foils.depth_m)
    return drag_n / (9810 if kind == "foil" else 1000)


def planing_case(mass_t, beam_m, lcg_m, deadrise_deg, speed_kn, quantity):
    speed_m_s = speed_kn * M_S_PER_KNOT
    ratio = wetted_length_ratio(speed_m_s=speed_m_s, chine_beam_m=beam_m, lcg_m=lcg_m)
    point = savitsky(
        mass_t=mass_t,
        speed_m_s=speed_m_s,
        chine_beam_m=beam_m,
        deadrise_deg=deadrise_deg,
        length_ratio=ratio,
        allowance=0,
    )
    found = {"trim": point.trim_deg, "resistance": point.resistance_n / 1000}
    return ratio if quantity == "wetted_length_ratio" else found[quantity]


def compute(case, quantity):
    if case.startswith("planing-"):
        return planing_case(*map(float, re.findall(r"[\d.]+", case)), quantity)
    if found := re.fullmatch(r"(foil|sized)-(\d+)kn-([\d.]+)t", case):
        return foil_case(found[1], int(found[2]) * M_S_PER_KNOT, float(found[3]), quantity)
    if case == "motor-330kw-2600rpm":
        light = load_study("fast-ferry").baseline_inputs.catalogue.motor.item("axial-flux")
        return motor_mass_kg(
            rated_torque_nm=330e3 / (2600 * RAD_S_PER_RPM),
            rating_kw=330,
            mass_factor=light.mass_factor,
            w_per_kg=light.w_per_kg,
        )
    if case == "gear-982kw-1800rpm-i4.96":
        return gearbox_mass_kg(output_torque_nm=982e3 * 4.96 / (1800 * RAD_S_PER_RPM), ratio=4.96)
    return tank_model(case, quantity)
