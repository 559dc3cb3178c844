"""A user's file as bytes, and as text."""

import codecs
from pathlib import Path

from problems.errors import InputError


def read_bytes(path: Path) -> bytes:
    """The file's content, or a message that says why it cannot be had."""
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read ({getattr(error, 'strerror', error)}).") from None


def decode(content: bytes, name: str) -> str:
    """The text of a file called `name`."""
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"{name}: is not text in a known encoding. Save it as UTF-8.") from None
