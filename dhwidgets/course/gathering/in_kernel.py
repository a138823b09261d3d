"""Runs in a notebook's kernel, where it draws each exercise that is shown, and skips every figure."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

import ipywidgets as w

from ...explorers.base.explorer import Explorer
from ...render.live.version_7 import show_by_mimebundle
from ...render.page.embedding import Static
from ..drawing import Wanted, name_of
from ..exercise import Exercise
from ..question import PlainQuestion, Question

MIME = "text/x-dhwidgets-exercises"


def _packed(asked: Question) -> tuple[bool, dict[str, Any]]:
    return isinstance(asked, PlainQuestion), vars(asked)


def unpacked(packed: tuple[bool, dict[str, Any]]) -> Question:
    is_plain, fields = packed
    asked = Question.__new__(PlainQuestion if is_plain else Question)
    vars(asked).update(fields)
    return asked


def _exercises(shown: object) -> Iterator[Exercise]:
    if isinstance(shown, Exercise):
        yield shown
    elif isinstance(shown, w.Box) and not isinstance(shown, Explorer):
        for child in shown.children:
            yield from _exercises(child)


def prepare(shell: Any, request: tuple[Sequence[str], int]) -> None:
    wanted = Wanted(*request)

    def drawn(task: Exercise) -> tuple[str, list[Any]]:
        if task._write is None:
            return "", [_packed(task._question)] * len(wanted.seeds)
        return name_of(task._write), [_packed(asked) for asked in wanted.of(task._write)]

    def bundle(shown: object) -> dict[str, str]:
        return {MIME: json.dumps([drawn(task) for task in _exercises(shown)])}

    show_by_mimebundle(shell)
    for kind in (w.Widget, Static):
        shell.display_formatter.mimebundle_formatter.for_type(kind, bundle)
