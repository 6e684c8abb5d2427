"""What a user's container holds, where iterating over it would give something else.

A pandas DataFrame iterates over its labels, a mapping over its keys, and a set in no order.
"""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _native
from ._field import is_instance, is_sage_array, is_sage_element


def is_frame(value: object) -> bool:
    return is_instance(value, "pandas", "DataFrame")


def is_series(value: object) -> bool:
    return is_instance(value, "pandas", "Series")


def frame_rows(frame: Any) -> list[list[Any]]:
    """The cells of a DataFrame. A common type for its columns could round large integers."""
    return list(frame.astype(object).to_numpy().tolist())


def _refusal(value: object, expected: str, advice: str = "") -> TypeError:
    return TypeError(f"expected {expected}, but found {type(value).__name__}{advice}")


def members(items: Any, expected: str) -> Iterable[Any]:
    """The items of a collection whose order does not matter, so it may be a set."""
    if is_frame(items):
        raise _refusal(items, expected, "; pass one of its rows or columns, as in frame.iloc[0]")
    # Sage's polynomials and elements of extension fields iterate over their coefficients.
    if isinstance(items, str) or (is_sage_element(items) and not is_sage_array(items)):
        raise _refusal(items, expected)
    try:
        iterator: Iterable[Any] = iter(items)
    except TypeError:
        found = f"{items!r} of type {type(items).__name__}"
        raise TypeError(f"expected {expected}, but found {found}") from None
    return iterator


def sequence(items: Any, expected: str) -> Iterable[Any]:
    """The items of a collection in which each has its place."""
    if isinstance(items, Mapping):
        raise _refusal(items, expected, "; pass a list of its values, each in its place")
    if isinstance(items, Set) or is_instance(items, "sage.sets.set", "Set_object"):
        raise _refusal(items, expected, ", which has no order")
    return members(items, expected)


def rows_of(table: Any, expected: str) -> Iterable[Any]:
    """The rows of a DataFrame, or the items of any other sequence."""
    return frame_rows(table) if is_frame(table) else sequence(table, expected)


def pairs_of(pairs: Any, expected: str) -> Iterable[tuple[Any, Any]]:
    """The items of a mapping, the rows of a DataFrame, or the members of a collection of pairs."""
    if isinstance(pairs, Mapping):
        yield from pairs.items()
        return
    for pair in frame_rows(pairs) if is_frame(pairs) else members(pairs, expected):
        entries = list(sequence(pair, expected))
        if len(entries) != 2:
            raise ValueError(f"expected {expected}, but one has {len(entries)} entries")
        yield entries[0], entries[1]


def _is_false(value: Any) -> bool:
    return value is False or (is_instance(value, "numpy", "bool_") and not value)


def read_positions(positions: Any, length: int) -> list[int]:
    """Positions in a word of this length. A mapping gives its keys, unless it is a mask."""
    if isinstance(positions, Mapping) and any(map(_is_false, positions.values())):
        raise TypeError(
            "expected positions, but found a mask of booleans; "
            "pass [i for i, flag in mask.items() if flag]"
        )
    return _native.positions(members(positions, "positions"), length)
