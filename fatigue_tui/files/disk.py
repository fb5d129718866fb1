"""Opening, decoding and safely writing files."""

import codecs
import os
import re
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fatigue_tui.core.errors import InputError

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
    return stray.decode("cp1252", "replace") if error.encoding == "utf-8" else "\ufffd", error.end


# Bytes that are not UTF-8 are read as Windows-1252, whether a whole file has them or only one pasted word.
LENIENT = "fatigue-tui-lenient"
codecs.register_error(LENIENT, _as_windows_1252)


def user_path(text: str | os.PathLike[str]) -> Path:
    """A path as typed, with ~ expanded and made absolute."""
    return Path(os.path.abspath(os.path.expanduser(os.fspath(text).replace("\0", ""))))  # noqa: PTH100, PTH111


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
    except OSError:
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


def write_atomically(path: Path, parts: Iterable[str]) -> None:
    """Either the whole new file is there afterwards, or the whole old one."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".{os.urandom(6).hex()}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"Cannot write {path}: it is a folder or a device. Name a file.")
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(0, "it is read-only")
        with temporary.open("x", encoding="utf-8", errors="replace", newline="") as file:
            file.writelines(parts)
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileNotFoundError):
            temporary.chmod(stat.S_IMODE(target.stat().st_mode))
        temporary.replace(target)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror or error}. Free some space, or save elsewhere."
        ) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def set_aside(path: Path) -> Path:
    """A name beside a damaged file under which to keep it."""
    names = (path.with_name(f"{path.name}.damaged-{number}") for number in range(1, 10_000))
    return next(name for name in names if not name.exists())
