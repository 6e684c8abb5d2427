"""Bytes, NumPy arrays and galois arrays go in and come back."""

import copy
import pickle
import tracemalloc

import galois
import nongrs
import numpy
import pytest

RNG = numpy.random.default_rng(1)


def classical():
    return nongrs.Code(field=256, family="cyclic", length=255, k=223, first_root=0)


def test_bytes():
    code = classical()
    message = bytes(range(223))
    word = bytearray(code.encode(message))
    word[:16] = bytes(16 * [255])
    assert code.decode(word) == code.decode(memoryview(word)) == message
    assert code.decode_batch(bytes(word) + bytes(range(255))[::-1][:200] + bytes(55)) == (
        message + bytes(223),
        [True, False],
    )
    with pytest.raises(ValueError, match="1 symbols"):
        code.decode_batch(bytes(256))

    wide = nongrs.Code(field=65537, family="grs", length=2, k=1)
    assert (
        wide.encode(bytes([0, 0, 1, 0]))
        == wide.encode_batch(bytes([0, 0, 1, 0]))
        == bytes([0, 0, 1, 0] * 2)
    )


@pytest.mark.parametrize("dtype", ["u1", "i1", "u2", ">u2", "i4", "i8", "u8", "O"])
def test_a_batch_keeps_its_type(code, dtype):
    messages = RNG.integers(0, 23, (300, 5)).astype(dtype)
    words = code.encode_batch(messages)
    words[:, :8] = 0
    words[7] = [0, 13, 12, 16, 10, 1, 2, 18, 19, 2, 21, 1, 4, 18, 19, 2, 17, 17, 3, 16, 1, 4, 8]
    messages[7] = 0

    for rows in (words, numpy.asfortranarray(words), numpy.repeat(words, 2, axis=1)[:, ::2]):
        answers, decoded = code.decode_batch(rows)
        assert answers.dtype == numpy.dtype(dtype).newbyteorder("=") and (answers == messages).all()
        assert decoded.dtype == bool and numpy.flatnonzero(~decoded).tolist() == [7]
    assert code.decode(words[0]).dtype == answers.dtype
    assert code.decode_batch(words[:0])[0].shape == (0, 5)


def test_a_type_that_is_too_narrow_grows():
    code = nongrs.Code(field=257, family="grs", points=[1, 2], k=2)
    message = numpy.array([255, 1], numpy.uint8)
    assert code.encode(message).tolist() == code.encode_batch(message[None])[0].tolist() == [256, 0]
    big = nongrs.Code(field="2^127 - 1", family="grs", points=[2**100, 2], k=2)
    assert big.encode_batch(message[None]).tolist() == [[255 + 2**100, 257]]


def test_erasures(code):
    messages = RNG.integers(0, 23, (200, 5))
    sent = code.encode_batch(messages)
    words = sent.copy()
    for junk in (99, -1):
        words[:, 3:19] = junk
        assert (code.correct_batch(words, erased=range(3, 19))[0] == sent).all()
    assert (code.decode_batch(numpy.ma.masked_less(words, 0))[0] == messages).all()
    assert (code.decode(code.corrupt(sent[0], 2, 10)) == messages[0]).all()


def test_bad_arrays(code):
    for words, error, text in [
        (numpy.zeros((2, 23)), TypeError, "float64"),
        (numpy.zeros(23, int), ValueError, "2 dimensions"),
        (numpy.zeros((23, 2), int), ValueError, "2 symbols"),
        (numpy.full((2, 23), 23), ValueError, "symbol 0 of word 0 is 23"),
        (numpy.full((2, 23), -1), ValueError, "`-1`"),
    ]:
        with pytest.raises(error, match=text):
            code.decode_batch(words)


def test_a_batch_is_not_copied():
    code = classical()
    words = numpy.zeros((8000, 255), numpy.uint8)
    words.flags.writeable = False
    tracemalloc.start()
    answers, _ = code.decode_batch(words)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert answers.nbytes <= peak < answers.nbytes + words.nbytes / 10


def test_galois_arrays_keep_their_field():
    aes = galois.GF(2**8, irreducible_poly=0x11B, compile="python-calculate")
    points = aes([1, 2, 83, 202, 77, 9])
    code = nongrs.Code(family="tgrs", points=points, k=2, twists=[dict(t=1, h=0, eta=aes(7))])
    message = aes([200, 31])
    expected = message[0] + message[1] * points + aes(7) * message[0] * points**2
    assert type(code.encode(message)) is aes and (code.encode(message) == expected).all()
    answers, _ = code.decode_batch(expected[None])
    assert type(answers) is aes and (answers[0] == message).all()
    assert code.encode(list(message)) == expected.tolist()
    assert code == nongrs.Code(
        field=256,
        modulus=aes.irreducible_poly,
        family="tgrs",
        points=points,
        k=2,
        twists=[dict(t=1, h=0, eta=7)],
    )

    conway = nongrs.Code(field=256, family="grs", length=6, k=2)
    for call in (
        lambda: conway.encode(message),
        lambda: conway.encode(list(message)),
        lambda: conway.decode_batch(expected[None]),
        lambda: nongrs.Code(field=256, family="grs", points=points, k=2),
        lambda: nongrs.Code(field=aes, modulus=0x11D, family="grs", length=6, k=2),
    ):
        with pytest.raises(ValueError, match=r"is over GF\(2\^8\) with the modulus \[1, 1, 0, 1"):
            call()


def test_the_coefficients_of_a_galois_polynomial_get_a_warning():
    def over(modulus):
        return nongrs.Code(field=16, modulus=modulus, family="grs", length=9, k=4).field.modulus

    polynomial = galois.Poly.Int(19)
    assert over(polynomial) == (1, 1, 0, 0, 1)
    with pytest.warns(RuntimeWarning, match="from the top"):
        assert over(polynomial.coeffs) == (1, 0, 0, 1, 1)


def test_a_galois_field_gives_points_and_takes_answers(code):
    field = galois.GF(8)
    ours = nongrs.Code(family="grs", points=field, k=2)
    assert ours.points == list(range(8)) and type(ours.elements([3])[0]) is field
    assert nongrs.Code(field(ours.generator_matrix())).encode([2, 3]) == ours.encode([2, 3])
    with pytest.raises(TypeError, match="mask"):
        code.punctured(numpy.arange(23) < 2)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "make",
    [
        lambda: galois.ReedSolomon(15, 9),
        lambda: galois.ReedSolomon(15, 9, c=3, systematic=False),
        lambda: galois.ReedSolomon(5, 3, field=galois.GF(16), c=0),
        lambda: galois.BCH(15, 7),
    ],
)
def test_a_galois_code_keeps_its_encoder_and_its_checks(make):
    theirs = make()
    ours = nongrs.Code(theirs)
    message = theirs.field.Random(theirs.k, seed=1)
    error = theirs.field([0, 1] + [0] * (theirs.n - 2))
    assert (ours.encode(message) == theirs.encode(message)).all()
    assert (ours.decode(theirs.encode(message) + error, 1) == message).all()
    for code in (pickle.loads(pickle.dumps(ours)), ours):
        assert code.parity_check_matrix() == theirs.H.tolist()
        assert (code.decode_syndrome(theirs.H[:, 1], 1) == error).all()


@pytest.mark.parametrize(
    "arguments",
    [dict(order=2), dict(order=7, primitive_element=5), dict(order=16, irreducible_poly=25)],
)
def test_a_copy_keeps_its_galois_field(arguments):
    arguments = dict(arguments)
    field = galois.GF(arguments.pop("order"), **arguments)
    code = nongrs.Code(field=field, family="grs", length=2, k=1)
    for other in (copy.copy(code), copy.deepcopy(code), pickle.loads(pickle.dumps(code))):
        assert type(other.elements([0, 1])) is type(other.dual().elements([[1], [0]])) is field
    assert code.elements([1, None]) == [field(1), None]
