"""Short ways to write cases and files in tests."""

from pathlib import Path

import yaml

from fatigue_tui import evaluate
from fatigue_tui.catalogue.result import findings_of
from fatigue_tui.files.case_reader import parse_case, with_signals
from fatigue_tui.files.examples import FOLDER as EXAMPLES
from fatigue_tui.files.library import Library
from fatigue_tui.files.yaml_file import parse_yaml

__all__ = ["EXAMPLES"]
STEEL = "SAE 1045 Q&T 277 HB"
PLAIN = {"E": 2e5, "Su": 700, "Sy": 500, "sigma_f": 1000, "b": -0.09, "eps_f": 0.5, "c": -0.6, "K": 1100, "n": 0.15}
NEUBER = {"damage": {"method": "strain-life"}, "strain_life": {"notch_rule": "neuber"}}


def case(**keys):
    text = yaml.safe_dump({"material": STEEL, "mode": "stress", **keys})
    return with_signals(parse_case(parse_yaml(text), Path.cwd(), Library()))


def run(**keys):
    return evaluate(case(**keys))


def swing(amplitude, mean=0):
    return {"amplitude": amplitude, "mean": mean}


def codes(found):
    return {notice.code for notice in getattr(found, "warnings", None) or getattr(found, "notices", [])}


def working(result):
    return "\n".join(f"{title}: {text}" for title, text in findings_of(result).view("Working").steps)


def write(name, content, encoding="utf-8"):
    path = Path(name).absolute()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
    return path
