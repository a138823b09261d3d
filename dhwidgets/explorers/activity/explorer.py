"""Activity coefficients against concentration, beside measurements."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from ...chemistry.solution_state import SolutionState
from ...chemistry.system import mean_powers
from ...notation.salts import read_salt
from ...notices import Mention, Refusal, Remedy
from ..base.common_controls import keeps_axis
from ..base.explorer import Explorer
from ..base.shared_settings import as_solution
from .options import PIN_COLOURS, ActivityOptions, Pin, chosen_salt
from .scene import PANELS, activity_scene
from .text import READOUTS
from .working import working

if TYPE_CHECKING:
    from ...fitting.result import Fit


class ActivityExplorer(Explorer[ActivityOptions]):
    """Activity coefficients by one model or several, beside measurements.

    A curve fades beyond its model's range. With the MSA, a panel shows why γ± turns up.

    Measured points appear only for a single salt in water at 25 °C. The read-out "Within 1%" is the highest
    measured I up to which the model meets every point. A pinned curve keeps its measurements, and
    `labels` takes its full name, as `table()` gives it. Your own `measurements` are taken to be of the
    present salt, solvent and temperature, unless their file states others.

    In a speciated solution γ± is per mole dissolved, as it is measured, and single ions are the free ones.
    Every model and measurement is then placed at the I that the Solution's own model finds.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.ActivityExplorer("CaCl2", y="log10", controls=["molality"])
    >>> view.molality = "50 mmol/kg"
    >>> round(view.solution.ionic_strength, 3)
    0.15
    """

    _title = "Activity coefficients"
    _panel_names, _readout_names = PANELS, (*READOUTS, "table")
    _options_type = ActivityOptions
    _scene = staticmethod(activity_scene)
    _has_working = True
    _turned_on_by: ClassVar = {"details": {"models", "deviation"}}
    _default_live = ("molality", "temperature")

    def _stage(self, changes: Mapping[str, Any]) -> None:
        if self._draft is None and str(changes.get("model")).casefold() == "msa":
            # Its axis is long, and the usual concentration would leave the marker in the corner.
            solution = as_solution(changes.get("solution", self._default_solute), {"molality": 0.1})
            changes = {**changes, "solution": solution}
        super()._stage(changes)

    def _translate(
        self, state: SolutionState, options: ActivityOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        if self._draft is None:
            changes["keeps_axis"] = keeps_axis("max_ionic_strength", changes, self._chosen)
        if "salt" in changes:
            salt = read_salt(changes["salt"])
            if state.system.sole_salt not in (None, salt):
                picks = Mention("salt"), " picks one salt of a mixture. To change the salt, "
                raise Refusal("input", *picks, Remedy("solute", salt.formula), ".")
            changes["salt"] = salt.formula
        if "measurements" in changes:
            from ...fitting.own_observations import own_observations

            changes["measurements"] = own_observations(changes["measurements"], state.system)
        if "pin" in changes:
            changes["pins"] = _pins(state, options) if options.pin.read(changes.pop("pin")) == "add" else ()
        return changes

    def _take_fit(self, result: "Fit") -> None:
        from ...fitting.findings import experiment_of, values_of

        if experiment_of(result).gamma(values_of(result)) is not None:
            self.update(measurements=result)

    def _working(self) -> list[tuple[str, str]]:
        state = self.solution.state
        return working(state, chosen_salt(state.system, self._options.salt))

    def pin(self) -> None:
        """Keep the present model's curve on the figure, to compare salts or conditions; up to six.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> view = dh.ActivityExplorer("NaCl")
        >>> view.pin()
        >>> view.solute = "CaCl2"
        """
        self.update(pin="add")


def _pins(state: SolutionState, options: ActivityOptions) -> tuple[Pin, ...]:
    salt, law = chosen_salt(state.system, options.salt), state.law
    if salt is None:
        raise ValueError(f"There is no salt in {state.system.label}, and so no curve of γ± to pin.")
    state.speciation.ln_free_product(mean_powers(salt))  # refuses a model that has no curve here
    pin = Pin(state.system, salt, law, state.speciation.limit)
    pins = tuple(dict.fromkeys((*options.pins, pin)))
    if len(pins) > len(PIN_COLOURS):
        raise ValueError(f"{len(PIN_COLOURS)} curves are pinned already; clear the pins first.")
    return pins
