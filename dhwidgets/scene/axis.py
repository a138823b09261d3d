"""Axes: their limits, their ticks, and where a value lands on them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..notation.text import number, superscripts
from ..physics.constants import Array, Mask

Ticks = tuple[tuple[float, str], ...]
_BASES = {"log10": 10.0, "ln": math.e}
_OVERSHOOT = 20  # axis lengths; further out, a value is drawn as if it were there


def round_up(value: float) -> float:
    """The next 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(float(f"{step * power:.1e}") for step in (1, 2, 5, 10) if step * power >= value * (1 - 1e-9))


class Form(NamedTuple):
    """How an axis shows its quantity, so that a limit or an added curve can follow it to another form.

    `name` is "sqrt", "log10" or "ln"; or any other word for a plain multiple of the quantity.
    """

    quantity: str
    name: str = ""
    factor: float = 1.0

    def to_quantity(self, shown: ArrayLike) -> Array:
        values = np.asarray(shown, dtype=float)
        with np.errstate(over="ignore"):
            if self.name == "sqrt":
                values = np.sign(values) * values**2
            elif self.name in _BASES:
                values = _BASES[self.name] ** values
        return self.factor * values

    def shown(self, quantity: ArrayLike) -> Array:
        values = np.asarray(quantity, dtype=float) / self.factor
        if self.name == "sqrt":
            return np.sign(values) * np.sqrt(abs(values))
        if self.name in _BASES:
            return np.log(np.where(values > 0, values, np.nan)) / math.log(_BASES[self.name])
        return values

    def converted(self, shown: ArrayLike, other: "Form") -> Array:
        """Values of this form in another of the same quantity."""
        return (
            np.asarray(shown, dtype=float)
            if self.name == other.name
            else other.shown(self.to_quantity(shown))
        )


_FROM_LABEL = Form("")


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    log: bool = False
    categories: Ticks = ()
    form: Form = _FROM_LABEL
    most_ticks: int = 7

    def __post_init__(self) -> None:
        if not self.form.quantity:
            object.__setattr__(self, "form", Form(self.label))

    @classmethod
    def around(
        cls,
        label: str,
        values: Iterable[ArrayLike],
        margin: float = 0.06,
        least: float = 0.0,
        form: Form | None = None,
    ) -> "Axis":
        """Round limits that hold the finite values, and span at least `least`."""
        pooled = np.concatenate([np.ravel(part) for part in values])
        pooled = pooled[abs(pooled) < 1e100]
        low, high = (float(pooled.min()), float(pooled.max())) if pooled.size else (0.0, 1.0)
        span = max(high - low, least, 1e-6 * abs(high)) or 1.0
        pad, step = margin * span + (span - (high - low)) / 2, round_up(span / 20)
        # An amount that starts at zero keeps its origin in the corner.
        return cls(
            label,
            0.0 if low == 0 < high else math.floor((low - pad) / step) * step,
            math.ceil((high + pad) / step) * step,
            form=form or Form(label),
        )

    def position(self, values: ArrayLike) -> Array:
        """0 at the low end and 1 at the high end; NaN for what cannot be drawn."""
        values = np.asarray(values, dtype=float)
        low, high = self.low, self.high
        if self.log:
            values, low, high = np.log(np.where(values > 0, values, np.nan)), math.log(low), math.log(high)
        span = high - low
        return np.minimum(np.maximum(values - low, -_OVERSHOOT * span), _OVERSHOOT * span) / span

    def value_at(self, position: float) -> float:
        """The inverse of `position`."""
        if self.log:
            return float(self.low * (self.high / self.low) ** position)
        return self.low + position * (self.high - self.low)

    @property
    def ends(self) -> tuple[float, float]:
        """The limits on a linear scale that suits a browser: logarithms, or 0 to 1 for an extreme span."""
        if self.log:
            return math.log10(self.low), math.log10(self.high)
        return (self.low, self.high) if 1e-3 < self.high - self.low < 1e6 else (0.0, 1.0)

    def drawn(self, values: ArrayLike) -> Array:
        """The values on the scale of `ends`, never infinite."""
        low, high = self.ends
        return low + (high - low) * self.position(values)

    def holds(self, values: Array) -> Mask:
        return abs(self.position(values) - 0.5) <= 0.5 + 1e-9

    def holding(self, values: Array) -> "Axis":
        """This axis, lengthened as far as it takes to show those of the values that can be drawn."""
        drawn = values[(abs(values) < 1e100) & (values > (0 if self.log else -np.inf))]
        if self.holds(drawn).all():
            return self
        if self.log:
            return replace(self, low=min(self.low, drawn.min() / 1.5), high=max(self.high, drawn.max() * 1.5))
        roomy = Axis.around(self.label, [[self.low, self.high], drawn])
        low = roomy.low if drawn.min() < self.low else self.low
        return replace(self, low=low, high=roomy.high if drawn.max() > self.high else self.high)

    @property
    def ticks(self) -> Ticks:
        if self.categories:
            return self.categories
        if self.log and self.high > 20 * self.low:  # or else too few powers of ten are in view
            powers = range(
                math.ceil(math.log10(self.low) - 1e-9), math.floor(math.log10(self.high) + 1e-9) + 1
            )
            return tuple(
                (10.0**p, number(10.0**p) if p > -3 else f"10{superscripts(str(p))}") for p in powers
            )
        step = round_up((self.high - self.low) / self.most_ticks)
        counts = range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)
        places = max(0, -math.floor(math.log10(step) + 1e-9))
        return tuple(
            (n * step, f"{n * step:.{places}f}".replace("-", "−") if 1e-5 < step < 1e5 else number(n * step))
            for n in counts
        )
