"""The only uses of private names of traitlets and ipywidgets. Each has no public counterpart.

Those that only ipywidgets 7 has are in render/live/version_7.py.
"""

from collections.abc import Callable
from typing import Any

from traitlets import All, EventHandler, HasTraits, TraitType

# ipywidgets has the browser count a widget's views once this trait is a number.
VIEW_COUNT = "_view_count"


def observers(owner: HasTraits, name: str) -> list[Callable[[Any], None]]:
    """The observers of a trait, to call one by one: traitlets would stop at the first that raises."""
    found = []
    for key in (name, All):
        by_type = owner._trait_notifiers.get(key, {})
        found += [*by_type.get("change", ()), *by_type.get(All, ())]
    return [getattr(owner, one.name) if isinstance(one, EventHandler) and one.name else one for one in found]


def observed_names(owner: HasTraits) -> set[Any]:
    """The names that have an observer, perhaps with `All`, so that no other value is computed."""
    return {name for name, by_type in list(owner._trait_notifiers.items()) if any(by_type.values())}


def validated_names(owner: HasTraits) -> list[str]:
    """The traits that have a `@validate` hook."""
    return [str(name) for name in owner._trait_validators]


def replace_validator(owner: HasTraits, name: str, hook: Callable[[Any, Any], Any]) -> None:
    """A trait has one hook, and between a subclass's and its parent's traitlets chooses by their names."""
    owner._trait_validators[name] = hook


def run_validator(owner: HasTraits, trait: TraitType, value: Any) -> Any:
    """Run a `@validate` hook. traitlets does so only as it stores a value, and our traits store none."""
    return trait._cross_validate(owner, value)


def stored_values(owner: HasTraits) -> dict[str, Any]:
    """The dict of stored values itself. `trait_values()` is a copy, and would create every default."""
    return owner._trait_values


def opening_traits(*classes: str, counted: bool = False) -> dict[str, Any]:
    """Keywords for a new widget. `add_class`, or counting views later, would each cost a message."""
    return {"_dom_classes": classes} | ({VIEW_COUNT: 0} if counted else {})


def css_classes(widget: Any) -> tuple[str, ...]:
    return tuple(widget._dom_classes)
