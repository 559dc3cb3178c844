"""Speed in each wind, and from it the shares of motoring, free sailing and generating.

Arrays run over (boat speeds, wind edges, wind angles, designs), or the last few of these.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace

import numpy as np

from evaluators.arrays import SHARED, TINY, UNLIMITED, Array, given_or, take
from evaluators.constants import GRAVITY_M_S2, M_S_PER_KNOT
from evaluators.grids import locate
from evaluators.inputs import Inputs
from evaluators.sailing import sails
from evaluators.sailing.delft import TOP_FROUDE, DelftCurve, YachtForm
from evaluators.sailing.inputs import SailingInputs
from evaluators.sailing.turbine import Turbine, disc_drag_n, turbine_power_w
from evaluators.sailing.wind import Wind, route_wind

# Forces are linear between these Froude numbers, which include the Delft series' own.
FROUDES = np.array([0.03, 0.1, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3, 0.35, 0.4, TOP_FROUDE])
_SURFING_FROUDES = (0.5, 0.6, 0.8, 1.2, 2.0)  # only a polar takes a yacht there
_CHUNK_CELLS = 300_000  # speeds times wind cells times designs that fit the processor's cache


@dataclass(frozen=True)
class Propellers:
    """What the sized ship brings to the balance."""

    turbine: Turbine
    disc_m2: Array  # of all of them
    wake_fraction: Array
    rating_kw: Array  # of all their motors


@dataclass(frozen=True)
class Modes:
    """A route reduced to three ways of going. Powers are at the hubs of all turbines."""

    free_share: Array
    generating_share: Array
    mean_speed_kn: Array
    generated_kw: Array  # the mean while generating
    speed_loss_kn: Array  # likewise
    peak_kw: Array  # whatever the motors' rating
    surfing_share: Array  # of the time, beyond the Delft series' top speed
    beyond_polar_share: Array


@dataclass(frozen=True)
class _Yacht:
    """All that the balance needs, so that it can be cut into chunks of designs."""

    froudes: Array = field(metadata=SHARED)
    sailing: SailingInputs
    propellers: Propellers
    speed_m_s: Array  # (boat speeds, designs), like the next three
    hull_n: Array
    polar_n: Array  # of the yacht that the polar describes
    leeway_per_n2: Array
    mast_height_m: Array
    density_kg_m3: Array
    transit_m_s: Array
    pressures_pa: tuple[Array, Array] | None = None  # where all designs share them


def sail_route(inputs: Inputs, mass_t: Array, propellers: Propellers, count: int) -> Modes:
    """Balance drive and drag in every wind of the route (van der Plas 2023)."""
    hull, sailing = inputs.hull, inputs.sailing
    froudes = FROUDES if sailing.polar is None else np.append(FROUDES, _SURFING_FROUDES)
    speed_m_s = froudes[:, None] * np.sqrt(GRAVITY_M_S2 * hull.length_m)
    curve, density = DelftCurve.at(hull, speed_m_s), hull.water_density_kg_m3
    calm = hull.resistance_factor * (1 + given_or(hull.appendage_share, 0.0))
    polar_n: Array = 0.0
    if sailing.polar is not None:
        polar_n = calm * curve.resistance_n(hull.design_displacement_t) + disc_drag_n(
            drag_coefficient=sailing.feathered_drag,
            inflow_m_s=speed_m_s * (1 - propellers.wake_fraction),
            disc_m2=given_or(sailing.polar_disc_area_m2, propellers.disc_m2),
            density_kg_m3=density,
        )
    hull_n = calm * (1 + inputs.service.sea_margin) * curve.resistance_n(mass_t)
    yacht = _Yacht(
        froudes=froudes,
        sailing=sailing,
        propellers=propellers,
        speed_m_s=speed_m_s,
        hull_n=np.broadcast_to(hull_n, (len(froudes), count)),
        polar_n=polar_n,
        leeway_per_n2=sails.leeway_drag_per_n2(
            speed_m_s=speed_m_s,
            keel_draught_m=YachtForm.of(hull, mass_t).keel_draught_m,
            density_kg_m3=density,
        ),
        mast_height_m=given_or(sailing.mast_height_m, 2.3 * hull.length_m**0.88),
        density_kg_m3=density,
        transit_m_s=inputs.service.speed_kn * inputs.service.speed_factor * M_S_PER_KNOT,
    )
    wind = route_wind(take(sailing, np.arange(1)))
    rig = speed_m_s[0] + yacht.mast_height_m + sailing.reef_wind_kn + sailing.furl_wind_kn
    if sailing.polar is None and rig.size == 1:
        yacht = replace(yacht, pressures_pa=_pressures_pa(yacht, wind))
    cells = len(froudes) * wind.shares.size
    results = np.empty((len(fields(Modes)), count))
    for rows in np.array_split(np.arange(count), min(count * cells // _CHUNK_CELLS + 1, count)):
        for result, value in zip(results, vars(_modes(take(yacht, rows))).values(), strict=True):
            result[rows] = value
    return Modes(*results)


def _modes(yacht: _Yacht) -> Modes:
    sailing, propellers, turbine = yacht.sailing, yacht.propellers, yacht.propellers.turbine
    wind = route_wind(sailing)
    balance = _Balance(yacht, wind)
    free_m_s = balance.speed_m_s(turbine.idle_drag, slice(None))
    under_sail = _Faster(free_m_s, sailing.motoring_threshold * yacht.transit_m_s, wind)

    # Each setting takes over from the gentler ones where it holds the threshold and gives more.
    least_m_s = sailing.generating_threshold * yacht.transit_m_s
    edges = _around((free_m_s >= least_m_s).any(axis=(1, 2)))
    strong_wind, best_m_s = wind.between(edges), free_m_s[edges]
    best_w = np.zeros_like(best_m_s)
    generating_share = generated_w = lost_m_s = peak_w = 0.0
    for power, drag in zip(turbine.power, turbine.drag, strict=True):
        speed_m_s = balance.speed_m_s(drag, edges)
        holds = _Faster(speed_m_s, least_m_s, strong_wind)
        possible_w = turbine_power_w(
            power_coefficient=power,
            inflow_m_s=speed_m_s * (1 - propellers.wake_fraction),
            disc_m2=propellers.disc_m2,
            density_kg_m3=yacht.density_kg_m3,
        )
        power_w = np.maximum(np.minimum(possible_w, 1000 * propellers.rating_kw), best_w)
        speed_m_s = np.where(power_w > best_w, speed_m_s, best_m_s)
        generating_share = np.maximum(generating_share, holds.share)
        generated_w = generated_w + holds.weighted(power_w - best_w)
        lost_m_s = lost_m_s + holds.weighted(best_m_s - speed_m_s)
        peak_w = np.maximum(peak_w, holds.most(possible_w))
        best_w, best_m_s = power_w, speed_m_s

    mean_m_s = under_sail.weighted(free_m_s) - lost_m_s + (1 - under_sail.share) * yacht.transit_m_s
    surfing_share = beyond_share = 0.0
    if sailing.polar is not None:
        top_m_s = yacht.speed_m_s[len(FROUDES) - 1]
        surfing_share = _Faster(free_m_s, top_m_s, wind).share
        is_beyond = wind.edges_kn[int(wind.is_binned) :] > sailing.polar["wind_speed_kn"].max()
        beyond_share = wind.shares[is_beyond].sum(axis=(0, 1))
    while_generating = 1 / np.maximum(generating_share, TINY)
    return Modes(
        free_share=np.maximum(under_sail.share - generating_share, 0),
        generating_share=generating_share,
        mean_speed_kn=mean_m_s / M_S_PER_KNOT,
        generated_kw=generated_w * while_generating / 1000,
        speed_loss_kn=lost_m_s * while_generating / M_S_PER_KNOT,
        peak_kw=peak_w / 1000,
        surfing_share=surfing_share,
        beyond_polar_share=beyond_share,
    )


def _around(is_wanted: Array) -> slice:
    """From the edge before the first wanted one to the edge after the last."""
    wanted = np.flatnonzero(is_wanted) if is_wanted.any() else [0]
    return slice(max(wanted[0] - 1, 0), min(wanted[-1] + 2, len(is_wanted)))


def _drive_n(yacht: _Yacht, wind: Wind) -> Callable[[int], Array]:
    """The force that is left to overcome hull and propellers, at one of the boat speeds."""
    sailing = yacht.sailing
    if (polar := sailing.polar) is not None:
        # The force that holds the polar's speed stays the same when the yacht slows.
        most_kn = np.maximum(sailing.furl_wind_kn, polar["wind_speed_kn"].max())
        is_set = wind.edges_kn[:, None, None] <= most_kn
        polar_kn = sails.polar_speeds_kn(polar, wind.edges_kn, wind.angles_deg)
        polar_m_s = polar_kn[..., None] * M_S_PER_KNOT
        row, way = locate(yacht.froudes, polar_m_s * (yacht.froudes[0] / yacht.speed_m_s[0]))
        design = np.arange(yacht.polar_n.shape[1])
        force_n = yacht.polar_n[row, design] * (1 - way) + yacht.polar_n[row + 1, design] * way
        area_ratio = given_or(sailing.sail_area_m2 / sailing.polar_sail_area_m2, 1.0)
        force_n = force_n * (is_set & (row + way > 0)) * area_ratio
        return lambda _: force_n
    drive_pa, side_pa = yacht.pressures_pa or _pressures_pa(yacht, wind)
    area_m2 = sailing.sail_area_m2
    leeway = yacht.leeway_per_n2 * area_m2**2
    return lambda node: drive_pa[node] * area_m2 - side_pa[node] ** 2 * leeway[node]


def _pressures_pa(yacht: _Yacht, wind: Wind) -> tuple[Array, Array]:
    """Driving and side force over the full sail area."""
    sailing, wind_kn = yacht.sailing, wind.edges_kn[:, None, None]
    drive_pa, side_pa = sails.sail_pressures_pa(
        wind_m_s=sails.wind_at_sails(
            wind_m_s=wind_kn * M_S_PER_KNOT, mast_height_m=yacht.mast_height_m
        ),
        wind_angle_rad=np.radians(wind.angles_deg)[:, None],
        speed_m_s=yacht.speed_m_s[:, None, None],
    )
    reefed = sails.reefed_share(
        wind_kn=wind_kn, reef_kn=sailing.reef_wind_kn, furl_kn=sailing.furl_wind_kn
    )
    return drive_pa * reefed, side_pa * reefed


class _Balance:
    """Finds the highest speed with a surplus of force, since leeway drag gives a false low root."""

    def __init__(self, yacht: _Yacht, wind: Wind) -> None:
        propellers, froudes = yacht.propellers, yacht.froudes
        per_coefficient_n = disc_drag_n(
            drag_coefficient=1.0,
            inflow_m_s=yacht.speed_m_s * (1 - propellers.wake_fraction),
            disc_m2=propellers.disc_m2,
            density_kg_m3=yacht.density_kg_m3,
        )
        # The largest drag coefficient that the yacht can tow at each speed or a higher one.
        # A layer at either end stands for making no way and for the top speed.
        shape = (len(froudes) + 2, len(wind.edges_kn), len(wind.angles_deg), yacht.hull_n.shape[1])
        self._towable = towable = np.empty(shape)
        towable[0], towable[-1] = UNLIMITED, -UNLIMITED
        drive_n = _drive_n(yacht, wind)
        for node in range(len(froudes), 0, -1):
            layer = np.subtract(drive_n(node - 1), yacht.hull_n[node - 1], out=towable[node])
            layer *= 1 / per_coefficient_n[node - 1]
            np.maximum(layer, towable[node + 1], out=layer)
        self._cells = np.arange(towable[0].size).reshape(shape[1:])
        self._m_s_per_froude = yacht.speed_m_s[0] / froudes[0]
        self._low, self._step = np.append(0, froudes), np.pad(np.diff(froudes), 1)
        self._growth = np.pad((froudes[1:] / froudes[:-1]) ** 2, 1, constant_values=1)

    def speed_m_s(self, drag_coefficient: Array, edges: slice) -> Array:
        """Zero where the yacht makes no way, and at most the last of the speeds."""
        towable = self._towable
        holds = towable[1:-1, edges] >= drag_coefficient
        node = holds.view(np.uint8).sum(axis=0, dtype=np.uint8).astype(np.intp)
        place = node * self._cells.size + self._cells[edges]
        surplus = towable.take(place) - drag_coefficient
        shortfall = (drag_coefficient - towable[1:].take(place)) * self._growth.take(node)
        froude = self._low.take(node) + self._step.take(node) * surplus / (surplus + shortfall)
        return froude * self._m_s_per_froude


class _Faster:
    """The part of each wind cell in which a speed holds a threshold.

    Cutting cells where the speed crosses it keeps the results smooth in the design.
    """

    def __init__(self, speed_m_s: Array, least_m_s: Array, wind: Wind) -> None:
        excess = speed_m_s - least_m_s
        holds = excess >= 0
        # The share of time that the value at each edge stands for.
        self._weights = holds * wind.shares if not wind.is_binned else _cut(excess, wind)
        self._counts = holds & (self._weights > 0)
        self.share = self._weights.sum(axis=(0, 1))

    def weighted(self, at_edges: Array) -> Array:
        """A quantity's mean over all time, counted as zero outside that part."""
        return np.einsum("ead,ead->d", self._weights, at_edges)

    def most(self, at_edges: Array) -> Array:
        """Its largest value in that part."""
        return (at_edges * self._counts).max(axis=(0, 1))


def _cut(excess: Array, wind: Wind) -> Array:
    """Weights of the edges for the part of each cell where a linear `excess` is positive."""
    above, size = np.maximum(excess, 0), np.abs(excess)
    part = (above[:-1] + above[1:]) / (size[:-1] + size[1:] + TINY * TINY)
    off_centre = np.copysign(0.5 - 0.5 * part, excess[1:] - excess[:-1])
    shares = part * (wind.shares + (wind.shares * wind.tilt) * off_centre)
    weights = np.zeros_like(excess)
    weights[1:] = shares * (off_centre + (0.5 + wind.tilt / 12 * (part * part)))
    weights[:-1] += shares - weights[1:]
    return weights
