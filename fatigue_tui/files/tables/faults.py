"""Turning a library's failures, or its absence, into messages."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import numpy as np

from fatigue_tui.core.errors import InputError
from fatigue_tui.core.progress import Cancelled
from fatigue_tui.files.words import quoted


@contextmanager
def damaged(kind: str) -> Iterator[None]:
    """Readers raise whatever the damage happens to cause. A panic in calamine is not even an Exception."""
    try:
        with np.errstate(all="ignore"):
            yield
    except (InputError, Cancelled, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:
        cause = quoted(str(error) or type(error).__name__)
        raise InputError(f"This {kind} file is damaged or unusual ({cause}). Copy or export it again.") from None


def from_extra(module: str, package: str, kind: str) -> Any:
    """A module of the `formats` extra, or a refusal that says how to install it."""
    try:
        return import_module(module)
    except ImportError:
        raise InputError(
            f"{kind} files need the formats extra. In the project's folder run: pip install '.[formats]' "
            f"(or, for this format alone: pip install {package})"
        ) from None
