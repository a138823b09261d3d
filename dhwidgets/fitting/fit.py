"""Fitting an experiment's model to measurements."""

from collections.abc import Iterable

import numpy as np

from ..activity.solvent_state import SolventState
from ..models.electrolyte import Electrolyte
from ..models.solvent import Solvent
from ..notation.text import listing
from ..notation.units import Amount
from ..notices import Mention, Notice, Part, Refusal, Remedy, as_notice, note, warn
from ..physics.constants import Array
from ..reading.measurements import Measurements, stated_changes
from . import doubts
from .experiment import Experiment
from .experiments.catalogue import experiment_for
from .findings import FittedValue
from .least_squares import estimate
from .names import all_names
from .result import Fit, make_fit
from .settings import FitSettings, law_to_fit


def _too_few_points(experiment: Experiment) -> Refusal:
    unknowns, (low, high) = experiment.unknowns, experiment.limits
    advice: list[Part] = ["Add points"]
    if (experiment.strength < low).any():
        advice += [", lower ", Mention("min_ionic_strength")]
    if (experiment.strength > high).any():
        advice += [", raise ", Mention("max_ionic_strength")]
    names = listing(all_names()[unknown.name].label for unknown in unknowns)
    problem = f"Too few points: fitting {names} with an error needs at least {len(unknowns) + 1}, "
    count = f"and the range holds {experiment.used.sum()}. "
    return Refusal("too-few-points", problem, count, *advice, " or fit fewer parameters.")


def _solve(experiment: Experiment) -> tuple[dict[str, FittedValue], list[Notice]]:
    unknowns, used, uncertainties = experiment.unknowns, experiment.used, experiment.data.uncertainties
    names, observed = [unknown.name for unknown in unknowns], experiment.observed[used]
    weights = 1.0 if uncertainties is None else 1 / (uncertainties * experiment.sensitivity)[used]

    def residuals(vector: Array) -> Array:
        return weights * (observed - experiment.predict(dict(zip(names, vector.tolist(), strict=True)), used))

    weighted, points = uncertainties is not None, int(used.sum())
    if points <= len(unknowns):
        raise _too_few_points(experiment)
    best = estimate(residuals, unknowns, points, weighted)
    found = {
        name: FittedValue(value, error, best.coverage_factor)
        for name, value, error in zip(names, best.values.tolist(), best.errors.tolist(), strict=True)
    }
    return found, doubts.of_estimate(unknowns, best, weighted, points) + doubts.of_outlier(experiment, best)


def _second_fit(experiment: Experiment) -> tuple[dict[str, FittedValue], list[Notice]]:
    """The results of the experiment's second fit, if it has one. Its failure is only a note."""
    if not (second := experiment.second_fit()):
        return {}, []
    other, names = second
    try:
        found, _ = _solve(other)
    except ValueError as refusal:
        lost = listing(all_names()[names[unknown.name]].label for unknown in other.unknowns)
        return {}, [note("second-fit", f"{lost} could not be found. ", as_notice(refusal))]
    return {reported: found[name] for name, reported in names.items() if name in found}, []


def fit_with(settings: FitSettings) -> Fit:
    """What `fit` does once it has read its arguments. It issues no warning."""
    experiment = experiment_for(settings)
    found, of_estimate = _solve(experiment)
    beside, failures = _second_fit(experiment)
    found |= beside
    values = {name: one.value for name, one in found.items()}
    residuals = experiment.observed - experiment.predict(values, np.ones(len(settings.data), dtype=bool))
    notices = (
        *settings.solvent.notices,
        *doubts.of_salt(experiment),
        *doubts.of_grams(settings),
        *experiment.notices,
        *of_estimate,
        *doubts.of_conditions(settings.data, settings.solvent),
        *experiment.doubts(values, residuals[experiment.used]),
        *failures,
    )
    return make_fit(experiment, found, residuals, tuple(map(as_notice, notices)))


def _solvent_of_experiment(
    data: Measurements, solvent: Solvent | str | None, temperature: Amount
) -> SolventState:
    if isinstance(solvent, Solvent):
        own: SolventState = solvent.state
        return own if temperature is None else own.changed({"temperature": temperature})
    given = {
        name: value for name, value in (("name", solvent), ("temperature", temperature)) if value is not None
    }
    try:
        return SolventState().changed(stated_changes(data) | given)
    except ValueError as refusal:
        advice = (" For the conditions of the data, ", Remedy("solvent"), " and ", Mention("temperature"))
        raise Refusal("conditions", as_notice(refusal), *advice, ".") from None


def fit(
    data: Measurements,
    salt: str | Electrolyte | None = None,
    model: str = "extended",
    *,
    max_ionic_strength: Amount = None,
    min_ionic_strength: Amount = 0.0,
    exclude: Iterable[int] = (),
    ion_size: Amount = None,
    linear_term: bool | float | None = None,
    added_salt: str | None = None,
    solvent: Solvent | str | None = None,
    temperature: Amount = None,
    cell: str | None = None,
    reference: str | None = None,
    reference_molality: Amount = None,
    flip: bool = False,
    blank: Amount = None,
    limiting_conductivity: Amount = None,
    background_strength: Amount = None,
) -> Fit:
    """Fit the measurements of a practical, by least squares.

    ==========================  ==========================================  ==================
    Data                        What is fitted by default                   Residuals are in
    ==========================  ==========================================  ==================
    γ±, ϕ, freezing point       ion_size, or Pitzer's beta0, beta1, cphi    log₁₀ γ±, ϕ, K
    EMF                         standard_potential, linear_term             mV
    Solubility                  ksp, linear_term                            log₁₀ Ksp
    Conductivity of a salt      limiting_conductivity, kohlrausch_slope     Λ
    Of a weak acid or base      pka, and pka_ostwald beside it              log₁₀ Λ
    Rate constant               rate_constant, charge_product               log₁₀ k
    ==========================  ==========================================  ==================

    Any model can extrapolate to E° or Ksp, and "msa" fits ion_size besides. "limiting" gives the `slope`
    that the theory calls A; E° and Ksp are still those with the theory's A. A Pitzer fit of a 2:2 salt
    keeps the tabulated β². The result shows the equation of its own experiment.

    Given uncertainties are taken as absolute, with a notice if the scatter exceeds them. Without them, the
    scatter sets the errors and Student's t the intervals. The errors leave out any in the concentrations,
    the blank, the model or a parameter that was held fixed.

    Parameters
    ----------
    data : Measurements
        From `read_measurements` or `example_measurements`.
    salt : str or Electrolyte, optional
        What was measured; by default what the data name. For solubilities it is the solid, and for rates
        the inert salt, which a table of I does not need. "HA" and "B" are any weak acid and base.
    model : str, default "extended"
        One of `activity_models()`.
    max_ionic_strength, min_ionic_strength : float or str, optional
        The range of I to use, in mol/kg. By default every point is used.
    exclude : iterable of int, optional
        Positions in `data` to leave out, from 0.
    ion_size : float, str or "fit", optional
        For "extended" and "msa": hold a at this size in nm, or free it with "fit".
    linear_term : bool or float, optional
        For "extended": fit b (True), leave it out (False), or hold it at −10 to 10 kg/mol. For a salt's
        conductivity: whether to fit a term in c, as is done by default beyond I = 0.02 mol/kg.
    added_salt : str, optional
        For solubilities: the salt whose concentration was varied, unless its header names it.
    solvent : Solvent or str, optional
        By default what the data state, and else water.
    temperature : float or str, optional
        In K, or as "25 °C". By default that of a given Solvent or of the data, and else 25 °C.
    cell : str, optional
        For EMFs: "hydrogen", "metal", "quinhydrone", "glass", "daniell", "concentration" or "transference".
        By default "hydrogen" for HCl, and "metal" for a halide such as ZnCl2.
    reference : str, optional
        The other electrode: "silver halide" (the default in a halide), "calomel" or "mercury sulfate" in
        the same solution, or "bridge" for any behind a salt bridge. With transference, "metal" makes both
        electrodes the cation's.
    reference_molality : float or str, optional
        For a cell with two solutions: that of the one which was not varied, in mol/kg or as "0.1 M".
    flip : bool, default False
        Change the sign of every EMF, for leads that were reversed.
    blank : float or str, optional
        The water's conductivity, in S/m or as "1.2 µS/cm". By default that of a row at concentration 0.
    limiting_conductivity : float or "fit", optional
        For a weak acid or base: hold Λ° at this many S cm²/mol, or free it. By default the tables'.
    background_strength : float or str, optional
        For rates: the I of the reactants and any buffer, in mol/kg or as "5 mM". It is added to the table's.

    Returns
    -------
    Fit
        With `parameters`, their `errors` and 95% `intervals`, `residuals` and `notices`. Its `table` has
        every point, `save` writes it up, and `apply` gives it to a Solution.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> result = dh.fit(dh.example_measurements("HCl"), "HCl", max_ionic_strength=0.1)
    >>> print(f"{result.parameters['ion_size']:.3f} ± {result.errors['ion_size']:.3f} nm")
    0.598 ± 0.009 nm
    >>> round(dh.fit(dh.example_measurements("acetic acid"), "acetic acid").parameters["pka"], 2)
    4.76
    """
    if not isinstance(data, Measurements):
        raise ValueError(
            f"{data!r:.60} is not a set of measurements; read it with dh.read_measurements first."
        )
    law = law_to_fit(model, data.quantity)
    if isinstance(salt, Electrolyte) and ion_size is None and law.can_fit("ion_size"):
        # Its own size is held, unless the size is the very thing that these data are fitted for.
        ion_size = salt.state.own_size if data.quantity in ("emf", "solubility") else None
    is_one_point = isinstance(exclude, str) or not isinstance(exclude, Iterable)
    settings = FitSettings(
        data,
        _solvent_of_experiment(data, solvent, temperature),
        law,
        salt=salt.formula if isinstance(salt, Electrolyte) else salt,
        limits=(min_ionic_strength, max_ionic_strength),
        exclude=(exclude,) if is_one_point else tuple(exclude),
        ion_size=ion_size,
        linear_term=bool(linear_term) if isinstance(linear_term, np.bool_) else linear_term,
        added_salt=added_salt,
        cell=cell,
        reference=reference,
        reference_molality=reference_molality,
        flip=flip,
        blank=blank,
        limiting_conductivity=limiting_conductivity,
        background_strength=background_strength,
    )
    result = fit_with(settings)
    warn(data.notices + result.notices)
    return result
