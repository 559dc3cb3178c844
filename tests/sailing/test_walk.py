import numpy as np
import pytest

from evaluators.sailing.walk import battery_walk

NAMES = ("free_share", "generating_share", "drain_kwh", "gain_kwh", "usable_kwh", "spells")
CASES = {
    "the thesis's example, where steps land exactly on empty": (0.5, 0.2, 45, 45, 700, 100),
    "31 m yacht": (0.516, 0.127, 45.45, 12.3, 2500, 105),
    "51 m yacht": (0.408, 0.0645, 78.63, 151.17, 1800, 87),
    "turbine weaker than the hotel": (0.4, 0.3, 45, -20.3, 1000, 60),
    "one spell fills the battery": (0.3, 0.6, 30, 170, 100, 40),
    "one spell empties it": (0.1, 0.3, 60, 7, 25, 12),
    "never motors": (0.45, 0.55, 10, 9, 60, 150),
}


def walk(*numbers):
    return battery_walk(**dict(zip(NAMES, numbers, strict=True)))


def simulate(free, generating, drain, gain, usable, spells, trips=60_000):
    rng = np.random.default_rng(7)
    charge = np.full(trips, float(usable))
    empty, unserved = np.zeros(trips), np.zeros(trips)
    for _ in range(spells):
        draw = rng.random(trips)
        charge += np.where(draw < free, -drain, np.where(draw < free + generating, gain, 0))
        unserved += np.maximum(-charge, 0)
        charge = np.clip(charge, 0, usable)
        empty += charge == 0
    return empty == 0, empty, unserved, usable - charge


@pytest.mark.parametrize("case", CASES)
def test_a_seeded_simulation_agrees_within_four_standard_errors(case):
    for exact, samples in zip(
        vars(walk(*CASES[case])).values(), simulate(*CASES[case]), strict=True
    ):
        error = samples.std() / np.sqrt(len(samples))
        assert exact[0] == pytest.approx(samples.mean(), abs=4 * error + 1e-4)


def test_two_spells_by_hand():
    # From 15 kWh only two drains of 10 empty it, leaving 5 unserved. The other pairs end 10 below
    # full (drain and motoring either way round, gain then drain), or 6 (drain then gain).
    result = walk(0.5, 0.2, 10, 4, 15, 2)
    assert result.success == pytest.approx(0.75)
    assert result.empty_spells == pytest.approx(0.25)
    assert result.unserved_kwh == pytest.approx(0.25 * 5)
    assert result.arrival_deficit_kwh == pytest.approx(0.25 * 15 + (0.3 + 0.1) * 10 + 0.1 * 6)


def test_a_partial_spell_lies_between_the_whole_ones():
    unserved = walk(0.5, 0.2, 45, 30, 300, np.array([50, 50.25, 51])).unserved_kwh
    assert unserved[1] == pytest.approx(0.75 * unserved[0] + 0.25 * unserved[2])


@pytest.mark.parametrize(
    ("numbers", "success", "unserved_kwh"),
    [
        ((0, 0, 45, -45, 100, 100), 1, 0),
        ((0.5, 0.2, 0, 30, 0, 100), 1, 0),
        ((1, 0, 10, -10, 100, 10), 0, 0),
        ((1, 0, 10, -10, 100, 13), 0, 30),
        ((0.5, 0.5, 10, 20, 0, 100), 0, 500),
    ],
    ids=["always motors", "no load", "just empty", "never generates", "no battery"],
)
def test_limits(numbers, success, unserved_kwh):
    result = walk(*numbers)
    assert result.success == pytest.approx(success, abs=1e-9)
    assert result.unserved_kwh == pytest.approx(unserved_kwh, abs=1e-6)


def test_a_walk_is_the_same_alone_as_among_others():
    together = walk(*np.array([*CASES.values(), [np.nan] * 6]).T)
    for row, numbers in enumerate(CASES.values()):
        for name, alone in vars(walk(*numbers)).items():
            assert getattr(together, name)[row] == pytest.approx(alone[0], rel=1e-10, abs=1e-10)
    assert np.isnan(together.success[-1])
