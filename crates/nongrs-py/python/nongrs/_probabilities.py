"""From the probabilities of symbols to the whole weights of a soft word."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from . import _native
from ._containers import is_frame, is_series, rows_of, sequence
from ._field import is_array, scalar


def weights_from_probabilities(probabilities: Any, total: int) -> list[list[tuple[Any, int]]]:
    """Weights for `Code.list_soft` that add up to `total`, by the rule of Koetter and Vardy.

    Row i describes position i. It is the probabilities of the symbols 0, 1, 2, …, or a mapping from
    symbols to their probabilities. A total of four to eight for each position is usual.
    """
    if is_frame(probabilities):
        _require_plain_labels(probabilities.columns, 'frame.to_dict("records")')
    table = probabilities.tolist() if is_array(probabilities) else probabilities
    rows = rows_of(table, "a row of probabilities for each position")
    read = [_read_row(row, position) for position, row in enumerate(rows)]

    # The library numbers the entries of a row, so a mapping needs no row as long as the field.
    weights = _native.weights_from_probabilities([values for _, values in read], total)
    return [
        [(symbols[index], weight) for index, weight in pairs]
        for (symbols, _), pairs in zip(read, weights, strict=True)
    ]


def _read_row(row: Any, position: int) -> tuple[Sequence[Any], list[float]]:
    """The symbols by increasing number, and their probabilities."""
    if isinstance(row, Mapping):
        return _read_mapping(row, position)
    if is_series(row):
        _require_plain_labels(row.index, "series.to_dict()")
    values = list(sequence(row, "the probabilities of a position's symbols"))
    return range(len(values)), values


def _read_mapping(row: Mapping[Any, Any], position: int) -> tuple[list[Any], list[float]]:
    symbols = sorted(row, key=_number)
    for symbol in symbols:
        if not (math.isfinite(row[symbol]) and row[symbol] >= 0):
            raise ValueError(
                f"the probability of symbol {symbol} at position {position} is {row[symbol]}, "
                "but must be finite and not negative"
            )
    return symbols, [row[symbol] for symbol in symbols]


def _number(symbol: Any) -> int:
    try:
        number, _ = scalar(symbol)
    except TypeError:
        raise TypeError(f"expected symbols as a mapping's keys, but found {symbol!r}") from None
    if number < 0:
        raise ValueError(f"{number} is not the number of a symbol")
    return number


def _require_plain_labels(labels: Any, as_mappings: str) -> None:
    """Numbers as pandas labels may be the symbols, so they must agree with the entries' places."""
    names = [str(label) for label in labels]
    if all(map(str.isdigit, names)) and names != [str(place) for place in range(len(names))]:
        raise ValueError(
            "the labels of these probabilities are numbers, but not 0, 1, 2, … in that order; "
            f"pass {as_mappings} if they are the symbols, and .to_numpy() if they are not"
        )
