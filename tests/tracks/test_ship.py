"""Weather, loads and logged power, and the way from a profile into a study."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from evaluators.hull import speed_penalties as models
from evaluators.service import states
from optimizer import InputError, evaluate, load_study, optimize, profile
from problems.notes import study_notes
from tests.helpers import written
from tests.tracks.generated import KNOT, Ferry, laid_out, record, write

pytestmark = pytest.mark.filterwarnings("ignore::problems.errors.InputWarning")
SAMPLES = Path(__file__).parents[3] / "shared" / "samples"
needs_samples = pytest.mark.skipif(not SAMPLES.is_dir(), reason="the real samples are absent")
TRUTH = Ferry(cruise_spread=0.04).sail(seed=1)
REPORTS = record(TRUTH)
SERVICE = '[service]\nprofile = "service.toml"\n'
HULL = "[hull]\nlength_m = 54\nbeam_m = 15\ndraught_m = 2.9\n"
CUBIC = {
    "hull.model": "reference-power",
    "hull.installed_power_kw": 2000,
    "hull.design_speed_kn": 12,
    "hull.design_load": 0.45,
    "hull.length_m": 60,
    "hull.beam_m": 13,
    "hull.draught_m": 2.8,
    "hull.displacement_t": 1025,
}


@pytest.fixture(scope="module")
def track(tmp_path_factory):
    return write(REPORTS, tmp_path_factory.mktemp("track") / "track.csv")


def study_of(found, folder, text=SERVICE + HULL):
    (folder / "service.toml").write_text(found.toml(), encoding="utf-8")
    return load_study(written(folder, text))


def test_penalties_match_a_hand_calculation():
    """Frisia III at 10 kn in 5 m of water, into Beaufort 4 and 7 m/s of wind."""
    length, beam, draught, speed = 74.4, 13.4, 1.5, 10 * KNOT
    volume = 0.6 * length * beam * draught
    wind_n = models.blendermann_added_n(
        speed_m_s=speed,
        wind_m_s=7,
        angle_deg=0,
        frontal_area_m2=8 * beam,
        lateral_area_m2=7 * length,
    )
    wetted = 1.025 * (volume / draught + 1.7 * length * draught)
    fouling_n = models.fouling_added_n(speed_m_s=speed, length_m=length, wetted_area_m2=wetted)
    assert [
        models.townsin_kwon_penalty(beaufort=4, angle_deg=0, volume_m3=volume),
        models.resistance_penalty(added_n=wind_n, calm_n=87_200),
        models.lackenby_penalty(speed_m_s=speed, depth_m=5, midship_area_m2=0.95 * beam * draught),
        models.resistance_penalty(added_n=fouling_n, calm_n=87_200),
    ] == approx([0.0680, 0.0203, 0.1129, 0.0198], abs=1e-4)
    assert states.auxiliary_kw(
        installed_power_kw=1292, comfort="medium", state=states.CRUISING
    ) == approx(136.5, abs=0.05)


def test_the_ship_as_it_is_takes_the_energy_of_its_power_curve(track):
    known = {"service.sea_margin": 0, "service.hotel_kw": 80}
    found = profile(track, overrides={**CUBIC, **known})
    summary = found.summary
    assert summary["propulsion_kwh"] == approx(
        TRUTH.energy(lambda kn: 900 * (kn / 12) ** 3), rel=0.02
    )
    assert summary["hotel_kwh"] == approx(80 * 48, rel=1e-3)
    assert 180 < 1000 * summary["fuel_kg"] / summary["energy_kwh"] < 260  # g/kWh of a diesel
    assert summary["co2_kg"] / summary["fuel_kg"] == approx(3.2, abs=0.05)
    assert found.days["fuel_kg"].sum() == approx(summary["fuel_kg"])


def test_the_engine_on_the_blocks_meets_the_sum_over_the_points(track, tmp_path):
    """A hull whose power is no cube: every step of one trip as a block, against the few."""
    one_trip = write(
        record(Ferry(days=1, trips_per_day=1).sail(), noise_kn=0.6), tmp_path / "a.csv"
    )
    found = profile(one_trip)
    study = study_of(
        found, tmp_path, SERVICE + HULL + "[propulsor]\npitch_ratio = 0.9\ndiameter_m = 1.9"
    )
    points = found.points[found.points["distance_nm"] > 0]
    every = [{"speed_kn": p.speed_kn, "minutes": 60 * p.hours} for p in points.itertuples()]
    held = {"plant.power_kw": 2500}
    few, all_ = (
        evaluate(study.with_overrides(keys))["trip_energy_kwh"][0]
        for keys in (held, {**held, "service.blocks": every})
    )
    assert few == approx(all_, rel=0.01)


def test_comfort_sets_the_load_by_state(track):
    found = profile(track, overrides=CUBIC, comfort="Low")
    by_state = found.points.groupby("state", observed=True)["hotel_kw"].mean()
    assert by_state[["berth", "manoeuvring", "slow_cruising"]].tolist() == approx(
        [556 * 0.46, 556 * 0.67, 556 * 0.55]
    )
    assert found.service["port_hotel_kw"] == approx(556 * 0.46, rel=1e-3)


def test_weather_in_the_track_or_in_a_table_of_its_own(track, tmp_path):
    weather = {"Wave height (m)": 1.0, "Wave direction": 60, "Depth (ft)": 30}
    laid_out(REPORTS, "plain").assign(**weather).to_csv(tmp_path / "both.csv")
    hours = pd.date_range("2023-03-14", periods=49, freq="h")
    pd.DataFrame({"time": hours, **weather}).to_csv(tmp_path / "weather.csv")
    within = profile(tmp_path / "both.csv", overrides=CUBIC)
    joined = profile(track, overrides=CUBIC, weather=tmp_path / "weather.csv")
    assert within.service == joined.service
    # Beaufort 4 on 1000 m3: 6.52 % into the sea, and nothing with it astern.
    assert joined.summary["speed_penalties"]["waves"] == approx(0.0652 / 2, rel=0.01)
    energies = joined.trips["propulsion_kwh"]
    assert energies[::2].sum() > 1.05 * energies[1::2].sum()
    assert joined.service["sea_margin"] == approx(0.05)
    pd.DataFrame({"time": hours.shift(999), **weather}).to_csv(tmp_path / "weather.csv")
    with pytest.raises(InputError, match="no weather for the time of the track"):
        profile(track, overrides=CUBIC, weather=tmp_path / "weather.csv")


def test_a_storm_asks_for_no_more_than_the_installed_power(tmp_path):
    storm = {"wave_height_m": 5, "u10": -15, "v10": -10}
    laid_out(REPORTS, "plain").assign(**storm).to_csv(tmp_path / "storm.csv")
    with pytest.warns(UserWarning, match="more than the installed power"):
        found = profile(tmp_path / "storm.csv", overrides=CUBIC)
    assert found.points["propulsion_kw"].max() == approx(2000, rel=0.02)


def test_logged_power_calibrates_the_hull(tmp_path):
    found = profile(write(REPORTS, tmp_path / "log.csv", "log"))
    true_kwh = TRUTH.energy(lambda kn: 900 * (kn / 12) ** 3)
    assert found.summary["propulsion_kwh"] == approx(true_kwh, rel=0.005)
    known_kn, known_kw = found.hull["known_speed_kn"], found.hull["known_power_kw"]
    assert known_kw == approx(900 * (known_kn / 12) ** 3, rel=0.005)
    design = evaluate(study_of(found, tmp_path)).iloc[0]
    hotel_kwh = 80 * (TRUTH.hours_under_way / 12 + 20 / 60)
    assert design["trip_energy_kwh"] == approx(true_kwh / 12 + hotel_kwh, rel=0.03)


def test_like_named_power_columns_add_up(tmp_path):
    halves = {f"Motor {side} [kW]": REPORTS["power_kw"] / 2 for side in ("port", "stbd")}
    laid_out(REPORTS, "plain").assign(**halves, **{"Bow thruster [kW]": 5}).to_csv(
        tmp_path / "a.csv"
    )
    summary = profile(tmp_path / "a.csv").summary
    assert summary["propulsion_kwh"] == approx(2 * summary["logged_kwh"]["motor port"])


def test_a_profile_and_a_hull_make_a_study_named_or_pasted(track, tmp_path):
    found = profile(track)
    study = study_of(found, tmp_path)
    named = evaluate(study)
    assert named["feasible"][0] and named["ships"][0] == 1
    pd.testing.assert_frame_equal(
        named, evaluate(load_study(written(tmp_path, found.toml() + HULL)))
    )
    assert "service.speed_factor" in study.vary


def test_a_speed_beside_a_profile_is_not_ignored_in_silence(track, tmp_path):
    found = profile(track)
    study = study_of(found, tmp_path, SERVICE + "speed_kn = 9\n" + HULL)
    assert "service.speed_factor" in " ".join(study_notes(study, searching=False))
    with pytest.raises(InputError, match=r"vary.service.speed_kn.*service.speed_factor"):
        study_of(found, tmp_path, SERVICE + HULL + "[vary]\nservice.speed_kn = [9, 10]")


def test_the_command_writes_the_file_that_its_own_study_names(wakefront, track, tmp_path):
    written(tmp_path, SERVICE + HULL)
    options = ("--study", "study.toml", "--daily", "days.csv", "--json")
    result = json.loads(wakefront("profile", track, "--out", "service.toml", *options).stdout)
    assert (result["trips"], round(result["distance_nm"])) == (12, 96)
    assert pd.read_csv(tmp_path / "days.csv")["co2_kg"].sum() == approx(result["co2_kg"])
    assert (tmp_path / "service.png").read_bytes().startswith(b"\x89PNG")
    assert load_study(tmp_path / "study.toml").value("service.trips_per_day") == approx(6)
    assert (
        "holds something else"
        in wakefront("profile", track, "--out", "study.toml", status=2).stderr
    )


@needs_samples
def test_the_danish_crossing_goes_to_a_front(tmp_path):
    found = profile(SAMPLES / "ais_dma_ferry_crossing.csv")
    assert found.summary["trips"] == 1
    assert found.summary["distance_nm"] == approx(15.1, abs=0.1)
    assert found.summary["cruise_speed_kn"] == approx(11, abs=0.3)
    study = study_of(found, tmp_path).with_overrides({"search.evaluations": 2000})
    assert len(optimize(study, seed=1).front) >= 5


@needs_samples
def test_the_other_samples():
    log = profile(SAMPLES / "log_ferry_tycho_brahe.csv").summary
    assert round(log["propulsion_kwh"]) == 186
    out_and_back = profile(SAMPLES / "ais_marinecadastre_ny_ferries.csv", mmsi=367000190)
    assert (out_and_back.summary["trips"], len(out_and_back.ports)) == (2, 2)
    shuttle = profile(SAMPLES / "ais_positions_ferry_shuttle.csv").trips
    assert np.ptp(shuttle["distance_nm"][1:-1]) < 0.1  # no call is missed between the long runs
    assert profile(SAMPLES / "track_sailboat.gpx").summary["distance_nm"] == approx(16.3, rel=0.03)
    for name in ("kystverket", "dma_2018_snapshot", "marinecadastre_snapshot"):
        with pytest.raises(InputError, match="holds no voyage"):
            profile(SAMPLES / f"ais_{name}.csv")
