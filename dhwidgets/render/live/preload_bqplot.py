"""Importing this makes the browser fetch bqplot's code while Python is still importing ours."""

import bqplot as bq

from . import version_7  # noqa: F401 (it prepares Colab for the first widget)

# The browser loads a widget library only when it meets the first of its models.
_FIRST_MODEL = bq.Axis(scale=bq.LinearScale())
