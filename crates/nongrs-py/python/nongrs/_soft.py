"""Words that have several symbols for a position."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from ._containers import members, pairs_of
from ._elements import NumbersNotice
from ._field import Field
from ._kinds import Symbols, is_raw, unwrap

Position: TypeAlias = tuple[Symbols, list[int] | None]


def read_choices(word: Iterable[Any], field: Field, notice: NumbersNotice) -> list[Position]:
    """Each position is a collection of symbols, or None. Bytes hold symbols as a word's do."""

    def position(choices: Any) -> Position:
        if choices is None:
            return [], None
        if isinstance(choices, Mapping):
            raise TypeError("expected symbols, but found a mapping; weights go to `list_soft`")
        if not is_raw(choices):
            choices = list(members(choices, "a collection of symbols for each position"))
        return unwrap(choices, field, notice)[0], None

    return [position(choices) for choices in word]


def read_weights(word: Iterable[Any], field: Field, notice: NumbersNotice) -> list[Position]:
    """Each position is pairs (symbol, weight), a mapping from symbols to weights, or None."""

    def position(choices: Any) -> Position:
        if choices is None:
            return [], []
        pairs = list(pairs_of(choices, "pairs (symbol, weight) for each position"))
        symbols, _ = unwrap([symbol for symbol, _ in pairs], field, notice)
        return symbols, [weight for _, weight in pairs]

    return [position(choices) for choices in word]
