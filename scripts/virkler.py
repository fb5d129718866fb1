"""Set the crack growth fit and two handbook predictions beside Virkler's 68 panels, as a Markdown table.

Run from the project's top folder: python -m scripts.virkler PATH
The file has a column of half-lengths in mm, then a column of cycles for each panel. It is not part of this project.
"""

import statistics
import sys

from fatigue_tui import evaluate, fit, make_case

LOAD = {"max": 60.35, "min": 12.07}  # A range of 48.28 MPa at R = 0.2.
PANEL = {"geometry": "centre", "W": 152.4}
GROWTH = {"a0": 9, "final": 49.8}


def life(law):
    return evaluate(make_case({"mode": "crack", "load": LOAD, "crack": PANEL | GROWTH | law})).cycles


def row(name, law, lives):
    predicted = life(law)
    constants = f"{law['C']:.3g} | {law['m']:.3f}" if "C" in law else "|"
    spread = f"{predicted / max(lives):.2f} to {predicted / min(lives):.2f}"
    return f"| {name} | {constants} | {predicted:,.0f} | {predicted / statistics.median(lives):.2f} | {spread} |"


def report(path):
    settings = {f"load.{end}": stress for end, stress in LOAD.items()}
    settings |= {f"crack.{name}": value for name, value in PANEL.items()}
    fits = {rates: fit("crack", path, settings | {"lab.rates": rates}) for rates in ("secant", "polynomial")}
    lives = [specimen["measured"] for specimen in fits["secant"].specimens]
    print(
        f"{len(lives)} panels: {min(lives):,.0f} to {max(lives):,.0f} cycles, median {statistics.median(lives):,.0f}\n"
    )
    print("| Constants | C | m | Cycles | Over the median | Over single panels |\n|---|---|---|---|---|---|")
    for rates, found in fits.items():
        law = {"units": found.C_units, "C": found.C, "m": found.m}
        print(row(f"Our {rates} fit, {found.points:,} rates", law, lives))
    for name in ("2024-t3-forman", "2024-t3-walker"):
        print(row(f"`{name}`, with no fit", {"constants": name}, lives))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    report(sys.argv[1])
