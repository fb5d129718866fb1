"""Fatigue life of metal parts. The names in `__all__` are the public interface; everything else may change."""

from fatigue_tui.api.cases import load_case, make_case, save_case, vary
from fatigue_tui.api.fits import fit
from fatigue_tui.api.histories import read_history
from fatigue_tui.case.schema import Case
from fatigue_tui.catalogue.evaluate import evaluate
from fatigue_tui.catalogue.result import Result
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.hysteresis import simulate_notch
from fatigue_tui.core.material import Material
from fatigue_tui.core.rainflow import count_cycles
from fatigue_tui.files.library import get_material
from fatigue_tui.version import __version__

__all__ = [
    "Case",
    "InputError",
    "Material",
    "Result",
    "__version__",
    "count_cycles",
    "evaluate",
    "fit",
    "get_material",
    "load_case",
    "make_case",
    "read_history",
    "save_case",
    "simulate_notch",
    "vary",
]
