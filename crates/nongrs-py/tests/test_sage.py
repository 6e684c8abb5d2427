"""Sage's fields, vectors, matrices and codes go in and come back."""

import pickle

import nongrs
import pytest
from sage.all__sagemath_modules import GF, QQ, ZZ, Integer, Zmod, matrix, random_vector, vector
from sage.coding.decoder import DecodingError
from sage.coding.grs_code import GeneralizedReedSolomonCode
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
