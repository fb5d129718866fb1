"""Sets our lives beside the SAE keyhole tests, and prints the tables of docs/validation.md.

Run from the top folder: python -m scripts.keyhole FOLDER

The data has its own licence and is not shipped. Somewhere under FOLDER there must be sae_transmission.txt,
sae_bracket.txt and sae_suspension.txt, each scaled to a peak of 999, and keyhole.csv, with the columns history,
material, peak_kN and first_seen_at_2.54mm.
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

from fatigue_tui import evaluate, make_case

MPA_PER_KN = 11.2
HISTORY_PEAK = 999
MATERIALS = {"Man-Ten": "Man-Ten hot rolled (SAE keyhole)", "RQC-100": "RQC-100 (SAE keyhole)"}


def strain_life(rule, criterion):
    return {"damage": {"method": "strain-life"}, "strain_life": {"notch_rule": rule, "criterion": criterion}}


METHODS = {
    "Neuber, SWT": strain_life("neuber", "swt"),
    "Neuber, Morrow": strain_life("neuber", "morrow"),
    "Glinka, SWT": strain_life("glinka", "swt"),
    "Stress-life": {},
}


def found_under(folder, name):
    path = next(Path(folder).rglob(name), None)
    if path is None:
        sys.exit(f"There is no {name} under {folder}.")
    return path


def measured_lives(folder):
    """The lives in blocks, by material, history and peak load."""
    lives = defaultdict(list)
    with found_under(folder, "keyhole.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            lives[row["material"], row["history"], abs(float(row["peak_kN"]))].append(
                float(row["first_seen_at_2.54mm"])
            )
    return lives


def predicted_life(folder, material, history, peak, method):
    signal = {"file": found_under(folder, f"sae_{history}.txt"), "scale": MPA_PER_KN * peak / HISTORY_PEAK}
    keys = {"material": MATERIALS[material], "mode": "history", "history": signal, **method}
    result = evaluate(make_case(keys | {"factors": {"notch": {"Kt": 3, "q": 1}}}))
    return result.blocks or (0.0 if result.verdict == "static-failure" else float("inf"))


def blocks(life):
    return f"{life:,.0f}" if life >= 100 else f"{life:.3g}"


def print_table(headings, rows):
    for row in (headings, ["---"] * len(headings), *rows):
        print("|", " | ".join(row), "|")
    print()


def summary(name, ratios):
    """Each ratio is predicted over measured, so one above 1 is unsafe."""
    within = [sum(1 / factor <= ratio <= factor for ratio in ratios) / len(ratios) for factor in (2, 3)]
    too_long = sum(ratio > 3 for ratio in ratios)
    return [name, *(f"{share:.0%}" for share in within), str(too_long), f"{max(ratios):.3g}"]


def main(folder):
    rows = []
    ratios = defaultdict(list)
    for (material, history, peak), lives in measured_lives(folder).items():
        ours = {name: predicted_life(folder, material, history, peak, method) for name, method in METHODS.items()}
        rows.append(
            [material, history, f"{peak:g}", "; ".join(map(blocks, sorted(lives))), *map(blocks, ours.values())]
        )
        for name, predicted in ours.items():
            ratios[name] += [predicted / life for life in lives]
    headings = ["Method", "Within 2 times", "Within 3 times", "Tests over 3 times too long", "Worst unsafe ratio"]
    print_table(headings, [summary(name, found) for name, found in ratios.items()])
    print_table(["Material", "History", "Peak, kN", "Measured", *METHODS], rows)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
