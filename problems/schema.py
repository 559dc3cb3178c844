"""The study file's JSON Schema, made from the declarations, for editors that check TOML."""

from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, create_model

from evaluators.declare import Input, declarations
from evaluators.power.inputs import PATHWAYS
from problems.catalogue import ITEM_TYPES, LIKE, Stock, quantities
from problems.keys import SECTIONS
from problems.search_settings import SEARCH_KEYS
from problems.study import FORMAT
from problems.values import choices_of, number_type

_CLOSED = ConfigDict(extra="forbid")


def _annotation(declaration: Input) -> Any:
    if declaration.kind == "switch":
        return bool
    if declaration.kind == "table":
        return str | list[dict[str, float]]
    if declaration.kind == "choice":
        names = choices_of(declaration, Stock.of({}))
        if declaration.shelf:  # a study may add items of its own
            return Annotated[str, Field(examples=list(names))]
        return Literal[(*names, *declaration.aliases)]
    number = number_type(declaration.kind, declaration.low, declaration.high)
    return number | str if declaration.aliases else number


def _section(title: str, inputs: dict[str, Input], **more: Any) -> Any:
    fields: dict[str, Any] = {}
    for name, declaration in inputs.items():
        unit = "" if declaration.unit in ("", "-") else f" [{declaration.unit}]"
        field = Field(declaration.default, description=declaration.meaning + unit)
        fields[name] = (_annotation(declaration), field)
    return create_model(title, __config__=_CLOSED, **fields, **more)


def _optional(annotation: Any, description: str | None = None) -> tuple[Any, Any]:
    return annotation, Field(None, description=description)


def study_schema() -> dict[str, Any]:
    """The schema of a study file of the current format."""
    extras: dict[str, dict[str, Any]] = {
        "service": {"profile": _optional(str, "A file written by `wakefront profile`.")}
    }
    parts: dict[str, Any] = {}
    for section, holder in SECTIONS.items():
        parts[section] = _optional(
            _section(section, declarations(holder), **extras.get(section, {}))
        )
    supply = _section("supply", quantities("supply"))
    shelves: dict[str, Any] = {}
    for shelf in ITEM_TYPES.keys() - {"supply"}:
        more = {LIKE: _optional(str, "An item to start from.")}
        more |= dict.fromkeys(PATHWAYS if shelf == "fuel" else (), _optional(supply))
        item = _section(f"catalogue_{shelf}", quantities(shelf), **more)
        shelves[shelf] = _optional(dict[str, item])  # type: ignore[valid-type]
    objectives = Annotated[list[str], Field(min_length=2, max_length=4)]
    ranges = "{ min = ..., max = ... } or a list of values, for any input."
    parts["format"] = (Annotated[int, Field(ge=1, le=FORMAT)], FORMAT)
    study = create_model(
        "Wakefront study",
        __config__=_CLOSED,
        name=_optional(str),
        description=_optional(str),
        **parts,
        catalogue=_optional(
            create_model("catalogue", __config__=_CLOSED, **dict(sorted(shelves.items())))
        ),
        as_built=_optional(dict[str, Any], "Where the vessel of [hull] differs from the baseline."),
        vary=_optional(dict[str, Any], ranges),
        uncertain=_optional(dict[str, Any], ranges),
        limits=_optional(dict[str, Any], "{ min = ..., max = ... } for any output."),
        search=_optional(_section("search", SEARCH_KEYS, objectives=_optional(objectives))),
    )
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **_tidied(study.model_json_schema()),
    }


def _tidied(node: Any) -> Any:
    """Without the nulls that TOML cannot write, and the titles that repeat each key."""
    if not isinstance(node, dict):
        return node
    return {
        key: _tidied(value)
        for key, value in node.items()
        if value is not None and not (key == "title" and isinstance(value, str))
    }
