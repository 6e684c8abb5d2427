"""Which parity-check matrix a code's syndromes refer to."""

import pickle
from typing import Any, TypeAlias

from . import _native
from ._elements import NumbersNotice, warn
from ._field import Field
from ._kinds import Symbols, unwrap_rows
from ._sources import is_galois_code, is_sage_code

NativeChecks: TypeAlias = str | list[Symbols] | None


def _matrix_rows(matrix: Any, field: Field, length: int) -> list[Symbols]:
    return unwrap_rows(matrix, field, length, NumbersNotice(field))[0]


class SourceMatrix:
    """The parity-check matrix of the code of Sage or galois that a `Code` was made from.

    It may be far larger than the code's keys, so it is only built when a syndrome needs it.
    """

    def __init__(self, source: Any, field: Field, length: int) -> None:
        self._source = source
        """The code, or its pickle, or None once the rows are known."""
        self._field = field
        self._length = length
        self._rows: list[Symbols] | None = None

    def rows(self) -> list[Symbols]:
        source = self._source
        if self._rows is None:
            code = pickle.loads(source) if isinstance(source, bytes) else source
            matrix = code.H if is_galois_code(code) else code.parity_check_matrix()
            self._rows = _matrix_rows(matrix, self._field, self._length)
            self._source = None
        return self._rows

    def __getstate__(self) -> dict[str, Any]:
        if isinstance(self._source, bytes):
            return vars(self)
        if is_sage_code(self._source):
            try:
                return vars(self) | {"_source": pickle.dumps(self._source)}
            except (pickle.PicklingError, AttributeError, TypeError):
                pass  # A user's own class of codes may have no pickle, but its matrix has one.
        # galois has built its matrix already, and numbers load where galois is not installed.
        self.rows()
        return vars(self)


class Checks:
    """A code's own parity-check matrix, and whether the user can be taken to know it."""

    def __init__(self, source_matrix: SourceMatrix | None = None) -> None:
        self._source_matrix = source_matrix
        self._is_known = source_matrix is not None

    @classmethod
    def of_source(cls, source: Any, field: Field, length: int, dimension: int) -> "Checks":
        """Those of a `Code` that was made from this object."""
        has_matrix = dimension < length and (is_sage_code(source) or is_galois_code(source))
        return cls(SourceMatrix(source, field, length) if has_matrix else None)

    def own_matrix(self, code: _native.Code) -> list[Symbols]:
        """New lists, which the user may change."""
        self._is_known = True
        if self._source_matrix is None:
            return code.matrix(True)
        return [list(row) for row in self._source_matrix.rows()]

    def for_syndrome(self, checks: Any, field: Field, length: int) -> NativeChecks:
        """The native form of the keyword `checks`, for computing a syndrome."""
        self._is_known = self._is_known or _means_own(checks)
        return self._native_form(checks, field, length)

    def for_decoding(
        self, checks: Any, field: Field, length: int, code: _native.Code
    ) -> NativeChecks:
        """The native form of the keyword `checks`, for decoding. It warns once of a guess."""
        if checks is None and not self._is_known and not code.names_checks():
            self._is_known = True
            warn(
                "the syndrome is taken to refer to this code's parity_check_matrix(), and one of "
                'another matrix gives a wrong error vector; pass checks="own" to confirm that, or '
                'checks="power-sums", or checks=H'
            )
        return self._native_form(checks, field, length)

    def _native_form(self, checks: Any, field: Field, length: int) -> NativeChecks:
        if _means_own(checks) and self._source_matrix is not None:
            return self._source_matrix.rows()
        if checks is None or isinstance(checks, str):
            return checks
        return _matrix_rows(checks, field, length)


def _means_own(checks: Any) -> bool:
    return checks is None or (isinstance(checks, str) and checks == "own")
