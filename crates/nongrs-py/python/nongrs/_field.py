"""Fields, and how those of galois and of Sage are recognised.

Neither package is imported to recognise an object: if one of theirs comes, it is loaded already.
"""

import operator
import sys
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any


@dataclass(frozen=True)
class Field:
    """GF(p^m). An element is the number whose base-p digits are its coefficients."""

    characteristic: int
    degree: int
    modulus: tuple[int, ...] | None
    """The coefficients from the constant term up. A prime field has none."""
    name: str = field(default="", compare=False)

    @property
    def order(self) -> int:
        """The number of elements, q."""
        return int(self.characteristic**self.degree)

    def __repr__(self) -> str:
        if self.modulus is None:
            return self.name or f"GF({self.characteristic})"
        return f"GF({self.characteristic}^{self.degree}) with the modulus {list(self.modulus)}"

    def require(self, other: "Field | None") -> None:
        """Fails unless an object's field, if it has one, is this one."""
        if other is not None and other != self:
            raise ValueError(f"the object is over {other!r}, but the code is over {self!r}")


def is_instance(value: object, module: str, name: str) -> bool:
    """Whether the value belongs to a class of a package that may not be loaded."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def is_sage_element(value: object) -> bool:
    """Sage's vectors, matrices and polynomials count too."""
    return is_instance(value, "sage.structure.element", "Element")


def is_sage_array(value: object) -> bool:
    """A vector or a matrix."""
    return any(is_instance(value, "sage.structure.element", kind) for kind in ("Vector", "Matrix"))


def is_sage_field_element(value: Any) -> bool:
    """Whether it is an element of a finite field of Sage."""
    return is_sage_element(value) and field_of(value.parent()) is not None


def is_sage_parent(value: object) -> bool:
    """A ring, for example."""
    return is_instance(value, "sage.structure.parent", "Parent")


def is_array(value: object) -> bool:
    """A galois array is a NumPy array too."""
    return is_instance(value, "numpy", "ndarray")


def field_of(parent: Any) -> Field | None:
    """The field that a galois class or a Sage ring is, or None for anything else."""
    is_galois = isinstance(parent, type) and hasattr(parent, "irreducible_poly")
    if is_galois or is_sage_parent(parent):
        return _foreign_field(parent, is_galois)
    return None


@lru_cache(maxsize=64)
def _foreign_field(parent: Any, is_galois: bool) -> Field | None:
    if is_galois:
        prime, degree = int(parent.characteristic), int(parent.degree)
        coefficients = parent.irreducible_poly.coeffs.tolist()[::-1]
    elif hasattr(parent, "is_field") and parent.is_field() and parent.is_finite():
        prime = int(parent.characteristic())
        if parent.order() == prime:
            return Field(prime, 1, None)
        degree = int(parent.degree())
        if parent.order() != prime**degree:
            raise TypeError(f"{parent} is not given by a modulus over its prime field")
        coefficients = parent.modulus().list()
    else:
        return None
    return Field(prime, degree, tuple(map(int, coefficients)) if degree > 1 else None)


@dataclass(frozen=True)
class StoredGaloisField:
    """A galois class in a pickle, which so loads quickly, and also where galois is missing."""

    field: Field
    primitive_element: int

    def restored(self) -> Any:
        """The class itself. galois gives the same one for the same arguments."""
        import galois

        modulus = self.field.modulus
        prime_field = galois.GF(self.field.characteristic)
        return galois.GF(
            self.field.order,
            irreducible_poly=modulus and galois.Poly(modulus, prime_field, order="asc"),
            primitive_element=self.primitive_element,
            verify=False,
        )


def storable(parent: Any) -> Any:
    """What a pickle holds of a field of Sage or galois."""
    over = None if is_sage_parent(parent) else field_of(parent)
    return parent if over is None else StoredGaloisField(over, int(parent.primitive_element))


def sage_number(element: Any, over: Field | None) -> int:
    """The number of an element of a Sage field, or a Sage integer itself."""
    if over is None:
        return operator.index(element)
    if over.degree == 1:
        return int(element)
    if hasattr(element, "to_integer"):
        return int(element.to_integer())
    return sum(int(digit) * int(over.characteristic**i) for i, digit in enumerate(element.list()))


def sage_element(parent: Any, number: int, over: Field | None) -> Any:
    """Undoes `sage_number`. Sage itself would reduce the number modulo p."""
    if over is None or over.degree == 1:
        return parent(number)
    if hasattr(parent, "from_integer"):
        return parent.from_integer(number)
    prime = over.characteristic
    return parent([number // prime**i % prime for i in range(over.degree)])


def sage_ring_field(ring: Any) -> Field | None:
    """The field of a Sage element's ring. The integers have none, and other rings are refused."""
    over = field_of(ring)
    if over is None and not is_instance(ring, "sage.rings.integer_ring", "IntegerRing_class"):
        raise TypeError(f"expected elements of a finite field or integers, but these are in {ring}")
    return over


def scalar(value: Any) -> tuple[int, Field | None]:
    """The number of one element of any package, and its field if it names one."""
    if is_sage_element(value):
        over = sage_ring_field(value.parent())
        return sage_number(value, over), over
    return operator.index(value), field_of(type(value))
