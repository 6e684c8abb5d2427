"""Sage's fields, vectors, matrices and codes go in and come back."""

import copy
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


def test_the_sage_code_reads_a_word_once_and_whole():
    field = GF(16, "w")
    ours = nongrs.Code(field=field, family="grs", length=6, k=2).to_sage()
    message = vector(field, [1, field.gen()])
    sent = ours.encode(message)
    assert ours.encode(iter(message)) == ours.encode(field["x"](list(message))) == sent
    assert ours.decode_to_message(iter([None, *sent[1:]])) == message
    for call in (ours.encode, ours.decode_to_code, ours.syndrome):
        for empty in ([], iter([]), vector(field, 0)):
            with pytest.raises(ValueError, match="must be in"):
                call(empty)
    with pytest.raises(TypeError, match="dict"):
        ours.encode({0: 1, 1: 1})
    assert all("[6, 2]" in part._latex_() for part in (ours, ours.encoder(), ours.decoder()))


def test_the_sage_code_refuses_another_field():
    ours = nongrs.Code(field=GF(7), family="grs", length=6, k=2).to_sage()
    word = vector(GF(11), [9] * 6)
    assert word not in ours
    for call in (ours.decode_to_code, ours.decode_to_message, ours.syndrome):
        for other in (word, list(word)):
            with pytest.raises(ValueError, match="but the code is over"):
                call(other)


def test_a_vector_space_is_a_code():
    space = (GF(7) ** 4).subspace_with_basis([[2, 1, 0, 3], [1, 1, 1, 1]])
    assert nongrs.Code(space).encode(vector(GF(7), [3, 5])) == space.linear_combination_of_basis(
        [3, 5]
    )
    with pytest.raises(TypeError, match="finite field"):
        nongrs.Code(QQ**2)


@pytest.mark.filterwarnings("error:the syndrome")
@pytest.mark.parametrize(
    "make",
    [
        lambda: GeneralizedReedSolomonCode(GF(7).list()[1:], 4),
        lambda: HammingCode(GF(4, "w"), 2),
        lambda: nongrs.Code(field=7, family="rl", length=6, k=2, delta=3).to_sage(),
    ],
)
def test_a_sage_code_keeps_its_checks(make):
    theirs = make()
    error = theirs.ambient_space().basis()[1]
    syndrome = theirs.syndrome(error)
    ours = nongrs.Code(theirs)
    for code in (pickle.loads(pickle.dumps(ours)), copy.deepcopy(ours), ours):
        assert code.to_sage().parity_check_matrix() == theirs.parity_check_matrix()
        assert code.syndrome(error) == syndrome and code.decode_syndrome(syndrome, 1) == error
    loaded = nongrs.Code.parse(ours.to_toml())
    assert loaded.decode_syndrome(syndrome, 1, checks=theirs.parity_check_matrix()) == error


@pytest.mark.filterwarnings("error:the syndrome")
def test_the_sage_codes_syndromes_are_ours(code):
    error = vector(GF(23), [3] + [0] * 22)
    assert code.decode_syndrome(code.to_sage().syndrome(error)) == error


def test_a_changed_code_drops_the_checks_of_its_source():
    theirs = GeneralizedReedSolomonCode(GF(7).list()[1:], 4)
    assert len(nongrs.Code(theirs, k=2).parity_check_matrix()) == 4


def test_every_result_turns_into_elements():
    field = GF(16, "w")
    w = field.gen()
    code = nongrs.Code(field=field, family="grs", length=9, k=3)
    sent = code.encode([8, 2, 1])
    direction = [0, 0, 0, 0, 1, 2, 3, 7, 9]
    base = vector(code.elements(sent)) - w**3 * vector(code.elements(direction))
    line = code.elements(code.line([symbol.to_integer() for symbol in base], direction, radius=1))
    assert line.values == [w**3] and line.lists[0][0].message == [w**3, w, 1]

    block = code.elements(code.decode_block([sent, sent]))
    assert block.messages[0] == [w**3, w, 1] and block.codewords[0] == code.elements(sent)
    assert code.elements(code.compare(code)).map.multipliers[0].parent() is field
    small = nongrs.Code(field=field, family="grs", length=3, k=1)
    assert small.elements(small.analyze(deep_holes=True)).deep_holes[0][0].parent() is field
