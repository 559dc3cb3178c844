"""A TOML file as dotted keys that know their line."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from problems.errors import InputError
from problems.readers.text import decode

_OF_KEYS = ("vary", "uncertain", "as_built")  # sections that hold the keys of other sections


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
    text = decode(content, name).replace("\u00a0", " ")
    if re.search(r"(?m)^[^=#\n]{2000}", text):  # tomllib is quadratic in the parts of a key
        raise InputError(
            f"{name}: is not a study file. Each line must be key = value or [section]."
        )
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_explain(error, text, name)) from None
    except (RecursionError, ValueError):
        raise InputError(
            f"{name}: holds a value that is nested too deeply or far too long."
        ) from None
    try:
        return TomlFile(name, flatten(document), _lines(text))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def folded_key(key: str) -> str:
    """A key in lower case. The names of catalogue items are the user's, and stay as written."""
    parts = [part.strip() for part in key.split(".")]
    lower = [part.lower() for part in parts]
    if "catalogue" in lower[:2] and len(parts) > (item := lower.index("catalogue") + 2):
        lower[item] = parts[item]
    return ".".join(lower)


def flatten(nest: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested tables as dotted keys."""
    flat: dict[str, Any] = {}
    if prefix.count(".") > 12:
        raise InputError(f"{prefix[:60]}... is nested too deeply to be a key.")
    for written, value in nest.items():
        name = folded_key(f"{prefix}{written}")[len(prefix) :]
        # An empty section says nothing, but an empty value such as `speed_kn = {}` is checked.
        is_table = isinstance(value, Mapping) and (value or not _is_value(f"{prefix}{name}"))
        inner = flatten(value, f"{prefix}{name}.") if is_table else {f"{prefix}{name}": value}
        if twice := flat.keys() & inner.keys():
            raise InputError(f"{min(twice)} is given twice. Remove one.")
        flat.update(inner)
    return flat


def _is_value(key: str) -> bool:
    section, *names = key.split(".")
    return "catalogue" not in (section, *names) and len(names) > (section in _OF_KEYS)


def _lines(text: str) -> dict[str, int]:
    lines: dict[str, int] = {}
    section = ""
    for number, line in enumerate(text.split("\n"), 1):
        bare = folded_key(re.sub(r"""["'\s]""", "", line[:400]))
        if header := re.match(r"\[+([^\]=]+)\]", bare):
            section = f"{header[1]}."
            lines.setdefault(header[1], number)
        elif pair := re.match(r"([^#=]+)=", bare):
            lines.setdefault(section + pair[1], number)
    return lines


def _explain(error: tomllib.TOMLDecodeError, text: str, name: str) -> str:
    lines = text.rstrip().split("\n")
    found = re.fullmatch(
        r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", str(error), flags=re.DOTALL
    )
    reason, number = (
        (found[1], min(int(found[2] or len(lines)), len(lines))) if found else (str(error), 1)
    )
    line = lines[number - 1].strip()[:200]
    return f"{name}, line {number}: is not valid TOML: {reason}.\n    {line}\n{_fix(reason, line)}"


def _fix(reason: str, line: str) -> str:
    code = line.partition(" #")[0].strip()
    if "overwrite" in reason or "twice" in reason:
        return "This key or section stands twice. Remove one."
    if "\\" in code:
        return f"TOML reads a backslash as an escape. Write: {code.replace(chr(92), '/')}"
    if re.search(r"=\s*-?\d+,\d", code):
        pointed = re.sub(r"(\d),(\d)", r"\1.\2", code)
        return f"Use a decimal point, and no thousands separator. Write: {pointed}"
    if re.search("[\u201c\u201d\u201e\u2018\u2019]", code):
        return 'Use straight quotes, like "this".'
    if pair := re.fullmatch(r"(.+?)\s*=\s*(-?[\d.]+)\s*[^\W\d][\w/]*", code):
        return f"The unit is in the key's name. Write: {pair[1]} = {pair[2]}"
    if pair := re.fullmatch(r"(.+?)\s*=\s*([^\W\d][\w ./-]*)", code):
        is_switch = pair[2].lower() in ("true", "false")
        return f"Write: {pair[1]} = " + (pair[2].lower() if is_switch else f'"{pair[2]}"')
    return "Write key = value or [section], with text in quotes. Close every quote and bracket."
