"""A Sage code that encodes and decodes through nongrs. Only `Code.to_sage` imports this."""

from typing import TYPE_CHECKING, Any

from sage.coding.decoder import Decoder
from sage.coding.decoder import DecodingError as SageDecodingError
from sage.coding.encoder import Encoder
from sage.coding.linear_code import AbstractLinearCode
from sage.misc.cachefunc import cached_method
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from ._elements import warn
from ._field import Field, is_sage_array
from ._kinds import sage_matrix
from ._native import BudgetError, DecodingError
from ._results import Analysis
from ._sage_words import coerced, listed

if TYPE_CHECKING:
    from ._code import Code


def sage_field(field: Field) -> Any:
    if field.modulus is None:
        return GF(field.characteristic)
    return GF(field.order, "a", modulus=list(field.modulus))


class NoUniqueCodeword(SageDecodingError, DecodingError):  # type: ignore[misc]
    """It is caught as either package's error."""


class NongrsEncoder(Encoder):  # type: ignore[misc]
    def _repr_(self) -> str:
        return f"nongrs encoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{nongrs encoder for }}{self.code()._latex_()}"

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, NongrsEncoder) and self.code().nongrs_code == other.code().nongrs_code
        )

    def __hash__(self) -> int:
        return hash(self.code().nongrs_code)

    def encode(self, word: Any) -> Any:
        ours = self.code().nongrs_code
        return ours.encode(coerced(word, self.message_space(), ours.field))

    def unencode_nocheck(self, c: Any) -> Any:
        word = coerced(c, self.code().ambient_space(), self.code().nongrs_code.field)
        try:
            return self.code().nongrs_code.decode(word, radius=0)
        except DecodingError:
            # Sage promises some message for any word.
            return super().unencode_nocheck(word)

    @cached_method  # type: ignore[untyped-decorator]
    def generator_matrix(self) -> Any:
        code = self.code()
        numbers = code.nongrs_code._native.matrix(False)
        rows = sage_matrix(numbers, code.length(), code.base_field())
        rows.set_immutable()
        return rows


class NongrsDecoder(Decoder):  # type: ignore[misc]
    """It finds the one nearest codeword within the radius, with the options of `Code.decode`."""

    _decoder_type = frozenset({"hard-decision"})

    def __init__(self, code: Any, radius: int | None = None, **options: Any) -> None:
        super().__init__(code, code.ambient_space(), "nongrs")
        self._options = dict(options, radius=radius)

    def _repr_(self) -> str:
        return f"nongrs decoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{nongrs decoder for }}{self.code()._latex_()}"

    def _decode(self, word: Any, wants_codeword: bool) -> Any:
        ours = self.code().nongrs_code
        erased = None
        if not is_sage_array(word):
            word = listed(word, self.input_space(), ours.field)
            erased = [position for position, symbol in enumerate(word) if symbol is None]
            word = [0 if symbol is None else symbol for symbol in word]
        word = coerced(word, self.input_space(), ours.field)

        # Unless the code is MDS, the default radius is more than half its distance. So several
        # codewords may be within it, or it may cost far more than this word needs.
        try:
            decode = ours.correct if wants_codeword else ours.decode
            return decode(word, erased=erased, **self._options)
        except DecodingError as error:
            if not getattr(error, "_has_several", False):
                raise NoUniqueCodeword(*error.args) from None
        except BudgetError:
            if self._options["radius"] is not None:
                raise

        budget = {name: self._options.get(name) for name in ("max_seconds", "max_bytes")}
        nearest, *ties = ours.nearest(word, erased=erased, **budget)
        if ties:
            raise NoUniqueCodeword(f"several codewords at distance {nearest.distance}")
        return nearest.codeword if wants_codeword else nearest.message

    def decode_to_code(self, r: Any) -> Any:
        return self._decode(r, wants_codeword=True)

    def decode_to_message(self, r: Any) -> Any:
        return self._decode(r, wants_codeword=False)

    def decoding_radius(self) -> int:
        """Any word with this many errors is corrected. Many words with more are, too."""
        ours = self.code().nongrs_code
        proven = (self.code()._analysis().bounds["distance"][0] - 1) // 2
        options = {name: value for name, value in self._options.items() if name != "radius"}
        try:
            return int(min(proven, ours.plan(**self._options).radius))
        except BudgetError:
            if self._options["radius"] is not None:
                raise

        # The search for the nearest codeword needs every radius on its way.
        affordable = -1
        for plan in ours.reach(**options):
            if plan.smallest_radius == affordable + 1:
                affordable = plan.radius
        return int(max(0, min(proven, affordable)))


class NongrsCode(AbstractLinearCode):  # type: ignore[misc]
    """A linear code whose default encoder and decoder are those of `nongrs_code`."""

    _registered_encoders = {"nongrs": NongrsEncoder}  # noqa: RUF012
    _registered_decoders = {"nongrs": NongrsDecoder}  # noqa: RUF012

    def __init__(self, code: "Code", base_field: Any) -> None:
        self.nongrs_code = code
        super().__init__(base_field, code.length, "nongrs", "nongrs")
        self._dimension = code.dimension

    def _repr_(self) -> str:
        order = self.base_field().order()
        return f"[{self.length()}, {self.dimension()}] nongrs code over GF({order})"

    def _latex_(self) -> str:
        field = self.base_field()._latex_()
        return rf"[{self.length()}, {self.dimension()}]\textnormal{{ nongrs code over }}{field}"

    @cached_method  # type: ignore[untyped-decorator]
    def parity_check_matrix(self) -> Any:
        """The matrix of `nongrs_code`, whose `decode_syndrome` so takes this code's syndromes."""
        ours = self.nongrs_code
        rows = sage_matrix(ours._checks.own_matrix(ours._native), self.length(), self.base_field())
        rows.set_immutable()
        return rows

    def syndrome(self, r: Any) -> Any:
        return self.parity_check_matrix() * coerced(r, self.ambient_space(), self.nongrs_code.field)

    def __contains__(self, word: Any) -> bool:
        space = self.ambient_space()
        return word in space and self.nongrs_code.is_codeword(space(word))

    def decode_to_message(
        self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any
    ) -> Any:
        return self.decoder(decoder_name, *args, **kwargs).decode_to_message(word)

    @cached_method  # type: ignore[untyped-decorator]
    def _analysis(self) -> Analysis:
        return self.nongrs_code.analyze(only=["distance", "bounds"])

    def minimum_distance(self, algorithm: str | None = None) -> Any:
        """By nongrs, unless an algorithm of Sage is named or our default budget is too small."""
        if algorithm is None:
            found = self._analysis()
            if found.distance is not None:
                return Integer(found.distance)
            low, high = found.bounds["distance"]
            warn(f"the distance is from {low} to {high}; Sage's own search may take very long")
        return super().minimum_distance(algorithm)

    def weight_distribution(self, algorithm: str | None = None) -> Any:
        """Likewise."""
        if algorithm is None:
            weights = self.nongrs_code.analyze(only="weight_distribution").weight_distribution
            if weights is not None:
                return [Integer(count) for count in weights]
            warn("the weights are over the default budget; Sage's own count may take very long")
        return super().weight_distribution(algorithm)

    spectrum = weight_distribution
