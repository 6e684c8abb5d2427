"""A syndrome is decoded with the parity-check matrix that it refers to."""

import pickle

import nongrs
import numpy
import pytest

pytestmark = pytest.mark.filterwarnings("error")

ERROR = [0, 2, 0, 0, 0, 0]
POWERS = [[pow(3, i * j, 7) for i in range(6)] for j in (1, 2)]


def textbook():
    return nongrs.Code(
        field=7, family="cyclic", length=6, k=4, first_root=1, alpha=3, order="ascending"
    )


@pytest.mark.parametrize("checks", ["power-sums", POWERS, numpy.array(POWERS)])
def test_checks_name_the_matrix(checks):
    assert textbook().syndrome(ERROR, checks=checks) == [6, 4]
    assert textbook().decode_syndrome([6, 4], checks=checks) == ERROR
    assert textbook().list_syndrome([6, 4], 1, checks=checks) == [ERROR]


@pytest.mark.parametrize("checks", ["powers", POWERS[:1], [[1] * 6, POWERS[0]]])
def test_other_checks_are_refused(checks):
    with pytest.raises(ValueError):
        textbook().decode_syndrome([6, 4], checks=checks)


def test_an_unnamed_matrix_gets_one_warning():
    syndrome = textbook().syndrome(ERROR)
    code = textbook()
    code.syndrome(ERROR, checks="power-sums")
    with pytest.warns(RuntimeWarning, match="checks=") as caught:
        assert code.decode_syndrome(syndrome) == ERROR
    assert caught[0].filename == __file__
    assert code.decode_syndrome(syndrome) == ERROR


def test_a_known_matrix_gets_no_warning():
    code = textbook()
    syndrome = code.syndrome(ERROR)
    assert pickle.loads(pickle.dumps(code)).decode_syndrome(syndrome) == ERROR
    assert textbook().decode_syndrome(syndrome, checks="own") == ERROR

    code = textbook()
    assert code.decode_syndrome([2 * row[1] % 7 for row in code.parity_check_matrix()]) == ERROR
    named = nongrs.Code(field=7, family="linear", parity_check=POWERS)
    assert named.decode_syndrome([6, 4]) == ERROR


def test_a_pickle_without_checks_loads():
    code = nongrs.Code.__new__(nongrs.Code)
    code.__setstate__((textbook().to_toml(), None))
    assert code.decode_syndrome(code.syndrome(ERROR)) == ERROR
