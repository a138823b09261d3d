"""A fit as its user gets it: the findings, and the ways to show, save and apply them."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..activity.law import ActivityLaw
from ..activity.parameters import LAW_SETTINGS, Parameters
from ..chemistry.solution_state import SolutionState
from ..models.solution import Solution
from ..notation.cards import card_html
from ..notation.text import measure
from ..notices import Notice, warn, warning
from ..physics.constants import LN10, Array
from ..render.files import PathLike, checked_path, write_whole
from .experiment import Experiment
from .experiments.with_law import WithLaw
from .findings import Findings, FittedValue, summary, values_of
from .names import FITTED_AS_LOG10
from .write_up.contents import contents_of, point_columns

if TYPE_CHECKING:
    import pandas as pd

NOT_FOR_SPECIES = warning(
    "speciation",
    "A fit takes the salt as fully dissociated, but this solution is speciated, "
    "so it will not reproduce the fitted curve.",
)


class Fit(Findings):
    """What `fit` found.

    It can be pickled. A model from `register_model` travels by name, so register it again in the
    other process before `apply`.

    Attributes
    ----------
    parameters, errors : dict of str to float
        Each fitted value and its standard error.
        Of the model: `ion_size` (nm), `linear_term`, `beta0` and `beta1` (kg/mol), `cphi` (kg²/mol²),
        SIT's `epsilon` (kg/mol), and the limiting `slope`, which is A in log₁₀ γ = −A z² √I.
        Of a cell or a solid: `standard_potential` (mV), `transport_number` (the cation's) and `ksp`;
        `standard_potential_with_slope` and `ksp_with_slope` are the intercepts that go with `slope`.
        Of conductivities, per mole of salt in S cm²/mol with c in mol/L: `limiting_conductivity`,
        `kohlrausch_slope` and `concentration_term`; `pka`, `pka_ostwald` and
        `limiting_conductivity_ostwald`.
        Of rates: `rate_constant` at I = 0, in the unit of the data, and `charge_product`.
    intervals : dict of str to (float, float)
        The 95% interval of each.
    fitted_quantity : str
        What the residuals are in, with its unit.
    residuals : ndarray
        Measured less fitted, at every point; NaN for a blank.
    used : ndarray of bool
        Which points were fitted.
    rms : float
        Of the residuals at those points.
    mean_activity_coefficients : ndarray
        The measured γ± at every point, for γ± and EMFs only.
    data : Measurements
        What was fitted.
    model : str
        The model's name.
    notices : tuple of str
        Reasons to doubt the fit, and what it assumed. Each has a `kind` and a `level`.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> result = dh.fit(dh.example_measurements("HCl"), "HCl", max_ionic_strength=0.1)
    >>> [round(end, 2) for end in result.intervals["ion_size"]], result.fitted_quantity
    ([0.58, 0.62], 'log₁₀ γ±')
    """

    def table(self) -> "pd.DataFrame":
        """Every point as it was read, what is derived from it, and whether it was fitted.

        Returns
        -------
        DataFrame
            A row per point, in the order of the file, with units in the headers. `used` says whether
            the point was fitted, and `note` why not.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> table = dh.fit(dh.example_measurements("cell"), "HCl").table()
        >>> table["γ± from the EMF"].round(2).tolist()
        [0.96, 0.94, 0.93, 0.91, 0.9]
        """
        import pandas as pd

        return pd.DataFrame(point_columns(self).by_header)

    def save(self, path: PathLike) -> None:
        """Write the fit up: results, equation, figure, what was held fixed, notices and every point.

        Parameters
        ----------
        path : str or Path
            Ending in .html, for one printable page that needs no other file, or in .xlsx. A file that
            is there already is replaced, and is left as it was if the writing fails.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.fit(dh.example_measurements("cell"), "HCl").save("report.html")
        """
        target = checked_path(path, (".html", ".xlsx"))
        write_whole(target, write_up(self, target.suffix.lower()))

    def apply(self, solution: Solution) -> None:
        """Give a Solution, and so its explorers, the fitted model and parameters.

        E° and Ksp do not belong to a Solution: pass them to `cell_emf` or `solubility` yourself. Its
        limiting slope stays the theory's, and fits of conductivities or rates have nothing to give.
        A fitted ion size and linear term stay if you then change the salt or the solvent, with a notice.
        Setting `ion_size` to None drops both.

        Parameters
        ----------
        solution : Solution
            Changed in place. If it holds another salt it gets the experiment's, which for
            solubilities is the added one.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> result = dh.fit(dh.example_measurements("HCl"), "HCl", max_ionic_strength=0.1)
        >>> acid = dh.Solution("HCl", 0.05)
        >>> result.apply(acid)
        >>> round(acid.ion_size, 3)
        0.598
        """
        if not isinstance(solution, Solution):
            raise ValueError(
                f"{solution!r:.60} is not a Solution; give one such as dh.Solution('HCl', 0.01)."
            )
        experiment = self._experiment
        if not isinstance(experiment, WithLaw):
            raise ValueError(f"A fit of {experiment.method} has no activity model to give to a Solution.")
        law, salt = experiment.settings.law, experiment.solute
        parameters = experiment.parameters(values_of(self))
        changes: dict[str, Any] = {"model": law.name}
        for name, value in _fitted_settings(law, parameters).items():
            # In a dict, the entries of other salts stay.
            changes[name] = getattr(solution, name) | value if isinstance(value, dict) else value
        if law.can_fit("ion_size"):
            changes["_fitted"] = parameters.fitted
        if not set(salt.ions) <= set(solution.state.system.ions):
            changes["solute"] = salt.formula
        solution.update(**changes)
        if solution.state.system.speciated:
            warn([NOT_FOR_SPECIES])

    @property
    def _heading(self) -> str:
        return (
            f"Fit of {self._experiment.method} to {self.used.sum()} of {len(self.data)} points, in "
            f"{self._experiment.solvent.description}"
        )

    def _repr_html_(self) -> str:
        facts = [
            ("Data", self.data.name),
            ("Salt", self._experiment.subject),
            *(("" if at else "Equation", line) for at, line in enumerate(self._equation)),
            *self._experiment.comparisons(values_of(self)),
            (f"RMS residual in {self.fitted_quantity}", measure(self.rms, digits=2)),
        ]
        table = [("Parameter", "Value ± standard error", "95% interval"), *summary(self)]
        return card_html(
            self._heading, [fact for fact in facts if fact[1]], table, self.data.notices + self.notices
        )

    def __repr__(self) -> str:
        head = f"{self._heading}; RMS {measure(self.rms, digits=2)} in {self.fitted_quantity}"
        lines = [f"{label} = {text}" for label, text, _ in summary(self)]
        beside = [f"{label}: {text}" for label, text in self._experiment.comparisons(values_of(self))]
        return "\n".join((head, *lines, *beside, *self._equation, *self.notices))


def _settings_of(parameters: Parameters) -> dict[str, Any]:
    """As a Solution takes them."""
    written = {
        name: one.write(getattr(parameters, field.name)) for name, (field, one) in LAW_SETTINGS.items()
    }
    return written | {"ion_size": parameters.ion_size}


def _fitted_settings(law: ActivityLaw, parameters: Parameters) -> dict[str, Any]:
    """The settings of a Solution that a fit with this law decides. An ion size comes with its linear term."""
    usual, together = (
        _settings_of(Parameters()),
        ("ion_size", "linear_term") if law.can_fit("ion_size") else (),
    )
    return {
        name: value
        for name, value in _settings_of(parameters).items()
        if law.can_fit(name) or name in together or value != usual[name]
    }


def is_applied(result: Fit, state: SolutionState) -> bool:
    """Whether this solution has the fit's model and parameters."""
    experiment = result._experiment
    if not isinstance(experiment, WithLaw) or state.model != result.model:
        return False
    fitted, present = experiment.parameters(values_of(result)), _settings_of(state.system.parameters)
    return fitted != Parameters() and all(
        value.items() <= present[name].items() if isinstance(value, dict) else value == present[name]
        for name, value in _fitted_settings(state.law, fitted).items()
    )


def write_up(result: Findings, suffix: str) -> bytes:
    """The content of an .html or an .xlsx file. Each writer loads a large library, so it is imported late."""
    if suffix == ".xlsx":
        from .write_up.workbook import as_xlsx

        return as_xlsx(result, contents_of(result))
    from .write_up.page import as_html

    return as_html(result, contents_of(result))


def make_fit(
    experiment: Experiment, found: dict[str, FittedValue], residuals: Array, notices: tuple[Notice, ...]
) -> Fit:
    values, errors, intervals = {}, {}, {}
    for name, (value, error, reach) in found.items():
        low, high = value - reach * error, value + reach * error
        if name in FITTED_AS_LOG10:
            with np.errstate(over="ignore"):
                value, low, high = (10 ** np.array([value, low, high])).tolist()
            error *= LN10 * value
        values[name], errors[name], intervals[name] = value, error, (low, high)
    equation = tuple(experiment.equation({name: one.value for name, one in found.items()}))
    data, model, used = experiment.data, experiment.settings.model, experiment.used
    return Fit(data, model, values, errors, intervals, residuals, used, notices, experiment, found, equation)
