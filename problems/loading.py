"""Read a study file, apply overrides, and check the result."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from evaluators.vocabulary import impossible
from problems.catalogue import LIKE, Stock, address_of
from problems.checks import faults
from problems.errors import InputError, did_you_mean, shown
from problems.examples import bundled_studies
from problems.goals import numeric_output, parse_limit, parse_variable
from problems.keys import describes_vessel, replaced_by
from problems.proposals import proposed_variables
from problems.readers.text import named_file, read_bytes
from problems.readers.toml_file import flatten, parse_toml
from problems.search_settings import Search, default_settings, parse_setting
from problems.size_limits import STUDY_FILE_BYTES
from problems.study import FORMAT, Study
from problems.table_inputs import load_table
from problems.values import UNSET, checked, declaration_of

PROFILE = "service.profile"
_RANGED = ("vary", "limits", "uncertain")


@dataclass(frozen=True)
class _Line:
    """A value as it was written, where, and the folder that its file names start from."""

    value: Any
    place: str
    folder: Path


def load_study(study: str | PathLike[str], overrides: Mapping[str, Any] | None = None) -> Study:
    """Load a study file, or a bundled study by name.

    `overrides` sets dotted keys as `--set` does. Raises `InputError` for anything a user can mend.
    """
    path, origin = _find(study)
    lines, place = _read(path, origin, with_profile=PROFILE not in (overrides or {}))
    _check_format(lines.pop("format", None))
    blank = Study(
        name=origin if origin in bundled_studies() else path.stem,
        description="",
        origin=origin,
        values={},
        as_built={},
        vary={},
        limits={},
        search=Search(**default_settings()),
        uncertain={},
    )
    loaded = _apply(blank, lines, replacing=False)
    if overrides:
        return override(loaded, overrides, file_place=place)
    return _finished(loaded, place)


def override(
    study: Study,
    overrides: Mapping[str, Any],
    *,
    new_baseline: bool = False,
    file_place: Callable[[str], str] | None = None,
) -> Study:
    """`study` with `overrides` set. File names among them are relative to the working folder."""
    given = flatten({str(key): value for key, value in overrides.items()})
    lines = _with_profile({key: _Line(value, "--set", Path()) for key, value in given.items()})
    start = replace(study, vary={}, vary_is_proposed=False) if study.vary_is_proposed else study
    changed = _apply(start, lines, replacing=True)
    as_built = {}
    if not new_baseline:
        as_built = dict(study.as_built)
        for key in {*study.values, *changed.values}:
            before, after = study.values.get(key), changed.values.get(key)
            if before is not after and before != after:
                as_built.setdefault(key, before)
        # The hull's own keys describe the vessel anew, so what they say or replace is as built.
        for key in filter(describes_vessel, lines):
            for described in (key, *replaced_by(key)):
                as_built.pop(described, None)
    changed = replace(changed, as_built=dict(sorted(as_built.items())))
    if as_built and impossible(changed.built_inputs):  # the overrides complete the file
        changed = replace(changed, as_built={})

    def place(key: str) -> str:
        return "--set" if key in lines else file_place(key) if file_place else study.origin

    finished = _finished(changed, place)
    kept = {key: range_ for key, range_ in finished.vary.items() if f"vary.{key}" not in lines}
    if finished.vary_is_proposed and 0 < len(kept) < len(finished.vary):  # a proposal was unset
        return replace(finished, vary=kept, vary_is_proposed=False)
    return finished


def _find(study: str | PathLike[str]) -> tuple[Path, str]:
    path, bundled = Path(study), bundled_studies()
    try:
        if path.is_file():
            return path, str(study)
        if str(study) in bundled:
            return bundled[str(study)], str(study)
        if (path / "study.toml").is_file():
            return path / "study.toml", str(path / "study.toml")
    except OSError:
        pass
    raise InputError(
        f"{study}: no such study file or bundled study.{did_you_mean(str(study), bundled)} "
        "`wakefront examples` lists the bundled ones."
    )


def _read(
    path: Path, name: str, *, with_profile: bool
) -> tuple[dict[str, _Line], Callable[[str], str]]:
    file = parse_toml(read_bytes(path, STUDY_FILE_BYTES), name)
    lines = {key: _Line(value, file.place(key), path.parent) for key, value in file.values.items()}
    if not with_profile:
        lines.pop(PROFILE, None)
    return _with_profile(lines), file.place


def _with_profile(lines: dict[str, _Line]) -> dict[str, _Line]:
    """Merge in the file that `service.profile` names. The study's own keys win."""
    if (profile := lines.pop(PROFILE, None)) is None or profile.value in (None, UNSET):
        return lines
    with _at(profile.place, PROFILE):
        if not isinstance(profile.value, str | PathLike):
            raise InputError(f"is {shown(profile.value)}. Give a file name in quotes.")
        path = named_file(profile.folder, profile.value)
        try:
            file = parse_toml(read_bytes(path, STUDY_FILE_BYTES), str(path))
        except InputError as error:
            raise InputError(f"names {error}") from None
    own = {*lines, *(rival for key in lines for rival in replaced_by(key)), "format"}
    named = {
        k: _Line(v, file.place(k), path.parent) for k, v in file.values.items() if k not in own
    }
    return {**named, **lines}


def _check_format(line: _Line | None) -> None:
    if line is None or str(line.value) == str(FORMAT):
        return
    if type(line.value) is int and line.value > FORMAT:
        raise InputError(
            f"{line.place}: format {line.value} is newer than this Wakefront, which reads format "
            f"{FORMAT}. Upgrade Wakefront to open it."
        )
    raise InputError(f"{line.place}: format is {shown(line.value)}. Write format = {FORMAT}.")


@contextmanager
def _at(place: str, key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {key} {error}".replace(f"{key} {key}", key, 1)) from None


def _apply(study: Study, lines: Mapping[str, _Line], *, replacing: bool) -> Study:
    """Check each line and enter it. `replacing` lets a key push out those that it replaces."""
    stock = _stock_for(study, lines)
    values, as_built, settings = dict(study.values), dict(study.as_built), {}
    texts = {"name": study.name, "description": study.description}
    for key, line in lines.items():
        section, _, name = key.partition(".")
        with _at(line.place, key):
            if key in texts:
                texts[key] = str(line.value)
            elif section == "search":
                settings[name] = parse_setting(name, line.value)
            elif section == "as_built":
                as_built[name] = _value(name, line, stock)
            elif key in _RANGED:
                raise InputError(f"is a section. Name a key in it, as in {key}.NAME.max = 10.")
            elif section not in _RANGED:
                values[key] = _value(key, line, stock)
                for rival in replaced_by(key) if replacing and values[key] is not None else ():
                    if rival not in lines:
                        values.pop(rival, None)
    # An unset catalogue figure stays in place, since it hides the bundled one.
    values = {k: v for k, v in values.items() if v is not None or k.startswith("catalogue.")}
    stock = Stock.of(values)
    for key in (key for key in lines if key.startswith("catalogue.")):
        with _at(lines[key].place, key):
            stock.check_complete(address_of(key))
    return replace(
        study,
        name=texts["name"],
        description=texts["description"],
        values=values,
        as_built=as_built,
        search=replace(study.search, **settings),
        vary=_ranges(
            "vary", study.vary, lines, lambda key, given: parse_variable(key, given, stock)
        ),
        limits=_ranges("limits", study.limits, lines, parse_limit),
        uncertain=_ranges(
            "uncertain",
            study.uncertain,
            lines,
            lambda key, given: parse_variable(key, given, stock),
        ),
    )


def _stock_for(study: Study, lines: Mapping[str, _Line]) -> Stock:
    """A catalogue that holds the names of new items, which other lines may choose."""
    values = dict(study.values)
    for key, line in lines.items():
        if key.startswith("catalogue."):
            with _at(line.place, key):
                values[key] = line.value
                if address_of(key).quantity == LIKE:
                    Stock.of(values)
    return Stock.of(values)


def _value(key: str, line: _Line, stock: Stock) -> Any:
    if key.startswith("catalogue.") and key.endswith(f".{LIKE}"):
        return None if line.value == UNSET else line.value
    declaration = declaration_of(key, stock)
    if declaration.kind != "table":
        value = checked(line.value, declaration, stock)
        if value is None and key.startswith("catalogue.") and declaration.default is not None:
            return declaration.default
        return value
    if line.value is None or line.value == UNSET:
        return None
    return load_table(line.value, declaration, line.folder)


def _ranges(
    section: str,
    existing: Mapping[str, Any],
    lines: Mapping[str, _Line],
    parse: Callable[[str, Any], Any],
) -> dict[str, Any]:
    """The entries of a section whose lines are lists or `{ min, max }` pairs."""
    given: dict[str, Any] = {}
    places = {}
    for key, line in lines.items():
        if not key.startswith(f"{section}."):
            continue
        name = key.removeprefix(f"{section}.")
        head, _, end = name.rpartition(".")
        if end in ("min", "max") and head:
            earlier = existing[head].as_toml() if head in existing else {}
            pair = given.get(head, earlier)
            given[head], name = {**(pair if isinstance(pair, dict) else {}), end: line.value}, head
        else:
            given[name] = line.value
        places[name] = line.place
    entries = dict(existing)
    for name, value in given.items():
        with _at(places[name], f"{section}.{name}"):
            if value is None or value == UNSET:
                if entries.pop(name, None) is None:
                    _check_name(section, name)
            elif name.rpartition(".")[2] in ("minimum", "maximum", "low", "high", "step"):
                raise InputError("is not a known key. A range is { min = ..., max = ... }.")
            else:
                entries[name] = parse(name, value)
    return entries


def _check_name(section: str, name: str) -> None:
    if section == "limits":
        numeric_output(name)
    elif not name.startswith("catalogue."):
        declaration_of(name, Stock({}))


def _finished(study: Study, place: Callable[[str], str]) -> Study:
    for key, message in faults(study):
        raise InputError(f"{place(key)}: {key} {message}")
    if study.vary:
        return study
    return replace(study, vary=proposed_variables(study), vary_is_proposed=True)
