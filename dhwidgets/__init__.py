"""The Debye–Hückel theory of electrolytes, as live Jupyter widgets and as numbers.

Bare numbers mean K, mol/kg, nm, kg/m³ and mV. Inputs also take text with a unit, such as
"25 °C" or "150 mM". Impossible input raises ValueError; doubtful input is computed, with a
ValidityWarning. The names in `__all__` are the whole public interface, and each has its own help.

Describe a solution   Solution, Solvent, Electrolyte, Ion, Buffer
Explore it            explore, for every explorer as a tab; or one, such as ActivityExplorer
Activity models       activity_models, register_model, pitzer_table
Equilibria and rates  ph, apparent_pka, solubility, corrected_constant, kinetic_salt_effect, cell_emf
Measurements          read_measurements, example_measurements, fit
Tables of samples     tabulate
Monte Carlo           Simulation
Teaching              exercise, Question, Exercise, Prediction

For type hints there are also Fit, Measurements and Explorer, whose help says what all explorers share.

Examples
--------
>>> import dhwidgets as dh
>>> solution = dh.Solution("CaCl2", 0.01, ion_size="5 Å")
>>> round(solution.ionic_strength, 2), round(solution.mean_activity_coefficient(), 3)
(0.03, 0.729)
>>> view = dh.ActivityExplorer(solution)  # in a notebook, end the cell with `view`
"""

from importlib import import_module as _import_module
from importlib.util import resolve_name as _resolve_name
from typing import TYPE_CHECKING as _TYPE_CHECKING
from typing import Any as _Any

from .activity.pitzer_law import pitzer_table
from .activity.registry import activity_models, register_model
from .explorers.catalogue import CATALOGUE as _CATALOGUE
from .explorers.catalogue import import_widgets as _import_widgets
from .models.buffer import Buffer
from .models.electrolyte import Electrolyte
from .models.equilibria import (
    apparent_pka,
    cell_emf,
    corrected_constant,
    kinetic_salt_effect,
    ph,
    solubility,
)
from .models.solution import Solution
from .models.solvent import Solvent
from .notation.ions import Ion
from .notices import ConvergenceError, ValidityWarning
from .properties.simulation import Simulation

if _TYPE_CHECKING:  # for editors and type checkers only
    from .course.exercise import Exercise
    from .course.exercises import exercise
    from .course.prediction import Prediction
    from .course.question import Question
    from .explorers.activity.explorer import ActivityExplorer as ActivityExplorer
    from .explorers.atmosphere.explorer import AtmosphereExplorer as AtmosphereExplorer
    from .explorers.base.explorer import Explorer as Explorer
    from .explorers.classic.explorer import limiting_slopes as limiting_slopes
    from .explorers.classic.explorer import pairing_anomaly as pairing_anomaly
    from .explorers.classic.explorer import shielded_potentials as shielded_potentials
    from .explorers.classic.explorer import theory_and_experiment as theory_and_experiment
    from .explorers.colligative.explorer import ColligativeExplorer as ColligativeExplorer
    from .explorers.conductivity.explorer import ConductivityExplorer as ConductivityExplorer
    from .explorers.double_layer.explorer import DoubleLayerExplorer as DoubleLayerExplorer
    from .explorers.equilibrium.explorer import EquilibriumExplorer as EquilibriumExplorer
    from .explorers.fit.explorer import FitExplorer as FitExplorer
    from .explorers.mixture.explorer import MixtureExplorer as MixtureExplorer
    from .explorers.simulation.explorer import SimulationExplorer as SimulationExplorer
    from .explorers.tabs import explore
    from .explorers.titration.explorer import TitrationExplorer as TitrationExplorer
    from .fitting.examples import example_measurements
    from .fitting.fit import fit
    from .fitting.result import Fit as Fit
    from .reading.measurements import Measurements as Measurements
    from .reading.read import read_measurements
    from .samples.tabulate import tabulate

__version__ = "0.3.0"

# Loaded on first use, so that numbers need no widget library.
_LAZY = {
    "Exercise": ".course.exercise",
    "Explorer": ".explorers.base.explorer",
    "Fit": ".fitting.result",
    "Measurements": ".reading.measurements",
    "Prediction": ".course.prediction",
    "Question": ".course.question",
    "example_measurements": ".fitting.examples",
    "exercise": ".course.exercises",
    "explore": ".explorers.tabs",
    "fit": ".fitting.fit",
    "read_measurements": ".reading.read",
    "tabulate": ".samples.tabulate",
} | {listing.public_name: listing.module for listing in _CATALOGUE.values()}

__all__ = [
    "Buffer",
    "ConvergenceError",
    "Electrolyte",
    "Exercise",
    "Ion",
    "Prediction",
    "Question",
    "Simulation",
    "Solution",
    "Solvent",
    "ValidityWarning",
    "activity_models",
    "apparent_pka",
    "cell_emf",
    "corrected_constant",
    "example_measurements",
    "exercise",
    "explore",
    "fit",
    "kinetic_salt_effect",
    "ph",
    "pitzer_table",
    "read_measurements",
    "register_model",
    "solubility",
    "tabulate",
]
__all__ += [listing.public_name for listing in _CATALOGUE.values()]


def __getattr__(name: str) -> _Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'dhwidgets' has no attribute {name!r}")
    module = _resolve_name(_LAZY[name], __name__)
    return getattr(_import_widgets(module) if ".explorers." in module else _import_module(module), name)


def __dir__() -> list[str]:
    return list(__all__)
