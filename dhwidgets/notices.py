"""Notices and refusals: text to their reader, and data to the code that shows them.

A message is built from parts. Wherever it speaks of a setting, that part is a `Remedy` or a `Mention`,
so that Python, a widget and the shell can each word it in their own way. No code reads the wording.
"""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import takewhile
from types import FrameType
from typing import Any, Literal

import numpy as np

Level = Literal["warning", "note"]

# The results that a notice can bear on.
OF_THE_LAW = frozenset({"activity", "ph", "osmotic", "solubility", "saturation_index"})
OF_THE_IONS = frozenset({"ionic_strength", "debye_length", "conductivity", "atmosphere"})
OF_THE_SOLUTION = OF_THE_LAW | OF_THE_IONS

_quiet = ContextVar("quiet", default=False)


@dataclass(frozen=True, init=False)
class Mention:
    """A setting as a noun in a sentence, alone or with any of these values: `unit=` or `unit='mV'`."""

    setting: str
    values: tuple[Any, ...]

    def __init__(self, setting: str, *values: Any) -> None:
        vars(self).update(setting=setting, values=values)


class Remedy(Mention):
    """Advice to give a setting, as a verb phrase: `pass unit='mV' or 'V'`. None advises leaving it out."""


Part = str | Mention
Voice = Callable[[Mention], str]


def in_python(mention: Mention) -> str:
    if isinstance(mention, Remedy) and mention.values == (None,):
        return f"leave out {mention.setting}="
    argument = f"{mention.setting}={' or '.join(map(repr, mention.values))}"
    return f"pass {argument}" if isinstance(mention, Remedy) else argument


_voice: ContextVar[Voice] = ContextVar("voice", default=in_python)
current_voice = _voice.get


@contextmanager
def speaking(voice: Voice) -> Iterator[None]:
    """Inside, text that is stored is worded by this voice, such as a table's column of notices."""
    token = _voice.set(voice)
    try:
        yield
    finally:
        _voice.reset(token)


def _flattened(parts: Iterable[Part]) -> tuple[Part, ...]:
    """A notice that is quoted in another keeps its settings."""
    return tuple(inner for part in parts for inner in (part.parts if isinstance(part, Notice) else (part,)))


def _joined(parts: Iterable[Part], voice: Voice) -> str:
    text = ""
    for part in parts:
        words = part if isinstance(part, str) else voice(part)
        starts_sentence = not text or text.endswith((". ", "? "))
        text += words[0].upper() + words[1:] if isinstance(part, Remedy) and starts_sentence else words
    return text


class Notice(str):
    """A reason to doubt a result, or an assumption behind it. It is a str, with these attributes.

    Attributes
    ----------
    kind : str
        A stable word, such as "range".
    level : str
        "warning" if a result may be off by over about 2%, or 0.02 in a logarithm; otherwise "note".
    results : frozenset of str, or None
        The results that it bears on, such as "ph". None is for a doubt about the input, which spoils all.
    samples : bool or array of bool
        In a table or along a curve, the samples that it bears on. True means all.
    remedies : tuple
        Each `setting` that would mend it, with the `values` to choose from.
    """

    kind: str
    parts: tuple[Part, ...]
    level: Level
    results: frozenset[str] | None
    samples: Any

    def __new__(
        cls,
        kind: str,
        parts: Iterable[Part],
        level: Level,
        results: frozenset[str] | None = None,
        samples: Any = True,
    ) -> "Notice":
        parts = _flattened(parts)
        self = super().__new__(cls, _joined(parts, in_python))
        self.kind, self.parts, self.level, self.results, self.samples = kind, parts, level, results, samples
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Notice, (self.kind, self.parts, self.level, self.results, self.samples)

    @property
    def remedies(self) -> tuple[Remedy, ...]:
        return tuple(part for part in self.parts if isinstance(part, Remedy))

    def worded(self, voice: Voice) -> str:
        """The text, with each setting as this voice speaks of it."""
        return _joined(self.parts, voice)

    def bears_on(self, result: str) -> bool:
        return self.results is None or result in self.results

    @property
    def statement(self) -> str:
        """What it says before its advice."""
        return _joined(takewhile(lambda part: not isinstance(part, Remedy), self.parts), in_python).strip()

    def where(self, samples: Any) -> tuple["Notice", ...]:
        """For these samples only, so nothing if there are none."""
        return (self.changed(samples=samples),) if np.count_nonzero(samples) else ()

    def changed(self, **attributes: Any) -> "Notice":
        return Notice(**vars(self) | attributes)


def warning_if(is_large: Any, kind: str, *parts: Part, results: frozenset[str]) -> Notice:
    """A warning if the effect is large in any sample, and otherwise a note."""
    return Notice(kind, parts, "warning" if np.count_nonzero(is_large) else "note", results)


def warning(kind: str, *parts: Part, results: frozenset[str] | None = None, samples: Any = True) -> Notice:
    return Notice(kind, parts, "warning", results, samples)


def note(kind: str, *parts: Part, results: frozenset[str] | None = None, samples: Any = True) -> Notice:
    return Notice(kind, parts, "note", results, samples)


def about(result: str, notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """The notices when this result is asked for: a warning about other results is only a note."""
    return tuple(
        one.changed(level="note") if one.level == "warning" and not one.bears_on(result) else one
        for one in notices
    )


def about_input(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """Those that matter before any result is asked for."""
    return tuple(one for one in notices if one.results is None)


class Refusal(ValueError):
    """Input that gives no result. Its `notice` says why, for which samples, and what would mend it."""

    def __init__(self, kind: str, *parts: Part, samples: Any = True) -> None:
        self.notice = warning(kind, *parts, samples=samples)
        super().__init__(str(self.notice))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.notice,), vars(self) | {"args": self.args}


class ConvergenceError(Refusal):
    """A solve did not converge, so there is no number to report.

    A kind of ValueError. It can come from a fit, a pH, a solubility, a freezing point, Bjerrum's
    pairs or the nonlinear Poisson–Boltzmann equation.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> try:
    ...     dh.Solution("CaCl2", 6, model="pitzer").freezing_point_depression()
    ... except dh.ConvergenceError as error:
    ...     print(error)
    Pitzer finds no freezing point within 30 K of the solvent's; use less salt.
    """

    def __init__(self, *parts: Part, samples: Any = True) -> None:
        super().__init__("convergence", *parts, samples=samples)


def as_notice(message: str | Exception) -> Notice:
    """Plain text and plain errors have no kind of their own, and must not be overlooked."""
    if isinstance(message, Refusal):
        return message.notice
    return message if isinstance(message, Notice) else warning("input", str(message))


class ValidityWarning(UserWarning):
    """The number that was asked for may be off by over about 2%, or 0.02 in a logarithm.

    A call issues at most one, whose `notices` are its reasons. Explorers show the reasons under the
    figure instead. `warnings.simplefilter("error", dh.ValidityWarning)` makes it an error.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     gamma = dh.Solution("NaCl", 0.1, model="limiting").mean_activity_coefficient()
    >>> [notice.kind for notice in caught[0].message.notices]
    ['range']
    """

    notices: tuple[Notice, ...] = ()


@contextmanager
def quietly() -> Iterator[None]:
    """No warnings inside: observers run on every step of a slider, and views show notices themselves."""
    token = _quiet.set(True)
    try:
        yield
    finally:
        _quiet.reset(token)


def warn(notices: Iterable[str]) -> None:
    """One ValidityWarning for all the warnings among these notices, attributed to the caller's own line."""
    reasons = tuple(one for one in map(as_notice, dict.fromkeys(notices)) if one.level == "warning")
    if not reasons or _quiet.get():
        return
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith(("dhwidgets.", "traitlets.")):
        frame, level = frame.f_back, level + 1
    repeats_advice = [
        one
        for place, one in enumerate(reasons, 1)
        if one.statement.endswith(".") and any(later.remedies == one.remedies for later in reasons[place:])
    ]
    issued = ValidityWarning(" ".join(one.statement if one in repeats_advice else one for one in reasons))
    issued.notices = reasons
    warnings.warn(issued, stacklevel=level)
