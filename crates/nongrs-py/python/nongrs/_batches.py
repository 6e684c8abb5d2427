"""Batches. Arrays of machine integers go to the library as they are, and all else row by row."""

import sys
from collections.abc import Iterable
from typing import Any

from . import _native
from ._base import CodeBase
from ._containers import read_positions
from ._elements import NumbersNotice
from ._field import Field, field_of, is_array, is_instance
from ._kinds import (
    check_array,
    erase,
    is_raw,
    roomy_type,
    symbol_bytes,
    unwrap_rows,
)
from ._native import Request


class Batch:
    """The rows of a call, which each have `length` symbols."""

    def __init__(self, rows: Any, field: Field, length: int, notice: NumbersNotice) -> None:
        self._notice = notice
        self._rows = rows
        self._field = field
        self._length = length
        self._flat: Any = self._as_unsigned() if field.order < 2**64 else None

    def _as_unsigned(self) -> Any:
        """A matrix of unsigned integers in C order, on the same memory if it can be."""
        rows, field = self._rows, self._field
        if is_raw(rows) and (numpy := _numpy_if_installed()):
            width = symbol_bytes(field)
            if len(rows) % (width * self._length):
                return None
            rows = numpy.frombuffer(bytes(rows), f"<u{width}").reshape(-1, self._length)
        if not is_array(rows) or is_instance(rows, "numpy.ma", "MaskedArray"):
            return None

        import numpy

        check_array(rows, field, dimensions=2)
        if rows.shape[1] != self._length:
            raise ValueError(
                f"the rows have {rows.shape[1]} symbols, but the code needs {self._length}"
            )
        # Only a row at a time can tell where a negative number is, or whether it is erased.
        if rows.dtype.kind == "O" or (
            rows.dtype.kind == "i" and rows.size and rows.view(numpy.ndarray).min() < 0
        ):
            return None
        self._dtype = roomy_type(rows.dtype, field)
        matrix = numpy.require(rows.view(numpy.ndarray), self._dtype, ["C", "A"])
        return matrix.view(f"u{self._dtype.itemsize}")

    def _room(self, width: int) -> Any:
        import numpy

        return numpy.empty((len(self._flat), width), self._flat.dtype)

    def _wrap(self, answers: Any) -> Any:
        if is_raw(self._rows):
            return answers.astype(answers.dtype.newbyteorder("<"), copy=False).tobytes()
        answers = answers.view(self._dtype)
        return answers.view(type(self._rows)) if field_of(type(self._rows)) else answers

    def encode(self, code: _native.Code, width: int, seed: int | None) -> Any:
        _, _, dimension, message_length = code.shape()
        # A flat buffer has no room for the seeds of AMD tags.
        if self._flat is None or message_length < dimension:
            rows, wrap = unwrap_rows(self._rows, self._field, self._length, self._notice)
            return wrap(code.encode(rows, seed), width)
        codewords = self._room(width)
        code.encode_array(self._flat, codewords)
        return self._wrap(codewords)

    def decode(
        self,
        code: _native.Code,
        width: int,
        request: _native.Request,
        erased: Iterable[int],
        codewords: bool,
    ) -> tuple[Any, Any]:
        positions = sorted(set(read_positions(erased, self._length)))
        if self._flat is not None:
            import numpy

            answers = self._room(width)
            decoded = numpy.empty(len(answers), bool)
            if code.decode_array(self._flat, answers, decoded, request, positions, codewords):
                return self._wrap(answers), decoded if is_array(self._rows) else decoded.tolist()

        rows, wrap = unwrap_rows(self._rows, self._field, self._length, self._notice)
        rows = [erase(row, positions) for row in rows]
        found = code.decode_rows(rows, request, codewords)
        flags: Any = [answer is not None for answer in found]
        if is_array(self._rows):
            flags = sys.modules["numpy"].array(flags, bool)
        return wrap([answer or [0] * width for answer in found], width), flags


def _numpy_if_installed() -> Any:
    try:
        import numpy
    except ImportError:
        return None
    return numpy


class Batches(CodeBase):
    """Encoding and decoding of many words at once."""

    def encode_batch(self, messages: Any, *, seed: int | None = None) -> Any:
        """The codeword of each row. See `decode_batch`."""
        batch = Batch(messages, self.field, self.message_length, self._notice)
        return batch.encode(self._native, self.length, seed)

    def decode_batch(
        self, words: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> tuple[Any, Any]:
        """The message of each row, and whether it was decoded. If not, its message is zeros.

        The positions in `erased` are erased in every word. The rows are those of an array, a Sage
        matrix, a DataFrame or a list, or follow each other in `bytes`. An integer array in C order
        is not copied. Other Python threads go on meanwhile, and all cores are used.
        """
        return self._decode_batch(words, radius, erased, options, codewords=False)

    def correct_batch(
        self, words: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> tuple[Any, Any]:
        """As `decode_batch`, but it gives the codewords."""
        return self._decode_batch(words, radius, erased, options, codewords=True)

    def _decode_batch(
        self,
        words: Any,
        radius: int | None,
        erased: Iterable[int],
        options: dict[str, Any],
        codewords: bool,
    ) -> tuple[Any, Any]:
        request = Request(radius, **options)
        width = self.length if codewords else self.message_length
        return Batch(words, self.field, self.length, self._notice).decode(
            self._native, width, request, erased, codewords
        )
