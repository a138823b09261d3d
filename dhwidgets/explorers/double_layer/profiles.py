"""The wall with its ions, and the profiles against distance from it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...notation.ions import Ion
from ...physics.constants import ELEMENTARY_CHARGE, NANOMETRE, Array
from ...properties.crowd import ASPECT, Crowd
from ...properties.ion_cloud import crowd_at_wall
from ...properties.wall import Bulk, Wall
from ...scene.axis import Axis, Form
from ...scene.ions import IonKind, Ions
from ...scene.plot import Curve, Handle, Plot, band, marker, vertical
from ...scene.style import (
    AMBER,
    ANION,
    BLUE,
    BROWN,
    CATION,
    GREEN,
    GREY,
    INK,
    OLIVE,
    PINK,
    SKY,
    charge_colour,
    law_style,
)
from ..base.cloud import DEBYE_LABEL, drawn_diameter, probe_line
from .options import DoubleLayerOptions

FULL, LINEAR = "Poisson–Boltzmann", "Linear theory"
FULL_STYLE = law_style("poisson-boltzmann")
_SPACING = np.linspace(0, 1, 70) ** 2.5
_WALL = 0.05  # of the picture's width
_MOST_SIGNS = 22
_PER_NM2 = NANOMETRE**2 / ELEMENTARY_CHARGE  # charges, in 1 C/m²
_COLOURS = {True: (CATION, AMBER, PINK, BROWN), False: (ANION, SKY, OLIVE, GREY)}
TRACE_COLOUR = GREEN  # it must stand out among the other counter-ions


@dataclass(frozen=True, eq=False)
class Layer:
    """What the panels are drawn from. `ions` are the solution's, the most abundant first."""

    wall: Wall
    ions: tuple[Ion, ...]
    ion_size: float
    options: DoubleLayerOptions
    trace_charge: int = 0

    @property
    def bulk(self) -> Bulk:
        """The real bulk solution. With no salt, the Wall holds a stand-in for it, whose κ is not 0."""
        return replace(self.wall.bulk, kappa=np.zeros(())) if self.wall.is_unscreened else self.wall.bulk

    @cached_property
    def linear(self) -> Wall:
        return Wall(self.bulk, self.wall.surface, nonlinear=False)

    @property
    def debye_length(self) -> float:
        kappa = float(self.bulk.kappa)
        return 1 / kappa if kappa else np.inf

    @cached_property
    def groups(self) -> dict[int, tuple[str, str]]:
        """Ions of one charge share a profile: a label and a colour for each that is seen somewhere."""
        (charges, weights), contact = self.wall.bulk.mixture, self.wall.contact_densities
        is_seen = (weights > 0.002 * weights.sum()) | (contact > 0.002 * contact.sum())
        groups, used = {}, {True: 0, False: 0}
        for charge in sorted(charges[is_seen].astype(int).tolist(), key=lambda z: (z < 0, abs(z))):
            names = [ion.label for ion in self.ions if ion.charge == charge]
            label = ", ".join(names if len(names) < 4 else [*names[:2], "…"])
            colour = _COLOURS[charge > 0][used[charge > 0] % 4]
            groups[charge] = label, TRACE_COLOUR if charge == self.trace_charge else colour
            used[charge > 0] += 1
        return groups

    @property
    def diameter(self) -> float:
        return drawn_diameter(self.ion_size, (1 + _WALL) * self.options.width)

    @property
    def left(self) -> float:
        """The picture's left edge. An ion at x = 0 touches the wall."""
        return -self.diameter / 2 - _WALL * self.options.width

    @cached_property
    def crowd(self) -> Crowd:
        return crowd_at_wall(self.wall, self.options.width, ASPECT * (self.options.width - self.left))

    @cached_property
    def drawn_ions(self) -> Ions:
        width, crowd = self.options.width, self.crowd
        kinds = tuple(IonKind(charge, *look) for charge, look in self.groups.items())
        # A wall that is too weak to gather a layer is rightly faint.
        faintest = 0.3 * crowd.part.thickness * sum(crowd.densities.values())
        layer = abs(crowd.charge_at(0.35 * min(self.debye_length, width)))
        return Ions(crowd, kinds, self.diameter, max(1.6 * layer, faintest), seed=self.options.seed)

    @cached_property
    def x(self) -> Array:
        return (self.options.reach or self.options.width) * _SPACING


def _signs(layer: Layer, x: float, height: float) -> Curve:
    """A column of the wall's own charges, as one line with gaps. They are as many as it has, if they fit.

    They are counted before a crowded slice is thinned, or added salt would seem to discharge the wall.
    """
    part = layer.crowd.widest
    count = int(min(abs(layer.wall.charge) * _PER_NM2 * part.height * part.thickness + 1, _MOST_SIGNS))
    arm, gap = 0.014 * height, np.nan
    strokes = [(-arm, 0), (arm, 0), (gap, gap)]
    strokes += [(0, -arm), (0, arm), (gap, gap)] if layer.wall.charge > 0 else []
    across, up = np.array(strokes).T
    heights = height * ((np.arange(count)[:, None] + 0.5) / count - 0.5)
    xs, ys = np.tile(x + across, count), (heights + up).ravel()
    return Curve("", xs[:-1], ys[:-1], charge_colour(layer.wall.charge), width=2.4, kind="guide")


def wall_picture(layer: Layer) -> Plot:
    options, wall, left, face = layer.options, layer.wall, layer.left, -layer.diameter / 2
    height = layer.drawn_ions.source.part.height
    curves = [replace(band("", left, face), opacity=0.3)]
    if options.show_probe and options.is_probed:
        curves.append(probe_line(options.probe_distance))
    if wall.charge:
        curves.append(_signs(layer, (left + face) / 2, height))
    if wall.surface.stern:
        curves.append(replace(band("Stern layer", face, 0, OLIVE), opacity=0.35))
    if layer.debye_length < np.inf:
        curves.append(vertical(DEBYE_LABEL, layer.debye_length, INK))
    return Plot(
        "A sample at the wall",
        Axis("x (nm)", left, options.width),
        Axis("y (nm)", -height / 2, height / 2),
        tuple(curves),
        is_picture=True,
        ions=layer.drawn_ions,
        handle=Handle("probe", options.probe_distance) if options.is_probed else None,
    )


def _profile_plot(layer: Layer, title: str, y: Axis, curves: Sequence[Curve], start: float) -> Plot:
    """A profile, with a marker where the probe crosses each curve that is a subject."""
    at, x, is_hidden = layer.options.probe_distance, layer.x, not layer.options.show_probe
    marks = [replace(probe_line(at), hidden=is_hidden)]
    if layer.debye_length < np.inf:
        marks.append(vertical(DEBYE_LABEL, layer.debye_length, INK))
        if layer.options.show == "linear" and (edge := layer.wall.strong_field_edge(x)):
            marks.append(band("|zeφ| > kT", 0, edge, GREY))
    dots = (marker(at, np.interp(at, one.x, one.y), one.colour) for one in curves if one.is_subject)
    return Plot(
        title,
        Axis("Distance x (nm)", start, x[-1], form=Form("distance")),
        y,
        (*curves, *marks),
        tuple(replace(dot, hidden=is_hidden) for dot in dots),
        handle=Handle("probe", at),
        extent=("reach", 1.0),
    )


def _deepest_potential(layer: Layer) -> float:
    """What the axis must hold: φ₀ here, and in a quarter of the salt that the view was fitted to.

    So the axis holds still while salt is added, and the potential is seen to shrink.
    """
    present = layer.wall.surface_potential
    if layer.wall.is_unscreened:
        return present
    diluted = replace(layer.wall.bulk, kappa=np.asarray(2.2 / layer.options.width))
    _, potential, _ = diluted.response(
        diluted.diffuse_potential(*layer.wall.surface), layer.wall.surface.stern
    )
    return max(present, float(potential), key=abs)


def potential_plot(layer: Layer) -> Plot:
    start = -layer.diameter / 2 if layer.wall.surface.stern else 0.0

    def profile(wall: Wall) -> tuple[Array, Array]:
        x, potential = layer.x, wall.potential(layer.x)
        return (
            (np.append(start, x), np.append(wall.surface_potential, potential)) if start else (x, potential)
        )

    curves = []
    if not layer.wall.is_unscreened:
        curves += [Curve(FULL, *profile(layer.wall), *FULL_STYLE, is_subject=True)]
        curves += [Curve(LINEAR, *profile(layer.linear), BLUE)]
    if start:
        curves.append(replace(band("Stern layer", start, 0, OLIVE), opacity=0.35))
    # The linear theory may leave the frame, rather than flatten the curve that is right.
    y = Axis.around("Potential φ (mV)", [[0, 1.1 * _deepest_potential(layer)]], margin=0.01, least=10)
    return _profile_plot(layer, "Potential", y, curves, start)


def ions_plot(layer: Layer) -> Plot:
    x, curves, highest = layer.x, [], 1.0
    for charge, (label, colour) in () if layer.wall.is_unscreened else layer.groups.items():
        full = layer.wall.concentration(charge, x)
        curves.append(Curve(label, x, full, colour, is_subject=True))
        curves.append(
            Curve(f"{label}, linear", x, layer.linear.concentration(charge, x, True), colour, "dashed")
        )
        highest = max(highest, float(full[0]))
    top = float(np.clip(np.ceil(1.05 * highest), 2, 16))
    y = Axis("Concentration ÷ bulk", -top / 5, top)
    return _profile_plot(layer, "Counter-ions and co-ions", y, curves, 0.0)
