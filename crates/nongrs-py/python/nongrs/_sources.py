"""The keys of a code that is given as an object of Sage, galois, NumPy or pandas."""

from collections.abc import Mapping
from typing import Any

from ._containers import is_frame
from ._field import field_of, is_array, is_instance, is_sage_array

KEYS_THAT_KEEP_THE_CODEWORDS = {"amd", "field", "modulus", "root", "systematic"}


def is_sage_code(source: object) -> bool:
    return is_instance(source, "sage.coding.linear_code", "AbstractLinearCode")


def is_galois_code(source: object) -> bool:
    return is_instance(source, "galois", "ReedSolomon") or is_instance(source, "galois", "BCH")


def keys_of_object(source: Any) -> dict[str, Any]:
    """The keys of a code that gives each message the codeword that the object gives it."""
    if is_instance(source, "sage.coding.grs_code", "GeneralizedReedSolomonCode"):
        return dict(
            field=source.base_field(),
            family="grs",
            k=source.dimension(),
            points=source.evaluation_points(),
            multipliers=source.column_multipliers(),
        )
    if is_sage_code(source):
        return dict(field=source.base_field(), family="linear", generator=source.generator_matrix())
    if is_instance(source, "sage.modules.free_module", "FreeModule_generic"):
        return _keys_of_vector_space(source)
    if is_galois_code(source):
        return _keys_of_galois_code(source)
    is_matrix = is_array(source) or is_sage_array(source) or is_frame(source)
    if is_matrix or isinstance(source, list | tuple):
        return dict(family="linear", generator=source)
    raise TypeError(
        "expected a code of Sage or galois, a vector space of Sage or a generator matrix, "
        f"but found {type(source).__name__}"
    )


def _keys_of_vector_space(space: Any) -> dict[str, Any]:
    """A message is the coordinates of a vector in the space's basis."""
    ring = space.base_ring()
    if field_of(ring) is None:
        raise TypeError(f"expected a vector space over a finite field, but this is over {ring}")
    return dict(field=ring, family="linear", generator=space.basis_matrix())


def _keys_of_galois_code(code: Any) -> dict[str, Any]:
    by_generator = dict(field=code.field, family="linear", generator=code.G)
    if not is_instance(code, "galois", "ReedSolomon"):
        return by_generator
    # galois also takes a code without parity, and an α whose order is not the length.
    if code.k == code.n or code.alpha.multiplicative_order() != code.n:
        return by_generator
    if code.is_systematic:
        sizes = dict(length=code.n, k=code.k, first_root=code.c % code.n)
        return dict(sizes, field=code.field, family="cyclic", alpha=code.alpha)

    # The family "cyclic" is systematic. Naming the GRS code keeps its decoders for this encoder:
    # the coefficient of x^i has the point α^i, and the multiplier α^(i(1 − c)).
    degrees = range(code.n - 1, -1, -1)
    points = [code.alpha**degree for degree in degrees]
    multipliers = [point ** ((1 - code.c) % code.n) for point in points]
    return dict(by_generator, points=points, multipliers=multipliers)


def keeps_the_codewords(own_keys: Mapping[str, Any], further_keys: Mapping[str, Any]) -> bool:
    """Whether the keywords that were given beside an object leave its set of codewords alone."""
    harmless = set(KEYS_THAT_KEEP_THE_CODEWORDS)
    if own_keys["family"] == "linear":
        # Beside a generator matrix, these only describe the code.
        harmless |= {"k", "length", "points", "multipliers"}
    given = {key.strip().lower() for key, value in further_keys.items() if value is not None}
    return given <= harmless
