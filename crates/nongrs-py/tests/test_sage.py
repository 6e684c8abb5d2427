"""Sage's fields, vectors, matrices and codes go in and come back."""

import itertools
import pickle
import warnings

import nongrs
import pytest
from sage.all__sagemath_modules import GF, QQ, ZZ, Integer, Zmod, matrix, random_vector, vector
from sage.coding.decoder import DecodingError
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.hamming_code import HammingCode
from sage.coding.linear_code import LinearCode

FIELDS = [
    GF(23),
    GF(2**127 - 1),
    GF(16, "w", modulus=[1, 0, 0, 1, 1]),
    GF(81, "w"),
    GF(2**70, "w"),
    GF(3**12, "w"),
]


def some_points(field, count):
    return [field.gen() ** i if field.degree() > 1 else field(i) for i in range(count)]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_a_grs_code_keeps_its_messages(field):
    points = some_points(field, 11)
    theirs = GeneralizedReedSolomonCode(points[:10], Integer(4), points[1:])
    ours = nongrs.Code(theirs)
    message = random_vector(field, 4)
    sent = theirs.encode(message)
    assert ours.encode(message) == sent and ours.encode(message).base_ring() is field

    word = sent + vector(field, [1, 0, points[2], 0, 1] + [0] * 5)
    assert ours.decode(word, radius=Integer(3)) == message
    assert ours.list_decode(word, 3)[0].codeword == sent
    assert ours.decode_batch(matrix([word, sent])) == (matrix([message, message]), [True, True])


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_the_sage_code_runs_our_decoder(field):
    points = some_points(field, 12)
    ours = nongrs.Code(
        field=field, family="tgrs", points=points, k=3, twists=[dict(t=1, h=0, eta=points[3])]
    )
    theirs = ours.to_sage()
    message = random_vector(field, 3)
    sent = theirs.encode(message)
    assert list(sent) == [
        message[0] * (1 + points[3] * a**3) + message[1] * a + message[2] * a**2 for a in points
    ]
    assert sent == message * theirs.generator_matrix() and sent in theirs

    word = sent + vector(field, [1] * 4 + [0] * 8)
    assert word not in theirs and theirs.decoder().decoding_radius() == 4
    assert theirs.decode_to_code(word) == sent and theirs.decode_to_message(word) == message
    with pytest.raises(DecodingError):
        theirs.decode_to_code(word, radius=1)

    assert nongrs.Code(LinearCode(theirs.generator_matrix())).correct(word) == sent
    assert pickle.loads(pickle.dumps(ours)).to_sage().base_field() == field


def test_a_code_without_a_sage_field_gets_one():
    theirs = nongrs.Code(
        field=16, modulus="x^4 + x^3 + 1", family="rl", length=9, k=3, delta=7
    ).to_sage()
    assert theirs.base_field().modulus().list() == [1, 0, 0, 1, 1]
    assert (theirs.parity_check_matrix() * theirs.generator_matrix().transpose()).is_zero()


def test_other_rings_are_refused(code):
    conway = nongrs.Code(field=16, family="grs", length=3, k=2)
    other = FIELDS[2]
    for call in (
        lambda: code.encode(vector(GF(29), 5)),
        lambda: code.encode([GF(29)(1)] * 5),
        lambda: conway.encode(vector(other, 2)),
        lambda: conway.decode_batch(matrix(other, 1, 3)),
        lambda: nongrs.Code(field=16, family="rl", length=5, k=3, delta=other.gen()),
        lambda: nongrs.Code(field=9, modulus=GF(5)["x"]([1, 0, 1]), family="grs", length=3, k=2),
    ):
        with pytest.raises(ValueError, match="but the code is over"):
            call()
    for ring in (QQ, Zmod(24)):
        with pytest.raises(TypeError, match="finite field"):
            code.encode(vector(ring, 5))
    assert code.encode(vector(ZZ, [1, 0, 0, 0, 0])) == vector(ZZ, [1] * 23)


def test_numbers_are_announced_once_and_turn_into_elements():
    field = GF(16, "w")
    w = field.gen()
    code = nongrs.Code(family="tgrs", points=field, k=3, twists=[nongrs.Twist(1, 0, w)])
    message = [field.one(), w, w**3]
    with pytest.warns(RuntimeWarning, match="code.elements") as caught:
        word = code.encode(message)
    assert caught[0].filename == __file__

    with warnings.catch_warnings():
        warnings.simplefilter("error")
        generator = matrix(field, code.elements(code.generator_matrix()))
    assert vector(message) * generator == vector(code.elements(word))
    assert code.elements(code.list_decode(word))[0].message == message
    assert code.elements(code.decode_batch([word])) == ([message], [True])
    assert (code.points, code.twists[0].eta) == (list(field), w)
    with pytest.warns(RuntimeWarning, match="modulo p"):
        nongrs.Code(generator).parity_check_matrix()

    spoilt = vector(message) * generator + vector(field, [w] * 12 + [0] * 4)
    assert code.decode(spoilt, erased=range(12)) == vector(message)


@pytest.mark.parametrize("theirs", [HammingCode(GF(2), 4), HammingCode(GF(4, "w"), 3)], ids=str)
def test_the_sage_code_corrects_what_it_claims(theirs):
    ours = nongrs.Code(theirs).to_sage()
    assert ours.decoder().decoding_radius() == 1 and ours.minimum_distance() == 3
    sent = theirs.random_element()
    errors = itertools.product(theirs.ambient_space().basis(), theirs.base_field())
    assert all(ours.decode_to_code(sent + value * unit) == sent for unit, value in errors)


def test_the_sage_code_coerces_and_counts():
    field = GF(4, "w")
    ours = nongrs.Code(field=field, family="rl", length=5, k=3, delta=1).to_sage()
    sent = ours.encode(vector(field, [1, 1, 0]))
    for message in (vector(ZZ, [3, 1, 2]), vector(GF(2), [1, 1, 0]), [1, field(1), 0]):
        assert ours.encode(message) == sent and ours.encode(message).base_ring() is field
    for message in ([2, 0, 0], vector(GF(3), 3), [1, 1]):
        with pytest.raises(ValueError):
            ours.encode(message)
    assert len(ours.unencode(vector(field, [1, 0, 0, 0, 0]), nocheck=True)) == 3

    weights = [word.hamming_weight() for word in ours]
    assert ours.weight_distribution() == [weights.count(weight) for weight in range(6)]
    assert isinstance(ours.minimum_distance(), Integer)
