"""Every activity model, by name."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from ..notation import units
from ..notation.text import clean, suggestion
from ..physics.constants import Array
from .conditions import Conditions
from .law import ION_SIZE, ActivityLaw
from .linear_laws import LINEAR_LAWS
from .msa_law import MSA
from .nonlinear_laws import NONLINEAR_LAWS
from .pitzer_law import PITZER
from .sit_law import SIT

_GROUPS = {
    "Start here": ("limiting", "extended", "davies"),
    "Variants": ("kielland", "guntelberg", "truesdell-jones"),
    "Concentrated solutions": ("sit", "pitzer", "msa"),
    "Strong attraction": ("poisson-boltzmann", "bjerrum"),
}
_WRITTEN = {law.name: law for law in (*LINEAR_LAWS, SIT, PITZER, MSA, *NONLINEAR_LAWS)}
LAWS: dict[str, ActivityLaw] = {name: _WRITTEN[name] for names in _GROUPS.values() for name in names}
BUILT_IN = tuple(LAWS)
AUTO = "auto"  # no law, but the wish that the best one be chosen
_AUTO_RULE = (
    "Pitzer where its parameters cover the ions; else the first of Truesdell–Jones and Davies in range"
)
# These names came after `register_model` did, so a user's own model may have them.
_REPLACEABLE = ("sit", AUTO)
on_register: list[Callable[[], None]] = []


def _key(name: str) -> str:
    return clean(name, "The model").casefold().replace("ü", "u").replace("_", "-").replace(" ", "-")


def model_labels() -> dict[str, str]:
    """Every name that `model=` takes."""
    return {name: law.label for name, law in LAWS.items()} | ({} if AUTO in LAWS else {AUTO: "The best here"})


def read_model(name: str) -> str:
    """The name of a law, or "auto"."""
    key = name if isinstance(name, str) and name in LAWS else _key(name)
    if key not in LAWS and key != AUTO:
        known = model_labels()
        raise ValueError(f"{name!r} is not a model.{suggestion(name, known)} Choose from {', '.join(known)}.")
    return key


def group_of(name: str) -> str:
    """The heading under which a model is listed."""
    if name not in LAWS:
        return "Let it choose"
    return next((heading for heading, names in _GROUPS.items() if name in names), "Your own")


@overload
def activity_models(*, grouped: Literal[False] = False) -> dict[str, str]: ...
@overload
def activity_models(*, grouped: Literal[True]) -> dict[str, dict[str, str]]: ...
def activity_models(*, grouped: bool = False) -> dict[str, str] | dict[str, dict[str, str]]:
    """Each model's name and equation. Any `model=` takes these names; start with the first three.

    =================  =================================  ===============  ============================
    Name               log₁₀ γ                            I up to, mol/kg  Source
    =================  =================================  ===============  ============================
    limiting           −A z² √I                           0.005            Debye & Hückel 1923
    extended           −A z² √I/(1 + Ba√I) + b I          0.1              Debye & Hückel 1923
    davies             −A z² (√I/(1 + √I) − 0.3 I)        0.5              Davies
    kielland           −A z² √I/(1 + B aᵢ√I)              0.1              Kielland 1937
    guntelberg         −A z² √I/(1 + √I)                  0.1              Güntelberg
    truesdell-jones    −A z² √I/(1 + B aᵢ√I) + bᵢ I       1                USGS wateq4f.dat
    sit                −A z² √I/(1 + 1.5√I) + Σ ε m       3, or by salt    OECD NEA, ThermoChimie
    pitzer             a virial series; see pitzer_table  6, or by salt    Pitzer & Mayorga 1973
    msa                attraction and excluded volume     1, or by size    Mean spherical approximation
    poisson-boltzmann  from the nonlinear equation        0.1              Güntelberg's charging
    bjerrum            ion pairs and the extended law     0.1              Bjerrum
    =================  =================================  ===============  ============================

    A range is customary, not a guarantee. "auto" takes Pitzer where its parameters cover the ions, and
    otherwise the best law that is in range; a Solution's `notices` say which.

    Parameters
    ----------
    grouped : bool, default False
        Return one such dict under each heading of the explorers' lists.

    Returns
    -------
    dict of str to str
        The equation under each name, also for models added with `register_model`.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> dh.activity_models()["limiting"]
    'log₁₀ γ = −A z² √I'
    >>> list(dh.activity_models(grouped=True)["Start here"])
    ['limiting', 'extended', 'davies']
    """
    equations = {name: LAWS[name].equation if name in LAWS else _AUTO_RULE for name in model_labels()}
    if not grouped:
        return equations
    groups: dict[str, dict[str, str]] = {}
    for name, equation in equations.items():
        groups.setdefault(group_of(name), {})[name] = equation
    return groups


def register_model(
    name: str,
    ln_gamma: Callable[[Conditions], ArrayLike],
    *,
    max_ionic_strength: float,
    label: str | None = None,
    equation: str = "",
    reference: str = "",
) -> None:
    """Add a model to every Solution and explorer in this process.

    Its osmotic coefficient follows from the Gibbs–Duhem equation. If it uses `c.ion_size`, `fit` finds that.

    Parameters
    ----------
    name : str
        What `model=` will take; not a built-in name. Registering a name again replaces it.
    ln_gamma : callable
        `ln_gamma(c)` returns the natural logarithm of γ, with a row per ion and a column per
        composition. It can use `c.charges` (a column), `c.ionic_strength` (a row, mol/kg),
        `c.molalities` (mol/kg), `c.ion_size` (nm), `c.ions`, `c.A` (for log₁₀ γ) and `c.B` (κ/√I, with
        κ in 1/nm).
    max_ionic_strength : float
        In mol/kg. Beyond it, curves fade and numbers come with a ValidityWarning.
    label : str, optional
        The name in legends and messages; by default `name`.
    equation, reference : str, optional
        The equation as text, and its source.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> import numpy as np
    >>> def scatchard(c):
    ...     root = np.sqrt(c.ionic_strength)
    ...     return -np.log(10) * c.A * c.charges**2 * root / (1 + 1.5 * root)
    >>> dh.register_model("scatchard", scatchard, max_ionic_strength=0.1)
    >>> round(dh.Solution("NaCl", 0.1, model="scatchard").mean_activity_coefficient(), 3)
    0.777
    """
    key = _key(name)
    if not key or (key in BUILT_IN and key not in _REPLACEABLE):
        raise ValueError(f"{name!r} cannot name a new model; choose a name that is not built in.")
    if not callable(ln_gamma):
        raise ValueError(f"ln_gamma {ln_gamma!r:.60} must be a function of the conditions.")
    limit = units.read(max_ionic_strength, units.MOLALITY, "max_ionic_strength", 0)

    def function(conditions: Conditions) -> Array:
        shape = len(conditions.ions), len(conditions.ionic_strength)
        # Its own arrays, so that arithmetic in place cannot reach the caller's.
        own = replace(
            conditions, shares=conditions.shares.copy(), ionic_strength=conditions.ionic_strength.copy()
        )
        try:
            with np.errstate(all="ignore"):
                return np.broadcast_to(np.asarray(ln_gamma(own), dtype=float), shape)
        except Exception as error:  # the user's code must not take an explorer down with it
            raise ValueError(f"The model {name!r} failed: {type(error).__name__}: {error}") from error

    LAWS[key] = ActivityLaw(
        key, str(label or name), str(equation), limit, str(reference), function, fits=(ION_SIZE,)
    )
    for listener in list(on_register):
        listener()
