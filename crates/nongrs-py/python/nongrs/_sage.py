"""A Sage code that encodes and decodes through nongrs. Only `Code.to_sage` imports this."""

from typing import TYPE_CHECKING, Any

from sage.coding.decoder import Decoder
from sage.coding.decoder import DecodingError as SageDecodingError
from sage.coding.encoder import Encoder
from sage.coding.linear_code import AbstractLinearCode
from sage.misc.cachefunc import cached_method
from sage.rings.finite_rings.finite_field_constructor import GF

from ._field import Field
from ._kinds import sage_matrix
from ._native import DecodingError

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

    def encode(self, word: Any) -> Any:
        return self.code().nongrs_code.encode(word)

    def unencode_nocheck(self, c: Any) -> Any:
        return self.code().nongrs_code.decode(c, radius=0)

    @cached_method  # type: ignore[untyped-decorator]
    def generator_matrix(self) -> Any:
        code = self.code()
        rows = sage_matrix(code.nongrs_code.generator_matrix(), code.length(), code.base_field())
        rows.set_immutable()
        return rows


class NongrsDecoder(Decoder):  # type: ignore[misc]
    """It takes the radius and the options of `nongrs.Code.decode`."""

    _decoder_type = frozenset({"hard-decision"})

    def __init__(self, code: Any, radius: int | None = None, **options: Any) -> None:
        super().__init__(code, code.ambient_space(), "nongrs")
        self._options = dict(options, radius=radius)

    def _repr_(self) -> str:
        return f"nongrs decoder for {self.code()}"

    def _run(self, decode: Any, word: Any) -> Any:
        try:
            return decode(word, **self._options)
        except DecodingError as error:
            raise NoUniqueCodeword(*error.args) from None

    def decode_to_code(self, r: Any) -> Any:
        return self._run(self.code().nongrs_code.correct, r)

    def decode_to_message(self, r: Any) -> Any:
        return self._run(self.code().nongrs_code.decode, r)

    def decoding_radius(self) -> int:
        return int(self.code().nongrs_code.plan(**self._options).radius)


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

    def __contains__(self, word: Any) -> bool:
        space = self.ambient_space()
        return word in space and self.nongrs_code.is_codeword(space(word))

    def decode_to_message(
        self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any
    ) -> Any:
        return self.decoder(decoder_name, *args, **kwargs).decode_to_message(word)
