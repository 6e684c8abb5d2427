"""Lines, parts and progress."""

import random

import nongrs
import numpy
import pytest

PRIME = 2013265921


def noise(length, order, seed):
    rng = random.Random(seed)
    return [rng.randrange(order) for _ in range(length)]


def test_a_line_has_the_lists_of_its_words():
    code = nongrs.Code(field=101, family="rl", length=12, k=4, delta=3)
    base, direction = noise(12, 101, 1), noise(12, 101, 2)
    words = [[(u + g * v) % 101 for u, v in zip(base, direction, strict=True)] for g in range(101)]
    lists = [code.list_decode(word, 6, erased=[3]) for word in words]
    line = code.line(base, direction, 6, erased=[3])
    assert line.values == [g for g in range(101) if lists[g]]
    assert line.lists == [found for found in lists if found]
    assert (line.radius, line.everywhere, 3 < len(line.values) < 101) == (6, False, True)

    parts = [code.line(base, direction, 6, erased=[3], part=(i, 3)).values for i in (1, 2, 3)]
    assert sorted({g for values in parts for g in values}) == line.values
    assert code.line(numpy.array(base), direction, 6, erased=[3]).values.tolist() == line.values
    assert code.line([0] * 12, [1] + [0] * 11) == nongrs.Line(4, True, None, None)


def test_the_parts_of_a_list_add_up():
    code = nongrs.Code(field=23, family="grs", length=20, k=6)
    word = noise(20, 23, 1)
    parts = [code.list_decode(word, 12, part=(i, 4)) for i in range(1, 5)]
    assert all(parts)
    joined = sorted(found.message for part in parts for found in part)
    assert joined == sorted(found.message for found in code.list_decode(word, 12))
    with pytest.raises(ValueError, match="no part 0 of 4"):
        code.list_decode(word, 12, part=(0, 4))


def test_progress_is_reported_and_its_exception_stops_the_search():
    code = nongrs.Code(field=PRIME, family="grs", length=28, k=14)
    shares = []
    assert code.list_decode(noise(28, PRIME, 1), 13, progress=shares.append) == []
    assert (shares, shares[-1]) == (sorted(shares), 1.0)

    long = nongrs.Code(field=PRIME, family="grs", length=60, k=30)
    with pytest.raises(ZeroDivisionError):
        long.list_decode(noise(60, PRIME, 1), 28, max_seconds=1e30, progress=lambda _: 1 / 0)


def test_the_nearest_codeword_is_taken_unless_there_is_a_tie():
    constants = nongrs.Code(field=7, family="grs", length=5, k=1)
    assert constants.decode_nearest([1, 2, 3, 3, 4]) == [3]
    assert constants.decode_nearest([1, 1, 2, 2, 4], erased=[0]) == [2]
    with pytest.raises(nongrs.DecodingError, match="no codeword within radius 2"):
        constants.decode_nearest([1, 2, 3, 3, 4], 2)
    with pytest.raises(nongrs.DecodingError, match="several codewords within radius 3"):
        constants.decode_nearest([1, 1, 2, 2, 4])
