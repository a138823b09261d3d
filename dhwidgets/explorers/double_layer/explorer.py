"""The double layer at a charged wall, and between two particles."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, ClassVar

from ...chemistry.solution_state import SolutionState
from ...notation import units
from ..base.explorer import Explorer
from .options import LARGEST, VIEWS, WIDTHS, DoubleLayerOptions, charge_and_potential, fitting_width, wall_in
from .responses import axis_ends
from .scene import PANELS, PROBED, READOUTS, double_layer_scene


class DoubleLayerExplorer(Explorer[DoubleLayerOptions]):
    """A charged wall with its ions: potential, concentrations, capacitance, and the stability of a colloid.

    The full Poisson–Boltzmann equation stands beside the linear theory, φ = σ exp(−κx)/εκ. Both treat
    ions as points, and are meant for I up to 0.1 mol/kg.

    `show` picks the potential, the ions' concentrations, the place where the linear theory fails, a trace
    of a doubly charged ion at the wall, the capacitance, or the barrier between two particles. The trace
    does not react, and where most counter-ions are multiply charged already, it is shown in NaCl of the
    same I. Curves fade where the ions at the wall could not pack, and the barrier's fade below κR = 5.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.DoubleLayerExplorer("NaCl", molarity=0.01, charge=-0.02)
    >>> round(view.potential)
    -67
    >>> view.update(show="particles", potential=30)
    """

    _title = "The double layer"
    _panel_names, _readout_names = PANELS, READOUTS
    _options_type = DoubleLayerOptions
    _scene = staticmethod(double_layer_scene)
    _turned_on_by: ClassVar = {"show_probe": {"probe", *(f"readout {name}" for name in PROBED)}}
    _default_live = ("molality", "show")

    def _stage(self, changes: Mapping[str, Any]) -> None:
        super()._stage(changes)
        if changes.get("panels") and "show" not in changes:  # so that the caption is about what is drawn
            asked = set(self._appearance.panels or ())
            views = (self._options.show, *VIEWS)
            show = max(views, key=lambda name: len(asked.intersection(VIEWS[name][1])))
            self._stage_own(options=replace(self._options, show=show))

    def _translate(
        self, state: SolutionState, options: DoubleLayerOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        given = [name for name in LARGEST if name in changes]
        if len(given) > 1 and "held" not in changes:
            raise ValueError("Give the wall's charge or its potential; each decides the other.")
        if given:
            changes.setdefault("held", given[0])
        if "held" in changes:  # both start from their present values, so the wall does not jump
            for name, value in charge_and_potential(state, options).items():
                changes.setdefault(name, min(max(value, -LARGEST[name]), LARGEST[name]))
        if "stern_capacitance" in changes:
            changes.setdefault("stern", True)
        action = options.view.read(changes.pop("view")) if "view" in changes else None
        if action == "resample":
            changes["seed"] = options.seed + 1
        is_first_view = self._draft is None
        if is_first_view:
            changes.setdefault("trace", float(f"{min(max(0.05 * state.ionic_strength, 1e-6), 0.01):.1g}"))
        if action == "fit":
            changes |= {name: getattr(DoubleLayerOptions, name) for name in ("charge_end", "potential_end")}
        elif given and not is_first_view:
            with suppress(ValueError):  # an axis that has grown must not shrink under the pointer
                changes |= axis_ends(wall_in(state, options.surface), options)
        if is_first_view or action == "fit":
            width = units.read(
                changes.setdefault("width", fitting_width(state)), units.LENGTH, "View width", *WIDTHS
            )
            changes.setdefault("probe", float(f"{0.35 * width:.2g}"))
        return changes
