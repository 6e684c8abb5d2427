"""Users' words as plain lists, and answers as the same kind of object again."""

from collections.abc import Callable, Iterable
from typing import Any

from ._containers import rows_of, sequence
from ._elements import NumbersNotice
from ._field import (
    Field,
    field_of,
    is_array,
    is_instance,
    is_sage_field_element,
    sage_element,
    sage_number,
    sage_ring_field,
    scalar,
)
from ._native import is_plain

Symbols = list[Any]
"""Numbers, and None for an erasure."""
Wrap = Callable[[Symbols], Any]
WrapRows = Callable[[list[Symbols], int], Any]
"""It is also told the length of a row, since there may be none."""


def _itself(symbols: Symbols) -> Symbols:
    return symbols


def is_raw(value: object) -> bool:
    return isinstance(value, bytes | bytearray) or (
        isinstance(value, memoryview) and value.format == "B"
    )


def unwrap(word: Any, field: Field, notice: NumbersNotice | None = None) -> tuple[Symbols, Wrap]:
    """The symbols of a word or a message, and the way back to its kind.

    A list comes back as numbers. If it held Sage's elements, the `notice` says so.
    """
    if is_plain(word):
        return word, _itself
    if is_array(word):
        check_array(word, field, dimensions=1)
        return _numbers(word.tolist(), field), lambda symbols: array_like(word, symbols, field)
    if is_raw(word):
        return _from_bytes(word, field), lambda symbols: _to_bytes(symbols, field)
    if is_instance(word, "sage.structure.element", "Vector"):
        ring = word.base_ring()
        return _from_sage(word, ring, field), lambda symbols: _to_sage_vector(symbols, ring)

    symbols = list(sequence(word, "a sequence of symbols"))
    if notice is not None and any(map(is_sage_field_element, symbols)):
        return _numbers(symbols, field), notice.passing
    return _numbers(symbols, field), _itself


def erase(symbols: Symbols, positions: Iterable[int]) -> Symbols:
    """The word without the symbols at these positions. It is not changed itself."""
    lost = set(positions)
    return [None if i in lost else symbol for i, symbol in enumerate(symbols)] if lost else symbols


def unwrap_rows(
    words: Any, field: Field, length: int, notice: NumbersNotice
) -> tuple[list[Symbols], WrapRows]:
    """The symbols of each row, and the way back to the rows' kind.

    Raw bytes hold words of this length one after another. A DataFrame comes back as lists.
    """
    if is_array(words):
        check_array(words, field, dimensions=2)
        rows = [_numbers(row, field) for row in words.tolist()]
        return rows, lambda rows, width: _matrix_like(words, rows, width, field)
    if is_raw(words):
        symbols = _from_bytes(words, field)
        rows = [symbols[start : start + length] for start in range(0, len(symbols), length)]
        return rows, lambda rows, _: b"".join(_to_bytes(row, field) for row in rows)
    if is_instance(words, "sage.structure.element", "Matrix"):
        ring = words.base_ring()
        rows = [_from_sage(row, ring, field) for row in words.rows()]
        return rows, lambda rows, width: sage_matrix(rows, width, ring)

    unwrapped = [unwrap(word, field, notice) for word in rows_of(words, "a sequence of words")]
    wraps = [wrap for _, wrap in unwrapped]
    rows = [symbols for symbols, _ in unwrapped]
    return rows, lambda rows, _: [wrap(row) for wrap, row in zip(wraps, rows, strict=True)]


def _numbers(symbols: Any, field: Field) -> Symbols:
    if is_plain(symbols):
        return list(symbols)
    numbers: Symbols = []
    for symbol in symbols:
        number, over = (None, None) if symbol is None else scalar(symbol)
        field.require(over)
        numbers.append(number)
    return numbers


def _require_whole(symbols: Symbols, kind: str) -> None:
    if None in symbols:
        raise TypeError(f"{kind} cannot hold an erasure; use a list, or give the decoder `erased=`")


def check_array(array: Any, field: Field, dimensions: int) -> None:
    field.require(field_of(type(array)))
    if array.dtype.kind not in "iuO":
        raise TypeError(f"expected an array of integers, but its type is {array.dtype}")
    if array.ndim != dimensions:
        raise ValueError(f"expected an array of {dimensions} dimensions, but it has {array.ndim}")


def roomy_type(dtype: Any, field: Field) -> Any:
    """An array's own type if it holds every element, and else the narrowest that does."""
    import numpy

    if dtype.kind == "O" or numpy.iinfo(dtype).max >= field.order - 1:
        return dtype.newbyteorder("=")
    return numpy.min_scalar_type(field.order - 1)


def array_like(model: Any, symbols: Symbols, field: Field) -> Any:
    """A NumPy array shows erasures by a mask."""
    import numpy

    dtype = roomy_type(model.dtype, field)
    if field_of(type(model)) is not None:
        _require_whole(symbols, "a galois array")
        return numpy.array(symbols, dtype).view(type(model))
    if None in symbols:
        mask = [symbol is None for symbol in symbols]
        return numpy.ma.masked_array([symbol or 0 for symbol in symbols], mask, dtype)
    return numpy.array(symbols, dtype)


def _matrix_like(model: Any, rows: list[Symbols], width: int, field: Field) -> Any:
    symbols = [symbol for row in rows for symbol in row]
    return array_like(model, symbols, field).reshape(len(rows), width)


def symbol_bytes(field: Field) -> int:
    """One, two, four, … bytes, as in the command's `--binary`."""
    needed = ((field.order - 1).bit_length() + 7) // 8
    return 1 << (needed - 1).bit_length()


def _from_bytes(raw: Any, field: Field) -> Symbols:
    data, width = bytes(raw), symbol_bytes(field)
    if width == 1:
        return list(data)
    if len(data) % width:
        raise ValueError(f"{len(data)} bytes are not a whole number of symbols of {width} bytes")
    return [int.from_bytes(data[at : at + width], "little") for at in range(0, len(data), width)]


def _to_bytes(symbols: Symbols, field: Field) -> bytes:
    _require_whole(symbols, "bytes")
    width = symbol_bytes(field)
    if width == 1:
        return bytes(symbols)
    return b"".join(symbol.to_bytes(width, "little") for symbol in symbols)


def _from_sage(elements: Any, ring: Any, field: Field) -> Symbols:
    over = sage_ring_field(ring)
    field.require(over)
    return [sage_number(element, over) for element in elements]


def _to_sage(symbols: Symbols, ring: Any) -> list[Any]:
    _require_whole(symbols, "a Sage vector")
    over = field_of(ring)
    return [sage_element(ring, symbol, over) for symbol in symbols]


def _to_sage_vector(symbols: Symbols, ring: Any) -> Any:
    from sage.modules.free_module_element import vector

    return vector(ring, _to_sage(symbols, ring))


def sage_matrix(rows: list[Symbols], width: int, ring: Any) -> Any:
    from sage.matrix.constructor import matrix

    return matrix(ring, len(rows), width, [_to_sage(row, ring) for row in rows])
