"""A Tab whose children are made when first wanted, though whoever reads `children` cannot tell."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import ipywidgets as w
from traitlets import Bunch, TraitError

from ...models.private_names import VIEW_COUNT, opening_traits, replace_validator, stored_values
from ...models.transactions import CHANGE_LOCK
from ...render.live.version_7 import Tab


class LazyTab(Tab):
    """The browser is given an empty box for each page. The real page, a VBox too, takes over the comm of
    that box, so the browser sees it fill and draws neither the other pages nor the bar again."""

    _blanks: dict[str, w.VBox] = {}  # noqa: RUF012 (replaced before it is changed)

    def __init__(self, names: Sequence[str], **traits: Any) -> None:
        self._blank_layout = w.Layout()
        blanks = {name: w.VBox(layout=self._blank_layout, **opening_traits(counted=True)) for name in names}
        super().__init__(list(blanks.values()), **traits)
        self._blanks = blanks
        replace_validator(self, "selected_index", LazyTab._checked_index)

    def _make(self, name: str) -> w.VBox:
        """Make that page, with `_fill`, unless it is made already."""
        raise NotImplementedError

    def _fill(self, name: str, make: Callable[..., w.VBox]) -> Any:
        with CHANGE_LOCK:
            blank = self._blanks[name]
            page = make(comm=blank.comm)
            del self._blanks[name]
            blank.comm = None  # or it would close the comm when it is collected
            stored_values(self)["children"] = tuple(page if one is blank else one for one in self._pages)
            setattr(page, VIEW_COUNT, getattr(blank, VIEW_COUNT))
            page.send_state()
            return page

    @property
    def _pages(self) -> tuple[w.Widget, ...]:
        """The children as they are, blanks included."""
        return stored_values(self).get("children", ())  # there are none if the constructor failed

    @property
    def _front(self) -> w.Widget | None:
        return dict(enumerate(self._pages)).get(self.selected_index)

    def _make_all(self) -> None:
        for name in list(self._blanks):
            self._make(name)

    def __getattribute__(self, name: str) -> Any:
        if name == "children":
            self._make_all()
        return super().__getattribute__(name)

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "children":
            self._make_all()
        super().__setattr__(name, value)

    # ipywidgets' own forms of these two read `children`: on a click, and on reloading the browser's page.
    def _checked_index(self, proposal: Bunch) -> int | None:
        if proposal.value not in (None, *range(len(self._pages))):
            raise TraitError("Invalid selection: index out of bounds")
        return proposal.value

    def get_state(self, key: str | Iterable[str] | None = None, drop_defaults: bool = False) -> Any:
        keys = self.keys if key is None else [key] if isinstance(key, str) else list(key)
        state = super().get_state([one for one in keys if one != "children"], drop_defaults)
        if "children" in keys:
            state["children"] = w.widget_serialization["to_json"](self._pages, self)
        return state
