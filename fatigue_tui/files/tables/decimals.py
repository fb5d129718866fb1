"""Decimal numbers read from bytes, many thousands at once, with exactly the result of `float`.

The last eight bytes of every field are loaded as one integer, a *word*, and its digits are combined by three
multiplications; a longer field takes more words. That gives a whole number and a power of ten. Where both are exact
doubles, one multiplication or division rounds correctly (Clinger's fast path).
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fatigue_tui.core.arrays import Flags, Floats, Indices

Words: TypeAlias = NDArray[np.uint64]
Bytes: TypeAlias = NDArray[np.uint8]

MARGIN = 64  # Bytes that must lie before the first field and after the last.
_MOST_WORDS = 5
_EACH_BYTE = 0x0101010101010101
_HIGH_BITS = np.uint64(0x80 * _EACH_BYTE)
_LAST_BYTES = np.array([2**64 - 2 ** (64 - 8 * count) for count in range(9)], dtype=np.uint64)
_POWERS = np.array([float(10**power) for power in range(23)])
_LONG_POWERS = np.cumprod(np.array([1] + [10] * 27, dtype=np.longdouble))
_HAS_LONG_DOUBLE = np.finfo(np.longdouble).nmant in (63, 112)
_WHOLE_POWERS = np.array([10**power % 2**64 for power in range(8 * _MOST_WORDS + 1)], dtype=np.uint64)


class _Digits(NamedTuple):
    """Each field's digits before any exponent. `overflows` is None where no field has enough of them to."""

    whole: Words  # All the digits as one number, with the decimal mark taken out.
    decimals: Indices
    valid: Flags
    overflows: Flags | None
    word_count: int


def parse_decimals(codes: Bytes, starts: Indices, ends: Indices, mark: str, *, exponents: bool) -> tuple[Floats, Flags]:
    """The number in each field `codes[start:end]`, and whether it was one: a sign, digits, a `mark`, an exponent.

    With `exponents` false, none is looked for, which is quicker.
    """
    words: Words = np.ndarray((len(codes) - 7,), "<u8", codes.data, strides=(1,))
    digits_start, negative = _past_sign(codes, starts)
    digits_end = ends
    if exponents:
        digits_end, exponent, has_valid_exponent = _exponents(codes, words, digits_start, ends)
    digits = _digits(words, digits_start, digits_end, ord(mark))
    valid = digits.valid
    shift = digits.decimals
    if exponents:
        shift = shift - exponent
        valid &= has_valid_exponent
    values, inexact = _scaled(digits, shift)
    if inexact is not None:
        which = np.flatnonzero(inexact & valid)
        values[which] = _one_by_one(codes, digits_start[which], ends[which], mark)
        valid &= np.isfinite(values)
    if negative.any():
        sign_bits = values.view(np.uint64)
        sign_bits |= negative.astype(np.uint64) << np.uint64(63)
    return values, valid


def fields_as_rows(codes: Bytes, starts: Indices, ends: Indices) -> Bytes:
    """Each field as a row of bytes, filled up with zeros. None may be longer than MARGIN."""
    width = int((ends - starts).max(initial=1))
    rows: Bytes = np.lib.stride_tricks.sliding_window_view(codes, width)[starts]
    rows *= np.arange(width) < (ends - starts)[:, None]
    return rows


def _each_byte(value: int) -> np.uint64:
    return np.uint64(value * _EACH_BYTE)


def _past_sign(codes: Bytes, starts: Indices) -> tuple[Indices, Flags]:
    first = codes.take(starts)
    negative = first == ord("-")
    signed = negative | (first == ord("+"))
    return starts + signed if signed.any() else starts, negative


def _shared(values: NDArray[Any]) -> NDArray[Any]:
    """One value in place of many equal ones, as fixed formats give. Broadcasting then saves most of the work."""
    return values[:1] if len(values) and values[0] == values[-1] and (values == values[0]).all() else values


def _bytes_after(marked: Words) -> Indices:
    """How many bytes follow the one that holds a 1; 0 if none does."""
    counts = (marked * np.uint64(0x0706050403020100)) >> np.uint64(56)
    return (counts & np.uint64(7)).view(np.int64)


def _exponents(codes: Bytes, words: Words, starts: Indices, ends: Indices) -> tuple[Indices, Indices, Flags]:
    """Where each field's digits end, its exponent, and whether that is well formed."""
    word = words[ends - 8]
    # Of the bytes that a number may hold, only a letter has bit 6 set.
    letter = word & _LAST_BYTES.take(_shared(ends - starts), mode="clip")
    letter >>= np.uint64(6)
    letter = _shared(letter & _each_byte(1))
    has_letter = letter != 0
    if not has_letter.any():
        return ends, np.zeros(1, np.int64), np.ones(1, np.bool_)
    after_letter = ends - _bytes_after(letter)
    first_digit, negative = _past_sign(codes, after_letter)
    length = _shared(ends - first_digit)
    word ^= _each_byte(ord("0"))
    word &= _LAST_BYTES.take(length, mode="clip")
    valid = (_not_digits(word) == 0) & (length > 0) & (codes.take(after_letter - 1) | 0x20 == ord("e"))
    exponent = _combined(word).view(np.int64)
    exponent *= 1 - 2 * negative.view(np.int8)
    return after_letter - has_letter, exponent, valid | ~has_letter


def _not_digits(word: Words) -> Words:
    """A 1 in each byte that is above 9."""
    flags = word + _each_byte(0x76)
    flags |= word
    flags &= _HIGH_BITS
    flags >>= np.uint64(7)
    return flags


def _combined(word: Words) -> Words:
    """Eight digits, a byte each, as a number: in pairs, then fours, then all. It works in place."""
    for bits, mask in ((8, 0x00FF00FF00FF00FF), (16, 0x0000FFFF0000FFFF), (32, 0)):
        word *= np.uint64((10 ** (bits // 8) << bits) + 1)
        word >>= np.uint64(bits)
        if mask:
            word &= np.uint64(mask)
    return word


def _digits(words: Words, starts: Indices, ends: Indices, mark: int) -> _Digits:
    """Read words from each field's end back to its start."""
    length = _shared(ends - starts)
    word_count = min(max(-(-int(length.max(initial=1)) // 8), 1), _MOST_WORDS)
    valid = np.ones(len(ends), np.bool_)
    marks = decimals = np.zeros(1, np.int64)
    whole = np.zeros(1, np.uint64)
    overflows = None
    for place in range(word_count):
        word = words[ends - 8 * (place + 1)]
        word ^= _each_byte(ord("0"))
        word &= _LAST_BYTES.take(length - 8 * place if place else length, mode="clip")
        marked = _shared(_not_digits(word))
        has_mark = marked != 0
        digits_so_far = 8 * place - marks
        if has_mark.any():
            _keep_valid(valid, _take_out_mark(word, marked, mark))
            decimals = decimals + has_mark * (8 * place) + _bytes_after(marked)
            marks = marks + has_mark
        part = _combined(word)
        if place >= 2:
            too_long = part >= _WHOLE_POWERS.take(19 - digits_so_far, mode="clip")
            overflows = too_long if overflows is None else overflows | too_long
        if place:
            part *= _WHOLE_POWERS.take(digits_so_far, mode="clip")
            part += whole
        whole = part
    _keep_valid(valid, length > marks)
    if word_count > 1:
        valid &= (marks <= 1) & (length <= 8 * word_count)
    return _Digits(whole, decimals, valid, overflows, word_count)


def _keep_valid(valid: Flags, also: Flags) -> None:
    if not also.all():
        valid &= also


def _take_out_mark(word: Words, marked: Words, mark: int) -> Flags:
    """Close up the digits over the marked byte, in place. Returns whether that was the decimal mark, and alone."""
    word ^= marked * np.uint64(mark ^ ord("0"))
    before = marked - (marked != 0)
    # A second marked byte survives the subtraction.
    is_mark: Flags = (word & (marked * np.uint64(0xFF))) | (marked & before) == 0
    moved = word & before
    moved *= np.uint64(0xFF)  # Adding 255 times a value moves it up a byte.
    word += moved
    return is_mark


def _scaled(digits: _Digits, shift: Indices) -> tuple[Floats, Flags | None]:
    """whole / 10^shift, and which of the results may be wrongly rounded, if any may."""
    values = digits.whole.view(np.int64).astype(np.float64)
    if shift.max(initial=0) > 0:
        values /= _POWERS.take(shift, mode="clip")
    if shift.min(initial=0) < 0:
        values *= _POWERS.take(-shift, mode="clip")
    is_far = np.abs(shift) >= len(_POWERS)
    if digits.word_count == 1 and not is_far.any():
        return values, None
    inexact = (digits.whole > np.uint64(2**53)) | is_far
    if _HAS_LONG_DOUBLE and inexact.any():
        which = np.flatnonzero(inexact)
        values[which], inexact[which] = _in_long_doubles(
            digits.whole[which], np.broadcast_to(shift, len(values))[which]
        )
    if digits.overflows is not None:
        inexact |= digits.overflows
    return values, inexact if inexact.any() else None


def _in_long_doubles(whole: Words, shift: Indices) -> tuple[Floats, Flags]:
    """Nineteen digits fit. Rounding twice errs only where the first rounding lands halfway between two doubles."""
    precise = whole.astype(np.longdouble) / _LONG_POWERS.take(shift, mode="clip")
    if shift.min() < 0:
        precise *= _LONG_POWERS.take(-shift, mode="clip")
    rounded = precise.astype(np.float64)
    twice_the_error = 2 * (precise - rounded).astype(np.float64)
    halfway = (twice_the_error != 0) & ((rounded + twice_the_error) - rounded == twice_the_error)
    return rounded, halfway | (np.abs(shift) >= len(_LONG_POWERS))


def _one_by_one(codes: Bytes, starts: Indices, ends: Indices, mark: str) -> Floats:
    rows = fields_as_rows(codes, starts, ends)
    rows[rows == ord(mark)] = ord(".")
    texts = rows.view(f"S{rows.shape[1]}").ravel().tolist()
    return np.fromiter(map(float, texts), np.float64, len(texts))
