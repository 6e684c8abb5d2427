"""Interleaved words, soft words and syndromes."""

import nongrs
import numpy
import pytest


def test_a_block_keeps_the_kind_of_its_words():
    code = nongrs.Code(field=65537, family="grs", length=20, k=4)
    messages = numpy.arange(12, dtype=numpy.uint32).reshape(3, 4)
    sent = code.encode_batch(messages)
    words = code.corrupt_block(sent, 11, seed=1)
    block = code.decode_block(words, erased=[19])
    assert (block.messages == messages).all() and (block.codewords == sent).all()
    assert block.positions == [at for at in range(19) if (words != sent)[:, at].any()]
    with pytest.raises(nongrs.DecodingError, match="no codeword within radius 8"):
        code.decode_block(words.tolist(), 8)
    with pytest.raises(nongrs.BudgetError, match="undecided"):
        code.decode_block([words[0], words[0]], 11, max_seconds=1e-5)
    assert code.simulate(errors=12, trials=10, interleaved=3)["successes"] == [10]


def test_choices_and_weights():
    code = nongrs.Code(field=7, family="grs", length=4, k=1)
    weights = [{1: 5, 2: 1}, [(2, 3)], None, [(2, 2), (1, 4)]]
    assert [(one.message, one.score) for one in code.list_soft(weights, 6)] == [([1], 9), ([2], 6)]
    assert code.decode_soft(weights, 7) == [1]
    assert code.decode_choices([{1, 2}, [2], [], (3, 2)], 0) == [2]
    assert [one.positions for one in code.list_choices([{1, 2}, [2], [], (1, 2)], 1)] == [[], [1]]
    assert code.decode_soft(weights, 4, erased=[0, 1]) == [1]
    assert code.decode_choices([[1], [1], [2], [2]], 0, erased=[0, 1]) == [2]
    with pytest.raises(TypeError, match="a collection of symbols for each position, but found 1"):
        code.list_choices([1, 2, 3, 4])
    with pytest.raises(TypeError, match=r"pairs .* but found 3"):
        code.list_soft([[3, 1]] * 4)
    with pytest.raises(TypeError):
        code.list_soft([[(1, 0.5)]] * 4, 1)
    with pytest.raises(ValueError, match="finite"):
        nongrs.weights_from_probabilities([[-1.0]], 1)


def test_a_syndrome_gives_its_error(code):
    error = [0] * 14 + list(range(1, 10))
    assert code.decode_syndrome(code.syndrome(error)) == error
    heavier = [5] * 3 + error[3:]
    assert code.decode_syndrome(code.syndrome(heavier), 6, erased=range(17, 23)) == heavier
    assert heavier in code.list_syndrome(code.syndrome(heavier), 12)
    with pytest.raises(nongrs.DecodingError):
        code.decode_syndrome(code.syndrome(heavier), 5)
