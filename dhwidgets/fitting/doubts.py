"""Reasons to doubt any fit that did converge."""

from contextlib import suppress

import numpy as np

from ..activity.solvent_state import SolventState
from ..data.solvents import liquid_name
from ..notation.salts import read_hydrate
from ..notation.substances import read_neutral
from ..notation.text import celsius, measure, number
from ..notation.units import WATER_DENSITY
from ..notices import Mention, Notice, Remedy, as_notice, note, warning
from ..reading.header_units import MASSES
from ..reading.measurements import Measurements
from .experiment import Experiment, hydrate_label
from .least_squares import Estimate, Unknown
from .names import FITTED_AS_LOG10, all_names
from .settings import FitSettings

_MAY_BE_ZERO = ("standard_potential", "charge_product", "pka", *FITTED_AS_LOG10)
_CORRECTIONS = ("linear_term", "concentration_term")  # which only serve to find the first unknown


def of_conditions(data: Measurements, solvent: SolventState) -> list[Notice]:
    stated, notices = [data.solvent] if data.solvent else [], []
    with suppress(ValueError):  # a solvent that is not known is another solvent
        if data.solvent and liquid_name(data.solvent) == solvent.name:
            stated = []
    if data.temperature and abs(data.temperature - solvent.temperature) > 0.5:
        stated.append(celsius(data.temperature))
    if stated:
        text = f"The data state {' at '.join(stated)}, but are fitted as if in {solvent.description}. "
        advice = (Remedy("temperature"), " and ", Mention("solvent"), " to match.")
        notices.append(warning("conditions", text, *advice))
    # The reader converts molar solubilities as if in water at 25 °C, before it knows the fit's solvent.
    error = abs(solvent.density / 1000 / WATER_DENSITY - 1)
    if error > 0.01 and any(as_notice(notice).kind == "molar-values" for notice in data.notices):
        text = f"In {solvent.description}, the molar solubilities are converted {error:.0%} wrongly. "
        notices.append(warning("density", text, "Give them in mol/kg or in g/L."))
    return notices


def of_salt(experiment: Experiment) -> list[Notice]:
    data, notices = experiment.data, []
    for named in dict.fromkeys(filter(None, (data.salt, data._added_salt))):
        if named == experiment.settings.salt:
            continue
        with suppress(ValueError):  # a salt that is not known is another salt
            named = read_neutral(named)[0].label
        if named not in (one.label for one in experiment.substances):
            text = f"The data name {named}, but are fitted as {experiment.subject}. "
            notices.append(warning("salt", text, "Check ", Mention("salt"), "."))
    return notices


def of_grams(settings: FitSettings) -> list[Notice]:
    """The molar mass depends on the water of crystallisation, on which file and caller may differ."""
    data = settings.data
    in_grams = data.unit in MASSES or data.amount_unit in MASSES
    if in_grams and data.salt and settings.salt:
        with suppress(ValueError):  # not a salt
            (named, its_waters), (given, waters) = read_hydrate(data.salt), read_hydrate(settings.salt)
            if named == given and waters and waters != its_waters:
                text = f"The data name {hydrate_label(named, its_waters)}, but their grams were taken as "
                text += f"those of {hydrate_label(given, waters)}. If they are not, the result is wrong."
                return [warning("hydrate", text)]
    return []


def of_estimate(unknowns: list[Unknown], found: Estimate, weighted: bool, points: int) -> list[Notice]:
    doubts = []
    for unknown, value, error in zip(unknowns, found.values, found.errors, strict=True):
        label, unit, _ = all_names()[unknown.name]
        if min(value - unknown.low, unknown.high - value) < 1e-4:
            limit = f"{value:.0f} {unit}".rstrip()
            text = f"{label} ran into its limit of {limit}: the data cannot fix it with this model."
            doubts.append(warning("limit", text))
        elif unknown.name not in _MAY_BE_ZERO and found.coverage_factor * error > abs(value):
            text = f"The data cannot fix {label}: its 95% interval includes zero."
            is_minor = unknown.name in _CORRECTIONS and unknown != unknowns[0]
            doubts.append(note("undetermined", text) if is_minor else warning("undetermined", text))
    if weighted and found.reduced_chi_square > 1 + 4 * np.sqrt(2 / (points - len(unknowns))):
        text = f"The scatter is {number(np.sqrt(found.reduced_chi_square), 2)} times the stated uncertainties"
        doubts.append(warning("scatter", text, ", so the errors are too small or the model does not fit."))
    return doubts


def of_outlier(experiment: Experiment, found: Estimate) -> list[Notice]:
    """Only a note, since whoever measured must judge whether it is the point or the model that is off."""
    if found.outlier is None:
        return []
    data, point = experiment.data, np.flatnonzero(experiment.used)[found.outlier]
    which = f"{measure(data.values[point], data.unit, 4)} in row {data.rows[point]}"
    text = f"The value {which} lies far off the fit of the other points. "
    return [note("outlier", text, "It may be a slip, or the model may fail there.")]
