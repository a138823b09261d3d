"""What a write-up says, whatever its format."""

from typing import NamedTuple

import numpy as np

from ...notation.text import measure
from ...notices import Notice, as_notice
from ...physics.constants import Array, Mask
from ...reading.measurements import amount_header, value_unit
from ...scene.plot import Scene
from ...scene.voice import in_export
from ..experiment import Facts, with_unit
from ..findings import Findings, experiment_of, values_of
from .scene import fit_plots

_MOST_DRAWN = 2000


class PointColumns(NamedTuple):
    """The table of points. Its columns of numbers are grouped by what they are, each under its header."""

    rows: Array
    read: dict[str, Array]
    derived: dict[str, Array]
    compared: dict[str, Array]  # what the fit compares: as it was measured, and as it was fitted
    residual: dict[str, Array]
    used: Mask
    notes: Array

    @property
    def by_header(self) -> dict[str, Array | Mask]:
        numbers = self.read | self.derived | self.compared | self.residual
        return {"row": self.rows, **numbers, "used": self.used, "note": self.notes}


class Contents(NamedTuple):
    title: str
    subtitle: str
    beside: Facts
    statistics: str
    equation: list[str]
    held: Facts
    notices: list[str]
    figures: list[Scene]
    caption: str
    columns: PointColumns
    reading: list[str]
    unread: Facts  # the rows that gave no point


def point_columns(result: Findings) -> PointColumns:
    experiment, data = experiment_of(result), result.data
    unit = value_unit(data)
    read: dict[str, Array] = {
        amount_header(data): data.molality
        if data.amount_unit == "mol/kg" and not data.amount_is_strength
        else data.amounts,
        with_unit(experiment.value_label, unit): data.values,
    }
    if data.uncertainties is not None:
        read[with_unit("Uncertainty", unit)] = data.uncertainties
    derived = {} if np.isnan(experiment.molality).all() else {"m (mol/kg)": experiment.molality}
    has_own_strength = data.amount_is_strength and data.amount_unit == "mol/kg"
    is_total = has_own_strength and not np.allclose(data.amounts, experiment.strength, rtol=1e-6)
    derived["Total I (mol/kg)" if is_total else "I (mol/kg)"] = experiment.strength
    derived |= experiment.columns(values_of(result))
    name, observed = result.fitted_quantity, experiment.observed
    compared = {name: observed, f"Fitted {name}": observed - result.residuals}
    notes = np.where(result.used, "", "outside the range").astype(object)
    for point, reason in experiment.set_aside.items():
        notes[point] = reason
    notes[experiment.excluded] = "left out"
    return PointColumns(
        np.array(data.rows),
        read,
        {name: column for name, column in derived.items() if name not in read},
        {name: column for name, column in compared.items() if name not in read | derived},
        {with_unit("Residual", experiment.unit): result.residuals},
        result.used,
        notes,
    )


def _held(result: Findings) -> Facts:
    experiment = experiment_of(result)
    held = [("Solvent", experiment.solvent.description), *experiment.constants]
    held += experiment.held_fixed(values_of(result))
    low, high = experiment.limits
    if low or np.isfinite(high):
        top = f"to {high:g} mol/kg" if np.isfinite(high) else "mol/kg upwards"
        held.append(("Range of I", f"{low:g} {top}"))
    return held


def _statistics(result: Findings) -> str:
    source = (
        "The errors follow from the scatter about the fit, and the intervals use Student's t."
        if result.data.uncertainties is None
        else "Points are weighted by their stated uncertainties, which alone set the errors and intervals."
    )
    rms = measure(result.rms, experiment_of(result).unit, 2)
    return (
        f"Least squares in {experiment_of(result).label}, with an RMS residual of {rms}. {source} "
        "They leave out any error in the concentrations, in the model and in what was held fixed."
    )


def _without_advice(message: str) -> Notice:
    """A write-up is read by someone who cannot change an argument."""
    notice = as_notice(message)
    return notice.changed(parts=[in_export(notice, {}, live=())])


def contents_of(result: Findings) -> Contents:
    experiment, data, values = experiment_of(result), result.data, values_of(result)
    plots = tuple(fit_plots(experiment, result, "Measured", _MOST_DRAWN))
    seen = sum(int(plots[0].in_view(points).sum()) for points in plots[0].points if points.ids)
    measured = len(data) - len(experiment.set_aside)
    caption = "" if data.uncertainties is None else "Each point's bar is its stated uncertainty. "
    if seen < measured:
        caption += f"The figure shows {seen:,} of {measured:,} points; the table has them all."
    unread = [(f"Row {row}: {reason}", text[:200]) for row, text, reason in data._left_out]
    count = f"{result.used.sum():,} of {len(data):,}"
    return Contents(
        f"{experiment.title}: {experiment.subject}" if experiment.subject else experiment.title,
        f"{data.name} · {count} points fitted · {experiment.solvent.description}",
        experiment.comparisons(values),
        _statistics(result),
        experiment.equation(values),
        _held(result),
        [_without_advice(one) for one in dict.fromkeys(data.notices + result.notices)],
        [Scene(part, "") for part in (plots[:2], plots[2:]) if part],
        caption.strip(),
        point_columns(result),
        data.report.splitlines(),
        unread,
    )
