"""Words for the Sage code of `Code.to_sage`, which are read by Sage's conventions.

Sage's own conversion is too lenient: it takes `[]` for zero, and lifts from any prime field.
"""

import numbers
from itertools import islice
from typing import Any

from ._containers import sequence
from ._field import Field, field_of, is_instance, is_sage_element, sage_element
from ._kinds import is_raw, unwrap


def listed(word: Any, space: Any, field: Field) -> list[Any]:
    """The entries of a word, one for each coordinate of the space. An iterator is read once."""
    length = int(space.degree())
    if is_raw(word):
        word = unwrap(word, field)[0]
    elif is_instance(word, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        word = word.list() + [0] * (length - len(word.list()))
    symbols = list(islice(sequence(word, "a vector or a sequence of symbols"), length + 1))
    if len(symbols) != length:
        count = len(symbols) if len(symbols) < length else f"more than {length}"
        raise ValueError(f"the word must be in {space}, but it has {count} symbols")
    return symbols


def coerced(word: Any, space: Any, field: Field) -> Any:
    """The word as a vector of the space. As everywhere in Sage, an integer is taken modulo p."""
    base_field = space.base_ring()
    if is_instance(word, "sage.structure.element", "Vector"):
        _require_ring(word.base_ring(), base_field, field)
    else:
        word = [_checked(symbol, base_field, field) for symbol in listed(word, space, field)]
    try:
        if len(word) != space.degree():
            raise ValueError(f"it has {len(word)} symbols")
        return space(word)
    except (TypeError, ValueError, ArithmeticError) as error:
        raise ValueError(f"the word must be in {space}") from error


def _require_ring(ring: Any, base_field: Any, field: Field) -> None:
    """Integers, fractions and the elements of a subfield have one meaning in the field."""
    if ring.characteristic() == 0 or base_field.has_coerce_map_from(ring):
        return
    if field_of(ring) != field:
        raise ValueError(f"the word is over {ring}, but the code is over {base_field}")


def _checked(symbol: Any, base_field: Any, field: Field) -> Any:
    """A symbol that Sage will convert as it was meant."""
    if (galois_field := field_of(type(symbol))) is not None:
        field.require(galois_field)
        return sage_element(base_field, int(symbol), field)
    if is_sage_element(symbol):
        _require_ring(symbol.parent(), base_field, field)
    is_integer = isinstance(symbol, numbers.Integral)
    if is_integer and field.degree > 1 and int(symbol) >= field.characteristic:
        raise ValueError(
            f"{symbol} could be an element's number, or an integer modulo p; "
            "use `nongrs_code.elements(word)` for the first, and a vector for the second"
        )
    return symbol
