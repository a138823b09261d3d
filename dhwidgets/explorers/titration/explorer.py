"""Titration curves and buffer recipes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

from ...chemistry.solution_state import SolutionState
from ...models.solution import Solution
from ...notation.compounds import Compound, find_buffer
from ...scene.plot import Plot
from ..base.explorer import Explorer
from ..base.shared_settings import as_solution
from .options import TitrationOptions, added_acid, as_acid, set_up, substance_to_titrate
from .scene import PANELS, READOUTS, ph_at, titration_scene


class TitrationExplorer(Explorer[TitrationOptions]):
    """pH against titrant, with a close-up of the buffer region, ideal beside real; and the recipe for a pH.

    A Solution that holds an acid, a base or a buffer is titrated itself. Any other is the background
    salt, to which `acid` is added. The titrant is HCl or NaOH, and does not dilute. For water only.

    The recipe is for a litre if the Solution was given by volume, and otherwise for a kilogram of water. Its
    masses are of pure, anhydrous substances. The titrant is counted per mole of the most abundant buffer,
    and is KOH for a name such as "potassium phosphate". The apparent pKa is pH − log₁₀(base/acid), in
    molalities of the free forms. `xlim` and `ylim` move the close-up only if they name the panel "buffer".

    Examples
    --------
    >>> import dhwidgets as dh
    >>> tris = dh.Solution({"Tris": "50 mM", "NaCl": "150 mM"}, ph=7.4, model="davies")
    >>> dh.TitrationExplorer(tris).target_ph
    7.4
    >>> view = dh.TitrationExplorer("KCl", acid="citric acid", target_ph=5)
    """

    _title = "Titration"
    _panel_names, _readout_names = PANELS, READOUTS
    _options_type = TitrationOptions
    _scene = staticmethod(titration_scene)
    _defaults: ClassVar = {"molality": 0.1, "model": "davies"}
    _turned_on_by: ClassVar = {"details": {"controls", "panels", "xlim", "ylim"}}
    _default_live = ("target_ph", "molality")

    def _stage(self, changes: Mapping[str, Any]) -> None:
        own = dict(changes)
        given, ph = own.get("solution", {}), own.get("ph")
        if isinstance(given, float | int | list | tuple):  # pKa values
            own.setdefault("acid", own.pop("solution"))
        elif "solution" in own and not isinstance(given, Solution):
            if isinstance(given, str) and find_buffer(given):
                acid = substance_to_titrate(given)
                given = acid if isinstance(acid, Compound) else acid.formula
            # Beside a pH, "sodium phosphate" is the buffer, so the two are read together.
            own["solution"] = as_solution(given, {**self._defaults, "ph": ph})
        if ph is not None:
            own.setdefault("target_ph", ph)
        super()._stage(own)

    def _translate(
        self, state: SolutionState, options: TitrationOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        if self._draft is None and any(ion.charge > 1 for ion in state.system.ions):
            changes["usual_acid"] = "acetate"  # phosphate would bind such a metal, or precipitate it
        if self._draft is None:
            changes["opened_with_ph"] = changes.get("target_ph") is not None
        if "acid" in changes and as_acid(changes["acid"]) != added_acid(state, options):
            changes.setdefault("target_ph", None)  # the old pH may be far from where this one buffers
        return changes

    def _changed(self, state: SolutionState, options: Any, changes: Mapping[str, Any]) -> Any:
        """The controls read text and numbers; a Buffer, and no wanted pH, are read here."""
        own = dict(changes)
        if "acid" in own:
            options = replace(options, acid=as_acid(own.pop("acid")))
        if "target_ph" in own and own["target_ph"] is None:
            options = replace(options, target_ph=own.pop("target_ph"))
        if options.acid:
            substance_to_titrate(options.acid)
        changed = super()._changed(state, options, own)
        if changed.acid:
            substance_to_titrate(changed.acid, changed.charge)
        return changed

    def _dragged(self, plot: Plot, position: float) -> None:
        """A drag in any panel sets the pH. An amount of titrant is turned into a pH by the curve."""
        if plot.handle:
            ph = plot.x.value_at(position)
            if "species" not in plot.names:
                ph = ph_at(self.solution.state, self._options, ph)
            self.controls["target_ph"].ask_for({"target_ph": min(max(round(ph, 2), 0), 14)})

    def _subject(self) -> tuple[Any, str]:
        state = self.solution.state
        setup = set_up(state, self._options)
        salt = f" in {state.system.label}" if added_acid(state, self._options) else ""
        return (setup.name, state.system.recipe), setup.name + salt
