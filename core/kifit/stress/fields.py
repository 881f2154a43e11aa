"""Reads the inputs among a symbol's, a sheet's or a list row's fields."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from ..errors import did_you_mean
from ..keys import FIELD, Input, Inputs, is_prefixed, key_of_field, read_entry

# In a library's own Category field these mean something else, unless they are typed as kifit spells them.
_TOO_PLAIN = ("none", "other")


def read_fields(
    fields: Mapping[str, str], categories: Collection[str], note: str, where: str, problems: list[str]
) -> dict[str, Input]:
    """A `FIT.` field goes before a plain one. Each fault is added to `problems`."""
    inputs: dict[str, Input] = {}
    prefixed: dict[str, str] = {}
    for name, text in fields.items():
        try:
            key = key_of_field(name)
        except ValueError as error:
            problems.append(f"{where}: the field '{name}' {error}")
            continue
        if key is None or text.strip() in ("", "~"):
            continue
        try:
            entry = read_entry(key, text)
        except (ValueError, OverflowError) as error:
            problems.append(f"{where}: {name} = '{text}' {error}")
            continue
        value = entry.pop(key)
        inputs = {each: Input(implied, FIELD, f"{name}{note}") for each, implied in entry.items()} | inputs
        if not is_prefixed(name):
            hint = key == "category" and (value not in categories or (value in _TOO_PLAIN and value != text))
            if hint or key in prefixed:
                continue
        elif key in prefixed and inputs[key].value != value:
            problems.append(f"{where}: {prefixed[key]} and {name} disagree; keep one of them")
        else:
            prefixed[key] = name
        inputs[key] = Input(value, FIELD, f"{name}{note}")
    check_category(inputs, categories, where, problems)
    return inputs


def check_category(inputs: Inputs, categories: Collection[str], where: str, problems: list[str]) -> None:
    if "category" in inputs and (name := str(inputs["category"].value)) not in categories:
        problems.append(f"{where}: '{name}' is not a category; {did_you_mean(name, categories)}")
