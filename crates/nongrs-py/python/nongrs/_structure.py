"""The methods of `Code` about its structure."""

from collections.abc import Iterable
from dataclasses import fields
from typing import TypeVar

from ._base import CodeBase
from ._containers import read_positions
from ._results import Analysis, Comparison, Isometry

C = TypeVar("C", bound="Structure")


class Structure(CodeBase):
    """Matrices, derived codes, analysis and comparison."""

    def generator_matrix(self) -> list[list[int]]:
        """The codewords of the k unit messages."""
        return self._as_numbers(self._native.matrix(False))

    def dual(self: C) -> C:
        """The dual code. Like the next two, it has no tags."""
        return self._derived(self._native.derive("dual", ()))

    def punctured(self: C, positions: Iterable[int]) -> C:
        """The code with these positions deleted."""
        return self._without("punctured", positions)

    def shortened(self: C, positions: Iterable[int]) -> C:
        """The codewords that are zero at these positions, with the positions deleted."""
        return self._without("shortened", positions)

    def _without(self: C, kind: str, positions: Iterable[int]) -> C:
        return self._derived(self._native.derive(kind, read_positions(positions, self.length)))

    def analyze(
        self,
        weights: bool = False,
        covering_radius: bool = False,
        *,
        deep_holes: bool = False,
        automorphisms: bool = False,
        only: str | Iterable[str] | None = None,
        max_seconds: float | None = None,
    ) -> Analysis:
        """Distances, hulls and the tests for MDS and GRS, by default within an estimated 10 s.

        `only` names the attributes to work out in place of those. Each flag adds its own. A
        canonical form has 60 s of its own, unless `max_seconds` is given.
        """
        keys = None if only is None else [only] if isinstance(only, str) else list(only)
        flags = [bool(flag) for flag in (weights, covering_radius, deep_holes, automorphisms)]
        found = self._native.analyze(keys, flags, max_seconds)
        if keys is not None:
            blank = dict.fromkeys(entry.name for entry in fields(Analysis))
            found = blank | dict(length=self.length, dimension=self.dimension, bounds={}) | found
        return Analysis(**found)

    def compare(self, other: CodeBase, *, max_seconds: float | None = None) -> Comparison:
        """Whether the codes are equal or equivalent, by default within an estimated 60 s."""
        if not isinstance(other, CodeBase):
            raise TypeError(f"a Code is expected, and not {type(other).__name__}")
        found = self._native.compare(other._native, max_seconds)
        isometry = found.pop("map")
        return Comparison(**found, map=None if isometry is None else Isometry(**isometry))
