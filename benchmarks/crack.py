"""Crack growth beside py-fatigue, which steps through every cycle, and damocles, which integrates over size.

It needs `pip install py-fatigue damocles`. Run from the project's top folder: python -m benchmarks.crack
"""

import contextlib
import io
import sys
import time
from importlib.metadata import version

import numpy as np
from damocles import fracture
from damocles.spectrum import Spectrum
from py_fatigue.damage.crack_growth import CalcCrackGrowth
from py_fatigue.geometry import InfiniteSurface
from py_fatigue.utils import to_numba_dict

from fatigue_tui import count_cycles, evaluate, make_case
from fatigue_tui.catalogue.panels import findings_for, solution_for

C = 6.9e-12
M = 3.0
TOUGHNESS = 50.0
A0 = 1.0
CRACK = {"geometry": "constant", "Y": 1, "units": "m-MPa", "C": C, "m": M, "a0": A0, "Kc": TOUGHNESS}


def timed(work, runs):
    """The least CPU time of so many runs, and the answer."""
    best = float("inf")
    for _ in range(runs):
        start = time.process_time()
        answer = work()
        best = min(best, time.process_time() - start)
    return best, answer


def by_py_fatigue(stress_range, most_cycles):
    """Its compiled kernel alone, in N and mm, with the list of cycles made beforehand."""
    ranges = np.full(most_cycles, float(stress_range))
    counts = np.ones(most_cycles)
    law = np.array([M]), np.array([1000 * C / 1000 ** (M / 2)]), 0.0, TOUGHNESS * 1000**0.5
    geometry = to_numba_dict(InfiniteSurface(initial_depth=A0).__dict__)

    def grow():
        with contextlib.redirect_stdout(io.StringIO()):
            return CalcCrackGrowth(ranges, counts, *law, "INF_SUR_00", geometry).final_cycles

    return grow


def compare(name, ours, peer):
    (our_time, our_life), (peer_time, peer_life) = ours, peer
    print(
        f"  {name}: {1000 * peer_time:,.2f} ms, so ours has {peer_time / our_time:,.2f} times its speed; "
        f"the lives differ by {abs(peer_life / our_life - 1):.4%}"
    )


def one_cycle(stress_range):
    case = make_case({"mode": "crack", "load": {"max": stress_range, "min": 0}, "crack": CRACK})
    ours = timed(lambda: evaluate(case).cycles, 50)
    print(f"One repeated cycle, a life of {ours[1]:,.0f}: {1000 * ours[0]:.2f} ms, with the tolerable flaw")
    by_py_fatigue(stress_range, 10)()  # Compiling is not counted.
    compare("py-fatigue", ours, timed(by_py_fatigue(stress_range, int(1.01 * ours[1])), 2))
    law = fracture.ParisLaw(C, M)

    def by_damocles():
        return fracture.grow(A0 / 1000, stress_range, fracture.ThroughCrack(), law, TOUGHNESS).cycles_to_failure[0]

    peer = timed(by_damocles, 50)
    compare("damocles", ours, peer)
    compare("damocles, beside our life alone", timed(lambda: solution_for(case).life, 50), peer)


def long_history(cycles):
    """From the samples to the life, counting included. Noise has a cycle for every three samples."""
    samples = np.random.default_rng(1).normal(40, 10, 3 * cycles)
    # Starting and ending on the highest peak, one pass has the cycles of the repeating block.
    samples[[0, -1]] = samples.max()

    def from_samples(crack):
        keys = {"mode": "history", "history": {"values": samples}, "damage": {"method": "crack"}, "crack": crack}
        fresh = [make_case(keys | {"history": {"values": samples + 1e-9 * run}}) for run in range(3)]
        return timed(lambda: evaluate(fresh.pop()).blocks, 3)

    ours = from_samples(CRACK)
    print(f"A history of {len(count_cycles(samples, 'repeat')):,} cycles, {ours[1]:.1f} blocks: {ours[0]:.2f} s")

    def by_damocles():
        spectrum = Spectrum.from_history(samples)
        law = fracture.ParisLaw(C, M)
        return fracture.grow_spectrum(A0 / 1000, spectrum, fracture.ThroughCrack(), law, TOUGHNESS).cycles_to_failure[0]

    compare("damocles", ours, timed(by_damocles, 1))
    forman = {"geometry": "centre", "W": 200, "a0": 2, "constants": "2024-t3-forman", "threshold": 2, "detectable": 5}
    print(f"  By Forman's law, with a threshold and an interval: {from_samples(forman)[0]:.2f} s")


def keystroke():
    """All that the panel works out after a key: the numbers, the warnings and the first chart."""
    crack = {"W": 100, "a0": 2, "constants": "steel-air", "Kc": 60, "detectable": 4}
    for geometry in ({"geometry": "edge-tension"}, {"geometry": "surface-tension", "t": 20, "c0": 4}):
        keys = {"material": "S355 (1.0570)", "mode": "crack", "load": {"max": 100, "min": -120}}
        case = make_case(keys | {"crack": crack | geometry})
        seconds, _ = timed(lambda case=case: findings_for(case).view("Growth"), 5)
        print(f"The panel's findings, {geometry['geometry']}: {1000 * seconds:.1f} ms")


if __name__ == "__main__":
    peers = ", ".join(f"{name} {version(name)}" for name in ("numpy", "py-fatigue", "damocles"))
    print(f"Python {sys.version.split()[0]}, {peers}. CPU time.")
    one_cycle(110)
    keystroke()
    long_history(int(sys.argv[1]) if len(sys.argv) > 1 else 10**6)
