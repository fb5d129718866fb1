"""The script that an engineer would write in place of `run`: pandas reads, pyLife counts, NumPy sums the damage.

Usage: python pandas_script.py FILE SEPARATOR DECIMAL_MARK. It prints the cycles that closed and their damage.
"""

import sys

import numpy as np
import pandas as pd
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

stress = pd.read_csv(sys.argv[1], sep=sys.argv[2], decimal=sys.argv[3], usecols=["stress"])["stress"].to_numpy()
loops = FourPointDetector(LoopValueRecorder()).process(stress).recorder
amplitudes = np.abs(loops.values_to - loops.values_from) / 2
print(len(amplitudes), ((amplitudes / 250) ** 8).sum() / 1e6)
