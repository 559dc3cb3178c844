"""Expected values were computed apart from this code, from the equations of the sources."""

import numpy as np
import pytest

from evaluators.constants import M_S_PER_KNOT
from evaluators.hull.foil_waves import lift_drag_factor, tandem_factor
from tests.helpers import design
from tests.published.fast_craft_and_drives import model_ct_x1000, southampton_rows


def bare(mass_t, **overrides):
    """A vessel of exactly this mass, in calm water."""
    weightless = {
        "drive__kg_per_kw": 0,
        "catalogue__converter__diesel-high-speed__kg_per_kw": 0,
        "catalogue__fuel__diesel__tank_kg_per_kwh": 0,
    }
    foil_share = 0.02 + 0.031 * (mass_t / 100) ** 0.5 if overrides.get("hull__hydrofoils") else 0
    return design(
        **weightless,
        **overrides,
        service__hotel_kw=0,
        service__passengers=0,
        service__sea_margin=0,
        hull__appendage_share=0,
        hull__platform_t=mass_t * (1 - foil_share),
    )


def test_series_matches_all_tank_points():
    errors = [
        model_ct_x1000(
            length_m=1.6,
            slenderness=float(row["slenderness"]),
            froude=float(row["Fn"]),
            viscosity=1.14e-6,
            arrangement=name,
        )
        / float(row[f"ct_{name}"])
        - 1
        for row in southampton_rows()
        for name in ("mono", "sl02", "sl03", "sl04", "sl05")
        if row[f"ct_{name}"]
    ]
    assert len(errors) == 836
    assert np.sqrt(np.mean(np.square(errors))) < 0.029


@pytest.mark.parametrize(
    ("hulls", "speed_kn", "expected_kn"),
    [
        (1, 10, 9.12),
        (1, 16, 45.17),
        (1, 34, 86.90),
        (2, 10, 13.05),
        (2, 25, 66.15),
        (2, 34, 100.14),
    ],
)
def test_full_scale_slender_hull(hulls, speed_kn, expected_kn):
    result = bare(
        90,
        hull__hulls=hulls,
        hull__length_m=28,
        hull__hull_spacing_m=7,
        hull__beam_draught_ratio=2,
        hull__frontal_area_m2=0,
        service__speed_kn=speed_kn,
    )
    assert result["resistance_n"] / 1000 == pytest.approx(expected_kn, rel=1e-3)


@pytest.mark.parametrize(
    (
        "mass_t",
        "speed_kn",
        "length_m",
        "span_m",
        "area_m2",
        "chord_m",
        "takeoff_kn",
        "drag_kn",
        "hump_kn",
    ),
    [
        (5, 16, 9, 3.5, 6, 0.515, 11.20, 4.204, 5.16),
        (60, 28, 24, 8, 32, 0.883, 19.60, 40.356, 49.15),
        (300, 45, 45, 13, 85, 1.840, 23.81, 221.76, 251.9),
    ],
)
def test_sized_foils_and_hump(
    mass_t, speed_kn, length_m, span_m, area_m2, chord_m, takeoff_kn, drag_kn, hump_kn
):
    result = bare(
        mass_t,
        hull__hydrofoils=True,
        hull__length_m=length_m,
        hull__beam_m=span_m,
        hull__hull_spacing_m=length_m / 4,
        hull__frontal_area_m2=area_m2,
        service__speed_kn=speed_kn,
    )
    found = result[["foil_chord_m", "takeoff_speed_kn", "resistance_n", "hump_resistance_n"]]
    expected = [chord_m, takeoff_kn, 1000 * drag_kn, 1000 * hump_kn]
    assert list(found) == pytest.approx(expected, rel=2e-3)


def test_wave_integral():
    gaps_m = np.array([0, 16])
    wave_number = 9.81 / (30 * M_S_PER_KNOT) ** 2
    factors = lift_drag_factor(wave_number=wave_number, span_m=9, depth_m=1.6, gap_m=gaps_m)
    assert factors == pytest.approx([1.4752, 0.6794], abs=1e-4)


def test_tabulated_wave_integral_is_within_a_fifth_of_a_percent():
    rng = np.random.default_rng(1)
    depth_m = rng.uniform(0.4, 4, 50_000)
    foil = {
        "wave_number": 9.81 / rng.uniform(2.5, 24, depth_m.size) ** 2,
        "span_m": depth_m * rng.uniform(1.5, 18, depth_m.size),
        "depth_m": depth_m,
    }
    gap_m = depth_m * rng.uniform(3, 20, depth_m.size)
    exact = lift_drag_factor(**foil, gap_m=0) + np.maximum(lift_drag_factor(**foil, gap_m=gap_m), 0)
    assert np.abs(tandem_factor(**foil, gap_m=gap_m) / (exact / 2) - 1).max() < 0.002


def test_lighter_material_lightens_the_structure_only():
    saved_t = (
        design()["mass.platform_t"] - design(hull__material="carbon-composite")["mass.platform_t"]
    )
    assert saved_t == pytest.approx((112.7 - 200 * 0.09) * 0.5 * 0.35)
