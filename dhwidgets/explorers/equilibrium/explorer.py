"""Equilibria and rates against added salt."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

from ...chemistry.acid_base import is_name, read_acid, read_family
from ...chemistry.solids import hydrate_formula
from ...chemistry.solution_state import SolutionState
from ...data.minerals import find_mineral
from ...fitting.experiments.cells import Electrochemical
from ...fitting.experiments.solubility import Solubility
from ...fitting.findings import experiment_of
from ...fitting.result import Fit
from ...notation.ions import HYDROGEN, HYDROXIDE
from ...notation.salts import read_hydrate
from ...physics.constants import STANDARD_TEMPERATURE
from ...scene.controls import as_text
from ...scene.curves import first_axis_end
from ..base.common_controls import keeps_axis
from ..base.speciating import SpeciatingExplorer
from .options import COMMON_ACIDS, EquilibriumOptions, ksp_of, millivolts_of
from .scene import PANELS, READOUTS, equilibrium_scene


def _solid_name(text: str) -> str:
    """Its formula, unless that stands for another mineral, as CaCO3 does for calcite and not aragonite."""
    mineral = find_mineral(text)
    formula = hydrate_formula(*((mineral.salt, mineral.waters) if mineral else read_hydrate(text)))
    return mineral.name if mineral and find_mineral(formula) != mineral else formula


def _half_way(name: str) -> float:
    """The equivalents of NaOH that make a buffer of this substance, at its pKa nearest 7."""
    family, parts = read_family(name, None), dict(read_acid(name, None).parts)
    pka = family.pka(STANDARD_TEMPERATURE)
    step = min(range(len(pka)), key=lambda step: abs(pka[step] - 7))
    lacking = sum(parts.get(form, 0) * (step + 0.5 - lost) for lost, form in enumerate(family.forms))
    return lacking + parts.get(HYDROGEN, 0) - parts.get(HYDROXIDE, 0)


def _first_view(state: SolutionState, given: Mapping[str, Any]) -> dict[str, Any]:
    """The opening settings: gypsum if the model describes its ion pairs, as Pitzer does, or else a buffer."""
    first: dict[str, Any] = {"max_molality": first_axis_end(state)}
    is_gypsum = given.get("solid", EquilibriumOptions.solid) == EquilibriumOptions.solid
    if is_gypsum and not given.get("ksp") and "experiment" not in given:
        if not state.law.needs_pair_species:
            first["models"] = (state.model,)
        elif "solid" not in given:
            first |= {"experiment": "buffer", "models": ("limiting", "extended")}
    return first


class EquilibriumExplorer(SpeciatingExplorer[EquilibriumOptions]):
    """Solubility, buffer pH, reaction rate and cell EMF against added salt, which is the Solution.

    Each follows from K = K_m Π γ^ν. Tabulated constants are for water from 0 to 100 °C.
    Elsewhere, give your own `ksp` or pKa values. A curve also fades where the added salt is not inert.

    With `speciate=True` a solubility counts ion pairs, and a dotted curve shows the same model without them.
    Pitzer's parameters hold the pairs either way, but that model has none for a rate.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.EquilibriumExplorer("KNO3", model="davies", solid="silver chloride")
    >>> view.solid
    'AgCl'
    """

    _title = "Equilibria and rates"
    _panel_names, _readout_names = PANELS, READOUTS
    _options_type = EquilibriumOptions
    _scene = staticmethod(equilibrium_scene)
    _defaults: ClassVar = {"molality": 0.05, "model": "pitzer"}
    _turned_on_by: ClassVar = {"details": {"models"}}
    _default_live = ("molality", "experiment")

    def _translate(
        self, state: SolutionState, options: EquilibriumOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        if self._draft is None:
            changes["keeps_axis"] = keeps_axis("max_molality", changes, self._chosen)
            changes = _first_view(state, changes) | changes
        if "solid" in changes:
            changes["solid"] = _solid_name(changes["solid"])
            if changes["solid"] != options.solid:
                changes.setdefault("ksp", "")  # a Ksp belongs to one solid
        if "ksp" in changes:
            ksp_of(as_text(changes["ksp"], "Ksp"))
        if "standard_potential" in changes:
            millivolts_of(as_text(changes["standard_potential"], "E°"))
        if "acid" in changes:
            changes["acid"] = as_text(changes["acid"], "The acid")
            read_acid(changes["acid"], None)
            read_family(changes["acid"], None)
            is_new = changes["acid"] != options.acid
            if is_new and is_name(changes["acid"]) and changes["acid"] not in COMMON_ACIDS:
                changes.setdefault("equivalents", _half_way(changes["acid"]))
            elif is_new and options.equivalents < 0:
                changes.setdefault("equivalents", EquilibriumOptions.equivalents)
        return changes

    def _take_fit(self, result: Fit) -> None:
        """Show a fitted E° or Ksp, remembering the conditions that it belongs to."""
        found = experiment_of(result)
        is_our_cell = isinstance(found, Electrochemical) and found.is_hydrogen_chloride
        if not (is_our_cell or isinstance(found, Solubility)):
            return
        text = f"{result.parameters['standard_potential' if is_our_cell else 'ksp']:.6g}"
        fitted = (text, found.solvent), *self._options.fitted[:5]
        self._stage_own(options=replace(self._options, fitted=fitted))
        if isinstance(found, Solubility):
            self.update(experiment="solubility", solid=hydrate_formula(found.salt, found.waters), ksp=text)
        else:
            self.update(experiment="cell", standard_potential=text)
