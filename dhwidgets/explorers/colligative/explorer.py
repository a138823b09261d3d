"""Freezing point, osmotic pressure and vapour pressure."""

from typing import Any, ClassVar

from ...chemistry.solution_state import SolutionState
from ...scene.axis import round_up
from ...scene.curves import first_axis_end
from ..base.common_controls import keeps_axis
from ..base.explorer import Explorer
from .options import ColligativeOptions
from .scene import PANELS, READOUTS, colligative_scene


class ColligativeExplorer(Explorer[ColligativeOptions]):
    """Freezing point, osmotic pressure and vapour pressure: ideal beside real.

    Each follows from ϕ Σm, within the range of its model.

    The panel "share" gives the property as a percentage of its ideal value, and "factor" is the van 't Hoff
    factor. In a speciated solution each model finds its own species, and the ideal curve has those of the
    Solution's model, with ϕ = 1.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.ColligativeExplorer("NaCl", quantity="osmotic_pressure")
    >>> view.model
    'pitzer'
    """

    _title = "Colligative properties"
    _panel_names, _readout_names = PANELS, (*READOUTS, "table")
    _options_type = ColligativeOptions
    _scene = staticmethod(colligative_scene)
    _defaults: ClassVar = {"molality": 0.05, "model": "pitzer"}
    _turned_on_by: ClassVar = {"details": {"models", "panels", "xlim", "ylim"}}
    _default_live = ("molality", "quantity")

    def _translate(
        self, state: SolutionState, options: ColligativeOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        if self._draft is None:
            changes["keeps_axis"] = keeps_axis("max_molality", changes, self._chosen)
            end = first_axis_end(state)
            if not changes.get("details"):  # a logarithmic axis has room to go on to I = 1
                end = max(end, round_up(1 / max(state.system.strength, 1)))
            changes.setdefault("max_molality", end)
        return changes
