"""Filling in a line of a notebook's code, such as `SEED = 0`."""

import re

INSTALL_FROM = "INSTALL_FROM"
# A semicolon ends the statement, unless it is within quotes.
_VALUE = r"""(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[^;\n])*"""


def line_of(name: str) -> re.Pattern[str]:
    return re.compile(rf"^{name}\s*=(?!=){_VALUE}", re.MULTILINE)


def filled(source: str, name: str, value: int | str) -> str:
    return line_of(name).sub(lambda _: f"{name} = {value!r}", source)
