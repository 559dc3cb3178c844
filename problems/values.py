"""Check one value against its declaration, and turn it into the number that the engine takes."""

import math
import unicodedata
from functools import cache
from typing import Annotated, Any

import numpy as np
from pydantic import Field, TypeAdapter, ValidationError

from evaluators.declare import Input
from problems.catalogue import NO_ITEM, Stock, address_of, quantities
from problems.errors import InputError, did_you_mean, shown
from problems.keys import INPUTS

UNSET = "unset"
# With the words that spreadsheets write in the larger European languages.
_TRUTH = {
    **dict.fromkeys(
        [
            "true",
            "yes",
            "1",
            "1.0",
            "wahr",
            "vrai",
            "waar",
            "sann",
            "sant",
            "sand",
            "tosi",
            "vero",
            "verdadero",
            "prawda",
        ],
        True,
    ),
    **dict.fromkeys(
        [
            "false",
            "no",
            "0",
            "0.0",
            "falsch",
            "faux",
            "onwaar",
            "usann",
            "falskt",
            "falsk",
            "epätosi",
            "falso",
            "fałsz",
        ],
        False,
    ),
}


def declaration_of(key: str, stock: Stock) -> Input:
    """The declaration behind a dotted key."""
    if key in INPUTS:
        return INPUTS[key]
    if not key.startswith("catalogue."):
        raise InputError(f"is not a known key.{did_you_mean(key, INPUTS)}")
    address = address_of(key)
    if address.item not in stock.items[address.shelf] or address.quantity not in quantities(
        address.shelf
    ):
        raise InputError(f"is not in the catalogue.{did_you_mean(key, stock.keys())}")
    return quantities(address.shelf)[address.quantity]


def choices_of(declaration: Input, stock: Stock) -> tuple[str, ...]:
    """The names that a choice may take, in the order of their codes."""
    return declaration.choices + (stock.names(declaration.shelf) if declaration.shelf else ())


def number_type(kind: str, low: float, high: float) -> Any:
    """The pydantic type of a number or whole number in a range."""
    if kind == "whole":
        return Annotated[int, Field(ge=low, le=high)]
    return Annotated[float, Field(ge=low, le=high, allow_inf_nan=False)]


@cache
def _adapter(kind: str, low: float, high: float) -> TypeAdapter[Any]:
    return TypeAdapter(number_type(kind, low, high))


def allowed(declaration: Input) -> str:
    """What a numeric input takes, in words."""
    unit = "" if declaration.unit in ("", "-") else f" {declaration.unit}"
    noun = "a whole number" if declaration.kind == "whole" else "a number"
    return f"{noun} from {declaration.low:,.10g} to {declaration.high:,.10g}{unit}"


def checked(value: Any, declaration: Input, stock: Stock) -> Any:
    """`value` in its plain form: a float, int, bool or name, or None for unset.

    Text is accepted for every kind, since that is how the command line and tables give it.
    """
    if isinstance(value, np.generic):
        value = value.item()
    word = (
        unicodedata.normalize("NFC", value).strip().casefold() if isinstance(value, str) else None
    )
    if value is None or word == UNSET:
        return None
    if declaration.kind == "choice":
        return _choice(value, word, declaration, stock)
    if declaration.kind == "switch":
        if isinstance(value, int | float) and value in (0, 1):
            return bool(value)
        if word in _TRUTH:
            return _TRUTH[word]
        raise InputError(f"is {shown(value)}. Write true or false.")
    if word in declaration.aliases:
        return unicodedata.normalize("NFC", value).strip()
    try:
        if not isinstance(value, bool):
            return _adapter(declaration.kind, declaration.low, declaration.high).validate_python(
                value
            )
    except ValidationError:
        pass
    hint = ""
    if word is not None and declaration.aliases:
        hint = f" It may also be a name.{did_you_mean(word, declaration.aliases)}"
    elif word is not None and "," in word:
        hint = " Use a decimal point and no thousands separator."
    raise InputError(f"is {shown(value)}. Give {allowed(declaration)}.{hint}")


def _choice(value: Any, word: str | None, declaration: Input, stock: Stock) -> str:
    names = choices_of(declaration, stock)
    word = str(value).lower() if isinstance(value, bool) else word
    if declaration.default == NO_ITEM and NO_ITEM not in names:
        names += (NO_ITEM,)
    if word is not None:
        by_word = {**declaration.aliases, **{name.casefold(): name for name in names}}
        for spelling in (word, word.removeprefix("'"), word.replace("_", "-").replace(" ", "-")):
            if spelling in by_word:
                return str(by_word[spelling])
    hint = did_you_mean(word, names) if word else ""
    raise InputError(f"is {shown(value)}.{hint} Choose from: {', '.join(names)}.")


def encoded(value: Any, declaration: Input, stock: Stock) -> float:
    """A checked value as one number: a choice's code, 0 or 1 for a switch, NaN for unset."""
    if value is None:
        return math.nan
    if declaration.kind == "choice":
        names = choices_of(declaration, stock)
        return float(names.index(value)) if value in names else -1.0
    return float(declaration.aliases[value.casefold()] if isinstance(value, str) else value)


def decoded(number: float, declaration: Input, stock: Stock) -> Any:
    """The plain value that `encoded` turned into `number`."""
    if math.isnan(number):
        return None
    if declaration.kind == "choice":
        return choices_of(declaration, stock)[int(number)] if number >= 0 else NO_ITEM
    if declaration.kind == "switch":
        return bool(number)
    return int(number) if declaration.kind == "whole" else float(number)
