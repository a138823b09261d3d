"""Conductivity, and the moving ion that explains why it falls."""

from collections.abc import Mapping
from typing import Any, ClassVar

from ...chemistry.solution_state import SolutionState
from ...notation.salts import read_salt
from ...properties.conductivity import THEORIES, equivalents_per_mole
from ..base.cloud import fitting_radius
from ..base.explorer import Explorer
from .options import ConductivityOptions, per_of
from .scene import PANELS, READOUTS, conductivity_scene
from .working import working


class ConductivityExplorer(Explorer[ConductivityOptions]):
    """An ion that a field drags through the others, and what its atmosphere takes from the conductivity Λ.

    Each ion has λ = λ° − (λ° R + E)/(1 + κa), with relaxation R and electrophoresis E, up to
    0.1 mol/L of charge.

    The panel "loss" splits what Λ loses into those two effects; for a weak electrolyte it counts only the
    free ions. The panel "conductivity" shows Λ from zero. Any measurements at 25 °C are drawn too.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.ConductivityExplorer("CuSO4", speciate=True, beside="KCl")
    >>> view.per
    'equivalent'
    """

    _title = "Conductivity"
    _panel_names, _readout_names = PANELS, (*READOUTS, "table")
    _options_type = ConductivityOptions
    _scene = staticmethod(conductivity_scene)
    _default_solute = "HCl"
    _defaults: ClassVar = {"molarity": 0.02}
    _default_live = ("molality", "field")
    _has_working = True

    def _stage(self, changes: Mapping[str, Any]) -> None:
        is_cleared = isinstance(given := changes.get("viscosity"), str) and not given.strip()
        super()._stage({**changes, "viscosity": None} if is_cleared else changes)

    def _translate(
        self, state: SolutionState, options: ConductivityOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        if "beside" in changes and changes["beside"] not in ("auto", "none"):
            changes["beside"] = "none" if changes["beside"] is None else read_salt(changes["beside"]).formula
        if self._draft is None:
            reach = THEORIES["extended"].reach / (equivalents_per_mole(state.system) or 1)
            end = min(max(reach, 2 * state.molarity), 20 * state.molarity or reach, 20)
            changes.setdefault("max_molarity", max(float(f"{end:.2g}"), 1e-6))
            changes.setdefault("radius", fitting_radius(state))
        return changes

    def _working(self) -> list[tuple[str, str]]:
        state, options = self.solution.state, self._options
        return working(state, options.theory, per_of(state.system, options))
