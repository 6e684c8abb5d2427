"""Words that have several symbols for a position."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from . import _native
from ._elements import NumbersNotice
from ._field import Field
from ._kinds import Symbols, unwrap

Position: TypeAlias = tuple[Symbols, list[int] | None]


def weights_from_probabilities(probabilities: Any, total: int) -> list[list[tuple[int, int]]]:
    """Weights for `Code.list_soft` that add up to `total`, by the rule of Koetter and Vardy.

    Row i has the probability of each symbol at position i, by its number. A total of four to eight
    for each position is usual.
    """
    rows = probabilities.tolist() if hasattr(probabilities, "tolist") else probabilities
    return _native.weights_from_probabilities([list(row) for row in rows], total)


def _entries(choices: Any, expected: str) -> list[Any]:
    try:
        return [] if choices is None else list(choices)
    except TypeError:
        raise TypeError(f"expected {expected}, but found {choices!r}") from None


def read_choices(word: Iterable[Any], field: Field, notice: NumbersNotice) -> list[Position]:
    """Each position is a collection of symbols, or None."""

    def position(choices: Any) -> Position:
        if isinstance(choices, Mapping):
            raise TypeError("expected symbols, but found a mapping; weights go to `list_soft`")
        listed = _entries(choices, "a collection of symbols for each position")
        return unwrap(listed, field, notice)[0], None

    return [position(choices) for choices in word]


def read_weights(word: Iterable[Any], field: Field, notice: NumbersNotice) -> list[Position]:
    """Each position is pairs (symbol, weight), a mapping from symbols to weights, or None."""

    def position(choices: Any) -> Position:
        expected = "pairs (symbol, weight) for each position"
        listed = _entries(choices.items() if isinstance(choices, Mapping) else choices, expected)
        pairs = [_entries(pair, expected) for pair in listed]
        symbols, _ = unwrap([symbol for symbol, _ in pairs], field, notice)
        return symbols, [weight for _, weight in pairs]

    return [position(choices) for choices in word]
