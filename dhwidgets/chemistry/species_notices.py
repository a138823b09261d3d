"""Reasons to doubt the species: their constants, the chemistry that is left out, and the law.

Each notice knows the samples that it holds for, so the same code serves a Solution and a table.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import compress, pairwise

import numpy as np
from numpy.typing import NDArray

from ..activity.conditions import Conditions
from ..activity.law import ActivityLaw
from ..activity.pitzer_law import PITZER, pitzer_holds
from ..activity.registry import AUTO, LAWS
from ..activity.solvent_state import SolventState
from ..data.equilibrium_constants import LogK, log_henry_co2
from ..data.minerals import minerals, minerals_of
from ..data.reactions import Family
from ..notation.ions import HYDROGEN, HYDROXIDE, Ion
from ..notices import OF_THE_LAW, OF_THE_SOLUTION, Notice, Remedy, warning
from ..physics.constants import STANDARD_TEMPERATURE, Mask, PerSample
from .network import CARBON_DIOXIDE
from .pitzer_gaps import gap_notices
from .solids import saturation_indices, temperature_notices
from .speciation import Speciation
from .unreacted import complex_notices, dissociation_notices, hydrolysis_notices
from .untabulated import alkali_pair_notices, table_notices, unknown_complex_notices

_SIGNIFICANT = 0.05
_ACIDIC = 4.0  # pH
_IDEAL_NEUTRALS = 1.1  # mol/kg, so that 1 mol/L passes
_PRECIPITATES_ABOVE = 1.0  # saturation index; natural waters stay a little above 0 for long
# Activity coefficients and complexes can raise a molal solubility product a long way, but not this far.
_SURELY_SUPERSATURATED = 300
# That a solid would form is the answer of a saturation index, and no reason to doubt it.
_CHANGED_BY_A_SOLID = OF_THE_SOLUTION - {"saturation_index"}


def alike(masks: Mask) -> list[NDArray[np.intp]]:
    """The columns, in sets that agree in every row."""
    packed = np.packbits(masks, axis=0)
    order = np.lexsort(packed)
    return np.split(order, np.flatnonzero(np.diff(packed[:, order]).any(axis=0)) + 1)


def _by_main_ions(
    result: Speciation, notices_of: Callable[[Conditions], Iterable[Notice]]
) -> Iterator[Notice]:
    """For what depends on which ions there are, which differs from one sample of a table to the next."""
    if len(result.solved) == 1:
        yield from notices_of(result.main_conditions)
        return
    significant = result.is_main_ion
    for columns in alike(significant):
        ions = set(compress(result.network.ions, significant[:, columns[0]]))
        for notice in notices_of(result.conditions.of_samples(columns).only(ions)):
            samples = np.zeros(len(result.solved), dtype=bool)
            samples[columns] = notice.samples
            yield notice.changed(samples=samples)


def _another_law_reaches(law: ActivityLaw, conditions: Conditions) -> bool:
    if law is PITZER or not conditions.solvent.is_water:
        return False
    return pitzer_holds(conditions) or (law is not LAWS["davies"] and not LAWS["davies"].notices(conditions))


def law_notices(result: Speciation, asked: Iterable[Ion] = ()) -> tuple[Notice, ...]:
    """The law's range and caveats. An ion that is `asked` about counts even as a trace."""

    def notices_of(main: Conditions) -> Iterator[Notice]:
        conditions = main.including(asked)
        for notice in result.law.notices(conditions):
            if notice.kind == "range" and _another_law_reaches(result.law, conditions):
                yield notice.changed(parts=(notice, " ", Remedy("model", AUTO), "."))
            else:
                yield notice

    return (*_by_main_ions(result, notices_of), *alkali_pair_notices(result, tuple(asked)))


def _warning(
    where: PerSample, kind: str, text: str, results: frozenset[str] = OF_THE_SOLUTION
) -> tuple[Notice, ...]:
    return (warning(kind, text, results=results, samples=where),) if np.count_nonzero(where) else ()


def pka_notices(family: Family, step: LogK, solvent: SolventState) -> tuple[Notice, ...]:
    if not family.is_typed:
        which = f"pKa near {-step.at(STANDARD_TEMPERATURE):.1f}" if len(family.log_ka) > 1 else "pKa"
        return temperature_notices(step, f"{which} of {family.name}", solvent)
    text = f"A typed pKa is used as it stands, so it must be the value at {solvent.temperature_text}."
    return _warning(solvent.away_from_standard >= 1, "constant", text)


def _constant_notices(result: Speciation) -> Iterator[Notice]:
    """A step matters where its scarcer form is 1% of the acid, or a match for H⁺ and OH⁻."""
    molalities = result.molalities
    of_water = molalities[HYDROGEN] + molalities[HYDROXIDE]
    for family in result.network.families:
        total = result.totals[family.forms[-1]]
        if family.forms[0].charge < 0 and not family.is_typed and family.name != "sulfate":
            text = f"The first pKa of {family.name} is not tabulated, so its acid is taken as strong."
            yield from _warning((result.ph < _ACIDIC) & (total > 1e-250), "constant", text)
        for (acid, base), log_ka in zip(pairwise(family.forms), family.log_ka, strict=True):
            for notice in pka_notices(family, log_ka, result.conditions.solvent):
                enough = np.minimum(0.01 * total, 0.5 * of_water + 1e-6)
                matters = family.is_typed | (np.minimum(molalities[acid], molalities[base]) > enough)
                yield from notice.where(matters & notice.samples)


def _double_counting_notices(result: Speciation) -> Iterator[Notice]:
    if result.law.pairing == "part":
        text = f"{result.law.label} already holds part of the ion pairing, so that is counted twice."
        for product, components in result.network.made_of.items():
            if len(components) > 1:
                metal = max(components, key=lambda form: form.charge)
                yield from _warning(
                    result.molalities[product] > _SIGNIFICANT * result.totals[metal], "pairing", text
                )


def _phase_notices(result: Speciation) -> Iterator[Notice]:
    if CARBON_DIOXIDE in result.molalities and result.conditions.parameters.co2 is None:
        text = "This holds more CO₂ than dissolves at 1 atm. Left open, it would lose some, and the pH rise."
        at_one_atmosphere = 10 ** log_henry_co2().at(result.conditions.solvent.temperature)
        yield from _warning(result.molalities[CARBON_DIOXIDE] > at_one_atmosphere, "gas", text)
    elif CARBON_DIOXIDE in result.molalities:
        text = "Salt lowers the solubility of a gas, which is left out: CO₂ is 18% too high in 1 mol/kg NaCl."
        yield from _warning(result.conditions.ionic_strength > 0.25, "gas", text, frozenset({"species"}))
    for name, index in saturation_indices(result).items():
        if minerals()[name].forms_readily:
            text = f"{minerals()[name].label} would precipitate, which is left out."
            yield from _warning(index > _PRECIPITATES_ABOVE, "precipitation", text, _CHANGED_BY_A_SOLID)


def _notices_with_reactions(result: Speciation) -> Iterator[Notice]:
    yield from table_notices(result)
    yield from _constant_notices(result)
    yield from _double_counting_notices(result)
    yield from _phase_notices(result)


def _notices_without_reactions(result: Speciation) -> Iterator[Notice]:
    solvent = result.conditions.solvent
    can_react, held = bool(np.all(solvent.is_ordinary_water)), result.law.holds(result.conditions.parameters)
    yield from _by_main_ions(result, lambda conditions: dissociation_notices(conditions.ions, can_react))
    # One sample is worked in floats, which are much quicker than arrays of one.
    amounts = result.amounts[:, 0].tolist() if len(result.solved) == 1 else result.amounts
    molalities = dict(zip(result.network.species, amounts, strict=True))
    ions = {form: molality for form, molality in molalities.items() if isinstance(form, Ion)}
    yield from complex_notices(ions, held, can_react)
    yield from unknown_complex_notices(result.network, molalities, held)
    if solvent.name != "water":
        return
    yield from hydrolysis_notices(ions, can_react)
    for mineral in minerals_of(result.network.ions):
        quotient = math.prod(molalities[ion] ** count for ion, count in mineral.parts)
        is_exceeded = quotient > _SURELY_SUPERSATURATED * 10 ** mineral.log_k.at(solvent.temperature)
        if mineral.forms_readily and np.count_nonzero(is_exceeded):
            text = f"This is far more {mineral.label} than dissolves in water; it would precipitate."
            yield from _warning(is_exceeded, "precipitation", text, _CHANGED_BY_A_SOLID)


def chemistry_notices(result: Speciation) -> tuple[Notice, ...]:
    """All but the law's own range and caveats."""
    of_reactions = _notices_with_reactions if result.network.formations else _notices_without_reactions
    text = "Neutral species are taken as ideal, which is rough above 1 mol/kg."
    crowded = _warning(result.conditions.neutral > _IDEAL_NEUTRALS, "neutral solutes", text, OF_THE_LAW)
    found = (*gap_notices(result), *of_reactions(result), *crowded)
    if result.solved.all():
        return found
    return tuple(one for notice in found for one in notice.where(result.solved & notice.samples))
