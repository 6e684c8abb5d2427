"""A call's keywords as the text of a code file, which is then read like any other."""

import json
from collections.abc import Mapping
from typing import Any

from ._field import Field, field_of, is_instance, is_sage_element, scalar
from ._kinds import is_array

MAX_DEPTH = 16
MAX_ITEMS = 5_000_000


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def plain_modulus(modulus: Any, characteristics: set[int]) -> Any:
    """A polynomial of Sage or galois as its coefficients. Its characteristic is noted."""
    if is_instance(modulus, "galois", "Poly"):
        modulus = list(modulus.coeffs[::-1])
    elif is_sage_element(modulus) and hasattr(modulus, "coefficients"):
        modulus = modulus.list()
    elif not (isinstance(modulus, list | tuple) or is_array(modulus)):
        return modulus

    coefficients = []
    for coefficient in modulus:
        number, over = (coefficient, None) if isinstance(coefficient, str) else scalar(coefficient)
        characteristics.update([over.order] if over else [])
        coefficients.append(number)
    return coefficients


class Keys:
    """The text of the keys, and what their objects say of the field."""

    def __init__(self, keys: Mapping[str, Any]) -> None:
        self._fields: set[Field] = set()
        self._characteristics: set[int] = set()
        self.keys = {key: value for key, value in keys.items() if value is not None}
        if "modulus" in self.keys:
            self.keys["modulus"] = plain_modulus(self.keys["modulus"], self._characteristics)

        self.parent = self.keys.get("field")
        """What was given as the field."""
        if (given := field_of(self.parent)) is not None:
            self._fields.add(given)
            del self.keys["field"]

        lines = [f"{_string(key)} = {self._value(value, 0)}" for key, value in self.keys.items()]
        # Objects that know their field make the key needless.
        if "field" not in self.keys and self._fields:
            known = given or next(iter(self._fields))
            self.keys["field"] = known.order
            lines.append(f"field = {known.order}")
            if known.modulus is not None and "modulus" not in self.keys:
                self.keys["modulus"] = list(known.modulus)
                lines.append(f"modulus = {self.keys['modulus']}")
        self.text = "\n".join(lines)

    def check(self, field: Field) -> None:
        """Fails unless every object was over the field that the code has."""
        for other in self._fields:
            field.require(other)
        for order in self._characteristics - {field.characteristic}:
            raise ValueError(f"the modulus is over GF({order}), but the code is over {field!r}")

    def _value(self, value: Any, depth: int) -> str:
        if type(value) is int:
            return str(value)
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, str):
            return _string(value)
        if depth == MAX_DEPTH:
            raise ValueError(f"the keys are nested more than {MAX_DEPTH} deep")
        if isinstance(value, dict | Mapping):
            items = [
                f"{_string(str(key))} = {self._value(item, depth + 1)}"
                for key, item in value.items()
            ]
            return "{" + ", ".join(items) + "}"

        if is_array(value):
            if (over := field_of(type(value))) is not None:
                self._fields.add(over)
            return self._value(value.tolist(), depth)
        if isinstance(value, list | tuple | range | bytes) or _is_sage_array(value):
            items = [self._value(item, depth + 1) for item in _bounded(value)]
            return "[" + ", ".join(items) + "]"

        number, over = scalar(value)
        if over is not None:
            self._fields.add(over)
        return str(number)


def _is_sage_array(value: object) -> bool:
    return any(is_instance(value, "sage.structure.element", kind) for kind in ("Vector", "Matrix"))


def _bounded(items: Any) -> Any:
    if isinstance(items, range) and items[MAX_ITEMS:]:
        raise ValueError(f"{items} has more than {MAX_ITEMS} items")
    return items


def keys_of_sage_code(code: Any) -> dict[str, Any]:
    """Messages stay those of the code's default encoder."""
    if is_instance(code, "sage.coding.grs_code", "GeneralizedReedSolomonCode"):
        return dict(
            field=code.base_field(),
            family="grs",
            k=code.dimension(),
            points=code.evaluation_points(),
            multipliers=code.column_multipliers(),
        )
    if is_instance(code, "sage.coding.linear_code", "AbstractLinearCode"):
        return dict(field=code.base_field(), family="linear", generator=code.generator_matrix())
    raise TypeError(f"expected a linear code of Sage, but found {type(code).__name__}")
