"""The mean crossing of a sized yacht: how it goes, and what the battery makes of it."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, pick, slack
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.propulsion.propeller import Propeller
from evaluators.sailing.balance import Propellers, sail_route
from evaluators.sailing.outputs import SailingOutputs
from evaluators.sailing.turbine import Turbine, generator_length_m
from evaluators.sailing.walk import battery_walk
from evaluators.vessel import Settled

MOST_SPELLS = 1000
_NOTABLE_SHARE = 0.1  # of the time, outside a model's range
_NEVER = 1e-9


@dataclass(frozen=True)
class Crossing:
    """Means over all crossings. Energies are on the DC bus."""

    findings: Findings
    hours: Array
    motoring_hours: Array
    unserved_kwh: Array
    discharged_kwh: Array
    arrival_deficit_kwh: Array


def cross(inputs: Inputs, ship: Settled, count: int) -> Crossing:
    """Sail the route, and walk the battery through it. It is full at departure."""
    sailing, shafts, hotel_kw = inputs.sailing, inputs.propulsor.count, inputs.service.hotel_kw
    propeller, store, sized = ship.vessel.propulsor, ship.vessel.plant.battery, ship.sized
    assert isinstance(propeller, Propeller) and store is not None  # rules of this stage
    propellers = Propellers(
        turbine=Turbine.of(sailing, propeller.screw.pitch_ratio),
        disc_m2=shafts * (np.pi / 4) * propeller.screw.diameter_m**2,
        wake_fraction=propeller.behind.wake_fraction,
        rating_kw=shafts * sized.drive.motor_kw,
    )
    mass_t = pick(sailing.mass_slows, ship.mass_t, inputs.hull.design_displacement_t)
    modes = sail_route(inputs, mass_t, propellers, count)
    hours = given_or(sailing.crossing_hours, inputs.service.distance_nm / modes.mean_speed_kn)
    motoring_share = np.maximum(1 - modes.free_share - modes.generating_share, 0)

    generated_kw = modes.generated_kw * sailing.generating_efficiency
    surplus_kw = np.minimum(
        generated_kw - hotel_kw, store.item.charge_rate_c * sized.plant.battery_kwh
    )
    gain_kw = np.minimum(surplus_kw, surplus_kw * store.item.round_trip_efficiency)
    spells = hours / sailing.spell_hours
    walk = battery_walk(
        free_share=modes.free_share,
        generating_share=modes.generating_share,
        drain_kwh=hotel_kw * sailing.spell_hours,
        gain_kwh=gain_kw * sailing.spell_hours,
        usable_kwh=sized.plant.battery_kwh * store.usable_share,
        spells=np.minimum(spells, MOST_SPELLS),
    )
    drawn_kw = modes.free_share * hotel_kw + modes.generating_share * np.maximum(-gain_kw, 0)

    generates = modes.generating_share > _NEVER
    peak_kw = modes.peak_kw / shafts
    outputs = SailingOutputs(
        crossing_success_pct=100 * np.round(walk.success, 12),
        empty_battery_hours=walk.empty_spells * sailing.spell_hours,
        unserved_kwh=walk.unserved_kwh,
        mean_speed_kn=modes.mean_speed_kn,
        motoring_pct=100 * motoring_share,
        free_sailing_pct=100 * modes.free_share,
        generating_pct=100 * modes.generating_share,
        generated_kw=pick(generates, generated_kw, 0.0),
        speed_loss_kn=pick(generates, modes.speed_loss_kn, 0.0),
        turbine_peak_kw=peak_kw,
        generator_length_m=generator_length_m(peak_kw),
        tank_kwh=sized.plant.fuel_kwh,
    )
    flags = {
        "stand_in_hull": np.bool_(sailing.polar is None),
        "turbine_diameter": generates,
        "delft": modes.surfing_share > _NOTABLE_SHARE,
        "polar": modes.beyond_polar_share > _NOTABLE_SHARE,
    }
    return Crossing(
        findings=Findings((outputs,), {"crossing_length": slack(MOST_SPELLS, spells)}, flags),
        hours=hours,
        motoring_hours=motoring_share * hours,
        unserved_kwh=walk.unserved_kwh,
        discharged_kwh=np.maximum(drawn_kw * hours - walk.unserved_kwh, 0),
        arrival_deficit_kwh=walk.arrival_deficit_kwh,
    )
