"""Write a study as TOML, with the comments that its declarations give."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomlkit

from evaluators.declare import Input
from problems.keys import INPUTS, SECTIONS
from problems.search_settings import SEARCH_KEYS
from problems.study import FORMAT, Study
from problems.table_inputs import TableValue
from problems.values import UNSET, choices_of


def toml_value(value: Any) -> str:
    """One value on one line."""
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {toml_value(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return str(tomlkit.item(value).as_string())


def _dotted(key: str) -> str:
    return ".".join(
        part if re.fullmatch(r"[\w-]+", part, re.ASCII) else toml_value(part)
        for part in key.split(".")
    )


def explanation(declaration: Input, study: Study) -> str:
    """An input's meaning with its unit or its choices."""
    if declaration.kind == "choice":
        return f"{declaration.meaning} One of: {', '.join(choices_of(declaration, study.stock))}."
    unit = "" if declaration.unit in ("", "-") else f"[{declaration.unit}] "
    return unit + declaration.meaning


class _Writer:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.lines: list[str] = []
        self.files: dict[str, bytes] = {}

    def line(self, key: str, value: Any, comment: str = "", *, off: bool = False) -> None:
        text = f"{'# ' if off else ''}{_dotted(key)} = {self._written(value)}"
        self.lines.append(f"{text:<38} # {' '.join(comment.split())}" if comment else text)

    def section(self, name: str, entries: Mapping[str, Any], comment: str = "") -> None:
        if entries:
            self.lines += ["", f"[{name}]" + (f"  # {comment}" if comment else "")]
            for key, value in entries.items():
                self.line(key, value)

    def _written(self, value: Any) -> str:
        if not isinstance(value, TableValue):
            return toml_value(UNSET if value is None else value)
        if value.rows:
            return "[\n" + "".join(f"    {toml_value(row)},\n" for row in value.rows) + "]"
        # Copies lie in a folder of their own, so that no name of a user's can clash with a run's.
        name = f"inputs/{value.file_name}"
        while self.files.get(name, value.content) != value.content:
            name = f"inputs/_{name.removeprefix('inputs/')}"
        self.files[name] = value.content
        return toml_value(name)


def study_text(study: Study, *, resolve_defaults: bool) -> tuple[str, dict[str, bytes]]:
    """The study file, and the files that it names by their relative paths.

    Defaults are written out with `resolve_defaults`; otherwise they stand as comments.
    """
    writer = _Writer(study)
    writer.line("format", FORMAT)
    writer.line("name", study.name)
    if study.description:
        writer.line("description", study.description)
    for section in SECTIONS:
        writer.lines += ["", f"[{section}]"]
        keys = [key for key in INPUTS if key.startswith(f"{section}.")]
        for key in sorted(keys, key=lambda key: key not in study.values):
            value = study.value(key)
            off = value is None or not (resolve_defaults or key in study.values)
            writer.line(key.partition(".")[2], value, explanation(INPUTS[key], study), off=off)
    changes = {k.removeprefix("catalogue."): v for k, v in study.values.items() if k not in INPUTS}
    writer.section("catalogue", changes)
    writer.section(
        "as_built",
        study.as_built,
        "where the vessel that [hull] describes differs from the baseline",
    )
    for name, entries in (
        ("vary", study.vary),
        ("limits", study.limits),
        ("uncertain", study.uncertain),
    ):
        writer.section(name, {key: entry.as_toml() for key, entry in entries.items()})
    settings = {name: getattr(study.search, name) for name in SEARCH_KEYS}
    objectives = [str(objective) for objective in study.search.objectives]
    writer.section(
        "search", {"objectives": objectives, **{k: v for k, v in settings.items() if v is not None}}
    )
    return "\n".join(writer.lines) + "\n", writer.files


def write_study(study: Study, path: Path, *, resolve_defaults: bool = True) -> None:
    """Write the study to `path`, with copies of the files that it names beside it."""
    text, files = study_text(study, resolve_defaults=resolve_defaults)
    for name, content in files.items():
        (path.parent / name).parent.mkdir(exist_ok=True)
        (path.parent / name).write_bytes(content)
    path.write_text(text, encoding="utf-8")


def commented_copy(study: Study, original: str) -> str:
    """A study file's own text, with each input explained and the others listed as comments."""
    lines: list[str] = []
    section = ""

    def close_section() -> None:
        unused = _Writer(study)
        for key in INPUTS:
            if key.startswith(f"{section}.") and key not in study.values:
                unused.line(
                    key.partition(".")[2],
                    study.value(key),
                    explanation(INPUTS[key], study),
                    off=True,
                )
        while unused.lines and lines and not lines[-1]:
            lines.pop()
        lines.extend([*unused.lines, ""] if unused.lines else [])

    written = re.findall(r"^\[(\w+)\]", original, flags=re.MULTILINE)
    absent = "".join(f"\n[{name}]\n" for name in SECTIONS if name not in written)
    for line in (original + absent).splitlines():
        if header := re.match(r"\[+([^\]]+)\]", line):
            close_section()
            section = header[1]
        elif (
            pair := re.match(r"(\w+) = ([^#]+?)\s*(?:# (.*))?$", line)
        ) and f"{section}.{pair[1]}" in INPUTS:
            comment = explanation(INPUTS[f"{section}.{pair[1]}"], study) + (
                f" Here: {pair[3]}" if pair[3] else ""
            )
            line = f"{f'{pair[1]} = {pair[2]}':<38} # {comment}"
        lines.append(line)
    close_section()
    return "\n".join(lines).rstrip() + "\n"
