"""Mixing salts and ions."""

from collections.abc import Mapping
from typing import Any, ClassVar

from ...chemistry.dilution import UNITS
from ...chemistry.solution_state import SolutionState
from ...notation import units
from ..base.speciating import SpeciatingExplorer, given_ph, with_plain_ph
from .numbers import READOUTS
from .options import MixtureOptions
from .rows import MAX_ROWS, balancing, read_rows
from .scene import PANELS, mixture_scene


class MixtureExplorer(SpeciatingExplorer[MixtureOptions]):
    """What was added beside what is there: each ion's share of I, its γ and its activity.

    Each row of the editor keeps its unit, and rows per litre and per kg can be mixed. Balancing adds more of
    the main listed ion of the missing sign, or else Na⁺ or Cl⁻. Your own `Buffer` is given from code.

    When the solution is speciated, the curves are drawn against the total dissolved, and the read-outs give
    the pH, the titrant and any saturation index above −3.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.MixtureExplorer(recipe={"Na+": 0.1, "Cl-": 0.06})
    >>> view.recipe = "balance"
    >>> view.recipe
    {'NaCl': 0.1}
    """

    _title = "Mixtures"
    _panel_names, _readout_names = PANELS, (*READOUTS, "table")
    _options_type = MixtureOptions
    _scene = staticmethod(mixture_scene)
    _default_solute = "seawater"
    _defaults: ClassVar = {"model": "pitzer"}
    _turned_on_by: ClassVar = {"details": {"controls", "panels"}}
    _default_live = ("molality", "model")

    def _stage(self, changes: Mapping[str, Any]) -> None:
        own = with_plain_ph(changes)
        if isinstance(given := own.get("solute", own.get("solution")), Mapping):
            own["given_rows"] = given
        elif (
            "ph" in own
            and not own.keys() & {"solution", "solute", "preset", "molality", "molarity"}
            and self._draft
        ):
            state, options = self.solution.state, self._options
            if options.is_written(state) or options.unbalanced(state):
                own.setdefault("recipe", options.edited(state)[0])  # a pH can change what a name means
        super()._stage(own)

    def _with_consistent_ph(self, state: SolutionState, changes: dict[str, Any]) -> dict[str, Any]:
        changes = dict(super()._with_consistent_ph(state, changes))
        if "ph" in changes and changes.keys() & {"recipe", "preset"}:
            changes["new_ph"] = changes.pop("ph")  # it is for the new recipe, not the old
        return changes

    def _translate(
        self, state: SolutionState, options: MixtureOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        draft, has_ph = options.unbalanced(state), "new_ph" in changes
        ph = units.read_optional(changes.pop("new_ph", None), units.PLAIN, "The pH", -1, 15)
        if (given := changes.pop("given_rows", None)) and len(given) <= MAX_ROWS:
            changes |= {"written": read_rows(given, state, given_ph(state)), "draft_of": None}
        if preset := changes.pop("preset", None):
            changes |= {"solute": preset, "ph": ph, "written": None, "draft_of": None}
        elif has_ph and "recipe" not in changes:
            changes["ph"] = ph
        if "recipe" not in changes:
            return changes
        if not has_ph:
            ph = draft.ph if draft else given_ph(state)
        rows = changes.pop("recipe")
        if isinstance(rows, str) and rows == "balance":
            rows, edited = options.edited(state)
            if edited.amount and edited.charge_imbalance:
                ion, amount = balancing(edited)
                rows = (*rows, (ion, f"{float(amount)!r} {UNITS[edited.basis]}"))
        written = read_rows(rows, state, ph)
        if written.is_charged:
            return changes | {"written": written, "draft_of": state.system.recipe}
        settings = dict(written.settings)
        return (
            changes
            | settings
            | {"solute": dict(settings["solute"]), "ph": ph, "written": written, "draft_of": None}
        )
