"""A solution at every dilution: between its amount, its molality and its ionic strength."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..activity.law import ActivityLaw
from ..notation.text import number
from ..notices import Refusal
from ..physics.constants import Array
from .solution_state import SolutionState
from .speciation import Speciation
from .system import System
from .volume import solvent_per_litre

UNITS = {"molality": "mol/kg", "molarity": "mol/L"}
_MOLALITIES = np.geomspace(1e-7, 30, 86)


def _strengths_until_refused(system: System, law: ActivityLaw, molalities: Array) -> Array:
    """A law may refuse the strongest of these, far beyond any axis, and still serve for the rest."""
    try:
        return system.speciate(law, molalities).ionic_strength
    except Refusal as refusal:
        first_refused = int(np.argmax(refusal.notice.samples))
        if first_refused < 2:
            raise
        return _strengths_until_refused(system, law, molalities[:first_refused])


@lru_cache(maxsize=64)
def _ln_table(system: System, law: ActivityLaw) -> tuple[Array, Array]:
    """ln I and ln m, wherever the species are found and I rises."""
    strengths = np.nan_to_num(_strengths_until_refused(system, law, _MOLALITIES))
    rises = np.diff(np.maximum.accumulate(strengths), prepend=0) > 0
    return np.log(strengths[rises]), np.log(_MOLALITIES[: len(rises)][rises])


@dataclass(frozen=True)
class Dilution:
    """An amount is on the `basis`. It holds no concentration, so curves are cached under it."""

    system: System
    law: ActivityLaw | None  # which gives the species; None where there are no reactions
    basis: str
    excess: float = 0.0  # of c/m over its estimate, per mol/kg, where the density is given

    @classmethod
    def by(cls, system: System, law: ActivityLaw, basis: str) -> "Dilution":
        """Without reactions every law has the same path, so that they share their cached curves."""
        return cls(system, law if system.speciated else None, basis)

    @classmethod
    def of(cls, state: SolutionState) -> "Dilution":
        estimated = cls.by(state.system, state.law, state.basis)
        if state.basis == "molality" or state.density is None or not state.amount:
            return estimated
        missing = state.amount - float(estimated.amount(np.array([state.molality]))[0])
        return replace(estimated, excess=missing / state.molality**2)

    @property
    def is_linear(self) -> bool:
        """Whether I is a plain multiple of the amount."""
        return self.law is None and self.basis == "molality"

    def strength(self, molality: Array) -> Array:
        if self.law is None:
            return molality * self.system.strength
        return self.system.speciate(self.law, molality).ionic_strength

    def molality_at(self, ionic_strength: Array) -> Array:
        """Of species, it is interpolated, and stops where no more can be dissolved."""
        if self.law is None:
            return ionic_strength / self.system.strength
        ln_molality = np.interp(np.log(np.maximum(ionic_strength, 1e-300)), *_ln_table(self.system, self.law))
        return np.where(ionic_strength > 0, np.exp(ln_molality), 0.0)

    def points(self, law: ActivityLaw, ionic_strength: Array) -> tuple[Array, Array, Speciation]:
        """The molalities near each I, the I that they really have, and the species by `law` there.

        Every law is placed at the I of the path's own, so that one vertical line is one solution.
        """
        molality = self.molality_at(ionic_strength)
        if self.law is None:
            return molality, ionic_strength, self.system.speciate(law, molality)
        molality = np.where(molality > 0, molality, molality[1] / 100)  # pure water has no γ±
        species = self.system.speciate(law, molality)
        return molality, species.ionic_strength if law is self.law else self.strength(molality), species

    def _kg_per_litre(self, amount: Array, molar: bool) -> Array:
        return solvent_per_litre(self.system.dissolved(amount), molar, self.system.solvent)[0]

    def amount(self, molality: Array) -> Array:
        if self.basis == "molality":
            return molality
        return molality * (self._kg_per_litre(molality, False) + self.excess * molality)

    # Single values, for the end of an axis and for a drag.
    def molality_of(self, amount: float) -> float:
        amounts = np.array([amount])
        return amount if self.basis == "molality" else float((amounts / self._kg_per_litre(amounts, True))[0])

    def amount_at(self, ionic_strength: float) -> float:
        return float(self.amount(self.molality_at(np.array([ionic_strength])))[0])

    def strength_of(self, amount: float) -> float:
        return float(self.strength(np.array([self.molality_of(amount)]))[0])


def amount_text(state: SolutionState) -> str:
    return f"{number(state.amount)} {UNITS[state.basis]}"
