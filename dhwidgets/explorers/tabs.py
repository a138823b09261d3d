"""Explorers in tabs, on one shared Solution."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from traitlets import Bunch, Instance, observe

from ..models.private_names import opening_traits
from ..models.solution import Solute, Solution
from ..models.transactions import CHANGE_LOCK, pretending, transaction
from ..notation.docstrings import HelpItem
from ..notation.keywords import check_names
from ..render.live.closing import close_all
from ..render.live.styling import classed
from ..render.page.embedding import Static, wants_static
from .base.explorer import Explorer
from .base.lazy_tab import LazyTab
from .base.shared_settings import SHARED, as_solution, stage_shared
from .base.signatures import SOLUTION, described, with_settings
from .base.visibility import count_views
from .catalogue import CATALOGUE

TABS = [name for name, listing in CATALOGUE.items() if listing.tab]
_TABS_HELP = HelpItem("tabs", "list of str", f"Which, and in what order: any of {', '.join(TABS)}.")


class Explorers(LazyTab):
    """Only what is wanted is imported, built and redrawn. `tabs["atmosphere"]` is that explorer."""

    solution = Instance(Solution, help="Setting it moves every tab to that Solution.")

    def __init__(self, solution: Solution, names: Sequence[str], **traits: Any) -> None:
        self._names, self._opening = names, solution._draft
        self._explorers: dict[str, Explorer[Any]] = {}  # those made so far
        self.solution, self._borrowed = solution, list(traits.values())
        titles = [CATALOGUE[name].tab for name in names]
        super().__init__(names, **({"titles": titles} | opening_traits("dh-tabs", counted=True) | traits))
        classed(self, "dh-tabs")
        count_views(self)
        self._bring_to_front()

    def _make(self, name: str) -> Explorer[Any]:
        kind = CATALOGUE[name].load()  # outside the lock, which another thread importing it would wait for
        with CHANGE_LOCK:
            if name not in self._explorers:
                # A first view is fitted to the Solution as it opened, however late the tab is made.
                with pretending(self.solution, self._opening):
                    explorer = self._fill(name, partial(kind, self.solution, _tabs=self))
                self._explorers[name] = explorer
                explorer._neighbours = lambda: [self._make(other) for other in self if other != name]
                if self.comm is None:  # the tabs are closed
                    explorer.close()
            return self._explorers[name]

    def __getitem__(self, name: str) -> Explorer[Any]:
        check_names([name], self._names, "explore()")
        explorer = self._make(name)
        if not explorer._visibility.held_by_user:
            explorer._visibility.held_by_user = True
            explorer._refresh()
        return explorer

    def __setattr__(self, name: str, value: Any) -> None:
        if name in SHARED:
            raise ValueError(f"The tabs have no {name} of their own; set it on tabs.solution, or on one tab.")
        super().__setattr__(name, value)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    @observe("solution")
    def _share(self, change: Bunch) -> None:
        with transaction():
            for explorer in self._explorers.values():
                explorer.solution = change.new

    @observe("selected_index", "children")
    def _bring_to_front(self, _: object = None) -> None:
        for name, blank in list(self._blanks.items()):
            if blank is self._front:
                self._make(name)
        with CHANGE_LOCK:
            for explorer in self._explorers.values():
                visibility, in_front = explorer._visibility, explorer is self._front
                if visibility.in_front != in_front:
                    visibility.in_front = in_front
                    if not in_front:
                        explorer._paused()
                    explorer._refresh()

    def close(self) -> None:
        """Free every widget of ours. Tabs that you added stay open."""
        for explorer in self._explorers.values():
            explorer.close()
        close_all(self._blanks, self._blank_layout)
        close_all(self, sparing=(*self._pages, *self._borrowed))

    def static(self) -> Static:
        """Each tab as a live page, for documents built from the notebook."""
        return Static([self._make(name)._static_part() for name in self])

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return self.static()._repr_mimebundle_() if wants_static() else super()._repr_mimebundle_(**options)

    def __repr__(self) -> str:
        return f"<Explorers of {self.solution.state.description}: run this cell in Jupyter to see them>"


def _explore(solution: Solution | Solute = "NaCl", **settings: Any) -> Explorers:
    """Every explorer, in tabs, on one Solution.

    Returns
    -------
    ipywidgets.Tab
        `tabs["atmosphere"]` is that explorer, and `tabs.solution` the Solution. You can add tabs of your own
        to its `children`.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> tabs = dh.explore("KCl", molality=0.1)
    >>> tabs["activity"].y = "log10"
    >>> "fit" in tabs
    True
    """
    traits = {name: settings.pop(name) for name in list(settings) if name in LazyTab.class_trait_names()}
    check_names(settings, (*SHARED, "tabs", "layout"), "explore()")
    tabs = settings.pop("tabs", None)
    if isinstance(tabs, str):
        tabs = [tabs]
    names = list(dict.fromkeys(TABS if tabs is None else tabs))
    if not names or not set(names) <= set(TABS):
        raise ValueError(f"tabs={tabs!r:.80} must list some of {', '.join(TABS)}.")
    shared = as_solution(solution, {})
    with transaction():
        if "solvent" in settings:  # a name makes a new Solvent, as it does for a Solution
            shared.update(
                **{name: settings.pop(name) for name in ("solvent", "temperature") if name in settings}
            )
        stage_shared(shared, settings)
    return Explorers(shared, names, **traits)


explore = with_settings(_explore, [_TABS_HELP, *SHARED.values()], {})
explore.__name__ = explore.__qualname__ = "explore"
explore.__doc__ = described(_explore.__doc__, [SOLUTION, _TABS_HELP, *SHARED.values()])
