"""Loads a plan, and reports each mistake in it by key, with a suggestion."""

import tomllib
from collections.abc import Iterator
from difflib import get_close_matches
from enum import Enum
from pathlib import Path
from typing import Any, Final, TypeVar, get_args
from zoneinfo import available_timezones

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from gateway.files.errors import BadInput
from gateway.files.plan_rules import Mistake, mistakes_in
from gateway.files.shipped import shipped
from gateway.files.text import read_text
from gateway.plan import ChecklistFile, Plan

LIMIT_MEGABYTES: Final = 2
Model = TypeVar("Model", bound=BaseModel)


def load_plan(path: Path) -> Plan:
    if not path.exists():
        raise BadInput(f"{path}: no such plan. `gateway init` writes a starter.")
    document, plan = _load(path, Plan)
    named = (
        _load(_checklist_path(path, document, name), ChecklistFile)[1] for name in plan.incident.checklists
    )
    checklists = (*plan.checklists, *(each for file in named for each in file.checklists))
    plan = plan.model_copy(update={"checklists": checklists})
    if mistakes := list(mistakes_in(plan)):
        raise _refusal(path, document, mistakes)
    return plan


def _load(path: Path, model: type[Model]) -> tuple[dict[str, Any], Model]:
    try:
        document = tomllib.loads(read_text(path, LIMIT_MEGABYTES))
    except tomllib.TOMLDecodeError as error:
        raise BadInput(f"{path}: not valid TOML: {error}") from None
    try:
        return document, model.model_validate(document)
    except ValidationError as error:
        raise _refusal(path, document, list(_translate(error))) from None


def _checklist_path(plan: Path, document: dict[str, Any], name: str) -> Path:
    if name.endswith(".toml"):
        return plan.parent / name
    starters = {path.stem: path for path in sorted(shipped("checklists").glob("*.toml"))}
    if name not in starters:
        cause = f'"{name}" is neither a starter nor a .toml file'
        raise _refusal(plan, document, [Mistake(("incident", "checklists"), cause, name, list(starters))])
    return starters[name]


def _refusal(path: Path, document: dict[str, Any], mistakes: list[Mistake]) -> BadInput:
    return BadInput(
        "\n".join(f"{path}: {_key(document, each)}: {each.cause}.{_suggestion(each)}" for each in mistakes)
    )


def _key(document: dict[str, Any], mistake: Mistake) -> str:
    """`people[3].post (ls1)`: entries count from 1, and are named by their id."""
    key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in mistake.key)[1:]
    match mistake.key:
        case (str(table), int(index), _, *_) if isinstance(entry := document[table][index], dict):
            return f"{key} ({entry['id']})" if "id" in entry else key
        case _:
            return key


def _suggestion(mistake: Mistake) -> str:
    choices = {choice.lower(): choice for choice in mistake.choices}
    if close := get_close_matches(mistake.given.lower(), choices, n=1):
        return f' Did you mean "{choices[close[0]]}"?'
    return f" Choose from: {', '.join(mistake.choices)}." if 0 < len(choices) <= 16 else ""


def _translate(error: ValidationError) -> Iterator[Mistake]:
    details = error.errors()
    for detail in details:
        key = detail["loc"]
        # A list whose only item is wrong is also reported as too short, which would mislead.
        if not any(other["loc"][:-1] == key for other in details):
            yield _mistake(detail)


def _mistake(detail: ErrorDetails) -> Mistake:
    key, given = detail["loc"], str(detail["input"])
    match detail["type"]:
        case "extra_forbidden":
            return Mistake(key, "unknown key", str(key[-1]), _choices_at(key[:-1]))
        case "missing":
            return Mistake(key, "this key is required")
        case "enum":
            return Mistake(key, f'"{given}" is not known', given, _choices_at(key))
        case "zoneinfo_str":
            return Mistake(key, f'"{given}" is not a time zone', given, sorted(available_timezones()))
        case "tuple_type" if len(key) == 1:
            return Mistake(key, f"write each entry under [[{key[0]}]], with double brackets")
        case "tuple_type":
            return Mistake(key, f'this is a list: write ["{given}"]')
        case "string_type":
            return Mistake(key, f'this is text: write "{given}", in quotes')
        case _:
            return Mistake(key, detail["msg"].removeprefix("Value error, ").replace("Input", "the value"))


def _choices_at(key: tuple[str | int, ...]) -> list[str]:
    """The keys, or the values, that the plan allows at this point."""
    options: dict[str, Any] = _options(Plan)
    for step in key:
        if isinstance(step, str):
            options = _options(options.get(step))
    return list(options)


def _options(annotation: Any) -> dict[str, Any]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return {field.alias or name: field.annotation for name, field in annotation.model_fields.items()}
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return dict.fromkeys(member.value for member in annotation)
    return next(filter(None, map(_options, get_args(annotation))), {})
