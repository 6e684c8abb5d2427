"""The class `Code`."""

import json
import numbers
import operator
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, replace
from functools import cached_property
from itertools import islice
from typing import Any, TypeAlias, TypeVar, cast

from . import _native
from ._batches import Batch
from ._elements import NumbersNotice, as_elements
from ._field import Field, field_of, is_sage_parent
from ._keys import Keys, Twist, keys_of_object
from ._kinds import Symbols, Wrap, erase, unwrap, unwrap_rows
from ._native import Request
from ._results import Analysis, Block, Candidate, Comparison, Isometry, Line, Plan, Simulation
from ._soft import read_choices, read_weights

T = TypeVar("T")
Progress: TypeAlias = Callable[[float], object]
_DEFAULT = Request()


def _candidates(entries: Iterable[Any], wrap: Wrap) -> list[Candidate]:
    return [
        Candidate(wrap(message), wrap(codeword), len(positions), positions, tag_holds)
        for message, codeword, positions, tag_holds in entries
    ]


class Code:
    """A linear code, made from the keys of a code file, a generator matrix, or a code of Sage.

    >>> code = Code(field=23, family="tgrs", length=23, k=5, twists=[Twist(t=1, h=1, eta=1)])
    >>> code.decode(code.corrupt(code.encode([6, 8, 18, 1, 10]), errors=8))
    [6, 8, 18, 1, 10]

    `field` may also be a field of Sage or galois, and elements may be theirs. `points` may be any
    iterable, or a whole field.

    A word is a list, in which None is an erasure, or `bytes`, a NumPy or galois array, or a Sage
    vector. An answer is of the same kind, and a list holds numbers, which `elements` converts. An
    object over another field or modulus is refused.

    The methods that decode or plan take these options:

    - `max_seconds` and `max_bytes` set the budget for one word. Over it they raise `BudgetError`.
    - `method` and `multiplicity` force a method, such as "guruswami-sudan".
    - `best_effort=True` lets a decoder that may miss a codeword stand in, with a warning, where
      no exact method is within the budget. Lists do not take it.
    """

    def __init__(self, source: Any = None, /, **keys: Any) -> None:
        written = Keys(keys if source is None else keys_of_object(source) | keys)
        self._native = _native.Code.from_keys(written.text)
        self._parent = written.parent
        written.check(self.field)

    def _derived(self, native: _native.Code) -> "Code":
        return self._wrap(native, self._parent)

    @classmethod
    def _wrap(cls, native: _native.Code, parent: Any = None) -> "Code":
        code = cls.__new__(cls)
        code._native = native
        code._parent = parent
        return code

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Code":
        """Reads a code file."""
        return cls._wrap(_native.Code.open(path))

    @classmethod
    def parse(cls, text: str) -> "Code":
        """Reads the text of a code file."""
        return cls._wrap(_native.Code.parse(text))

    @classmethod
    def construct(
        cls,
        kind: str,
        *,
        field: Any,
        length: int,
        k: int,
        modulus: Any = None,
        seed: int | None = None,
        twists: int | None = None,
        longest_twist: int | None = None,
        amd_block: int | None = None,
        amd_failure: float | None = None,
    ) -> "Code":
        """A code of `nongrs new`, which has the same arguments.

        "multiplicative-twist", "additive-twist" and "mds-rl" are MDS by design. "random-grs",
        "random-tgrs" and "random-rl" take a seed, and so does "subfield-twists", which is MDS.
        """
        # The shortest code over the field reads every way of giving it.
        over = cls(field=field, modulus=modulus, family="grs", length=1, k=1)
        counts = dict(
            length=length,
            k=k,
            seed=seed,
            twists=twists,
            longest_twist=longest_twist,
            amd_block=amd_block,
        )
        arguments: dict[str, Any] = {
            name: operator.index(count) for name, count in counts.items() if count is not None
        }
        arguments.update(kind=kind, field=str(over.field.order), modulus=over.field.modulus)
        arguments.update(amd_failure=None if amd_failure is None else float(amd_failure))
        return over._derived(_native.Code.construct(json.dumps(arguments)))

    def to_toml(self) -> str:
        """The text of the code's file, with every choice written out."""
        return self._native.text()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the code's file, whole or not at all."""
        self._native.save(path)

    def to_sage(self) -> Any:
        """A Sage code whose `encode`, `decode_to_code` and `decode_to_message` run here.

        It is the linear code alone: its messages have all k symbols, and no tags are checked.
        """
        from ._sage import NongrsCode, sage_field

        base_field = self._parent if is_sage_parent(self._parent) else sage_field(self.field)
        return NongrsCode(self._derived(self._native.untagged()), base_field)

    @cached_property
    def field(self) -> Field:
        """The field, with its modulus."""
        name, characteristic, degree, modulus = self._native.field()
        return Field(characteristic, degree, tuple(modulus) if modulus else None, name)

    @property
    def family(self) -> str:
        """The family's name in a code file."""
        return self._native.shape()[0]

    @property
    def length(self) -> int:
        """n."""
        return self._native.shape()[1]

    @property
    def dimension(self) -> int:
        """k."""
        return self._native.shape()[2]

    @property
    def message_length(self) -> int:
        """The symbols in a message: k, less the seed and the tag if the code has AMD tags."""
        return self._native.shape()[3]

    @property
    def points(self) -> list[Any] | None:
        """The evaluation points. A cyclic code has none, nor has a matrix that was given none.

        Like the next two, they are numbers, unless the code was made from Sage's elements.
        """
        return self._as_given(self._native.points())

    @property
    def multipliers(self) -> list[Any] | None:
        """The column multipliers, those of appended symbols included, if the code has points."""
        return self._as_given(self._native.multipliers())

    @property
    def twists(self) -> list[Twist]:
        """The twists whose eta is not zero."""
        return self._as_given([Twist(*twist) for twist in self._native.twists()])

    def _as_given(self, answer: T) -> T:
        return cast(T, self.elements(answer)) if is_sage_parent(self._parent) else answer

    def elements(self, answer: Any, field: Any = None) -> Any:
        """Any answer of this code, with elements of a Sage or galois field in place of numbers.

        It takes a symbol, a word, a matrix, a batch, a `Candidate`, a `Twist`, an `Analysis` or a
        list of those. Words and matrices come back as lists, so `matrix(F, …)` and `vector(F, …)`
        take them. `field` is needed unless the code was made from one, or from its elements.
        """
        parent = self._parent if field is None else field
        over = field_of(parent)
        if over is None:
            raise TypeError("expected a field of Sage or galois, as in code.elements(answer, F)")
        self.field.require(over)
        return as_elements(answer, parent, self.field)

    @cached_property
    def _notice(self) -> NumbersNotice:
        return NumbersNotice(self.field)

    def _as_numbers(self, answer: T) -> T:
        return self._notice.passing(answer) if is_sage_parent(self._parent) else answer

    def _received(self, word: Any, erased: Iterable[int] | None) -> tuple[Symbols, Wrap]:
        symbols, wrap = unwrap(word, self.field, self._notice)
        if erased is None:
            return symbols, wrap
        return erase(symbols, _native.positions(erased, self.length)), wrap

    def __repr__(self) -> str:
        family, length, dimension, message_length = self._native.shape()
        tags = f", with tags on messages of {message_length}" if message_length < dimension else ""
        return f"<nongrs.Code: [{length}, {dimension}] {family} over {self.field.name}{tags}>"

    def __eq__(self, other: object) -> bool:
        """Codes are equal if their files are. The same codewords may have unequal descriptions."""
        return self.to_toml() == other.to_toml() if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_toml())

    def __getstate__(self) -> tuple[str, Any]:
        return self.to_toml(), self._parent if is_sage_parent(self._parent) else None

    def __setstate__(self, state: tuple[str, Any]) -> None:
        self._native = _native.Code.restore(state[0])
        self._parent = state[1]

    def encode(self, message: Any, *, seed: int | None = None) -> Any:
        """The codeword of a message. `seed` makes the seed of an AMD tag reproducible."""
        symbols, wrap = unwrap(message, self.field, self._notice)
        return wrap(self._native.encode((symbols,), seed)[0])

    def corrupt(self, word: Any, errors: int, erasures: int = 0, *, seed: int | None = None) -> Any:
        """The word with exactly this many errors and erasures, at random positions."""
        symbols, wrap = unwrap(word, self.field, self._notice)
        return wrap(self._native.corrupt(symbols, errors, erasures, seed))

    def word_of_pairs(self, pairs: Iterable[Any] | Mapping[Any, Any]) -> list[Any]:
        """The word of some pairs (point, value), in any order, as the shares of a secret are.

        They may also be a dictionary. Points that are absent are erased.
        """
        items = pairs.items() if isinstance(pairs, Mapping) else pairs
        # With one more than the length, a point is unknown or repeated.
        listed = [tuple(pair) for pair in islice(items, self.length + 1)]
        if any(len(pair) != 2 for pair in listed):
            raise ValueError("each pair must be a point and its value")
        points = unwrap([point for point, _ in listed], self.field)[0]
        values, wrap = unwrap([value for _, value in listed], self.field, self._notice)
        return list(wrap(self._native.word_of_pairs(points, values)))

    def decode(
        self,
        word: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] | None = None,
        **options: Any,
    ) -> Any:
        """The one message within the radius. It raises `DecodingError` for none or several.

        The radius is ⌊(n − k − erasures)/2⌋ by default. With AMD tags it is the largest cheap one,
        and only messages whose tag holds count. The positions in `erased`, which count from 0, are
        erased whatever they hold.
        """
        symbols, wrap = self._received(word, erased)
        request = _DEFAULT if radius is None and not options else Request(radius, **options)
        return wrap(self._native.decode(symbols, request, False))

    def correct(
        self,
        word: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] | None = None,
        **options: Any,
    ) -> Any:
        """As `decode`, but it gives the codeword."""
        symbols, wrap = self._received(word, erased)
        return wrap(self._native.decode(symbols, Request(radius, **options), True))

    def decode_nearest(
        self,
        word: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] | None = None,
        max_seconds: float | None = None,
        max_bytes: int | None = None,
    ) -> Any:
        """The message of the one nearest codeword, however far it is unless a radius is given.

        It raises `DecodingError` for a tie. With AMD tags, the tag of that codeword must hold.
        """
        symbols, wrap = self._received(word, erased)
        request = Request(radius, max_seconds=max_seconds, max_bytes=max_bytes)
        return wrap(self._native.decode_nearest(symbols, request))

    def list_decode(
        self,
        word: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] | None = None,
        part: tuple[int, int] | None = None,
        progress: Progress | None = None,
        **options: Any,
    ) -> list[Candidate]:
        """Every codeword within the radius, nearest first. The default is the largest cheap one.

        With `part=(i, n)` it does part i of n of the search, counting from 1. Each codeword is in
        one part. A long search calls `progress` now and then with the share that is done.
        """
        symbols, wrap = self._received(word, erased)
        request = Request(radius, **options)
        return _candidates(self._native.list_decode(symbols, request, False, part, progress), wrap)

    def nearest(
        self,
        word: Any,
        *,
        erased: Iterable[int] | None = None,
        max_seconds: float | None = None,
        max_bytes: int | None = None,
        progress: Progress | None = None,
    ) -> list[Candidate]:
        """Every nearest codeword, however far it is."""
        symbols, wrap = self._received(word, erased)
        request = Request(0, max_seconds=max_seconds, max_bytes=max_bytes)
        return _candidates(self._native.list_decode(symbols, request, True, None, progress), wrap)

    def line(
        self,
        base: Any,
        direction: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] | None = None,
        part: tuple[int, int] | None = None,
        progress: Progress | None = None,
        **options: Any,
    ) -> Line:
        """The γ for which `base + γ·direction` is within the radius, and the list of each.

        The default radius is half the distance. The answers of all parts together are the whole.
        """
        symbols, wrap = self._received(base, erased)
        words = [symbols, self._received(direction, None)[0]]
        radius, points = self._native.line(words, Request(radius, **options), part, progress)
        if points is None:
            return Line(radius, True, None, None)
        values, lists = points
        return Line(radius, False, wrap(values), [_candidates(found, wrap) for found in lists])

    def corrupt_block(
        self, words: Any, errors: int, erasures: int = 0, *, seed: int | None = None
    ) -> Any:
        """The words, one in each row, with their errors and their erasures in the same columns."""
        rows, wrap = unwrap_rows(words, self.field, self.length, self._notice)
        return wrap(self._native.corrupt_block(rows, (errors, erasures), seed), self.length)

    def decode_block(
        self, words: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> Block:
        """The one block of codewords that differs from the rows in at most `radius` columns.

        For M rows the default is M / (M + 1) of the redundancy. It raises `DecodingError` if there
        is no such block or there are several, and `BudgetError` if that is undecided.
        """
        rows, wrap = unwrap_rows(words, self.field, self.length, self._notice)
        columns = _native.positions(erased, self.length)
        received = [erase(row, columns) for row in rows]
        messages, codewords, bad = self._native.decode_block(received, Request(radius, **options))
        return Block(wrap(messages, self.message_length), wrap(codewords, self.length), bad)

    def list_choices(
        self, word: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> list[Candidate]:
        """Every codeword whose symbol is among the choices at all but `radius` positions.

        Each position is a collection of symbols, and an empty one is an erasure. The default radius
        is the largest cheap one.
        """
        choices = read_choices(self._emptied(word, erased), self.field, self._notice)
        return self._scored(*self._native.list_soft(choices, None, Request(radius, **options)))

    def decode_choices(
        self, word: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> Any:
        """The one message of `list_choices`, or with tags the one whose tag holds."""
        choices = read_choices(self._emptied(word, erased), self.field, self._notice)
        return self._as_numbers(self._native.decode_soft(choices, None, Request(radius, **options)))

    def list_soft(
        self, word: Any, score: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> list[Candidate]:
        """Every codeword whose symbols' weights add up to at least `score`, the highest first.

        Each position is pairs (symbol, weight) or a mapping, with whole weights. The default score
        is the least cheap one.
        """
        weights = read_weights(self._emptied(word, erased), self.field, self._notice)
        return self._scored(*self._native.list_soft(weights, score, Request(None, **options)))

    def decode_soft(
        self, word: Any, score: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> Any:
        """The one message of `list_soft`, or with tags the one whose tag holds."""
        weights = read_weights(self._emptied(word, erased), self.field, self._notice)
        return self._as_numbers(self._native.decode_soft(weights, score, Request(None, **options)))

    def _emptied(self, word: Any, erased: Iterable[int]) -> Symbols:
        return erase(list(word), _native.positions(erased, self.length))

    def _scored(self, entries: Iterable[Any], scores: Iterable[int]) -> list[Candidate]:
        pairs = zip(_candidates(entries, self._as_numbers), scores, strict=True)
        return [replace(candidate, score=score) for candidate, score in pairs]

    def decode_syndrome(
        self,
        syndrome: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] = (),
        **options: Any,
    ) -> Any:
        """The one error vector within the radius that has this `syndrome`. Tags are ignored."""
        return self._errors(syndrome, erased, Request(radius, **options), every=False)[0]

    def list_syndrome(
        self,
        syndrome: Any,
        radius: int | None = None,
        *,
        erased: Iterable[int] = (),
        **options: Any,
    ) -> list[Any]:
        """Every such error vector, lightest first. The default radius is the largest cheap one."""
        return self._errors(syndrome, erased, Request(radius, **options), every=True)

    def _errors(
        self, syndrome: Any, erased: Iterable[int], request: Request, every: bool
    ) -> list[Any]:
        symbols, wrap = unwrap(syndrome, self.field, self._notice)
        columns = sorted(set(_native.positions(erased, self.length)))
        return [wrap(error) for error in self._native.errors_of(symbols, columns, request, every)]

    def encode_batch(self, messages: Any, *, seed: int | None = None) -> Any:
        """The codeword of each row. See `decode_batch`."""
        batch = Batch(messages, self.field, self.message_length, not self._has_tags(), self._notice)
        return batch.encode(self._native, self.length, seed)

    def decode_batch(
        self, words: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> tuple[Any, Any]:
        """The message of each row, and whether it was decoded. If not, its message is zeros.

        The positions in `erased` are erased in every word. The rows are those of an array, a Sage
        matrix or a list, or follow each other in `bytes`. An integer array in C order is not
        copied. Other Python threads go on meanwhile, and all cores are used.
        """
        return self._decode_batch(words, radius, erased, options, codewords=False)

    def correct_batch(
        self, words: Any, radius: int | None = None, *, erased: Iterable[int] = (), **options: Any
    ) -> tuple[Any, Any]:
        """As `decode_batch`, but it gives the codewords."""
        return self._decode_batch(words, radius, erased, options, codewords=True)

    def _decode_batch(
        self,
        words: Any,
        radius: int | None,
        erased: Iterable[int],
        options: dict[str, Any],
        codewords: bool,
    ) -> tuple[Any, Any]:
        request = Request(radius, **options)
        may_be_flat = not self._has_tags() and not options.get("best_effort")
        width = self.length if codewords else self.message_length
        return Batch(words, self.field, self.length, may_be_flat, self._notice).decode(
            self._native, width, request, erased, codewords
        )

    def _has_tags(self) -> bool:
        return self.message_length < self.dimension

    def is_codeword(self, word: Any) -> bool:
        """Whether the word is in the code. Tags are not checked."""
        return self._native.is_codeword(unwrap(word, self.field)[0])

    def syndrome(self, word: Any) -> Any:
        """The word's product with the rows of `parity_check_matrix`."""
        symbols, wrap = unwrap(word, self.field, self._notice)
        return wrap(self._native.syndrome(symbols))

    def generator_matrix(self) -> list[list[int]]:
        """The codewords of the k unit messages."""
        return self._as_numbers(self._native.matrix(False))

    def parity_check_matrix(self) -> list[list[int]]:
        """The key `parity_check` if it was given, and else a basis of the dual code."""
        return self._as_numbers(self._native.matrix(True))

    def dual(self) -> "Code":
        """The dual code. Like the next two, it has no tags."""
        return self._derived(self._native.derive("dual", ()))

    def punctured(self, positions: Iterable[int]) -> "Code":
        """The code with these positions deleted."""
        return self._without("punctured", positions)

    def shortened(self, positions: Iterable[int]) -> "Code":
        """The codewords that are zero at these positions, with the positions deleted."""
        return self._without("shortened", positions)

    def _without(self, kind: str, positions: Iterable[int]) -> "Code":
        return self._derived(self._native.derive(kind, _native.positions(positions, self.length)))

    def plan(self, radius: int | None = None, *, erasures: int = 0, **options: Any) -> Plan:
        """How `decode` would work on a word with this many erasures, without decoding one."""
        return Plan._from_json(self._native.plan(Request(radius, **options), erasures))

    def reach(self, *, erasures: int = 0, **options: Any) -> list[Plan]:
        """The radii within the budget, as one plan for each stretch that shares a method."""
        return [Plan._from_json(keys) for keys in self.info(erasures=erasures, **options)["reach"]]

    def info(self, *, erasures: int = 0, **options: Any) -> dict[str, Any]:
        """The keys of `nongrs info --json`."""
        return self._native.info(Request(None, **options), erasures)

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

    def compare(self, other: "Code", *, max_seconds: float | None = None) -> Comparison:
        """Whether the codes are equal or equivalent, by default within an estimated 60 s."""
        if not isinstance(other, Code):
            raise TypeError(f"a Code is expected, and not {type(other).__name__}")
        found = self._native.compare(other._native, max_seconds)
        isometry = found.pop("map")
        return Comparison(**found, map=None if isometry is None else Isometry(**isometry))

    def simulate(
        self,
        *,
        trials: int,
        errors: int | Iterable[int] | None = None,
        symmetric: float | Iterable[float] | None = None,
        erasure_channel: float | Iterable[float] | None = None,
        erasures: int = 0,
        seed: int = 0,
        first_trial: int = 0,
        interleaved: int | None = None,
        radius: int | None = None,
        **options: Any,
    ) -> Simulation:
        """Sends random messages over one channel, and decodes as `decode` does.

        The channel makes exactly `errors` errors and `erasures` erasures, or is the q-ary
        `symmetric` one, or the `erasure_channel`. Each weight or probability gives a row. The
        results are those of `nongrs simulate` with the same seed. With `interleaved`, each trial
        is a block of so many words, as for `decode_block`.
        """
        given = dict(errors=errors, symmetric=symmetric, erasure_channel=erasure_channel)
        channels = [(name, levels) for name, levels in given.items() if levels is not None]
        if len(channels) != 1:
            raise TypeError("give exactly one of errors, symmetric and erasure_channel")
        if erasures and errors is None:
            raise TypeError("erasures go with errors only")
        if trials < 1:
            raise ValueError(f"trials is {trials}, but must be at least 1")

        name, levels = channels[0]
        several: Any = [levels] if isinstance(levels, numbers.Real) else levels
        counts = (erasures, first_trial, trials, seed)
        request = Request(radius, **options)
        rows = self._native.simulate(name, several, counts, interleaved, request)
        return Simulation(rows, {row["setup"]: self._native.description() for row in rows})
