"""Counting, memory simulation and reading, each beside a peer in the same run. Needs the bench extra.

Run from the project's top folder: python -m benchmarks.history
"""

import os
import sys
import tempfile
import time
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pylife
from pylife.materiallaws.notch_approximation_law import ExtendedNeuber
from pylife.stress.rainflow import FourPointDetector, FullRecorder
from pylife.stress.rainflow.fkm_nonlinear import FKMNonlinearDetector
from pylife.stress.rainflow.recorders import FKMNonlinearRecorder
from scipy.signal import butter, sosfilt

from fatigue_tui import count_cycles, get_material, simulate_notch
from fatigue_tui.files.tables.channels import read_signal

RANDOM = np.random.default_rng(1)


def best_of(runs, *contestants):
    """Taking turns, so that a busy moment hurts each alike."""
    best = [float("inf")] * len(contestants)
    for _ in range(runs):
        for place, contestant in enumerate(contestants):
            start = time.perf_counter()
            contestant()
            best[place] = min(best[place], time.perf_counter() - start)
    return best


def counting():
    noise = RANDOM.standard_normal(10**7)
    steps = np.arange(10**6)
    signals = {
        "white noise, 1e7": noise,
        "narrow band, 1e7": sosfilt(butter(2, [0.09, 0.11], "band", output="sos"), noise),
        "shrinks then grows, 1e6": (np.abs(steps - 500_000.25) + 1) * (-1.0) ** steps,
    }
    for name, signal in signals.items():
        ours, peer = best_of(
            7, partial(count_cycles, signal), lambda s=signal: FourPointDetector(FullRecorder()).process(s)
        )
        print(
            f"Counting {name}: {ours:.3f} s, pyLife {peer:.3f} s: "
            f"{peer / ours:.2f} times its speed, {ours / peer:.1f} times its time"
        )


def memory():
    steel = get_material("S355 (1.0570)")
    reversals = np.abs(RANDOM.normal(0, 200, 10**5)) * (-1.0) ** np.arange(10**5)

    def peer():
        law = ExtendedNeuber(steel.E, steel.K, steel.n, K_p=3.5)
        FKMNonlinearDetector(FKMNonlinearRecorder(), law).process(pd.Series(reversals))

    ours, theirs = best_of(3, partial(simulate_notch, reversals, steel), peer)
    print(f"Memory simulation, 1e5 reversals: {ours:.3f} s, pyLife {theirs:.2f} s: {theirs / ours:.0f} times its speed")


def write_csv(path, rows, *, timed=True):
    with path.open("w") as file:
        file.write("time,stress\n" if timed else "stress\n")
        for start in range(0, rows, 10**6):
            stress = RANDOM.normal(20, 70, 10**6)
            table = np.column_stack((np.arange(start, start + 10**6) / 1000, stress)) if timed else stress
            file.write(("%.3f,%.4f\n" if timed else "%.4f\n") * 10**6 % tuple(table.ravel().tolist()))


def reading(folder):
    clean, commas = folder / "clean.csv", folder / "commas.csv"
    for timed in (True, False):
        write_csv(clean, 10**6, timed=timed)
        commas.write_text(clean.read_text().replace(",", ";").replace(".", ","))
        loadtxt = partial(np.loadtxt, clean, delimiter=",", skiprows=1)
        ours, with_commas, peer = best_of(7, partial(read_signal, clean), partial(read_signal, commas), loadtxt)
        print(
            f"Reading 1e6 rows of {'time and stress' if timed else 'stress alone'}: numpy.loadtxt {peer:.3f} s; "
            f"ours takes {ours / peer:.2f} times that, and {with_commas / peer:.2f} with decimal commas"
        )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(
        f"Python {sys.version.split()[0]}, NumPy {np.__version__}, pyLife {pylife.__version__}, {os.cpu_count()} cores"
    )
    counting()
    memory()
    with tempfile.TemporaryDirectory() as scratch:
        reading(Path(scratch))
