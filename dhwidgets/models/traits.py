"""Traits that store nothing: reading one reads a frozen snapshot, and writing one asks for a new one.

So a refused value cannot leave anything half changed. Models and explorers both work this way.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, ClassVar

from traitlets import All, Bunch, HasTraits, TraitType, Undefined

from ..notation.keywords import check_names
from .private_names import observed_names, observers, run_validator, stored_values, validated_names
from .transactions import Draft, Transaction, call_each, this_thread, transaction


def same(one: Any, other: Any) -> bool:
    return one is other or (type(one) is type(other) and (one == other) is True)


class Derived(TraitType):
    """A read-only trait: the snapshot's attribute of the same name, or `read(snapshot)`."""

    def __init__(self, help: str, read: Callable[[Any], Any] | None = None) -> None:
        super().__init__(help=help, read_only=not isinstance(self, Input))
        self._read = read

    def of(self, snapshot: Any) -> Any:
        return self._read(snapshot) if self._read else getattr(snapshot.state, str(self.name))

    def get(self, obj: Any, cls: Any = None) -> Any:
        change = this_thread.open
        if change and (obj, self.name) in change.in_validation:
            return change.in_validation[obj, str(self.name)]
        snapshot = obj._snapshot()
        return obj._early_value(self) if snapshot is None else self.of(snapshot)

    def set(self, obj: Any, value: Any) -> None:
        obj._set_trait(self, value)


class Input(Derived):
    """A writable trait. `accepts` names its type and unit, for the help text."""

    def __init__(self, accepts: str, help: str, read: Callable[[Any], Any] | None = None) -> None:
        super().__init__(help, read)
        self.accepts = accepts


def add_trait(owner: type, name: str, trait: TraitType) -> None:
    """For `__init_subclass__`, which runs before traitlets collects a class's traits."""
    trait.class_init(owner, name)
    setattr(owner, name, trait)


def notify(owner: HasTraits, change: Bunch, present: Callable[[], Any]) -> None:
    """Tell every observer, whatever the others raise."""

    def tell(observer: Callable[[Any], None]) -> None:
        # If the value has changed again since, this observer hears of that change instead.
        if same(present(), change["new"]):
            observer(change)

    call_each(partial(tell, observer) for observer in observers(owner, change["name"]))


class SnapshotTraits(HasTraits):
    _settings: ClassVar[tuple[str, ...]]  # what `update` takes, besides ordinary traits
    _inner_settings: ClassVar[frozenset[str]] = frozenset()  # those that only the package sets
    _adopted: Draft | None = None
    _held: list[Bunch] | None = None
    _assigned_early: dict[str, Any] = {}  # noqa: RUF012 (replaced, never changed)
    _views: Sequence["SnapshotTraits"] = ()  # the explorers that show this

    # While the constructor runs: what it was given, and what a `@default` hook has yet to supply.
    _given: dict[str, Any]
    _missing: list[str]

    def __init_subclass__(cls, **keywords: Any) -> None:
        """A plain value in a class body would hide the trait of that name, so it becomes its default."""
        super().__init_subclass__(**keywords)
        for name, value in list(vars(cls).items()):
            is_ours = isinstance(getattr(super(cls, cls), name, None), Input)
            if not is_ours or isinstance(value, Input):
                continue
            if isinstance(value, TraitType):
                raise TypeError(f"{cls.__name__} cannot redeclare {name}; use @default and @validate.")
            if not hasattr(value, "__get__"):
                delattr(cls, name)
                setattr(cls, f"_{name}_default", lambda self, default=value: default)

    def update(self, **changes: Any) -> None:
        self._update(changes)

    def trait_values(self, **metadata: Any) -> dict[str, Any]:
        """Read without warnings or errors, so that a pH that has no value does not stop the rest."""
        traits = self.traits(**metadata).items()
        return {
            name: one.of(self._snapshot()) if isinstance(one, Derived) else getattr(self, name)
            for name, one in traits
        }

    def _stage(self, changes: Mapping[str, Any]) -> None:
        """Put the next draft into the open transaction, or raise."""
        raise NotImplementedError

    @property
    def _draft(self) -> Any:
        change = this_thread.open
        return change.drafts.get(self, self._adopted) if change else self._adopted

    def _snapshot(self) -> Any:
        """All that the traits are read from; None before the constructor has made it."""
        return self._draft

    def _adopt(self, draft: Draft) -> None:
        self._adopted = draft

    def _refresh(self) -> None:
        """Show the new snapshot, before any observer hears of it."""

    def _ordinary_traits(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The values for traits that traitlets stores itself, such as a subclass's own or a layout."""
        return {
            name: value
            for name, value in values.items()
            if self.has_trait(name) and not isinstance(getattr(type(self), name), Derived)
        }

    def _update(self, changes: Mapping[str, Any]) -> None:
        ordinary = self._ordinary_traits(changes)
        settings = {name: value for name, value in changes.items() if name not in ordinary}
        check_names(settings.keys() - self._inner_settings, self._settings, type(self).__name__)
        with self.hold_trait_notifications() if ordinary else transaction():
            self._stage(settings)
            for name, value in ordinary.items():
                setattr(self, name, value)

    def _set_trait(self, trait: Derived, value: Any) -> None:
        name, snapshot = str(trait.name), self._snapshot()
        if snapshot is None:  # a subclass assigns it before it calls our constructor
            self._assigned_early = self._assigned_early | {name: value}
        elif not same(value, trait.of(snapshot)):  # a link sends the value back, and that is no change
            self.update(**{name: value})

    @contextmanager
    def hold_trait_notifications(self) -> Iterator[None]:
        """Validate and announce the changes made inside when it ends; after an error, undo them all."""
        held: list[Bunch] = []
        try:
            with transaction() as change:
                outer, self._held, stored = self._held, held, dict(stored_values(self))
                try:
                    with super().hold_trait_notifications():
                        yield
                    change.validate()
                except BaseException:  # traitlets undoes ordinary traits after a TraitError only
                    stored_values(self).clear()
                    stored_values(self).update(stored)
                    held.clear()
                    raise
                finally:
                    self._held = outer
        finally:
            call_each(partial(self.notify_change, one) for one in held)

    def notify_change(self, change: Bunch) -> None:
        trait = getattr(type(self), change["name"], None)
        if isinstance(trait, Derived):
            notify(self, change, lambda: trait.of(self._snapshot()))
        elif self._held is not None and this_thread.open:
            self._held.append(change)
        else:
            super().notify_change(change)

    def _run_validators(self, change: Transaction) -> bool:
        """Run the `@validate` hook of each trait that changed, and return whether any corrected its value."""
        corrected = False
        for name in validated_names(self):
            trait = getattr(type(self), name)
            if not isinstance(trait, Input):
                continue
            before, proposed = change.before(self), trait.of(self._snapshot())
            old = Undefined if before is None else trait.of(before)
            if same(proposed, change.validated.get((self, name), old)):
                continue
            if before is not None:  # as in traitlets, the hook reads the old value from its owner
                change.in_validation[self, name] = old
            try:
                accepted = run_validator(self, trait, proposed)
            finally:
                change.in_validation.pop((self, name), None)
            if not same(accepted, proposed):
                self._stage({name: accepted})
                corrected = True
            change.validated[self, name] = trait.of(self._snapshot())
        return corrected

    def _observed_traits(self) -> list[Derived]:
        names = observed_names(self)
        if not names:
            return []
        # Settings first and in their order, so that a link hears of the salt before its ion.
        ordered = dict.fromkeys([*self._settings, *self.trait_names()])
        traits = (getattr(type(self), name, None) for name in ordered if name in names or All in names)
        return [trait for trait in traits if isinstance(trait, Derived)]

    def _tell_observers(self, before: Any, after: Any) -> None:
        def tell(trait: Derived) -> None:
            old, new = trait.of(before), trait.of(after)
            if old != new:
                self.notify_change(Bunch(name=trait.name, old=old, new=new, owner=self, type="change"))

        call_each(partial(tell, trait) for trait in self._observed_traits())

    def _with_defaults(self, given: Mapping[str, Any], implied: Sequence[str] = ()) -> dict[str, Any]:
        """The constructor's settings, and what `@default` hooks give for those neither given nor implied."""
        self._given = dict(given)
        self._missing = [name for name in self._settings if name not in given and name not in implied]
        while self._missing:
            self._ask_default(self._missing[0])
        return vars(self).pop("_given")

    def _ask_default(self, name: str) -> None:
        self._missing.remove(name)
        value = self.trait_defaults(name) if self.has_trait(name) else Undefined
        if value is not Undefined:
            self._given[name] = value

    def _early_value(self, trait: Derived) -> Any:
        """The trait's value while the constructor runs, for a `@default` hook that reads it."""
        if "_given" not in vars(self):
            raise AttributeError(f"{trait.name} has no value until {type(self).__name__}.__init__ has run.")
        if trait.name in self._missing:
            self._ask_default(str(trait.name))
        with transaction(keep=False):
            self._stage(self._given)
            return trait.of(self._snapshot())
