"""What a code's methods give back, besides words."""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import Any

from . import _native


@dataclass
class Candidate:
    """One entry of a list. The message and the codeword are of the word's kind."""

    message: Any
    """All k symbols, so with tags the seed and the tag come last."""
    codeword: Any = field(repr=False)
    distance: int
    """The number of errors. Erasures do not count."""
    positions: list[int] = field(repr=False)
    """Where the errors are, counting from 0."""
    tag_holds: bool | None
    """None if the code has no tags."""


@dataclass
class Line:
    """Where the words u + γ·v are within a radius of a code."""

    radius: int
    everywhere: bool
    values: Any
    """The near γ by increasing number, as a vector of the word's kind. None if every γ is near."""
    lists: list[list[Candidate]] | None = field(repr=False)
    """The list at each of those values."""


@dataclass
class Plan:
    """How a word is decoded at a radius, and the estimated cost on one core."""

    radius: int
    method: str
    multiplicity: int | None
    list_bound: int | None
    """No list is longer. None stands for 2^64 or more."""
    seconds: float
    bytes: float
    amd_failure_bound: float | None
    smallest_radius: int = field(repr=False)
    """In a plan from `Code.reach`, the first radius of its stretch."""

    @classmethod
    def _from_json(cls, keys: dict[str, Any]) -> "Plan":
        return cls(smallest_radius=keys.pop("from"), radius=keys.pop("to"), **keys)


@dataclass(repr=False)
class Analysis:
    """A code's structure, with one attribute for each key of `nongrs analyze --json`.

    What the budget did not settle, or what was not asked for, is None. `bounds` then has what is
    proven of each number, and `seconds_to_settle` the budget that would do.
    """

    length: int
    dimension: int
    distance: int | None
    dual_distance: int | None
    schur_square_dimension: int | None
    hull_dimension: int | None
    mds: bool | None
    near_mds: bool | None
    self_dual: bool | None
    lcd: bool | None
    bounds: dict[str, list[int]]
    witness: list[int] | None
    """A codeword of the least weight that was found."""
    grs: bool | None
    points: list[int | str] | None
    """Those of a GRS code. The last may be "infinity"."""
    multipliers: list[int] | None
    self_orthogonal: bool | None
    galois_hull_dimensions: list[int] | None
    hermitian_hull_dimension: int | None
    hermitian_self_orthogonal: bool | None
    quantum_codes: list[dict[str, int]] | None
    seconds_to_settle: float | None
    weight_distribution: list[int] | None = None
    dual_weight_distribution: list[int] | None = None
    covering_radius: int | None = None
    deep_hole: list[int] | None = None
    deep_hole_cosets: int | None = None

    def __repr__(self) -> str:
        shown = []
        for name in (entry.name for entry in fields(self)):
            value = getattr(self, name)
            if isinstance(value, int):
                shown.append(f"{name}={value}")
            elif name in self.bounds:
                shown.append("{}={}..{}".format(name, *self.bounds[name]))
        return f"Analysis({', '.join(shown)})"


@dataclass(frozen=True)
class Plot:
    """A picture that a notebook shows by itself."""

    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as an SVG file. The name of another format, such as PDF, is refused."""
        _native.save_svg(path, self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(repr=False)
class Simulation:
    """The results of trials. A notebook shows their plot."""

    rows: list[dict[str, Any]]
    """One for each weight or probability, with the columns of `nongrs simulate --csv` as keys."""

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.rows)

    def to_csv(self) -> str:
        """The text that `nongrs simulate --csv` would print, and that `nongrs merge` reads."""
        return _native.rows_to_csv(json.dumps(self.rows))

    def plot(self, *, log: bool = False, title: str | None = None) -> Plot:
        """The rates with their 95% intervals. `log` makes the rate axis logarithmic."""
        return Plot(_native.rows_to_svg(json.dumps(self.rows), title, log))

    def _repr_svg_(self) -> str | None:
        return self.plot().svg if self.rows else None

    def __repr__(self) -> str:
        lines = ["   level   trials  success  failure  miscorrection"]
        for row in self.rows:
            level = row["probability"] if row["errors"] is None else row["errors"]
            rates = f"{row['success']:8.4f} {row['failure']:8.4f} {row['miscorrection']:14.4f}"
            lines.append(f"{level:8g} {row['trials']:8} {rates}")
        return "\n".join(lines)
