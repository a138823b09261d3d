"""The ion atmosphere, and the work of charging an ion in it."""

from typing import Any, ClassVar

from ...chemistry.solution_state import SolutionState
from ...notation import units
from ..base.cloud import fitting_radius
from ..base.explorer import Explorer
from ..base.ions import central_ion
from .options import AtmosphereOptions
from .profiles import PROFILES
from .scene import PANELS, PROBED, READOUTS, atmosphere_scene


class AtmosphereExplorer(Explorer[AtmosphereOptions]):
    """Ions that wander around one ion, and the cloud of their average, beside a profile of it.

    The linear theory has φ = z e exp(−κ(r − a)) / (4π ε r (1 + κa)), and holds up to I = 0.1 mol/kg.

    The view keeps its `radius` as the concentration changes, so that the cloud is seen to tighten. With
    `nonlinear`, the profiles reach four Bjerrum lengths, within which the two theories differ. In a speciated
    solution all ions screen, but only those with 5% of a component or of I are drawn.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.AtmosphereExplorer("CaCl2", profile="shell")
    >>> view.ion
    'Ca+2'
    """

    _title = "The ion atmosphere"
    _panel_names, _readout_names = (*PANELS, *PROFILES), READOUTS
    _options_type = AtmosphereOptions
    _scene = staticmethod(atmosphere_scene)
    _turned_on_by: ClassVar = {"show_probe": {"probe", *(f"readout {name}" for name in PROBED)}}
    _default_live = ("molality", "profile")

    def _translate(
        self, state: SolutionState, options: AtmosphereOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        action = options.view.read(changes.pop("view")) if "view" in changes else None
        if action == "resample":
            changes["seed"] = options.seed + 1
        is_first_view = self._draft is None
        if action == "fit" or (is_first_view and "radius" not in changes):
            changes["radius"] = fitting_radius(state)
        if (is_first_view or action == "fit") and "probe" not in changes:
            changes["probe"] = units.read(changes["radius"], units.LENGTH, "View radius", 0.1, 1e4) * 2 / 5
        return changes

    def _subject(self) -> tuple[Any, str]:
        state = self.solution.state
        system, ion = state.system, central_ion(state, self._options.ion)
        return (system.recipe, ion), f"{ion.label} in {system.label}"
