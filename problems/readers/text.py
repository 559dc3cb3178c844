"""A user's file as bytes, and as text."""

import codecs
import re
import stat
from os import PathLike
from pathlib import Path

from problems.errors import InputError, warn_user
from problems.size_limits import MB, TABLE_FILE_BYTES

PATH_FIX = (
    "Write it with forward slashes, \"data/tank.csv\", or in single quotes, 'data\\tank.csv'."
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_OTHER_CODE_PAGES = ["cp1251", "cp1253", "gbk", "cp932", "cp949"]


def _stray_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("stray-bytes", _stray_bytes)


def named_file(folder: Path, name: str | PathLike[str]) -> Path:
    """The file that a study names, also with the backslashes of Windows."""
    if re.search(r"[\x00-\x1f]", str(name)):  # what TOML makes of the \t in "data\tank.csv"
        raise InputError(f"is a path with a backslash, which TOML reads as an escape. {PATH_FIX}")
    return folder / str(name).replace("\\", "/")


def read_bytes(path: Path, most_bytes: int = TABLE_FILE_BYTES) -> bytes:
    """The file's content, or a message that says why it cannot be had."""
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError(f"{path}: is a folder. Name a file.")
        if status.st_size <= most_bytes:
            with path.open("rb") as file:
                if len(content := file.read(most_bytes + 1)) <= most_bytes:
                    return content
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read ({getattr(error, 'strerror', error)}).") from None
    raise InputError(f"{path}: is larger than the limit of {most_bytes // MB} MB. Split it.")


def detect_encoding(head: bytes, name: str) -> str:
    """The encoding of a file that starts with `head`. A guessed code page is announced."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    start = head[:4000]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > max(0.8 * len(high_bytes), 1) and any(start):
            return encoding
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", start)) > 0.05 * len(start):
        raise InputError(f"{name}: is not a text file. Save it as CSV or plain text.")
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)  # the head may end inside a letter
        return "utf-8"
    except UnicodeDecodeError as error:
        around = head[max(error.start - 20_000, 0) : error.start + 20_000]
    if len(re.findall(rb"[\xc2-\xc5][\x80-\xbf]", around)) > around.decode(errors="replace").count(
        "\ufffd"
    ):
        return "utf-8"  # with a stray byte from another editor
    encoding = _code_page(around)
    warn_user(
        f"{name}: is not UTF-8, and was read as the code page {encoding}. Numbers are the same in "
        "any; if a name looks wrong, save the file as UTF-8."
    )
    return encoding


def _code_page(sample: bytes) -> str:
    # Western text has its accents one by one, where other scripts have long runs of high bytes.
    if not re.search(rb"[\x80-\xff]{4}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", sample))
    best = from_bytes(words, cp_isolation=_OTHER_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def decode(content: bytes, name: str, encoding: str | None = None) -> str:
    """The text of a file called `name`, with one kind of line end."""
    text = content.decode(encoding or detect_encoding(content, name), errors="stray-bytes")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
