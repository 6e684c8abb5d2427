"""A container is read by its contents or refused, and never by its labels or keys."""

import nongrs
import numpy
import pandas
import pytest

MESSAGE = [9, 8, 7, 6]


@pytest.fixture
def grs():
    return nongrs.Code(field=256, family="grs", length=12, k=4)


def test_a_frame_is_its_rows(grs):
    word = grs.encode(MESSAGE)
    frame = pandas.DataFrame([word, word])
    assert grs.decode(frame.iloc[0]) == MESSAGE
    assert grs.decode_batch(frame) == ([MESSAGE] * 2, [True] * 2)
    assert grs.decode_block(frame).messages == [MESSAGE] * 2
    assert grs.decode_choices(frame.T, 0) == MESSAGE
    assert grs.word_of_pairs(pandas.DataFrame(dict(x=range(12), y=word))) == word
    assert nongrs.Code(pandas.DataFrame(grs.generator_matrix()), field=256).encode(MESSAGE) == word


def test_columns_of_different_types_are_not_rounded():
    code = nongrs.Code(field=2**61 - 1, family="grs", length=2, k=2)
    frame = pandas.DataFrame(dict(a=numpy.array([2**60 + 1], "u8"), b=numpy.array([1], "i8")))
    assert code.encode_batch(frame) == [[2**60 + 1, 2**60 + 2]]


def test_labels_keys_and_sets_are_refused(grs):
    word = grs.encode(MESSAGE)
    frame = pandas.DataFrame([[5, 6]])
    for call, text in [
        (lambda: grs.decode(pandas.DataFrame([word])), "DataFrame"),
        (lambda: grs.decode(word, erased=frame), "DataFrame"),
        (lambda: grs.punctured(frame), "DataFrame"),
        (lambda: grs.simulate(errors=frame, trials=1), "DataFrame"),
        (lambda: grs.list_choices([frame] * 12), "DataFrame"),
        (lambda: grs.decode(word, erased={3: True, 4: False}), "mask"),
        (lambda: grs.list_choices({(i,): i for i in range(12)}), "dict"),
        (lambda: grs.list_choices({(i,) for i in range(12)}), "no order"),
        (lambda: grs.list_soft([[{5, 1}]] * 12), "no order"),
        (lambda: grs.word_of_pairs([{5, 1}]), "no order"),
        (lambda: grs.list_choices([""] * 12), "str"),
    ]:
        with pytest.raises(TypeError, match=text):
            call()
    assert grs.punctured({3, 4}) == grs.punctured({3: 9, 4: 0}) == grs.punctured([3, 4])


def test_probabilities_by_symbol():
    weights = nongrs.weights_from_probabilities
    rows = [[0.1, 0, 0, 0, 0, 0.9], [0, 0, 0.5, 0.5, 0, 0]]
    expected = [[(5, 4)], [(2, 2), (3, 2)]]
    assert weights(rows, 8) == weights(pandas.DataFrame(rows), 8) == expected
    assert weights([{5: 0.9, 0: 0.1}, {3: 0.5, 2: 0.5}], 8) == expected
    assert weights([{2**100: 1.0}, {}], 3) == [[(2**100, 3)], []]
    for table, error, text in [
        ([pandas.Series({5: 0.9, 0: 0.1})], ValueError, "to_dict"),
        (pandas.DataFrame([{5: 0.9, 0: 0.1}]), ValueError, "to_dict"),
        ([{5: -1.0}], ValueError, "symbol 5 at position 0"),
        ([{-1: 1.0}], ValueError, "-1"),
        ([{0.9: 5}], TypeError, "keys"),
        ([{0.1, 0.9}], TypeError, "no order"),
        ({0: [1.0]}, TypeError, "dict"),
    ]:
        with pytest.raises(error, match=text):
            weights(table, 8)


def test_bytes_have_the_width_of_a_symbol():
    code = nongrs.Code(field=65536, family="grs", length=9, k=2)
    choices = [symbol.to_bytes(2, "little") + bytes(2) for symbol in code.encode([1000, 2000])]
    assert [found.message for found in code.list_choices(choices, 0)] == [[0, 0], [1000, 2000]]
    with pytest.raises(ValueError, match="whole number of symbols"):
        code.list_choices([b"\x01"] * 9)
    with pytest.warns(RuntimeWarning, match="each byte is one number"):
        assert nongrs.Code(field=65536, family="grs", points=b"\1\2", k=1).points == [1, 2]


def test_an_array_of_words_takes_erasures(grs):
    words = grs.corrupt_block(numpy.zeros((3, 12), numpy.uint8), 1, 2)
    assert words.dtype == numpy.uint8 and words.mask.sum() == 6
    assert grs.decode_block(words).messages.tolist() == [[0] * 4] * 3


@pytest.mark.filterwarnings("error")
def test_a_matrix_as_a_tail_is_not_transposed_silently():
    def with_tail(tail):
        return nongrs.Code(field=7, family="rl", length=7, k=3, tail=tail)

    printed = numpy.array([[1, 2], [3, 4]])
    with_tail(numpy.array([[0, 1], [1, 5]]))
    for matrix in (printed, pandas.DataFrame(printed)):
        with pytest.warns(RuntimeWarning, match=r"tail=dict\(matrix=A\)"):
            assert with_tail(matrix) == with_tail([[1, 2], [3, 4]])
    for matrix in (printed, printed.tolist(), pandas.DataFrame(printed), "1 2\n3 4"):
        assert with_tail(dict(matrix=matrix)) == with_tail([[1, 3], [2, 4]])
