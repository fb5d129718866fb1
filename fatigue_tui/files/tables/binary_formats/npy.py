"""NumPy's npy: one array."""

from pathlib import Path

import numpy as np

from fatigue_tui.files.tables.binary_formats.arrays import Array, ArraySource
from fatigue_tui.files.tables.faults import damaged


def open_file(path: Path) -> ArraySource:
    """The array is mapped, so only the channel that is asked for takes memory."""
    with damaged("NumPy"):
        values = np.load(path, mmap_mode="r", allow_pickle=False)
    return ArraySource("NumPy", [Array.of("", values)])
