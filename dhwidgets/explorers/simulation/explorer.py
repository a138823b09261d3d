"""A live Monte Carlo simulation of the ions."""

from functools import cached_property, partial
from typing import Any, ClassVar

import ipywidgets as w

from ...chemistry.solution_state import SolutionState
from ...models.transactions import CHANGE_LOCK, open_transaction
from ...notices import Notice, Refusal, Remedy, as_notice, quietly
from ...properties.ion_cloud import Surroundings
from ...properties.simulation import Simulation
from ...render.live.version_7 import new_clock
from ...render.page.document import page_html
from ...render.page.grid import LiveControl
from ...scene.controls import Slider
from ...scene.plot import Scene
from ..base.explorer import Explorer, Live
from .options import SWEEPS_PER_TICK, SimulationOptions
from .scene import PANELS, READOUTS, refused_scene, simulation_scene

_RECORDED_SWEEPS = (*range(0, 60, 3), *range(60, 301, 8))


class SimulationExplorer(Explorer[SimulationOptions]):
    """Monte Carlo of charged hard spheres, whose averages build up onto the theory's curves.

    It starts again whenever the Solution changes, and pauses when it is hidden.

    The picture follows one ion, and its shading is the mean charge that was counted around every such ion.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.SimulationExplorer("NaCl", molality=0.1, seed=3)
    >>> view.step(5)
    """

    _title = "Simulation of the ions"
    _panel_names, _readout_names = PANELS, READOUTS
    _options_type = SimulationOptions
    _default_live = ()  # its page is a recording
    _defaults: ClassVar = {"molality": 0.1}
    _run: tuple[Any, Surroundings | Notice] | None = None

    @cached_property
    def _clock(self) -> w.DOMWidget:
        # The browser keeps time, so there is no thread, no backlog, and no run without a page.
        clock = new_clock(interval=130)
        clock.observe(self._tick, "value")
        return clock

    def _lay_out(self) -> None:
        super()._lay_out()
        self._text.children += (self._clock,)

    def _tick(self, _: dict[str, Any]) -> None:
        if self._clock.playing:
            self.step(SWEEPS_PER_TICK[self._options.ions])

    def _paused(self) -> None:
        if "_clock" in vars(self):
            self._clock.playing = False

    def _translate(
        self, state: SolutionState, options: SimulationOptions, changes: dict[str, Any]
    ) -> dict[str, Any]:
        if "run" in changes:
            action = options.run.read(changes.pop("run"))
            if action == "reset":
                changes["resets"] = options.resets + 1
            open_transaction().afterwards.append(partial(self._set_playing, action == "play"))
        return changes

    def _set_playing(self, wanted: bool) -> None:
        self._clock.playing = wanted and isinstance(self._current_run(), Surroundings)

    def _new_run(self) -> Surroundings | Notice:
        snapshot = self._snapshot()
        try:
            with quietly():
                return Surroundings(
                    Simulation(snapshot, ions=snapshot.options.ions, seed=snapshot.options.seed)
                )
        except ValueError as refusal:
            return as_notice(refusal)

    def _current_run(self) -> Surroundings | Notice:
        state, options = self.solution.state, self._options
        key = (
            state.system,
            state.ionic_strength,
            state.kappa,
            options.ions,
            options.seed,
            options.resets,
        )
        if self._run is None or self._run[0] != key:
            self._run = key, self._new_run()
        return self._run[1]

    def _scene(self, state: SolutionState, options: SimulationOptions) -> Scene:
        run = self._current_run()
        return refused_scene(state, run) if isinstance(run, Notice) else simulation_scene(state, options, run)

    def _static_page(self, live: Live | None = None) -> str:
        if isinstance(self._current_run(), Notice):  # a document shows the reason, and still builds
            return super()._page("", [])
        return super()._static_page(live or [])

    def _page(self, title: str, live: Live | None) -> str:
        if live:
            reason = "The simulation exports as a recording of one run, so it has no live controls; "
            raise Refusal("input", reason, Remedy("live", None), ".")
        run = self._new_run()
        if isinstance(run, Notice):
            raise Refusal(run.kind, run)
        snapshot, scenes = self._snapshot(), []
        for sweeps in _RECORDED_SWEEPS:
            scene = simulation_scene(
                snapshot.state, snapshot.options, run.run(sweeps - run.simulation.sweeps)
            )
            scenes.append(self._finished(scene, snapshot, live=()))
        slider = Slider("sweeps", "Recording", 0, low=0, high=_RECORDED_SWEEPS[-1], unit="sweeps")
        return page_html(
            title,
            [LiveControl(slider, _RECORDED_SWEEPS)],
            scenes,
            [self._current_controls()["seed"]],
            recording=True,
        )

    def step(self, sweeps: int = 10) -> None:
        """Advance and redraw, with or without a browser.

        Parameters
        ----------
        sweeps : int
            Trial moves of every ion. The first 30 enter no average.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.SimulationExplorer("NaCl").step(40)
        """
        with CHANGE_LOCK:
            run = self._current_run()
            if isinstance(run, Surroundings):
                run.run(sweeps)
                self._last = None
                self._refresh()
            else:
                self._paused()
