"""The cells of an .xlsx workbook, as text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time
from itertools import islice
from typing import Any

from problems.errors import InputError
from problems.readers.dialect import Recognizer, split_heading
from problems.size_limits import MB, WORKBOOK_UNPACKED_BYTES

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNCOMPUTED = "a formula without a saved value"


def is_workbook(head: bytes) -> bool:
    """Whether a file that starts so is a workbook, whatever its name says."""
    return head.startswith((_ZIP, _OLD_EXCEL))


def workbook_rows(
    content: bytes, name: str, recognizes: Recognizer | None = None
) -> Iterator[list[str]]:
    """Every row of the first sheet that has a known heading, or else of the first filled."""
    from openpyxl import load_workbook

    try:
        _check_archive(content, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that are not needed here
            values, formulas = (
                load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
                for data_only in (True, False)
            )
        sheet = max(values.worksheets, key=lambda sheet: _promise(sheet, recognizes))
        twin = formulas[sheet.title]
        for either in (sheet, twin):
            either.reset_dimensions()  # some programs write wrong ones
        for row, written in zip(sheet.values, twin.values, strict=False):
            yield [_text(value, formula) for value, formula in zip(row, written, strict=False)]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(
            f"{name}: is not a readable .xlsx workbook ({error}). Save it as .xlsx or CSV, without "
            f"a password."
        ) from None


def _check_archive(content: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > WORKBOOK_UNPACKED_BYTES:
            limit = WORKBOOK_UNPACKED_BYTES // MB
            raise InputError(
                f"{name}: unpacks to more than the limit of {limit} MB. Save it as CSV."
            )
        for member in archive.infolist():
            with archive.open(member) as part:
                if (
                    b"<!DOCTYPE" in part.read(4096).replace(b"\0", b"")
                    and ".xml" in member.filename
                ):
                    raise InputError(f"{name}: declares XML entities, which no spreadsheet writes.")


def _promise(sheet: Any, recognizes: Recognizer | None) -> tuple[bool, bool, bool]:
    cells = [str(cell) for row in islice(sheet.values, 50) for cell in row if cell is not None]
    is_known = recognizes is not None and any(recognizes(split_heading(cell)[0]) for cell in cells)
    return is_known, sheet.sheet_state == "visible", len(cells) > 3


def _text(value: Any, formula: Any) -> str:
    if value is None:
        # A formula that gives empty text is a blank; one that was never computed is not.
        return (
            _UNCOMPUTED
            if isinstance(formula, str) and formula[:1] == "=" and '""' not in formula
            else ""
        )
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, float):
        text = repr(value)
        return f"{text}0" if text[-4:-3] == "." and "e" not in text else text  # not 1.234 for 1,234
    return str(value)
