"""Errors and intervals against ordinary regression, on problems that are straight lines."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.constants import R, value

import dhwidgets as dh
from dhwidgets.fitting.least_squares import _outlier

MOLALITY = np.array([0.002, 0.01, 0.03, 0.06, 0.1])  # so few that each degree of freedom shows
NOISE = np.array([0.3, -0.8, 1.1, -0.2, -0.5])
NERNST_SLOPE = 2e3 * R * 298.15 * np.log(10) / value("Faraday constant")  # mV per decade of γ± m
LOG_GAMMA = -dh.Solvent().A * np.sqrt(MOLALITY)  # a 1:1 salt by the limiting law


def fitted_cell(intercepts, **columns):
    """For point ions, each EMF's own estimate of E° lies on the line E° − NERNST_SLOPE b m."""
    emf = intercepts - NERNST_SLOPE * (np.log10(MOLALITY) + LOG_GAMMA)
    return dh.fit(dh.read_measurements({"m": MOLALITY, "E (mV)": emf, **columns}), "HCl", ion_size=0)


def test_errors_from_the_scatter_have_students_intervals():
    intercepts = 222 - 12 * MOLALITY + 0.1 * NOISE
    result, line = fitted_cell(intercepts), stats.linregress(-NERNST_SLOPE * MOLALITY, intercepts)
    for name, best, error in (
        ("standard_potential", line.intercept, line.intercept_stderr),
        ("linear_term", line.slope, line.stderr),
    ):
        assert (result.parameters[name], result.errors[name]) == approx((best, error), rel=1e-4)
        assert np.subtract(result.intervals[name], best) == approx(
            stats.t.interval(0.95, len(MOLALITY) - 2, scale=error), rel=1e-4
        )


def test_stated_uncertainties_have_normal_intervals():
    spread = np.array([0.3, 0.2, 0.05, 0.1, 0.05])
    intercepts = 222 - 12 * MOLALITY + spread * NOISE
    result = fitted_cell(intercepts, **{"uncertainty (mV)": spread})
    line, covariance = np.polyfit(-NERNST_SLOPE * MOLALITY, intercepts, 1, w=1 / spread, cov="unscaled")
    errors = np.sqrt(np.diag(covariance))
    for name, best, error in zip(("linear_term", "standard_potential"), line, errors, strict=True):
        assert (result.parameters[name], result.errors[name]) == approx((best, error), rel=1e-4)
        assert np.subtract(result.intervals[name], best) == approx(
            stats.norm.interval(0.95, scale=error), rel=1e-4
        )


@pytest.mark.parametrize("exclude", [(), (1,)])
def test_ksp_is_the_geometric_mean_of_each_points_own(exclude):
    solubility = 1.3e-5 * 10**-LOG_GAMMA * (1 + 0.01 * NOISE)
    data = dh.read_measurements({"m": MOLALITY, "solubility (mol/kg)": solubility})
    result = dh.fit(data, "AgCl", "limiting", added_salt="KNO3", exclude=exclude)
    gamma = 10 ** (-dh.Solvent().A * np.sqrt(MOLALITY + solubility))
    logs = np.delete(2 * np.log(gamma * solubility), list(exclude))
    ksp = np.exp(logs.mean())
    assert result.parameters["ksp"] / ksp == approx(1)
    assert result.errors["ksp"] / ksp == approx(stats.sem(logs), rel=1e-4)
    assert np.log(np.divide(result.intervals["ksp"], ksp)) == approx(
        stats.t.interval(0.95, len(logs) - 1, scale=stats.sem(logs)), rel=1e-4
    )


def test_one_wild_point_is_named():
    molality = np.linspace(0.002, 0.1, 12)
    emf = 222 - NERNST_SLOPE * (np.log10(molality) - dh.Solvent().A * np.sqrt(molality))
    emf += np.random.default_rng(0).normal(0, 0.1, 12)

    def outliers():
        data = dh.read_measurements({"m": molality, "E (mV)": emf})
        return [one for one in dh.fit(data, "HCl", ion_size=0).notices if one.kind == "outlier"]

    assert outliers() == []
    emf[5] += 2
    (notice,) = outliers()
    assert "in row 7 " in notice  # the header is row 1


def test_normal_scatter_is_taken_for_an_outlier_in_one_fit_in_a_thousand():
    line = np.vander(np.linspace(0, 1, 12), 2)
    projection = line @ np.linalg.pinv(line)
    scatters = np.random.default_rng(0).normal(size=(40_000, 12))
    alarms = sum(
        _outlier(one, projection.diagonal(), 10) is not None for one in scatters - scatters @ projection
    )
    assert alarms == approx(40, abs=3 * 40**0.5)
