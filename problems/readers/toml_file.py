"""A TOML file as dotted keys that know their line."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from problems.errors import InputError
from problems.readers.text import decode


@dataclass(frozen=True)
class TomlFile:
    """The values of a file by dotted key; quoted and unquoted keys come out the same."""

    name: str
    values: dict[str, Any]
    lines: dict[str, int]

    def place(self, key: str) -> str:
        """The file, and the line of `key` or of what holds it."""
        while key and key not in self.lines:
            key = key.rpartition(".")[0]
        return f"{self.name}, line {self.lines[key]}" if key else self.name


def parse_toml(content: bytes, name: str) -> TomlFile:
    """Parse a file called `name`."""
    text = decode(content, name)
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_explain(error, text, name)) from None
    try:
        return TomlFile(name, flatten(document), _lines(text))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def flatten(nest: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested tables as dotted keys."""
    flat: dict[str, Any] = {}
    for name, value in nest.items():
        inner = (
            flatten(value, f"{prefix}{name}.")
            if isinstance(value, Mapping)
            else {f"{prefix}{name}": value}
        )
        if twice := flat.keys() & inner.keys():
            raise InputError(f"{min(twice)} is given twice. Remove one.")
        flat.update(inner)
    return flat


def _lines(text: str) -> dict[str, int]:
    lines: dict[str, int] = {}
    section = ""
    for number, line in enumerate(text.split("\n"), 1):
        bare = re.sub(r"""["'\s]""", "", line[:400])
        if header := re.match(r"\[+([^\]=]+)\]", bare):
            section = f"{header[1]}."
            lines.setdefault(header[1], number)
        elif pair := re.match(r"([^#=]+)=", bare):
            lines.setdefault(section + pair[1], number)
    return lines


def _explain(error: tomllib.TOMLDecodeError, text: str, name: str) -> str:
    found = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", str(error), flags=re.DOTALL)
    fix = "Write each line as key = value, with text in quotes, and each section as [name]."
    if not found:
        return f"{name}: is not valid TOML: {error}. Close every quote and bracket."
    line = text.split("\n")[int(found[2]) - 1].strip()[:200]
    if "overwrite" in found[1] or "twice" in found[1]:
        fix = "This key or section stands twice. Remove one."
    return f"{name}, line {found[2]}: is not valid TOML: {found[1]}.\n    {line}\n{fix}"
