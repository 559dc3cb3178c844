"""Match a table's headings to the columns that are wanted, and convert their units."""

import re
from collections.abc import Mapping

from evaluators.constants import M_PER_NM, M_S_PER_KNOT
from problems.errors import InputError

# Each quantity's units as `_squashed` spells them, and their size in any one of them.
_QUANTITIES: tuple[dict[str, float], ...] = (
    {
        **dict.fromkeys(("kn", "kt", "kts", "knot", "knots"), M_S_PER_KNOT),
        "m_s": 1,
        "km_h": 1 / 3.6,
    },
    {"n": 1, "kn": 1e3, "mn": 1e6},
    {**dict.fromkeys(("t", "tonne", "tonnes"), 1e3), "kg": 1},
    {"w": 1, "kw": 1e3, "mw": 1e6},
    {"wh": 1, "kwh": 1e3, "mwh": 1e6},
    {"m": 1, "mm": 1e-3, "ft": 0.3048, "km": 1e3, "nm": M_PER_NM, "nmi": M_PER_NM},
    {"s": 1, "min": 60, "minutes": 60, "h": 3600, "hours": 3600},
    {"n_m": 1, "nm": 1, "kn_m": 1e3, "knm": 1e3},
    {"deg": 1, "degrees": 1},
    {"": 1, "pct": 0.01},
)
_OTHER_UNITS = frozenset(("eur", "eur_t", "m2", "m3", "rpm", "1_day", "1_year", "utc"))


def _squashed(text: str) -> str:
    spelt = text.casefold().replace("%", "pct").replace("€", "eur").replace("°", "deg")
    return re.sub(r"[\W_]+", "_", spelt).strip("_")


def is_unit(text: str) -> bool:
    """Whether `text` names a unit."""
    unit = _squashed(text)
    return bool(unit) and (unit in _OTHER_UNITS or any(unit in units for units in _QUANTITIES))


def conversion(given: str, wanted: str) -> float | None:
    """The factor from one unit to another, or None if there is none."""
    source, target = _squashed(given), _squashed(wanted)
    if source.replace("_per_", "_") == target:
        return 1.0
    for units in _QUANTITIES:
        if target in units:  # the first that has it, which tells knots from kilonewtons
            return units[source] / units[target] if source in units else None
    return None


class ColumnNames:
    """The wanted columns, by name, with their units."""

    def __init__(self, units: Mapping[str, str]) -> None:
        self._units = units
        self._by_spelling = {_squashed(name): name for name in units}
        self._by_stem = {
            spelling.removesuffix(ending): name
            for spelling, name in self._by_spelling.items()
            if spelling.endswith(ending := f"_{_squashed(units[name])}")
        }

    def recognizes(self, heading: str) -> bool:
        """Whether a heading could be one of them."""
        spelling = _squashed(heading)
        return (
            spelling in self._by_spelling
            or spelling in self._by_stem
            or bool(self._suffixed(spelling))
        )

    def match(self, heading: str, unit: str) -> tuple[str, float] | None:
        """The column that a heading means, and the factor for its values.

        `speed_kn`, `Speed (knots)` and `speed m/s` all mean `speed_kn`. A bare `speed` is refused.
        """
        spelling = _squashed(heading)
        if name := self._by_spelling.get(spelling):
            factor = conversion(unit, self._units[name]) if _squashed(unit) else 1.0
            says_its_unit = name in self._by_stem.values()
            if (
                factor == 1
                or (factor and not says_its_unit)
                or (factor is None and not is_unit(unit))
            ):
                return name, factor or 1.0
        elif name := self._by_stem.get(spelling):
            if _squashed(unit) and (factor := conversion(unit, self._units[name])):
                return name, factor
        else:
            return self._suffixed(spelling)
        stated = f"is in {unit}" if _squashed(unit) else "names no unit"
        raise InputError(
            f"the column {heading} {stated}. Give it in {self._units[name]}, and call it {name}."
        )

    def _suffixed(self, spelling: str) -> tuple[str, float] | None:
        for found in re.finditer("_", spelling):
            name = self._by_stem.get(spelling[: found.start()])
            if name and (factor := conversion(spelling[found.end() :], self._units[name])):
                return name, factor
        return None
