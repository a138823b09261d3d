"""Activity coefficients against concentration, beside measurements."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...activity.law import ActivityLaw
from ...activity.msa_law import MSA
from ...chemistry.dilution import Dilution
from ...chemistry.solution_state import SolutionState
from ...notation.ions import HYDROGEN, HYDROXIDE, Ion
from ...notation.salts import Salt
from ...notices import about, warning
from ...physics.debye_huckel import safe_exp
from ...properties.observations import Observations, published
from ...scene.axis import Axis
from ...scene.curves import ROOT_I, axis_end, concentration_handle, each_law, of_other_laws, shown_laws
from ...scene.plot import Factor, Handle, Plot, Scene, marker
from ...scene.style import law_style
from ..base.declarations import Panels, panels_of, readouts_of
from ..base.ions import gives_no_ions, main_ions
from ..base.readouts import debye_length, ionic_strength, speciation
from .options import ActivityOptions, chosen_end, chosen_salt, default_end
from .panels import (
    Frame,
    activity_panel,
    data_strengths,
    deviation_panel,
    kept_measurements,
    law_curves,
    ln_gamma_of,
    with_marker,
)
from .text import READOUTS, AtMarker, activity_caption, law_table
from .upturn import parts_panel, upturn_caption


class _Chart(NamedTuple):
    """`subjects` get a panel each, and `named` is the one that the caption is about."""

    state: SolutionState
    options: ActivityOptions
    path: Dilution
    frame: Frame
    handle: Handle
    subjects: tuple[Salt | Ion, ...]
    named: Salt | Ion
    limits: dict[ActivityLaw, float]  # the I up to which each model that applies is meant
    ln_gammas: dict[Salt | Ion, float]  # at the marker, by the Solution's own model
    data: tuple[Observations, ...]
    reference: Observations | None  # the data that the models are judged by


def _activity(at: _Chart) -> list[Plot]:
    law, limits, plots = at.state.law, tuple(at.limits.items()), []
    for subject in at.subjects:
        y = at.frame.up(np.array([at.ln_gammas.get(subject, np.nan)]))[0]
        dot = marker(at.handle.x, y, law_style(law.name)[0]) if np.isfinite(y) else None
        background = activity_panel(
            at.path, limits, law, subject, at.frame, at.options.pins, at.data, at.options.details
        )
        plots.append(with_marker(background, at.handle, dot))
    return plots


def _parts(at: _Chart) -> Plot | None:
    if MSA not in at.limits:
        return None
    plot = with_marker(parts_panel(at.path, at.limits[MSA], at.named, at.frame, at.data), at.handle, None)
    return replace(plot, hidden=not (at.options.details or at.state.law is MSA))


def _deviation(at: _Chart) -> Plot | None:
    is_wanted = at.options.deviation and at.options.y != "ions"
    if not (is_wanted and at.reference and data_strengths(at.path, at.reference)[0] <= at.frame.top):
        return None
    background = deviation_panel(at.path, tuple(at.limits.items()), at.frame, at.reference)
    return replace(with_marker(background, at.handle, None), hidden=not at.options.details)


PANELS: Panels[_Chart] = {"activity": _activity, "parts": _parts, "deviation": _deviation}


def _without_ions(state: SolutionState) -> Scene:
    plot = Plot("No mean activity coefficient", Axis(ROOT_I, 0, 0.5), Axis("γ±", 0, 1), names=("activity",))
    return Scene(
        (plot,),
        f"There are no ions from {state.system.label}, so it has no γ±. A neutral solute is taken as ideal, "
        "with γ = 1; it still counts in the colligative properties.",
        f"{state.description}.",
        readouts_of(
            {"ionic_strength": ionic_strength, "debye_length": debye_length, "speciation": speciation}, state
        ),
        notices=state.notices_besides_law,
        has_result=False,
    )


def _handle(state: SolutionState, options: ActivityOptions, path: Dilution, frame: Frame) -> Handle:
    strength = state.conditions.ionic_strength
    x = state.amount if frame.x == "molality" else float(frame.across(strength, strength, path)[0])
    factor: Factor = 1.0 if frame.shows_amount(path) else path.amount_at
    at_rest = options.max_ionic_strength or default_end(state, options)
    handle = concentration_handle(x, factor, "max_ionic_strength", at_rest, frame.top, state.basis)
    if options.max_ionic_strength is None and not handle.also:
        # A drag near the end must not lengthen the axis.
        return handle._replace(also=(("max_ionic_strength", frame.top),), also_beyond=0.75)
    return handle


def _conditions(state: SolutionState, path: Dilution, subject: Salt | Ion) -> str:
    text = f"{state.description}. A curve fades beyond its model's range."
    if path.law:
        text += f" I is that of the species by {state.law.in_prose}"
        text += "; γ± is per mole dissolved." if isinstance(subject, Salt) else "."
    return text + " Coefficients are on the molal scale." * (state.basis == "molarity")


def activity_scene(state: SolutionState, options: ActivityOptions) -> Scene:
    if gives_no_ions(state):
        return _without_ions(state)
    system, path = state.system, Dilution.of(state)
    salt = chosen_salt(system, options.salt)
    subjects: tuple[Salt | Ion, ...]
    if salt:
        subjects = salt.ions if options.y == "ions" else (salt,)
    else:  # the main cation and anion that it forms
        ions = main_ions(state)
        subjects = ions[0], next(ion for ion in ions if ion.charge < 0)
    named = salt or next((one for one in subjects if one not in (HYDROGEN, HYDROXIDE)), subjects[0])
    top = axis_end(chosen_end(state, options), state.ionic_strength)
    frame = Frame(
        options.x, options.y if salt else "ions", top, min(1e-4, top / 1000) if options.log_x else None
    )

    def ln_gammas_by(law: ActivityLaw) -> dict[Salt | Ion, float]:
        species = state.batch.species(law)
        law_curves(path, law, species.limit, named, frame)  # a model may refuse part of the axis
        return {one: float(ln_gamma_of(system, species, one)[0]) for one in {named, *subjects}}

    results, refusals = each_law(shown_laws(state, options.models), ln_gammas_by)
    limits, current = {law: state.batch.species(law).limit for law in results}, state.law
    available = [
        one
        for one in (published(system.sole_salt), options.measurements)
        if one and one.salt == system.sole_salt
    ]
    data = tuple(one for one in available if one.belong_to(system))
    reference = next((one for one in reversed(data) if not one.scale_note), None)

    handle = _handle(state, options, path, frame)
    ln_gammas = results.get(current, {})
    chart = _Chart(state, options, path, frame, handle, subjects, named, limits, ln_gammas, data, reference)
    gammas = {law: float(safe_exp(np.array(found[named]))) for law, found in results.items()}
    drawn = {law: gamma for law, gamma in gammas.items() if options.details or law is current}
    has_kept = any(kept_measurements(pin, system) for pin in options.pins if pin.salt == system.sole_salt)
    caption = activity_caption(state, named, drawn, reference, has_kept)
    if MSA in drawn:
        caption += f" {upturn_caption(state, limits[MSA], named, frame, reference)}"
    elif reference and state.molality and current in drawn and not options.details:
        caption += " An ideal solution would have 1."

    caveats = of_other_laws(state, results, refusals)
    caveats += tuple(
        warning("no value", law.gap) for law, gamma in drawn.items() if law.gap and np.isnan(gamma)
    )
    caveats += tuple(warning("data", one.scale_note) for one in data if one.scale_note)
    if options.measurements and options.measurements not in data:
        own = options.measurements
        whose = f"{own.salt.label} in {own.solvent.description}"
        caveats += (warning("hidden", f"Your data are for {whose}, so they are hidden."),)
    return Scene(
        panels_of(PANELS, chart),
        caption,
        _conditions(state, path, named),
        readouts_of(READOUTS, AtMarker(state, named, gammas)),
        law_table(state, named, gammas, reference),
        about("activity", state.notices) + caveats,
        table_folded=True,
    )
