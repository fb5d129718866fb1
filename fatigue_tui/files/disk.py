"""Opening, decoding and safely writing files."""

import codecs
import os
import re
import shutil
import stat
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.words import printable

STALE_LOCK_SECONDS = 10  # A lock is held for moments, so one this old was left by a program that was killed.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    stray = error.object[error.start : error.end]
    text = stray.decode("cp1252", "replace") if error.encoding == "utf-8" else "\ufffd"
    return text, error.end


# Bytes that are not UTF-8 are read as Windows-1252, whether a whole file has them or only one pasted word.
LENIENT = "fatigue-tui-lenient"
codecs.register_error(LENIENT, _as_windows_1252)


def user_path(text: str | os.PathLike[str]) -> Path:
    """A path as typed, with ~ expanded and made absolute."""
    return Path(os.path.abspath(os.path.expanduser(os.fspath(text).replace("\0", ""))))  # noqa: PTH100, PTH111


def path_beside(folder: Path, name: str) -> Path:
    """The file that a case in this folder names. If there is none, the name is tidied, as one from Windows needs."""
    tidied = printable(name)
    paths = [
        user_path(spelling if spelling.startswith("~") else folder / spelling)
        for spelling in (name, tidied, tidied.replace("\\", "/"))
    ]
    return next((path for path in paths if stamp(path)), paths[-1])


@contextmanager
def reading() -> Iterator[None]:
    """Turn the system's refusals into messages."""
    try:
        yield
    except FileNotFoundError:
        raise InputError("There is no such file. Check the path.") from None
    except OSError as error:
        raise InputError(
            f"The file cannot be read: {error.strerror or error}. Check the path and its rights."
        ) from None


def size_of(path: Path) -> int:
    """The size of a file that is worth opening. A pipe or a device could block for ever."""
    with reading():
        status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise InputError(f"This is {'a folder' if stat.S_ISDIR(status.st_mode) else 'a device or pipe'}. Name a file.")
    if status.st_size == 0:
        raise InputError("The file is empty. Check that it was saved whole.")
    return status.st_size


def stamp(path: Path) -> tuple[int, int] | None:
    """Something that changes when the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):  # A name that no file could have gives the second.
        return None
    return status.st_mtime_ns, status.st_size


def encoding_of(head: bytes) -> str:
    """The encoding of a text file that starts with these bytes. Decode it with LENIENT."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if head.startswith(mark)), None)
    sample = head[:4096]
    if encoding is None and sample.count(0) > len(sample) / 4:
        encoding = "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    encoding = encoding or "utf-8"
    text = sample.decode(encoding, LENIENT)
    if len(re.findall(r"[\x00-\x08\x0e-\x19\x1c-\x1f\ufffd]", text)) > len(text) // 50 + 1:
        raise InputError("This is a binary file of a kind that cannot be read. Export it as CSV.")
    return encoding


def make_folder(folder: Path, mode: int = 0o777) -> None:
    """With its parents, unless it is there already."""
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=mode)
    except OSError as error:
        raise InputError(f"Cannot make {folder}: {error.strerror}.") from None


def write_atomically(path: Path, parts: Iterable[str]) -> None:
    """Write the whole new file or leave the old one, and keep its owner, group and rights."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".{os.urandom(6).hex()}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"Cannot write {path}: it is a folder or a device. Name a file.")
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(0, "it is read-only")
        with temporary.open("x", encoding="utf-8", errors="replace", newline="") as file:
            can_replace = not target.exists() or _pass_on_rights(target, temporary)
            file.writelines(parts)
            file.flush()
            os.fsync(file.fileno())
        if can_replace:
            temporary.replace(target)
        else:
            _copy_in_place(temporary, target)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror or error}. Free some space, or save elsewhere."
        ) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def _pass_on_rights(old: Path, new: Path) -> bool:
    """Make the new file like the old. False if putting it in the old one's place would still change who can open it."""
    status = old.stat()
    with suppress(OSError):  # Some shared drives have no rights to set.
        shutil.copystat(old, new)  # The mode and any access list.
        os.utime(new)
    if hasattr(os, "chown"):
        with suppress(OSError):  # Only root can give a file away.
            os.chown(new, status.st_uid, status.st_gid)
    made = new.stat()
    same_rights = (made.st_uid, made.st_gid, made.st_mode) == (status.st_uid, status.st_gid, status.st_mode)
    return same_rights and status.st_nlink <= 1


def _copy_in_place(source: Path, target: Path) -> None:
    """The file grows before any of it is overwritten, so a full disk leaves it as it was."""
    content = source.read_bytes()
    old_size = target.stat().st_size
    try:
        with target.open("ab") as file:
            file.write(content[old_size:])
            file.flush()
            os.fsync(file.fileno())
    except OSError:
        os.truncate(target, old_size)
        raise
    try:
        with target.open("r+b") as file:
            file.write(content)
            file.truncate()
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        kept = source.rename(target.with_name(f"{target.name}{source.stem}"))
        raise InputError(
            f"Cannot finish writing {target}: {error.strerror or error}. The whole new file is kept as {kept}."
        ) from None


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other copies of the program from rewriting a file. The lock is a file, as network folders may lack flock."""
    from filelock import SoftFileLock

    lock = path.with_suffix(".saving")
    with suppress(OSError):
        if time.time() - lock.stat().st_mtime > STALE_LOCK_SECONDS:
            lock.unlink()
    try:
        with SoftFileLock(lock, timeout=3):
            yield
    except TimeoutError:
        raise InputError(f"Another copy of the program is writing {path}. Try again in a few seconds.") from None


def set_aside(path: Path) -> Path:
    """A name beside a damaged file under which to keep it."""
    names = (path.with_name(f"{path.name}.damaged-{number}") for number in range(1, 10_000))
    return next(name for name in names if not name.exists())
