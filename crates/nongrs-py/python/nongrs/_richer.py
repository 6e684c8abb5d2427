"""The methods of `Code` for interleaved blocks, soft words and syndromes."""

from collections.abc import Iterable
from typing import Any

from . import _native
from ._base import CodeBase
from ._decoding import candidates
from ._kinds import Symbols, erase, unwrap, unwrap_rows
from ._native import Request
from ._results import Block, Candidate
from ._soft import read_choices, read_weights


class RicherDecoding(CodeBase):
    """Decoding of inputs that are not one plain word."""

    def corrupt_block(
        self, words: Any, errors: int, erasures: int = 0, *, seed: int | None = None
    ) -> Any:
        """The words, one in each row, with their errors and their erasures in the same columns."""
        rows, wrap = unwrap_rows(words, self.field, self.length, self._notice)
        return wrap(self._native.corrupt_block(rows, (errors, erasures), seed), self.length)

    def decode_block(
        self, words: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> Block:
        """The one block of codewords that differs from the rows in at most `radius` columns.

        For M rows the default is M / (M + 1) of the redundancy. It raises `DecodingError` if there
        is no such block or there are several, and `BudgetError` if that is undecided.
        """
        rows, wrap = unwrap_rows(words, self.field, self.length, self._notice)
        columns = _native.positions(erased, self.length)
        received = [erase(row, columns) for row in rows]
        messages, codewords, bad = self._native.decode_block(received, Request(radius, **options))
        return Block(wrap(messages, self.message_length), wrap(codewords, self.length), bad)

    def list_choices(
        self, word: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> list[Candidate]:
        """Every codeword whose symbol is among the choices at all but `radius` positions.

        Each position is a collection of symbols, and an empty one is an erasure. The default radius
        is the largest cheap one.
        """
        choices = read_choices(self._emptied(word, erased), self.field, self._notice)
        return self._scored(choices, None, Request(radius, **options), every=True)

    def decode_choices(
        self, word: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> Any:
        """The one message of `list_choices`, or with tags the one whose tag holds."""
        choices = read_choices(self._emptied(word, erased), self.field, self._notice)
        return self._scored(choices, None, Request(radius, **options), every=False)[0].message

    def list_soft(
        self, word: Any, score: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> list[Candidate]:
        """Every codeword whose symbols' weights add up to at least `score`, the highest first.

        Each position is pairs (symbol, weight) or a mapping, with whole weights. The default score
        is the least cheap one.
        """
        weights = read_weights(self._emptied(word, erased), self.field, self._notice)
        return self._scored(weights, score, Request(None, **options), every=True)

    def decode_soft(
        self, word: Any, score: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> Any:
        """The one message of `list_soft`, or with tags the one whose tag holds."""
        weights = read_weights(self._emptied(word, erased), self.field, self._notice)
        return self._scored(weights, score, Request(None, **options), every=False)[0].message

    def _emptied(self, word: Any, erased: Iterable[int]) -> Symbols:
        return erase(list(word), _native.positions(erased, self.length))

    def _scored(
        self, word: Any, score: int | None, request: Request, every: bool
    ) -> list[Candidate]:
        return candidates(self._native.decode_soft(word, score, request, every), self._as_numbers)

    def decode_syndrome(
        self,
        syndrome: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] = (),
        **options: Any,
    ) -> Any:
        """The one error vector within the radius that has this `syndrome`. Tags are ignored."""
        return self._errors(syndrome, erased, Request(radius, **options), every=False)[0]

    def list_syndrome(
        self,
        syndrome: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] = (),
        **options: Any,
    ) -> list[Any]:
        """Every such error vector, lightest first. The default radius is the largest cheap one."""
        return self._errors(syndrome, erased, Request(radius, **options), every=True)

    def _errors(
        self, syndrome: Any, erased: Iterable[int], request: Request, every: bool
    ) -> list[Any]:
        symbols, wrap = unwrap(syndrome, self.field, self._notice)
        columns = _native.positions(erased, self.length)
        return [
            wrap(error) for error in self._native.decode_syndrome(symbols, columns, request, every)
        ]
