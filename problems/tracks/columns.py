"""Which column of a track or log holds what, and in which unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from problems.errors import InputError, did_you_mean, warn_user
from problems.readers.dialect import split_heading
from problems.readers.units import conversion

_WIND = "(true)?wind"
_TOWARD = "dir(ection)?(from)?"
# Each role's unit and its headings, best first, as `_spelling` gives them.
ROLES: dict[str, tuple[str, tuple[str, ...]]] = {
    "time": (
        "",
        (
            "(base|position|msg|ais|gps|utc|local)?(date(and)?time|timestamp)(utc|gmt|local|iso)?",
            "(utc|gps|valid|msg|position|local|log|unix|epoch|elapsed)?time(utc|gmt|local)?",
            "tidpunkt|tidspunkt|tid|zeit|uhrzeit|zeitstempel|tijd|heure|utc|ts|t|epoch|elapsed",
        ),
    ),
    "date": ("", ("(utc)?date(utc)?|datum|dato",)),
    "latitude": ("", ("(gps|position)?lat(itude?)?(dd)?|breite(ngrad)?|breddegrad",)),
    "longitude": ("", ("(gps|position)?(lon|long|lng|longitude?)(dd)?|langengrad|lengdegrad",)),
    "speed": (
        "kn",
        (
            "(speed)?sog|speedoverground|groundspeed|fart(over)?grunn?d|fahrtubergrund",
            "(gps|ship|vessel|boat)?speed|fart|geschwindigkeit|snelheid|vitesse|velocity",
            "stw|speedthrough(the)?water|logspeed",
        ),
    ),
    "mmsi": ("", ("mmsi(nr|no|number)?|userid", "(vessel|ship)id", "imo(nr|no|number)?")),
    "name": ("", ("(vessel|ship)?name|vessel|ship",)),
    "status": ("", ("(nav|navigation|navigational)?status",)),
    "length": ("m", ("(ship|vessel)?length|loa",)),
    "beam": ("m", ("(ship|vessel)?(width|beam|breadth)",)),
    "draught": ("m", ("draught|draft",)),
    "power": ("kW", ()),  # power columns are told by their words: see `_powers`
    "hotel": ("kW", ()),
    "wind_speed": ("m/s", (f"{_WIND}(speed)?(true|10m)?|tws|vindhastighet|windgeschwindigkeit",)),
    "wind_direction": ("", (f"{_WIND}{_TOWARD}(true|10m)?|twd|vindri?[ek]tning|windrichtung",)),
    "wind_east": ("m/s", ("u10",)),
    "wind_north": ("m/s", ("v10",)),
    "wave_height": ("m", ("(significant|sig)?waveheight|hs|swh|hm0|vhm0|vaghojd|wellenhohe",)),
    "wave_direction": ("", (f"(mean)?wave{_TOWARD}|mwd|vmdr",)),
    "depth": ("m", ("(water|sea)?depth|(vatten)?djup|wassertiefe",)),
}
SUMMED = ("power", "hotel")
_UNIT_SPELLINGS = {
    **dict.fromkeys(("ms", "mps", "m s-1", "m/sec"), "m/s"),
    **dict.fromkeys(("kmh", "kph", "kmph"), "km/h"),
    **dict.fromkeys(("knop", "knob", "knoten", "kn."), "kn"),
    **dict.fromkeys(("metres", "meters", "meter"), "m"),
    **dict.fromkeys(("sec", "seconds"), "s"),
    "feet": "ft",
    "-": "",
}
_OTHER_UNITS = {("mph", "kn"): 0.868976, ("mph", "m/s"): 0.44704, ("hp", "kW"): 0.7457}
_UNIT_AT_END = re.compile(
    r"(.+?)[ _,]+(?:in )?(knots?|kts?|kn|m[/_]?s|mps|km[/_]?h|kph|mph|[km]?w|hp|m|ft|deg|degrees|s|"
    r"sec|seconds|min|minutes|h|hours)"
)
_POWER = re.compile("power|effekt|leistung|vermogen|puissance")
_HOTEL = re.compile("hotel|aux|hjalp")
_DRIVES = ("shaft|thruster|motor|brake|welle|axel", "prop|main|engine|^me", "")
_NOT_DRIVE = re.compile("pitch|steer|heel|bow|stern|batter|shore|charg|gen|solar|pump|factor|rated")
_ONE_OF_SEVERAL = re.compile(r"\d+|port|starboard|stbd|fwd|fore|aft")


@dataclass(frozen=True)
class Column:
    """A column in use. `factor` takes its values to the role's unit."""

    place: int
    heading: str
    unit: str
    factor: float = 1.0


@dataclass(frozen=True)
class Layout:
    """The columns by role, and every column that holds a power, whether in use or not."""

    roles: dict[str, tuple[Column, ...]]
    powers: tuple[Column, ...]
    is_day_first: bool  # the provider is known to write it so


def parse_mapping(given: Mapping[str, str | Sequence[str]] | None) -> dict[str, list[str]]:
    """A user's choice of columns, by role. A role may carry a unit, as in `speed_kn`."""
    mapping: dict[str, list[str]] = {}
    for key, value in (given or {}).items():
        for heading in [value] if isinstance(value, str) else value:
            role, unit = _role_named(key)
            if role is None and (swapped := _role_named(heading))[0]:  # written as HEADING=ROLE
                (role, unit), heading = swapped, key
            if role is None:
                raise InputError(
                    f"--column {key}: is not a role.{did_you_mean(key, ROLES)} Write ROLE=HEADING, "
                    f"where ROLE is one of {', '.join(ROLES)}."
                )
            has_unit = not unit or not heading or split_heading(heading)[1]
            mapping.setdefault(role, []).append(heading if has_unit else f"{heading} [{unit}]")
            if len(mapping[role]) > 1 and role not in SUMMED:
                raise InputError(f"--column {role}: is given twice. Keep one.")
    return mapping


def _role_named(text: str) -> tuple[str | None, str]:
    stem, unit = _without_unit(text.strip().casefold(), "")
    return (stem if stem in ROLES else _usual_role(_spelling(stem))), unit


def _without_unit(heading: str, unit: str) -> tuple[str, str]:
    if found := _UNIT_AT_END.fullmatch(heading):
        heading, unit = found[1], unit or found[2]
    return heading, _UNIT_SPELLINGS.get(unit.casefold(), unit)


def _spelling(heading: str) -> str:
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", heading))


def _usual_role(spelling: str) -> str | None:
    for role, (_, patterns) in ROLES.items():
        if any(re.fullmatch(pattern, spelling) for pattern in patterns):
            return role
    return None


def is_known(heading: str, mapping: Mapping[str, Sequence[str]]) -> bool:
    """Whether a heading is a usual one, or one that the user named."""
    named = {split_heading(text)[0] for texts in mapping.values() for text in texts if text}
    spelling = _spelling(_without_unit(heading, "")[0])
    return heading in named or bool(_usual_role(spelling) or _POWER.search(spelling))


def find_layout(
    name: str, headings: Sequence[str], units: Sequence[str], mapping: Mapping[str, Sequence[str]]
) -> Layout:
    """Give each role its columns: those that `mapping` names, or else the usual ones."""
    stems = [_without_unit(heading, unit) for heading, unit in zip(headings, units, strict=True)]
    columns = [Column(place, headings[place], unit) for place, (_, unit) in enumerate(stems)]
    chosen = {
        role: [_named(name, role, text, columns) for text in texts if text]
        for role, texts in mapping.items()
    }
    taken = {column.place for group in chosen.values() for column in group}
    free = {c: _spelling(stems[c.place][0]) for c in columns if c.place not in taken}
    for role, (_, patterns) in ROLES.items():
        matches = [c for pattern in patterns for c in free if re.fullmatch(pattern, free[c])]
        if matches:
            chosen.setdefault(role, matches[:1])
    powers = {
        column: spelling
        for column, spelling in free.items()
        if _factor(column.unit, "kW") or (not column.unit and _POWER.search(spelling))
    }
    for role in (role for role in SUMMED if role not in chosen):
        chosen[role] = _powers(name, role, powers)
    roles = {}
    for role, group in chosen.items():
        if usable := tuple(filter(None, (_in_unit(name, role, column) for column in group))):
            roles[role] = usable
    if "time" not in roles and "date" in roles:
        roles["time"] = roles.pop("date")
    logged = {
        c.place: Column(c.place, c.heading, c.unit, _factor(c.unit, "kW") or 1) for c in powers
    }
    logged |= {column.place: column for role in SUMMED for column in roles.get(role, ())}
    return Layout(roles, tuple(logged.values()), is_day_first="type of mobile" in headings)


def _named(name: str, role: str, text: str, columns: Sequence[Column]) -> Column:
    heading, unit = split_heading(text)
    matches = [column for column in columns if column.heading == heading]
    if not matches:
        known = [column.heading for column in columns]
        raise InputError(
            f"{name}: has no column {heading}, which --column {role} names."
            f"{did_you_mean(heading, known)} {listed(known)}"
        )
    column = next((column for column in matches if column.unit == unit), matches[0])
    return Column(column.place, heading, _without_unit("", unit)[1] or column.unit)


def listed(headings: Sequence[str]) -> str:
    """A sentence that names a table's columns."""
    shown = [heading[:40] for heading in headings if heading]
    return f"Its columns are: {', '.join(shown[:40])}{', ...' if len(shown) > 40 else ''}."


def _powers(name: str, role: str, powers: Mapping[Column, str]) -> list[Column]:
    """A total if there is one, else the sum of like-named units. Nearest the propeller is best."""
    fitting = {c: s for c, s in powers.items() if bool(_HOTEL.search(s)) == (role == "hotel")}
    if role == "power":
        fitting = {c: s for c, s in fitting.items() if not _NOT_DRIVE.search(s)}
    for kind in _DRIVES if role == "power" else ("hotel", ""):
        group = {c: s for c, s in fitting.items() if re.search(kind, s)}
        group = {c: s for c, s in group.items() if "total" in s} or group
        if len({_ONE_OF_SEVERAL.sub("", spelling) for spelling in group.values()}) > 1:
            warn_user(
                f"{name}: the {role} load may be {' or '.join(c.heading for c in group)}, so none "
                f'is used. Choose with --column "{role}=HEADING"; repeat it to add columns up.'
            )
            return []
        if group:
            return list(group)
    return []


def _factor(unit: str, wanted: str) -> float | None:
    unit = unit.replace(" ", "")
    return _OTHER_UNITS.get((unit.casefold(), wanted)) or conversion(unit, wanted)


def _in_unit(name: str, role: str, column: Column) -> Column | None:
    wanted = ROLES[role][0]
    if not wanted or (not column.unit and role != "wind_speed"):
        if role in SUMMED:
            warn_user(f"{name}: the column {column.heading} names no unit, and was read as kW.")
        return column
    if factor := _factor(column.unit, wanted):
        return Column(column.place, column.heading, column.unit, factor)
    stated = f"is in {column.unit}, which is not known" if column.unit else "names no unit"
    message = (
        f"{name}: the column {column.heading} {stated}. Give its unit, as in "
        f'--column "{role}={column.heading} [{wanted}]".'
    )
    if role in ("speed", *SUMMED):
        raise InputError(message)
    warn_user(f"{message} It is not used.")
    return None
