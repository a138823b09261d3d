"""The panels of activity curves, and of their deviation from measurement."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ...activity.law import ActivityLaw
from ...chemistry.dilution import UNITS, Dilution
from ...chemistry.speciation import Speciation
from ...chemistry.system import System, mean_powers
from ...notation.ions import Ion
from ...notation.salts import Salt
from ...physics.constants import LN10, Array
from ...physics.debye_huckel import ln_gamma, safe_exp
from ...properties.observations import Observations, deviations, published, strengths_of
from ...scene.axis import Axis, Form
from ...scene.curves import ROOT_I, as_subject, fading, gap, grid, hidden, law_curve
from ...scene.plot import Curve, Handle, Plot, Points, array, band, vertical
from ...scene.style import GREEN, INK, law_style
from .options import PIN_COLOURS, Y_AXES, Pin


@dataclass(frozen=True)
class Frame:
    """How I and ln γ map onto the axes."""

    x: str
    y: str
    top: float
    bottom: float | None

    def across(self, ionic_strength: Array, molality: Array, path: Dilution) -> Array:
        if self.x == "sqrt":
            return np.sqrt(ionic_strength)
        return path.amount(molality) if self.x == "molality" else ionic_strength

    def up(self, logarithm: Array) -> Array:
        if self.y == "log10":
            return logarithm / LN10
        return logarithm if self.y == "ln" else safe_exp(logarithm)

    def shows_amount(self, path: Dilution) -> bool:
        """Whether the axis's quantity is the amount itself, since that is no multiple of I."""
        return self.x == "molality" and not path.is_linear

    def x_axis(self, path: Dilution) -> Axis:
        ends = np.array([self.bottom or 0, self.top])
        low, high = self.across(ends, path.molality_at(ends), path).tolist()
        label = {
            "sqrt": ROOT_I,
            "ionic_strength": "Ionic strength I (mol/kg)",
            "molality": f"{path.basis.capitalize()} ({UNITS[path.basis]})",
        }[self.x]
        form = Form("ionic_strength", self.x, path.system.strength if self.x == "molality" else 1.0)
        form = Form(path.basis) if self.shows_amount(path) else form
        return Axis(label, low, high, log=self.bottom is not None, form=form)


def powers_of(subject: Salt | Ion) -> dict[Ion, float]:
    return {subject: 1.0} if isinstance(subject, Ion) else mean_powers(subject)


def ln_gamma_of(system: System, species: Speciation, subject: Salt | Ion) -> Array:
    """A single ion's is that of the free ion; a salt's is per mole dissolved, as it is measured."""
    powers = powers_of(subject)
    if isinstance(subject, Ion):
        return species.ln_free_product(powers)
    with np.errstate(divide="ignore"):  # a sample with no species gives NaN
        return system.ln_measured(species, powers)


def curve_strengths(frame: Frame, limit: float) -> Array:
    """The grid of I for a curve, with an extra point at `limit`, where the curve starts to fade."""
    strengths = grid(frame.top, frame.bottom)
    if strengths[0] < limit < frame.top:
        return np.insert(strengths, np.searchsorted(strengths, limit), limit)
    return strengths


@lru_cache(maxsize=256)
def law_curves(
    path: Dilution, law: ActivityLaw, limit: float, subject: Salt | Ion, frame: Frame
) -> tuple[Curve, ...]:
    wanted = curve_strengths(frame, limit)
    molality, strengths, species = path.points(law, wanted)
    y = frame.up(ln_gamma_of(path.system, species, subject))
    return fading(law_curve(law, frame.across(strengths, molality, path), y), wanted <= limit)


def data_strengths(path: Dilution, data: Observations) -> Array:
    return strengths_of(path.system, path.law, data) if path.law else data.ionic_strength


def data_points(data: Observations, frame: Frame, path: Dilution) -> Points:
    strengths, own = data_strengths(path, data), data is not published(data.salt)
    keep = (strengths <= frame.top * (1 + 1e-9)) & (strengths >= (frame.bottom or 0))
    y = frame.up(np.log(data.gamma))
    errors = None if data.errors is None else (frame.up(np.log(data.gamma + data.errors)) - y)[keep]
    x = frame.across(strengths, data.molality, path)
    return Points(
        data.label,
        x[keep],
        y[keep],
        INK,
        "diamond" if own else "circle",
        hollow=own,
        errors=errors,
        tips=data.tips(keep),
    )


def kept_measurements(pin: Pin, system: System) -> Observations | None:
    """The published points that a pin keeps on show, while the solution has another salt or conditions."""
    data = published(pin.system.sole_salt)
    return (
        data
        if data and data.belong_to(pin.system) and not (data.belong_to(system) or data.scale_note)
        else None
    )


@lru_cache(maxsize=64)
def activity_panel(
    path: Dilution,
    limits: tuple[tuple[ActivityLaw, float], ...],
    own_law: ActivityLaw,
    subject: Salt | Ion,
    frame: Frame,
    pins: tuple[Pin, ...],
    data: tuple[Observations, ...],
    details: bool,
) -> Plot:
    """The panel without its marker, which is the same at every concentration and so is cached."""
    x, ideal = frame.x_axis(path), float(frame.up(np.zeros(1))[0])
    compares_salts = isinstance(subject, Salt) and any(pin.salt != subject for pin in pins)
    curves: list[Curve] = []
    for law, limit in limits:
        parts = law_curves(path, law, limit, subject, frame)
        if compares_salts:
            parts = tuple(replace(one, short=f"{one.label} ({subject.label})") for one in parts)
        if law is not own_law:
            curves += parts if details else hidden(parts)
            continue
        curves += as_subject(parts)
        if not details:
            level = Curve(
                "Ideal", array([x.low, x.high]), array([ideal] * 2), *law_style("ideal"), kind="guide"
            )
            curves += [level] if compares_salts else [level, *gap(parts, level)]
    points: tuple[Points, ...] = ()
    if isinstance(subject, Salt):
        points = tuple(data_points(one, frame, path) for one in data)
        for pin, colour in zip(pins, PIN_COLOURS, strict=False):
            own = Dilution.by(pin.system, pin.law, path.basis)
            with suppress(ValueError):  # its model may fail on an axis that has grown since
                pinned = law_curves(own, pin.law, pin.limit, pin.salt, frame)
                short = pin.label_beside(Pin(path.system, subject, own_law, pin.limit))
                curves += [
                    replace(one, label=pin.label, short=short, colour=colour, width=1.5) for one in pinned
                ]
            if kept := kept_measurements(pin, path.system):
                at_first = f"Measured at {kept.solvent.temperature_text}"
                label = at_first if pin.salt == subject else f"{pin.salt.label}, measured"
                if label not in (one.label for one in points):  # a salt may be pinned with several models
                    points += (replace(data_points(kept, frame, own), label=label, colour=colour),)
    trusted = [one.y for one in curves if one.kind == "curve" and not one.hidden] + [one.y for one in points]
    # A runaway tail may leave the frame, but the usual shape of a curve should fit.
    charge = np.sqrt([sum(power * ion.charge**2 for ion, power in powers_of(subject).items())])
    typical = frame.up(ln_gamma(charge, np.array([frame.top]), path.system.solvent.A, 1.0))  # Güntelberg's
    lowest = np.nanmin(np.concatenate([typical, *trusted]))
    floor = lowest - 0.2 * (ideal - lowest)
    symbol = "γ" if isinstance(subject, Ion) else Y_AXES[frame.y]
    label = symbol if compares_salts else f"{symbol} of {subject.label}"
    form = Form("gamma", frame.y if frame.y in ("log10", "ln") else "")
    y = Axis.around(label, [[ideal, max(floor, 0) if ideal else floor], *trusted], margin=0.02, form=form)
    title = (
        "Single-ion coefficient (a convention)" if isinstance(subject, Ion) else "Mean activity coefficient"
    )
    return Plot(
        title,
        x,
        replace(y, low=max(y.low, 0)) if ideal else y,
        tuple(curves),
        points,
        extent=("max_ionic_strength", path.strength_of if frame.shows_amount(path) else 1.0),
    )


@lru_cache(maxsize=64)
def deviation_panel(
    path: Dilution, limits: tuple[tuple[ActivityLaw, float], ...], frame: Frame, data: Observations
) -> Plot:
    x, strengths = frame.x_axis(path), data_strengths(path, data)
    y = Axis("Model − measured (%)", -10, 10)
    curves = [band("Within 1%", x.low, x.high, GREEN, -1, 1)]
    for law, limit in limits:
        places = frame.across(strengths, data.molality, path)
        line = law_curve(law, places, 100 * deviations(path.system, law, data))
        curves += fading(line, strengths <= limit * (1 + 1e-9))
    return Plot("Deviation from measurement", x, y, tuple(curves))


def with_marker(plot: Plot, handle: Handle, dot: Points | None) -> Plot:
    y, points = plot.y, (dot, *plot.points) if dot else plot.points
    if dot and not y.holds(dot.y).all():
        y = Axis.around(y.label, [[y.low, y.high], dot.y], 0.02, form=y.form)
    return replace(plot, y=y, curves=(*plot.curves, vertical("", handle.x)), points=points, handle=handle)
