"""The example cases that ship with the program."""

from pathlib import Path

from fatigue_tui.core.errors import InputError

FOLDER = Path(__file__).parent.parent / "examples"
WORKED_CASE = FOLDER / "01-worked-case.yaml"


def example_paths() -> list[Path]:
    """The cases, in the order that they are listed."""
    return sorted(FOLDER.glob("*.yaml"))


def copy_examples(folder: Path) -> tuple[list[str], list[str]]:
    """Copy the cases and their data. Returns the names copied, and those kept because the user's file differs."""
    copied = []
    kept = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for source in sorted(path for path in FOLDER.iterdir() if path.is_file()):
            target = folder / source.name
            if not target.exists():
                target.write_bytes(source.read_bytes())
                copied.append(source.name)
            elif not (target.is_file() and target.read_bytes() == source.read_bytes()):
                kept.append(source.name)
    except OSError as error:
        raise InputError(
            f"The examples cannot be copied there: {error.strerror or error}. Name another folder."
        ) from None
    return copied, kept
