"""The units and the factor set that a new case starts with. They are kept from one start to the next."""

from contextlib import suppress

from platformdirs import user_config_path

from fatigue_tui.case.editing import edit
from fatigue_tui.case.keys import declaration, value_at
from fatigue_tui.case.schema import Case
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.files.disk import make_folder, stamp, write_atomically
from fatigue_tui.files.values import parse_value
from fatigue_tui.files.yaml_file import entries_of, read_yaml, scalar

KEYS = ("units", "factors.set")


class Preferences:
    """What the user last chose. Until they choose, a case of their own that they open stands in."""

    def __init__(self) -> None:
        self.path = user_config_path("fatigue-tui", appauthor=False) / "preferences.yaml"
        self.fault = ""
        self._chosen: dict[str, str] = {}
        self._from_own_case: dict[str, str] = {}
        try:
            self._chosen = self._read()
        except InputError as error:
            self.fault = f"{self.path} is not used ({error}) Choosing the units or the factor set writes it afresh."

    def applied_to(self, case: Case) -> Case:
        """The same physical case, in the preferred units and with the preferred factor set."""
        for key, value in (self._from_own_case | self._chosen).items():
            case = edit(case, key, value)
        return case

    def notice_opened(self, case: Case) -> None:
        """Follow a case that the user has opened, in whatever they have never chosen."""
        self._from_own_case = {key: value_at(case, key) for key in KEYS}

    def notice_edit(self, before: Case, after: Case) -> None:
        """Remember what this edit has chosen. If the file cannot be written, the choice holds until the app ends."""
        changes = {key: value_at(after, key) for key in KEYS if value_at(after, key) != value_at(before, key)}
        if not changes:
            return
        with suppress(InputError):
            self._chosen |= self._read()  # Another running copy may have chosen the other one.
        self._chosen |= changes
        make_folder(self.path.parent)
        write_atomically(self.path, [f"{key}: {value}\n" for key, value in self._chosen.items()])

    def _read(self) -> dict[str, str]:
        if not stamp(self.path):
            return {}
        blank = Case()
        chosen = {}
        for key, node in entries_of(read_yaml(self.path), list(KEYS), "").items():
            with blame(key):
                chosen[key] = parse_value(declaration(blank, key), scalar(node), blank.unit_system)
        return chosen
