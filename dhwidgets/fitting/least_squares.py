"""Least squares with standard errors, refusing what the data cannot determine."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..notation.text import listing
from ..notices import ConvergenceError, Mention, Refusal
from ..physics.constants import Array
from .names import all_names


class Unknown(NamedTuple):
    name: str
    start: float
    low: float = -np.inf
    high: float = np.inf


class Estimate(NamedTuple):
    values: Array
    errors: Array
    coverage_factor: float  # errors times this make 95% intervals
    reduced_chi_square: float
    outlier: int | None  # the position of a point that the others cannot account for


def _outlier(residuals: Array, leverage: Array, freedom: int) -> int | None:
    """By its residual from the fit of the others. Normal scatter gives a false alarm in one fit in 1,000."""
    from scipy.special import stdtrit

    explained = residuals**2 / np.maximum(1 - leverage, 1e-6)
    worst = int(np.argmax(explained))
    if freedom < 3 or abs(residuals[worst]) < 1e-6:  # too few points to tell, or an exact fit
        return None
    variance_of_others = (residuals @ residuals - explained[worst]) / (freedom - 1)
    limit = stdtrit(freedom - 1, 1 - 0.0005 / len(residuals))
    return worst if explained[worst] > limit**2 * variance_of_others else None


def estimate(
    residuals: Callable[[Array], Array], unknowns: list[Unknown], points: int, weighted: bool
) -> Estimate:
    """Weighted residuals carry their own scale; otherwise it is estimated from the scatter.

    There must be more points than unknowns.
    """
    from scipy.optimize import least_squares
    from scipy.special import ndtri, stdtrit

    names = listing(all_names()[unknown.name].label for unknown in unknowns)
    freedom = points - len(unknowns)
    start, low, high = np.array([unknown[1:] for unknown in unknowns]).T
    if not np.isfinite(residuals(start)).all():
        problem = "The model gives no finite value at some of these points; lower "
        raise Refusal("range", problem, Mention("max_ionic_strength"), ".")
    result = least_squares(
        residuals, start, bounds=(low, high), x_scale="jac", ftol=1e-12, xtol=1e-10, gtol=1e-14
    )
    if not result.success:
        raise ConvergenceError(
            f"The fit of {names} did not converge. Narrow the range or fit fewer parameters."
        )
    norms = np.linalg.norm(result.jac, axis=0)
    by_point, singular, axes = np.linalg.svd(result.jac / np.where(norms > 0, norms, 1), full_matrices=False)
    if singular[-1] < 1e-6:
        loose = [
            all_names()[unknown.name].label
            for unknown, weight in zip(unknowns, axes[-1], strict=True)
            if abs(weight) > 0.1
        ]
        raise ValueError(
            f"The data cannot fix {listing(loose)}: other values fit just as well. "
            "Use a wider spread of concentrations, or fit fewer parameters."
        )
    chi_square = 2 * result.cost / freedom
    errors = (
        np.linalg.norm(axes / singular[:, None], axis=0) / norms * (1 if weighted else np.sqrt(chi_square))
    )
    coverage_factor = float(ndtri(0.975) if weighted else stdtrit(freedom, 0.975))
    outlier = _outlier(result.fun, (by_point**2).sum(axis=1), freedom)
    return Estimate(result.x, errors, coverage_factor, float(chi_square), outlier)
