"""The example cases that ship with the program."""

from pathlib import Path

FOLDER = Path(__file__).parent.parent / "examples"
WORKED_CASE = FOLDER / "01-worked-case.yaml"


def example_paths() -> list[Path]:
    return sorted(FOLDER.glob("*.yaml"))
